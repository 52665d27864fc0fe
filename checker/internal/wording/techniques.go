package wording

import (
	"fmt"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/internal/english"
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
		return model.Step{Text: techniques[t].finds, Detail: true}
	}
	return model.Step{Text: techniques[t].refutes}
}

// A NoRun is how a technique has shown that no run has some Ending. It may have worked on a net that was
// lowered and reduced, so nothing is said of that, such as its size, which a reader would take for the user's.
type NoRun struct {
	By      Technique
	Modulus num.Int // unless zero, the state equation fails modulo this number
	Ending  Ending
}

func (n NoRun) String() string {
	sought := [...]string{OwnTarget: "run to the target", OwnFinal: "accepting run", EndOfWord: "accepting run", EndOfBoth: "common word", Violation: "counterexample"}[n.Ending]
	switch {
	case n.By == BreadthFirst, n.By == Stubborn, n.By == Diagram:
		return "an exhaustive search finds no " + sought
	case n.By == Backward:
		return "an exhaustive search backwards finds no " + sought
	case n.By == CoverTree:
		return "the counters never get high enough for any " + sought
	case !n.Modulus.IsZero():
		return "the effects cannot add up to any " + sought + ", even modulo " + n.Modulus.String()
	case n.By == Firings, n.By == StateEquation, n.By == Cases:
		return "the effects of the usable transitions cannot add up to any " + sought
	case n.By == Reductions:
		return "any " + sought + " would need a step that can never be taken"
	}
	return "an exhaustive analysis of the paths finds no " + sought
}

// Arrival is the reason that a run was found, to a target or a Violation.
func (e Ending) Arrival() string {
	if e == Violation {
		return "a run ends where the condition fails"
	}
	return "a run ends in the target"
}

// RunReplayed closes the steps to a run.
var RunReplayed = model.Step{Text: "The run has been replayed, step by step, by a separate check.", Detail: true}

// Reduced tells the size of a net before and after the reductions, as places and transitions.
type Reduced struct{ Before, After [2]int }

// Step words r as a detail.
func (r Reduced) Step() model.Step {
	return model.Step{Detail: true, Text: fmt.Sprintf("Read as a net, the question has %s and %s. Structural reductions leave %d and %d.",
		english.Count(r.Before[0], "place"), english.Count(r.Before[1], "transition"), r.After[0], r.After[1])}
}
