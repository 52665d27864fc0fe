package reach

import (
	"strconv"

	"vass/checker/internal/petri"
)

// A method is a way to a verdict, as users are told of it.
type method int

const (
	reductions method = iota
	breadth
	equation
	counting
	cover
	backward
	guided
	greedy
	greedyBackward
	walk
	leaping
	stubborn
	saturation
	cases
	decomposition
)

// The wording of each method: its name, how it finds a run, and how it shows that there is none.
var wording = [...]struct{ name, finds, refutes string }{
	reductions: {
		"reductions",
		"Some transitions can be repeated at will from the start, and that is all it takes.",
		"A counter would have to move in a way that no transition on a run can move it.",
	},
	breadth: {
		"breadth-first search",
		"A breadth-first search of the configurations finds a run.",
		"A search lists every reachable configuration that could matter, and none is the one sought.",
	},
	equation: {
		"state equation", "",
		"No run exists even if transitions may fire in any order, by fractions and on credit.",
	},
	counting: {
		"counting",
		"The state equation tells how often each transition fires, and the firings can be put in order.",
		"Counting how often each transition fires, among those that can take part in a run, leads to equations without a solution.",
	},
	cover: {
		"coverability tree",
		"A coverability tree finds a run, with loops that are repeated until the counters are high enough.",
		"A coverability tree bounds every reachable configuration from above, and none of its nodes is high enough.",
	},
	backward: {
		"backward search",
		"A search backwards from the end of the run arrives at an initial configuration.",
		"A search backwards collects the configurations from which a run could end well, but for those that an invariant rules out. None is initial.",
	},
	guided:         {"guided search", "A search that the state equation guides finds a run.", ""},
	greedy:         {"best-first search", "A best-first search finds a run.", ""},
	greedyBackward: {"best-first search backwards", "A best-first search from the end of the run arrives at an initial configuration.", ""},
	walk:           {"random walk", "A random walk finds a run, and its detours are cut out.", ""},
	leaping:        {"leaping search", "A search that repeats each step up to the next threshold finds a run.", ""},
	stubborn: {
		"stubborn search",
		"A best-first search finds a run.",
		"A search lists the reachable configurations, but for those that only put independent steps in another order, and none is the one sought.",
	},
	saturation: {
		"decision diagram",
		"A decision diagram holds all reachable configurations, and tells how one of those sought was reached.",
		"A decision diagram holds all reachable configurations, and none is the one sought.",
	},
	cases: {
		"state equation",
		"The state equation tells how often each transition fires, and the firings can be put in order.",
		"In each case of the condition, no numbers of firings lead there, even if transitions may fire in any order.",
	},
	decomposition: {
		"decomposition",
		"The KLM decomposition arrives at a perfect sequence, which has a run.",
		"The KLM decomposition splits the runs into finitely many cases, and each is impossible.",
	},
}

func (by method) String() string { return wording[by].name }

func (by method) step(found bool) string {
	if found {
		return wording[by].finds
	}
	return wording[by].refutes
}

// reason says in one clause why there is no run.
func (by method) reason(v petri.Verdict) string {
	switch {
	case by == breadth:
		return "an exhaustive search of " + counted(v.Size, "configuration") + " finds no run"
	case by == stubborn:
		return "an exhaustive search, up to the order of independent steps, finds no run"
	case by == saturation:
		return "a decision diagram of all reachable configurations holds none of those sought"
	case by == cases:
		return "the effects of the transitions cannot add up to such a configuration"
	case by == cover:
		return "no node of the coverability tree is high enough"
	case by == backward:
		return "a search backwards never comes to an initial configuration"
	case !v.Modulus.IsZero():
		return "the effects cannot add up, even modulo " + v.Modulus.String()
	case by == counting, by == equation:
		return "the effects of the usable transitions cannot add up"
	case by == reductions:
		return "the transitions that it would take can never fire"
	}
	return "the paths fall into finitely many cases, and in each a counter goes wrong"
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
