package wording

import (
	"fmt"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
)

// A Technique is a way to a verdict on reachability.
type Technique int

// The techniques. docs/reachability.md says what each does.
const (
	Reductions Technique = iota
	BreadthFirst
	StateEquation
	Firings
	CoverTree
	Backward
	Guided
	BestFirst
	BestFirstBackward
	Walk
	Leaping
	Stubborn
	Diagram
	Cases
	Decomposition
)

const firingsInOrder = "The state equation tells how often each transition fires, and the firings can be put in order."

// The name of each technique, how it finds a run, and how it shows that there is none.
var techniques = [...]struct{ name, finds, refutes string }{
	Reductions: {
		"reductions",
		"Some transitions can be repeated at will from the start, and that is all it takes.",
		"A counter would have to move in a way that no transition on a run can move it.",
	},
	BreadthFirst: {
		"breadth-first search",
		"A breadth-first search of the configurations finds a run.",
		"A search lists every reachable configuration that could matter, and none is the one sought.",
	},
	StateEquation: {"state equation", "", "No run exists even if transitions may fire in any order, by fractions and on credit."},
	Firings: {
		"counting", firingsInOrder,
		"Counting how often each transition fires, among those that can take part in a run, leads to equations without a solution.",
	},
	CoverTree: {
		"coverability tree",
		"A coverability tree finds a run, with loops that are repeated until the counters are high enough.",
		"A coverability tree bounds every reachable configuration from above, and none of its nodes is high enough.",
	},
	Backward: {
		"backward search",
		"A search backwards from the end of the run arrives at an initial configuration.",
		"A search backwards collects the configurations from which a run could end well, but for those that an invariant rules out. None is initial.",
	},
	Guided:            {"guided search", "A search that the state equation guides finds a run.", ""},
	BestFirst:         {"best-first search", "A best-first search finds a run.", ""},
	BestFirstBackward: {"best-first search backwards", "A best-first search from the end of the run arrives at an initial configuration.", ""},
	Walk:              {"random walk", "A random walk finds a run, and its detours are cut out.", ""},
	Leaping:           {"leaping search", "A search that repeats each step up to the next threshold finds a run.", ""},
	Stubborn: {
		"stubborn search",
		"A best-first search finds a run.",
		"A search lists the reachable configurations that could matter, taking independent steps in one order only, and none is the one sought.",
	},
	Diagram: {
		"decision diagram",
		"A decision diagram holds all reachable configurations, and tells how one of those sought is reached.",
		"A decision diagram holds every reachable configuration that could matter, and none is the one sought.",
	},
	Cases: {
		"state equation", firingsInOrder,
		"The configurations sought fall into cases. In each, no numbers of firings add up to one, " +
			"unless they are fractions, use a counter that none of them raises first, or leave some counters less than every transition leaves them.",
	},
	Decomposition: {
		"decomposition",
		"The KLM decomposition arrives at a perfect sequence, which has a run.",
		"The KLM decomposition splits the runs into finitely many cases, and each is impossible.",
	},
}

func (t Technique) String() string { return techniques[t].name }

// Step says how t has found a run, or has shown that there is none.
func (t Technique) Step(found bool) model.Step {
	if found {
		return model.Step{Text: techniques[t].finds}
	}
	return model.Step{Text: techniques[t].refutes}
}

// An Aim is what a run is to end in.
type Aim string

// The aims. That of an accepting run goes without saying.
const (
	Accepting Aim = ""
	Meets     Aim = "a configuration that meets the condition"
	Breaks    Aim = "a configuration that breaks the condition"
)

// after returns a after a preposition, if it needs saying.
func (a Aim) after(preposition string) string {
	if a == Accepting {
		return ""
	}
	return " " + preposition + " " + string(a)
}

// Reached says that a run ends in a.
func (a Aim) Reached() string { return "a run ends" + a.after("in") }

// A NoRun is how a technique has shown that there is no run.
type NoRun struct {
	By      Technique
	Size    int     // the configurations that it has listed
	Modulus num.Int // unless zero, the state equation fails modulo this number
}

// To says in one clause why there is no run to an aim.
func (n NoRun) To(a Aim) string {
	switch {
	case n.By == BreadthFirst:
		return "an exhaustive search of " + counted(n.Size, "configuration") + " finds no run" + a.after("to")
	case n.By == Stubborn, n.By == Diagram:
		return "an exhaustive search finds no run" + a.after("to")
	case n.By == CoverTree:
		return "no node of the coverability tree is high enough" + a.after("for")
	case n.By == Backward:
		return "a search backwards" + a.after("from") + " never comes to an initial configuration"
	case !n.Modulus.IsZero():
		return "the effects cannot add up" + a.after("to") + ", even modulo " + n.Modulus.String()
	case n.By == Firings, n.By == StateEquation, n.By == Cases:
		return "the effects of the usable transitions cannot add up" + a.after("to")
	case n.By == Reductions && a == Accepting:
		return "the transitions that it would take can never fire"
	case n.By == Reductions:
		return "the transitions that can fire cannot move the counters" + a.after("to")
	}
	return "the paths" + a.after("to") + " fall into finitely many cases, and in each a counter goes wrong"
}

// Reduced tells the size of a net before and after the reductions, as places and transitions.
type Reduced struct{ Before, After [2]int }

// Step words r as a detail.
func (r Reduced) Step() model.Step {
	return model.Step{Detail: true, Text: fmt.Sprintf("Read as a net, the question has %s and %s. Structural reductions leave %d and %d.",
		counted(r.Before[0], "place"), counted(r.Before[1], "transition"), r.After[0], r.After[1])}
}

// Laws are invariants that hold in every state, and together leave no room for an aim.
type Laws struct {
	All []Comparison
	Aim Aim
}

// spelt leaves out the laws that say no more than the ranges of finite counters do.
func (l Laws) spelt() (laws []string) {
	for _, c := range l.All {
		if law := c.String(); law != "" {
			laws = appendNew(laws, law)
		}
	}
	return laws
}

func (l Laws) String() string {
	const most = 2
	laws, outcome := l.spelt(), "rule%s out the condition"
	if l.Aim == Breaks {
		outcome = "make%s the condition true"
	}
	switch {
	case len(laws) == 0:
		return "the values that the counters can hold at all " + fmt.Sprintf(outcome, "")
	case len(laws) == 1:
		return laws[0] + " always holds, which " + fmt.Sprintf(outcome, "s")
	case len(laws) <= most:
		return joinedBy("and", laws) + " always hold, which " + fmt.Sprintf(outcome, "s")
	}
	return counted(len(laws), "invariant") + " such as " + laws[0] + " " + fmt.Sprintf(outcome, "")
}

// Steps gives each law, and the conclusion.
func (l Laws) Steps() (steps []model.Step) {
	for _, law := range l.spelt() {
		steps = append(steps, model.Step{Text: "The invariant " + law + " is true at the start, and every transition that can fire keeps it true."})
	}
	obeying := "No whole numbers that obey this and that the counters can hold"
	if len(steps) == 0 {
		obeying = "No numbers that the counters can hold"
	}
	return append(steps, model.Step{Text: obeying + " make " + string(l.Aim) + "."})
}
