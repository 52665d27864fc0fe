package search

import (
	"errors"

	"vass/checker/internal/budget"
	"vass/checker/internal/petri"
	"vass/checker/internal/reach/relax"
)

// Products of numbers below maxFactor, summed over the places, do not overflow.
const maxFactor = 1 << 19

// A pruning tests the sets of a backward search against the state equation. It keeps the invariant
// behind each refutation, since most sets fall to one that is known. The zero value is ready.
type pruning struct {
	equation *relax.Equation
	target   petri.Target
	weights  [][]weight // for each place
	bounds   []int64    // for each invariant
	sums     []int64

	// The equation may take as much work as the rest of the search, and more while it refutes.
	spent, earned int64
}

type weight struct {
	invariant int32
	value     int32
}

func (s *pruning) excludes(meter *budget.Meter, r *regression) (bool, error) {
	if s.equation == nil {
		s.equation, s.weights = relax.NewEquation(r.Net), make([][]weight, r.Places())
	}
	if s.knows(r) {
		return true, nil
	}
	before := meter.Used()
	if s.spent > before-s.spent+s.earned {
		return false, nil
	}
	s.target = r.appendTarget(s.target[:0])
	v, err := s.equation.Refute(meter, s.target)
	cost := meter.Used() - before
	s.spent += cost
	if v == nil {
		if errors.Is(err, budget.ErrGaveUp) {
			err = nil
		}
		return false, err
	}
	s.earned += 8 * cost
	s.learn(v)
	return true, nil
}

// learn keeps an invariant whose numbers are small. As it has excluded one set, its signs suit
// the roles of them all.
func (s *pruning) learn(v *relax.Invariant) {
	bound, ok := v.Bound.Int64()
	for _, w := range v.Weights {
		ok = ok && -maxFactor < w.Value && w.Value < maxFactor
	}
	if !ok {
		return
	}
	for _, w := range v.Weights {
		s.weights[w.Counter] = append(s.weights[w.Counter], weight{int32(len(s.bounds)), int32(w.Value)})
	}
	s.bounds, s.sums = append(s.bounds, bound), append(s.sums, 0)
}

func (s *pruning) knows(r *regression) bool {
	clear(s.sums)
	r.work += len(s.sums)
	for _, e := range r.marking {
		if e.Value <= -maxFactor || e.Value >= maxFactor {
			return false
		}
		for _, w := range s.weights[e.Counter] {
			s.sums[w.invariant] += int64(w.value) * e.Value
		}
		r.work += len(s.weights[e.Counter])
	}
	for i, sum := range s.sums {
		if sum > s.bounds[i] {
			return true
		}
	}
	return false
}
