package invariant

import (
	"cmp"
	"context"
	"slices"

	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
	"vass/checker/internal/tuning"
)

// A Lattice holds every reachable valuation of the counters of a machine: they are one initial
// valuation plus integer combinations of some steps.
type Lattice struct {
	origin []num.Int
	steps  []linear.Vector
}

// Of returns the lattice of m, which has an initial configuration.
func Of(m *model.Machine) Lattice {
	l := Lattice{origin: make([]num.Int, len(m.Counters))}
	for _, k := range m.Initial[0].Constraints {
		l.origin[k.Counter] = num.Of(k.Value)
	}
	for _, initial := range m.Initial {
		var difference []linear.Entry
		for counter, first := range l.origin {
			k := model.ConstraintOn(initial, counter)
			difference = append(difference, linear.Entry{Var: counter, Value: num.Of(k.Value).Sub(first)})
			if k.Relation != model.Exactly {
				l.steps = append(l.steps, linear.Unit(counter))
			}
		}
		l.steps = append(l.steps, linear.Sum(difference))
	}
	for t, may := range petri.MayFire(m, nil) {
		if may {
			var effect linear.Vector
			for _, e := range m.Transitions[t].Effect {
				effect = append(effect, linear.Entry{Var: e.Counter, Value: num.Of(e.Value)})
			}
			l.steps = append(l.steps, effect)
		}
	}
	return l
}

// Value returns what a weighted sum of the counters is at the start.
func (l Lattice) Value(weights linear.Vector) num.Int { return weights.Dot(l.origin) }

// Modulus returns the greatest number modulo which a counter never changes, or 0 if it never does at all.
func (l Lattice) Modulus(counter int) (modulus num.Int) {
	for _, step := range l.steps {
		modulus = num.GCD(modulus, step.At(counter))
	}
	return modulus
}

// Invariants returns up to count weighted sums that involve a counter and never change. Those
// without negative weights are preferred, and then the short ones.
func (l Lattice) Invariants(ctx context.Context, counter, count int) ([]linear.Vector, error) {
	for _, signed := range []bool{false, true} {
		first, err := l.lightest(ctx, counter, signed, counter)
		if err != nil {
			return nil, err
		} else if first == nil {
			continue
		}
		found := []linear.Vector{first}
		// Any other minimal invariant does without some counter of the first.
		for _, e := range first[:min(len(first), tuning.SparedCounters)] {
			if e.Var == counter || len(found) == count {
				continue
			}
			other, err := l.lightest(ctx, counter, signed, e.Var)
			if err != nil {
				return nil, err
			} else if other != nil && !slices.ContainsFunc(found, other.Equal) {
				found = append(found, other)
			}
		}
		slices.SortStableFunc(found, func(a, b linear.Vector) int {
			return cmp.Or(cmp.Compare(len(a), len(b)), slices.CompareFunc(a, b, func(e, f linear.Entry) int { return cmp.Compare(e.Var, f.Var) }))
		})
		return found, nil
	}
	return nil, nil
}

// lightest returns the invariant with weight 1 on a counter whose weights are least in magnitude,
// scaled to integers, or nil. It does without the counter avoided, unless that is the same.
//
// Variable 2c is the positive part of the weight of counter c, and 2c+1 the negative part.
func (l Lattice) lightest(ctx context.Context, counter int, signed bool, avoided int) (linear.Vector, error) {
	s := Search{Positive: make([]bool, 2*len(l.origin)), Constant: true}
	s.Positive[2*counter] = true
	for _, step := range l.steps {
		var row linear.Vector
		for _, e := range step {
			if e.Var == counter || e.Var != avoided {
				row = append(row, linear.Entry{Var: 2 * e.Var, Value: e.Value})
			}
			if signed && e.Var != counter && e.Var != avoided {
				row = append(row, linear.Entry{Var: 2*e.Var + 1, Value: e.Value.Neg()})
			}
		}
		if len(row) > 0 {
			s.Steps = append(s.Steps, row)
		}
	}
	parts, _, err := s.Solve(ctx)
	if parts == nil {
		return nil, err
	}
	weights := make([]linear.Entry, len(l.origin))
	for c := range weights {
		weights[c] = linear.Entry{Var: c, Value: parts[2*c].Sub(parts[2*c+1])}
	}
	return linear.Sum(weights).Primitive(), nil
}
