package klm

import (
	"slices"

	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

// A Step is a way to refine a sequence, or to close it.
type Step int

// The steps.
const (
	Fix      Step = iota // edges or values that bounded counting rules out
	Split                // a part that is not strongly connected
	Saturate             // a bounded value between two parts
	Unroll               // an edge that is taken boundedly often
	Unfold               // a part that cannot pump its counters

	NoPath     // closed: the states leave no path
	Blocked    // closed: a known value of a counter leaves no path
	Modulo     // closed: the equations have no integer solution
	Unbalanced // closed: they have none in which what is bounded is not negative
	Bounded    // closed: a wanted group is taken boundedly often
	steps
)

// Grounds is an account of a decomposition, for explaining its result.
type Grounds struct {
	Sequences int        // how many were examined
	Work      int64      // a measure of their size, and of that of their Karp–Miller graphs
	Taken     [steps]int // how often each step was
	Moduli    []num.Int  // the first few numbers modulo which equations had no solution
	Counters  []int      // those of the independent piece of the machine that was closed, if only a piece was
}

func (g *Grounds) addModulus(k num.Int) {
	if len(g.Moduli) < tuning.ReportedModuli && !slices.ContainsFunc(g.Moduli, k.Equal) {
		g.Moduli = append(g.Moduli, k)
	}
}
