package tooltip

import (
	"fmt"
	"strings"
)

// An Entry explains a keyword or a function of the language.
type Entry struct {
	Word       string
	Parameters []string // of a function
	Meaning    string
}

// Lookup returns the entry for a keyword or a function.
func Lookup(word string) (Entry, bool) {
	for _, e := range glossary {
		if e.Word == word {
			return e, true
		}
	}
	return Entry{}, false
}

// Usage returns the word, with its parameters if it has any.
func (e Entry) Usage() string {
	if len(e.Parameters) == 0 {
		return e.Word
	}
	return fmt.Sprintf("%s(%s)", e.Word, strings.Join(e.Parameters, ", "))
}

// Card returns e for a hover.
func (e Entry) Card() *Card {
	c := &Card{title: strong(code(e.Usage()))}
	c.paragraph(say("%s", e.Meaning))
	return c
}

var glossary = []Entry{
	{"separable", []string{"K", "L"}, "Is there a regular language that contains all of K and none of L? Then a finite automaton tells them apart."},
	{"separates", []string{"R", "K", "L"}, "Does the regular language R contain all of K and none of L?"},
	{"disjoint", []string{"K", "L"}, "Do K and L have no word in common?"},
	{"empty", []string{"K"}, "Has K no word at all?"},
	{"included", []string{"K", "R"}, "Does the regular language R contain all of K?"},
	{"accepts", []string{"K", "word"}, "Is the word in K? It may have powers, as in a^3 (b c)^1000."},
	{"reachable", []string{"M", "target"}, "Does some run of M end in the target, such as q with x >= 2? Counters that it does not mention may hold anything."},
	{"bounded", []string{"M"}, "Do the counters of M stay below some bound in all runs? With a counter as second argument, it finds that counter's exact bound."},
	{"unbounded", []string{"K", "letter"}, "Has K, for every k, a word with at least k of each of the letters listed?"},

	{"reverse", []string{"K"}, "The words of K, read backwards."},
	{"perm", []string{"K"}, "The words of K with their letters in any order: its commutative closure."},
	{"traces", []string{"M"}, "The words of all runs of M, wherever they end."},
	{"reaching", []string{"M", "target"}, "The words of the runs of M that end in the target, such as q with x >= 2."},
	{"image", []string{"T", "K"}, "All that the transducer T can emit while it reads a word of K."},
	{"preimage", []string{"T", "K"}, "The words on which the transducer T can emit a word of K."},
	{"dyck", []string{"n"}, "The walks in n dimensions that never fall below 0 and return to the origin. a1 steps up in the first dimension, a1' down."},
	{"orthant", []string{"n"}, "The walks in n dimensions that never fall below 0. a1 steps up in the first dimension, a1' down."},
	{"balanced", []string{"n"}, "The walks in n dimensions that return to the origin. a1 steps up in the first dimension, a1' down."},

	{"vass", nil, "A machine with states, and counters that never fall below 0. It accepts with its counters at 0, unless final says otherwise."},
	{"cover", nil, "A machine that accepts whatever its counters hold, unless final says otherwise."},
	{"integer", nil, "A machine whose counters may fall below 0."},
	{"transducer", nil, "A finite automaton that reads one word and emits another. Apply it with image or preimage."},
	{"lang", nil, "Names a language, such as /a* b/ or K & L."},
	{"const", nil, "Names a number."},
	{"import", nil, "Brings in the declarations of another .vass file, or with from a Petri net in a .pnml or .spec file."},
	{"from", nil, "The .pnml or .spec file that holds the Petri net. Its path is relative to this file."},
	{"assert", nil, "Claims that the answer is yes, or with not that it is no. A wrong claim is an error."},
	{"not", nil, "Claims that the answer is no."},
	{"check", nil, "Asks without claiming anything: neither answer is an error."},
	{"counters", nil, "Declares the counters. Vectors such as (1, -2) follow their order."},
	{"initial", nil, "Where runs start. Counters that it does not mention are 0. Several such lines give a choice."},
	{"final", nil, "Where runs are accepted. Several such lines give a choice."},
	{"with", nil, "The values of counters: x = 1 is exact, and x >= 1 allows any value from 1 on."},
	{"on", nil, "The letter that the transition reads. Without one, it is silent."},
	{"when", nil, "The least values at which the transition can fire. They are read before its effect."},
	{"do", nil, "The effect of the transition: x += 1, y -= 2, or the vector (1, -2)."},
	{"emit", nil, "The letters that the transition writes."},
	{"eps", nil, "The empty word."},
}
