// Package separability decides regular separability by each of the methods, and words the verdict.
package separability

import (
	"context"

	"vass/checker/internal/evidence/monitor"
	"vass/checker/internal/model"
)

// A Question is two machines, the names of their languages, and the size of the automata that a pair must confuse.
type Question struct {
	Machines [2]*model.Machine
	Names    [2]string
	States   int
}

// The sides of a question.
const (
	left = iota
	right
)

// A Verdict answers a Question. What takes longer than deciding is left to its functions.
type Verdict struct {
	Separable      bool
	Method, Reason string
	Steps          []model.Step

	// If Separable, Hints help to find an automaton, and Name, unless nil, names one in the paper's terms.
	Hints monitor.Hints
	Name  func(context.Context) (string, error)

	// Otherwise, Refute builds the evidence.
	Refute func(context.Context) (Refutation, error)
}

// A Refutation is a path of each machine. They read the words of the Pair, or one word if that is nil.
type Refutation struct {
	Paths [2]model.Path
	Pair  *model.Pair
}
