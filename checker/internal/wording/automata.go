package wording

import (
	"fmt"
	"slices"
	"strings"

	"vass/internal/english"
	"vass/internal/name"
)

// The most letters that the summary of an automaton lists at once, adds up, and names in all.
const (
	listedLetters = 4
	summedLetters = 6
	flagLetters   = 10
)

// Watched is what an automaton depends on, beside the letters that it rejects everywhere.
type Watched int

// The simple forms of automata.
const (
	NoSimpleForm Watched = iota
	NoWord
	OnlyLetters
	Occurrence // of one of the Deciding letters
	FirstLetter
	LastLetter
	CountModulo // the sum of Weights
)

// An Automaton is the summary of a minimal automaton. It is "" if that would not be simple.
type Automaton struct {
	Watches      Watched
	Read, Banned []string
	Deciding     []string // those that make it accept by occurring, or by coming first or last
	Empty        bool     // whether it accepts the empty word
	Weights      []int    // for each letter that is read
	Modulus      int
}

func (a Automaton) String() string {
	var watched string
	switch {
	case a.Watches == NoWord:
		return "accepts no word"
	case len(a.Read) == 0 && len(a.Banned) > 0:
		return "accepts only the empty word"
	case a.Watches == OnlyLetters && len(a.Banned) == 0:
		return "accepts every word"
	case a.Watches == OnlyLetters && len(a.Read) < len(a.Banned) && len(a.Read) <= listedLetters:
		return "rejects any letter but " + anyLetter(a.Read)
	case len(a.Banned) > listedLetters:
		return ""
	case a.Watches == OnlyLetters:
		return "rejects any " + anyLetter(a.Banned)
	case a.Watches == Occurrence && len(a.Deciding) <= listedLetters:
		watched = "checks whether " + anyLetter(a.Deciding) + " occurs"
	case a.Watches == FirstLetter:
		watched = "checks the first letter"
	case a.Watches == LastLetter:
		watched = "checks the last letter"
	case a.Watches == CountModulo:
		watched = a.count()
	}
	if watched != "" && len(a.Banned) > 0 {
		watched += ", rejects any " + anyLetter(a.Banned)
	}
	return watched
}

// Language says which words are accepted, where String says only what matters to that. It is "" otherwise.
func (a Automaton) Language() string {
	verb := map[Watched]string{Occurrence: "contains ", FirstLetter: "starts with ", LastLetter: "ends with "}[a.Watches]
	if verb == "" || len(a.Deciding) == 0 || max(len(a.Deciding), len(a.Banned)) > listedLetters {
		return ""
	}
	text := verb + anyLetter(a.Deciding)
	if a.Empty {
		text += ", unless it is empty"
	}
	if len(a.Banned) > 0 {
		text += ", and has no " + anyLetter(a.Banned)
	}
	return "the word " + text
}

func (a Automaton) count() string {
	var terms []string
	for i, w := range a.Weights {
		sign, term := "+", "#"+name.Quote(a.Read[i])
		if 2*w > a.Modulus {
			sign, w = "−", a.Modulus-w
		}
		if w > 1 {
			term = fmt.Sprint(w, "·", term)
		}
		if w > 0 {
			terms = append(terms, sign+" "+term)
		}
	}
	text := strings.TrimPrefix(strings.Join(terms, " "), "+ ")
	switch {
	case !slices.ContainsFunc(a.Weights, func(w int) bool { return w != 1 }):
		return fmt.Sprintf("length mod %d", a.Modulus)
	case len(terms) == 1:
		return fmt.Sprintf("the number of %s mod %d", text[len("#"):], a.Modulus)
	case len(terms) <= summedLetters:
		return fmt.Sprintf("(%s) mod %d", text, a.Modulus)
	}
	return ""
}

// anyLetter writes letters as "a, b or c".
func anyLetter(letters []string) string { return english.Join(name.QuoteAll(letters), "or") }

// A Flag is the summary of an automaton with two states, by what the letters do to it and need of
// it. It is "" if that would be long.
type Flag struct {
	Raise, Lower, Flip       []string
	NeedDown, NeedUp, Banned []string
	EndsDown, EndsUp         bool
}

func (f Flag) String() string {
	named, flag := 0, "a flag"
	var clauses []string
	for i, letters := range [][]string{f.Raise, f.Flip, f.Lower, f.NeedDown, f.NeedUp, f.Banned} {
		if len(letters) > 0 {
			clause := [...]string{"raises _", "flips _", "lowers _", "needs _ down", "needs _ up", "is rejected"}[i]
			clauses = append(clauses, anyLetter(letters)+" "+strings.Replace(clause, "_", flag, 1))
			named, flag = named+len(letters), "it"
		}
	}
	switch {
	case named > flagLetters:
		return ""
	case !f.EndsUp:
		clauses = append(clauses, "it ends down")
	case !f.EndsDown:
		clauses = append(clauses, "it ends up")
	}
	return strings.Join(clauses, "; ")
}
