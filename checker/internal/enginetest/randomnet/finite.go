package randomnet

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"vass/checker/internal/model"
)

// Widest is the greatest magnitude in the ranges that WithFinite makes.
const Widest = 11

// WithFinite returns m with some more counters, which are finite: ranges and moduli, with tests and assignments.
func WithFinite(r *rand.Rand, m *model.Machine, counters int) *model.Machine {
	out := &model.Machine{
		Name: m.Name, States: m.States, Counters: slices.Clip(m.Counters),
		Initial: slices.Clone(m.Initial), Final: slices.Clone(m.Final), Transitions: slices.Clone(m.Transitions),
	}
	for range counters {
		c, d := len(out.Counters), domain(r)
		out.Counters = append(out.Counters, model.Counter{Name: fmt.Sprint("f", c), Finite: d})
		for i := range out.Transitions {
			t := &out.Transitions[i]
			if r.IntN(3) == 0 {
				t.Tests = slices.Concat(t.Tests, comparisons(r, c, d))
			}
			if effect := []int64{-3, -1, -1, 0, 0, 0, 0, 1, 1, 2}[r.IntN(10)]; effect != 0 {
				t.Effect = append(slices.Clip(t.Effect), model.Entry{Counter: c, Value: effect})
			} else if r.IntN(3) == 0 {
				t.Sets = append(slices.Clip(t.Sets), model.Entry{Counter: c, Value: value(r, d)})
			}
		}
		for i, start := range out.Initial {
			demands := []model.Constraint{{Counter: c, Value: value(r, d)}}
			if r.IntN(5) == 0 {
				demands = comparisons(r, c, d)
			}
			out.Initial[i].Constraints = slices.Concat(start.Constraints, demands)
		}
		for i, end := range out.Final {
			demands := [][]model.Constraint{nil, {{Counter: c, Relation: model.Anything}}, comparisons(r, c, d), comparisons(r, c, d)}
			out.Final[i].Constraints = slices.Concat(end.Constraints, demands[r.IntN(len(demands))])
		}
	}
	return out
}

// Finite returns a machine of up to three states, with up to some natural counters and then one or more finite ones.
func Finite(r *rand.Rand, naturals, finite int) *model.Machine {
	states := 1 + r.IntN(3)
	return WithFinite(r, Decorate(r, Skeleton(r, states, states+2+r.IntN(4)), Kind(r.IntN(2)), r.IntN(naturals+1)), 1+r.IntN(finite))
}

func domain(r *rand.Rand) *model.Domain {
	d := &model.Domain{Most: []int64{0, 1, 2, 2, 3, 4, 9, Widest}[r.IntN(8)], Wraps: r.IntN(3) == 0}
	if !d.Wraps {
		d.Least = min(d.Most, []int64{0, 0, -2, -1, 1}[r.IntN(5)])
	}
	return d
}

func value(r *rand.Rand, d *model.Domain) int64 { return d.Least + r.Int64N(d.Most-d.Least+1) }

// comparisons returns one or two constraints on a finite counter, which are mostly easy to meet.
func comparisons(r *rand.Rand, counter int, d *model.Domain) (all []model.Constraint) {
	for range 1 + r.IntN(3)/2 {
		relation := []model.Relation{model.Exactly, model.AtLeast, model.AtMost, model.Differs, model.Differs}[r.IntN(5)]
		all = append(all, model.Constraint{Counter: counter, Relation: relation, Value: value(r, d) + []int64{0, 0, 0, 0, 1, -1}[r.IntN(6)]})
	}
	return all
}
