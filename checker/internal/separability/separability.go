// Package separability decides regular separability by each of the methods.
//
// TwoSided (twosided.go) is the complete procedure, Paper (paper.go) chooses among those of the
// paper, and Auto (auto.go) races the complete one against a shortcut from each of the other files.
// Whichever decides, refute.go builds the evidence for a no, and explain.go picks the facts to tell.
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

	// Otherwise, Refute builds a run of each machine. They read one word, or a confusable pair.
	Refute func(context.Context) ([]model.Block, error)
}
