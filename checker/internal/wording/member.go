package wording

import (
	"fmt"
	"math/big"
	"strings"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/internal/name"
)

// A Reading is a way to find out whether the machine of a Language accepts a word.
type Reading struct {
	By       ReadingMethod
	Language string
	Powers   bool // whether the word has any
	Found    bool
}

// A ReadingMethod is spelt as Answer.Method shows it.
type ReadingMethod string

// The methods.
const (
	FollowingTheWord     ReadingMethod = "following the word"
	RunningTheWord       ReadingMethod = "running the word"
	CountingAlongTheWord ReadingMethod = "counting along the word"
	BesideTheWord        ReadingMethod = "reachability"
)

// Steps tells how the reading went.
func (r Reading) Steps() []model.Step {
	var how string
	switch {
	case r.By == FollowingTheWord:
		how = "The word was followed through the states of " + r.Language + "."
	case r.By == RunningTheWord:
		how = "The word was run on the configurations of " + r.Language + "."
	case r.By == BesideTheWord:
		how = "The word is accepted if a run of " + r.Language + " goes side by side with a machine that counts out its powers."
	case r.Found:
		how = "The state equation of " + r.Language + " tells how often each transition fires in each power of the word, and the firings can be put in order."
	default:
		how = "However often each transition of " + r.Language + " fires, the letters of the word and the effects on the counters do not both add up."
	}
	steps := []model.Step{{Text: how, Detail: r.Found || r.By != CountingAlongTheWord}}
	if r.Powers && (r.By == FollowingTheWord || r.By == RunningTheWord) {
		steps = append(steps, model.Step{Text: "A power is followed only until its rounds begin to repeat.", Detail: true})
	}
	return steps
}

// String gives the verdict, with no more than it says itself.
func (r Reading) String() string {
	if r.Found {
		return "a run of " + r.Language + " reads the word and ends in a final configuration"
	}
	return "no run of " + r.Language + " reads the word and ends in a final configuration"
}

// A Rejection says how far a word gets in a Language, and what it lacks there.
type Rejection struct {
	Language string
	Read     model.Word // the longest beginning that a run reads
	Next     string     // the letter after that; "" if it is the whole word
	Foreign  bool       // whether the language never reads Next
	OnlyPath bool       // whether all this is said of the one path to a final state that reads the word
	Label    string     // the transition that cannot fire, where it is not just Next

	// If the runs agree on them: the state that they are in, and what each way to go on lacks.
	// A state with no lacks has no transition for Next, or is not final.
	State string
	Lacks []Lack
}

// A Lack is a Counter that holds values from Least to Most, where it would have to stand in a relation (Is) to another.
type Lack struct {
	Counter     string
	Least, Most num.Int
	Is          model.Relation
	Value       int64
}

func (r Rejection) String() string {
	when := "at the start"
	if len(r.Read) > 0 {
		when = "after " + briefWord(r.Read)
	}
	step := name.Quote(r.Next)
	if r.Label != "" {
		step = r.Label
	}
	switch ends := r.Next == "" && r.Label == ""; {
	case r.Foreign:
		return r.Language + " never reads " + step
	case ends && len(r.Lacks) > 0:
		return "the run ends with " + r.held() + ", where " + r.wanted()
	case ends && r.State != "":
		return "the run ends in state " + name.Spell(r.State) + ", which is not final"
	case ends:
		return r.Language + " reads the whole word, but no run ends in a final configuration"
	case len(r.Lacks) > 0:
		return step + " needs " + r.needed() + ", but " + r.held() + " " + when
	case r.State != "":
		return "no transition reads " + step + " in state " + name.Spell(r.State) + ", where the run is " + when
	}
	return "no run of " + r.Language + " reads " + step + " " + when
}

// Steps tells where the word sticks.
func (r Rejection) Steps() []model.Step {
	switch {
	case r.OnlyPath:
		return []model.Step{{Text: "Only one path to a final state reads it."}}
	case r.Foreign:
		return nil
	case r.Next == "":
		return []model.Step{{Text: "Every letter can be read."}}
	}
	position := new(big.Int).Add(r.Read.Len(), big.NewInt(1))
	return []model.Step{{Text: fmt.Sprintf("It sticks at letter %v, which is %s.", position, name.Quote(r.Next))}}
}

func (r Rejection) joined(separator string, write func(Lack) string) string {
	var parts []string
	seen := map[string]bool{}
	for _, l := range r.Lacks {
		if part := write(l); !seen[part] {
			seen[part], parts = true, append(parts, part)
		}
	}
	return strings.Join(parts, separator)
}

func (r Rejection) held() string {
	return r.joined(" and ", func(l Lack) string {
		if l.Least.Equal(l.Most) {
			return fmt.Sprintf("%s = %v", name.Spell(l.Counter), l.Least)
		}
		return fmt.Sprintf("%s in %v..%v", name.Spell(l.Counter), l.Least, l.Most)
	})
}

func (r Rejection) needed() string {
	return r.joined(" or ", func(l Lack) string {
		return fmt.Sprintf("%s %s %d", name.Spell(l.Counter), [...]string{model.Exactly: "=", model.AtLeast: ">=", model.AtMost: "<=", model.Differs: "!="}[l.Is], l.Value)
	})
}

func (r Rejection) wanted() string {
	if l := r.Lacks[0]; len(r.Lacks) == 1 {
		return fmt.Sprintf("it must be %s%d", [...]string{model.AtLeast: "at least ", model.AtMost: "at most ", model.Differs: "other than "}[l.Is], l.Value)
	}
	return "it needs " + r.needed()
}

// briefWord writes a word, without its middle if it is long.
func briefWord(w model.Word) string {
	const shown = 5
	if len(w) <= 2*shown+1 {
		return w.String()
	}
	return fmt.Sprintf("%v … %v", w[:shown], w[len(w)-shown:])
}
