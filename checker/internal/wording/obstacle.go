package wording

import (
	"fmt"
	"slices"
	"strings"

	"vass/checker/internal/model"
	"vass/internal/english"
	"vass/internal/name"
)

// An Ending says what the final configurations of a machine stand for, and so how far a fact about
// its runs carries. A construction trims what cannot lead to a final state, and a fact about all
// runs of the result is true of the user's machines only at the end of a word.
type Ending int

// The endings.
const (
	OwnTarget Ending = iota // the user's own machine, and the target of a query
	OwnFinal                // the user's own machine, and its final lines
	EndOfWord               // a machine that was built for a language
	EndOfBoth               // the product of the machines of two languages
	Violation               // the user's own machine, and where a condition fails that should always hold
)

// ByInvariants is the method of an answer whose reason is some Obstacles.
const ByInvariants = "invariants"

// An Obstacle rules out one final configuration: a Law of all runs, and the Demands of the
// configuration that contradict it. Without a Law, it is that the state is never entered.
type Obstacle struct {
	Law     Comparison
	Demands []Comparison
	Local   bool   // whether the law is one of the final state, and not of every state
	State   string // the name of that state
	Drift   bool   // whether the law holds as no transition moves its one counter the other way
}

// Obstacles rule out all final configurations of a machine.
type Obstacles struct {
	All    []Obstacle
	Ending Ending
}

// Own reports whether the machine is the user's, with all its runs and counters.
func (e Ending) Own() bool { return e != EndOfWord && e != EndOfBoth }

func (e Ending) needs() string {
	if e == OwnTarget {
		return "the target needs "
	}
	return "accepting needs "
}

// claim words a law with its scope.
func (e Ending) claim(law string, o Obstacle, several bool) string {
	hold := map[bool]string{false: " holds", true: " hold"}[several]
	switch {
	case e == EndOfBoth:
		return "a common word would end with " + law
	case !e.Own() || o.Local && o.State == "":
		return "a run into a final state would end with " + law
	case o.Local:
		return law + hold + " in state " + name.Spell(o.State)
	}
	return law + " always" + hold
}

func (o Obstacle) demands() string {
	const most = 4
	var all []string
	for _, d := range o.Demands {
		all = appendNew(all, d.String())
	}
	if len(all) > most {
		all = append(all[:most-1], fmt.Sprintf("%d more such bounds", len(all)-most+1))
	}
	if len(all) == 0 {
		return "a counter below 0"
	}
	return english.Join(all, "and")
}

func appendNew(items []string, item string) []string {
	if slices.Contains(items, item) {
		return items
	}
	return append(items, item)
}

// String gives the whole argument in one clause, or the first of its parts if they are many.
func (os Obstacles) String() string {
	const most = 2
	var laws, demands []string
	var first Obstacle
	e, local, unentered := os.Ending, false, false
	for _, o := range os.All {
		if o.Law.Terms == nil {
			unentered = true
			continue
		}
		if len(laws) == 0 {
			first = o
		}
		local = local || o.Local
		laws, demands = appendNew(laws, o.Law.String()), appendNew(demands, o.demands())
	}
	switch {
	case len(os.All) == 0:
		return "no path leads to a state in which " + map[bool]string{false: "it", true: "both"}[e == EndOfBoth] + " could accept"
	case len(laws) == 0 && e == EndOfBoth:
		return "no common word leads both into final states"
	case len(laws) == 0 && e.Own() && len(os.All) == 1 && os.All[0].State != "":
		return "state " + name.Spell(os.All[0].State) + " is never entered"
	case len(laws) == 0:
		return "no run gets into a state in which it could accept"
	case len(laws) > most || len(demands) > most || len(laws) > 1 && local:
		return fmt.Sprintf("each of the %d ways to end breaks a law, as %s breaks %s", len(os.All), first.demands(), first.Law)
	case slices.Contains(laws, ""):
		return "the ranges of the counters rule it out"
	}
	if local && (len(os.All) > 1 || unentered) {
		first.Local, first.State = true, ""
	}
	return e.claim(strings.Join(laws, " and "), first, len(laws) > 1) + ", but " + e.needs() + strings.Join(demands, ", or ")
}

// Steps gives the argument for each final configuration.
func (os Obstacles) Steps() (steps []model.Step) {
	const main = 8
	if len(os.All) == 0 {
		return []model.Step{{Text: "Even if the effects on the counters are ignored, " + os.String() + "."}}
	}
	if !os.Ending.Own() {
		steps = append(steps, model.Step{Text: "Only the transitions on a path to a final state matter, so all that follows is said of those."})
	}
	said := map[string]bool{}
	for _, o := range os.All {
		if text := o.proof(os.Ending); !said[text] {
			said[text], steps = true, append(steps, model.Step{Text: text, Detail: len(said) >= main})
		}
	}
	goal := [...]string{OwnTarget: "the target", OwnFinal: "a final configuration", EndOfWord: "a final configuration", EndOfBoth: "a configuration in which both accept"}
	return append(steps, model.Step{Text: "So no run ends in " + goal[os.Ending] + "."})
}

func (o Obstacle) proof(e Ending) string {
	state, law := "a final state", o.Law.String()
	if e.Own() && o.State != "" {
		state = "state " + name.Spell(o.State)
	}
	clash := " There " + e.needs() + o.demands() + "."
	if !o.Local {
		clash = " But " + e.needs() + o.demands() + "."
	}
	switch {
	case o.Law.Terms == nil && o.Drift:
		return "No transition into " + state + " can ever fire."
	case o.Law.Terms == nil:
		return "Counting the moves into and out of each state shows that " + state + " is never entered."
	case law == "":
		return "Every counter stays in its range." + clash
	case o.Drift:
		return "At the start " + law + ", and no transition that can ever fire moves that counter the wrong way." + clash
	case o.Local:
		return law + " holds in " + state + ": each state has such a law, with a constant of its own. The first is true at the start, and every transition that can fire leads from one to the next." + clash
	}
	return "The invariant " + law + " is true at the start, and every transition that can fire keeps it true." + clash
}

// OfBuiltMachine limits a reason to the machine that was built for a language, whose counters
// need not hold what those of the user's machines do.
func OfBuiltMachine(language, reason string) string {
	return "in the machine built for " + language + ", " + reason
}

// EmptyPartOf gives the reason why a language is empty through a part of it.
func EmptyPartOf(part, reason string) string { return part + " has no word: " + reason }

// SinceLastReset is the reason why no run exists, where invariants that know assignments show it.
const SinceLastReset = "counted from the last assignment or change of state, the effects cannot add up"

// Restarted is the step that does away with assignments.
const Restarted = "Only the part of a run after its last assignment is looked at, and the counters that this leaves alone may then hold anything."

// HasWord says that a language is not empty.
func HasWord(language string) string { return language + " accepts a word" }

// A Meeting is the question whether two languages, by name, share a word.
type Meeting [2]string

func (m Meeting) String() string { return m[0] + " and " + m[1] }

// Plan says how the question is answered.
func (m Meeting) Plan() string {
	return "A common word of " + m.String() + " is a run of their two machines side by side."
}

// Shared says that they do share a word.
func (m Meeting) Shared() string { return m.String() + " share a word" }
