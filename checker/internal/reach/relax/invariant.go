package relax

import (
	"slices"

	"vass/checker/internal/invariant"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
)

// An Invariant is a weighted sum of places that no transition raises, with its initial value.
type Invariant struct {
	Weights model.Vector
	Bound   num.Int
}

// surplus returns by how much the sum is sure to exceed its bound in a target. It reports false
// if the sum has no least value there.
func (v Invariant) surplus(n *petri.Net, target petri.Target) (num.Int, bool) {
	sum := v.Bound.Neg()
	for _, w := range v.Weights {
		for len(target) > 0 && target[0].Place < w.Counter {
			target = target[1:]
		}
		if len(target) > 0 && target[0].Place == w.Counter {
			if w.Value < 0 && !target[0].Exact {
				return sum, false
			}
			sum = sum.Add(num.Of(w.Value).Mul(num.Of(target[0].Value)))
		} else if w.Value < 0 || n.Signed[w.Counter] {
			return sum, false
		}
	}
	return sum, true
}

// Excludes reports whether the sum exceeds its bound throughout a target.
func (v Invariant) Excludes(n *petri.Net, target petri.Target) bool {
	surplus, ok := v.surplus(n, target)
	return ok && surplus.Sign() > 0
}

// KeptBy reports whether no transition of n changes the sum.
func (v Invariant) KeptBy(n *petri.Net) bool {
	weights := make([]int64, n.Places())
	for _, w := range v.Weights {
		weights[w.Counter] = w.Value
	}
	return !slices.ContainsFunc(n.Transitions, func(arcs []petri.Arc) bool { return !weigh(weights, arcs).IsZero() })
}

// confirm rounds weights to integers and checks, exactly, that no live effect raises their sum.
// It returns the effects that lower it.
func confirm(n *petri.Net, effects [][]petri.Arc, alive []bool, hint []float64) (v Invariant, lowering []int, ok bool) {
	weights := invariant.Ratios(hint)
	if !slices.ContainsFunc(weights, func(w int64) bool { return w != 0 }) {
		return v, nil, false
	}
	for t, arcs := range effects {
		if alive != nil && !alive[t] {
			continue
		}
		switch sign := weigh(weights, arcs).Sign(); {
		case sign > 0:
			return v, nil, false
		case sign < 0 && alive != nil:
			lowering = append(lowering, t)
		}
	}
	for p, w := range weights {
		if w != 0 {
			v.Weights = append(v.Weights, model.Entry{Counter: p, Value: w})
			v.Bound = v.Bound.Add(num.Of(w).Mul(num.Of(n.Initial[p])))
		}
	}
	return v, lowering, true
}

// weigh returns what a transition adds to a weighted sum.
func weigh(weights []int64, arcs []petri.Arc) (sum num.Int) {
	for _, a := range arcs {
		if w := weights[a.Place]; w != 0 {
			sum = sum.Add(num.Of(w).Mul(num.Of(a.Effect)))
		}
	}
	return sum
}
