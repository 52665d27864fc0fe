package reach

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

func isFinal(m *model.Machine, c exhaust.Config) bool {
	return slices.ContainsFunc(m.Final, func(final model.Config) bool {
		for i := range m.Counters {
			k := model.ConstraintOn(final, i)
			if v := c.Values[i]; k.Relation == model.Exactly && v != k.Value || k.Relation == model.AtLeast && v < k.Value {
				return false
			}
		}
		return final.State == c.State
	})
}

// boundedQuestion returns a bounded machine, and whether exhaustive search finds an accepting run.
func boundedQuestion(r *rand.Rand) (*model.Machine, bool) {
	m, reached := boundedMachine(r)
	far := reached[len(reached)/2:]
	for range 1 + r.IntN(3)*r.IntN(2) {
		m.Final = append(m.Final, nearby(r, m, far[r.IntN(len(far))]))
	}
	return m, slices.ContainsFunc(reached, func(c exhaust.Config) bool { return isFinal(m, c) })
}

// boundedMachine returns a machine without final configurations, and the finitely many
// configurations that it reaches, the nearest first.
func boundedMachine(r *rand.Rand) (*model.Machine, []exhaust.Config) {
	for {
		m := tokenMachine(r)
		distance, exact := exhaust.Reachable(m, 12)
		if exact && len(m.Counters) <= 3 && r.IntN(2) == 0 {
			widen(r, m)
			distance, exact = exhaust.Reachable(m, tuning.LeapFrom+8)
		}
		if !exact || len(distance) < 4 {
			continue
		}
		return m, slices.SortedFunc(maps.Keys(distance), func(a, b exhaust.Config) int {
			if d := 8*(distance[a]-distance[b]) + a.State - b.State; d != 0 {
				return d
			}
			return slices.Compare(a.Values[:], b.Values[:])
		})
	}
}

// widen gives m a counter with many tokens and guards that want several, so that searches leap.
func widen(r *rand.Rand, m *model.Machine) {
	m.Initial = m.Initial[:1]
	m.Initial[0].Constraints = []model.Constraint{{Counter: 1, Value: tuning.LeapFrom + r.Int64N(8)}}
	for _, t := range m.Transitions {
		for i := range t.Guard {
			t.Guard[i].Value = 1 + r.Int64N(tuning.LeapFrom/2)
		}
	}
}

// tokenMachine returns a machine whose transitions mostly move tokens between its natural counters.
// An integer counter mostly mirrors a natural one.
func tokenMachine(r *rand.Rand) *model.Machine {
	places, states := 2+r.IntN(6), 1+r.IntN(2)*r.IntN(4)
	m := randomnet.Skeleton(r, states, places+r.IntN(6))
	for p := range places + r.IntN(4)/3 {
		m.Counters = append(m.Counters, model.Counter{Name: fmt.Sprint("p", p), Integer: p == places})
	}
	for i := range m.Transitions {
		t, effect := &m.Transitions[i], make([]int64, places+1)
		for range 1 + r.IntN(2)*r.IntN(3) {
			from, to := r.IntN(places), r.IntN(places)
			if from == 0 || to == 0 { // a token on place 0 is worth two others
				effect[from+to] += int64(cmp.Compare(to, from))
			}
			effect[from]--
			effect[to]++
		}
		effect[places] = -effect[0]
		if p := r.IntN(places + 1); r.IntN(6) == 0 && places <= 3 {
			effect[p]++
		} else if r.IntN(8) == 0 && p < places {
			effect[p]--
		}
		for p, counter := range m.Counters {
			if effect[p] != 0 {
				t.Effect = append(t.Effect, model.Entry{Counter: p, Value: effect[p]})
			}
			if !counter.Integer && r.IntN(3*places) == 0 {
				t.Guard = append(t.Guard, model.Entry{Counter: p, Value: 1 + r.Int64N(2)})
			}
		}
	}
	m.Initial, m.Final = nil, nil
	for range 1 + r.IntN(5)/4 {
		initial := model.Config{State: r.IntN(states)}
		for p := range m.Counters {
			if r.IntN(2) == 0 {
				initial.Constraints = append(initial.Constraints, model.Constraint{Counter: p, Value: 1 + r.Int64N(2)})
			}
		}
		m.Initial = append(m.Initial, initial)
	}
	return m
}

// nearby returns a set of configurations around one that is a token or two from c.
func nearby(r *rand.Rand, m *model.Machine, c exhaust.Config) model.Config {
	for range r.IntN(3) {
		if from := r.IntN(len(m.Counters)); c.Values[from] > 0 && r.IntN(4) > 0 {
			c.Values[from]--
		}
		c.Values[r.IntN(len(m.Counters))]++
	}
	final, style := model.Config{State: c.State, Free: true}, r.IntN(3)
	for p := range m.Counters {
		relation := model.Relation(style)
		if relation == model.Anything {
			relation = model.Relation(r.IntN(3))
		}
		if relation != model.Anything {
			final.Constraints = append(final.Constraints, model.Constraint{Counter: p, Relation: relation, Value: c.Values[p]})
		}
	}
	return final
}
