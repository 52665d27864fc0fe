package klm

import (
	"context"

	"vass/checker/internal/model"
)

// A Side says whose runs must respect a counter.
type Side uint8

// The sides.
const (
	Neither Side = iota // an integer counter that must end at its value modulo every number
	Left
	Right
	Both
)

// A Problem asks whether the runs of the two sides of a machine cannot be separated.
type Problem struct {
	Machine *model.Machine
	Sides   []Side  // for each counter; if nil, all are on both sides
	Wanted  [][]int // groups of transitions, of each of which the runs must take arbitrarily many
	Effort  int     // if positive, the number of sequences after which to give up
	Work    int64   // likewise for Grounds.Work, which also grows with their size
}

// Decide returns a witness that the sides of p cannot be separated, or nil if they can.
func Decide(ctx context.Context, p Problem) (*Witness, Grounds, error) {
	s, root := begin(ctx, p)
	if found, err := s.decide(root); !found {
		return nil, *s.grounds, err
	}
	return &Witness{s.counters, s.leaves}, *s.grounds, nil
}

// A Result says whether a machine has an accepting run.
type Result struct {
	Found bool
	Path  model.Path
	// Witness, if Found, makes longer paths than Path.
	Witness *Witness
	Grounds Grounds
}

// Reach decides whether a run of m leads from an initial configuration to a final one.
func Reach(ctx context.Context, m *model.Machine) (Result, error) { return Unbounded(ctx, m, nil) }

// Unbounded decides whether m has, for every k, an accepting run with k transitions of each group.
func Unbounded(ctx context.Context, m *model.Machine, groups [][]int) (Result, error) {
	w, grounds, err := Decide(ctx, Problem{Machine: m, Wanted: groups})
	if w == nil {
		return Result{Grounds: grounds}, err
	}
	path, err := w.Path(ctx, 1)
	return Result{err == nil, path, w, grounds}, err
}
