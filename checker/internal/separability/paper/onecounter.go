package paper

import (
	"context"
	"slices"

	"vass/checker/internal/klm"
	"vass/checker/internal/lang/product"
	"vass/checker/internal/model"
)

// OneCounter decides separability from a machine with at most one counter, a natural one (Section 4).
//
// The sides cannot be separated exactly if they share a word, or if for all k, l and m some run
// of the left lies outside M_k ∪ B_l ∪ mirrored B_m: its counter climbs above l before it first
// goes wrong, comes down from above m after it last does, and ends at 0 modulo k.
func OneCounter(ctx context.Context, p *product.Product) (Finding, error) {
	common, grounds, err := klm.Decide(ctx, klm.Problem{Machine: p.Machine})
	if common != nil || err != nil || p.LeftCounters == len(p.Machine.Counters) {
		return Finding{Separable: common == nil, Common: common != nil, Grounds: grounds}, err
	}
	m, err := model.Normalise(ctx, p.Machine)
	if err != nil {
		return Finding{}, err
	}
	outside, grounds, err := klm.Decide(ctx, threePhases(m))
	return Finding{Separable: outside == nil, Grounds: grounds}, err
}

// threePhases returns the runs of a normalised machine whose last counter is real up to a height,
// then ignored, and real again from another height down to 0. Both heights are wanted unbounded,
// and the total effect must be 0 modulo every k.
//
// This stands for the paper's language L̂. Where the paper appeals to separability of commutative
// languages, the core reads the answer off the integer solutions of a perfect sequence.
func threePhases(m *model.Machine) klm.Problem {
	x, states := len(m.Counters)-1, len(m.States)
	d := draft{model.Machine{Counters: slices.Clip(m.Counters), States: slices.Repeat(m.States, 3)}}
	climbing, descending, total := x, d.counter(model.Counter{}), d.counter(model.Counter{Integer: true})

	transitions, final := m.Transitions, m.Final[0]
	if model.ConstraintOn(final, x).Relation != model.Exactly {
		transitions = append(slices.Clip(transitions), model.Transition{From: final.State, To: final.State, Effect: unit(x, -1)})
		final.Constraints = final.Constraints[:len(final.Constraints)-1]
	}
	others := func(v model.Vector) model.Vector {
		return slices.DeleteFunc(slices.Clone(v), func(e model.Entry) bool { return e.Counter == x })
	}
	for phase, real := range []int{climbing, -1, descending} {
		for _, t := range transitions {
			guard, effect := model.At(t.Guard, x), model.At(t.Effect, x)
			t.From, t.To, t.Guard, t.Effect = t.From+phase*states, t.To+phase*states, others(t.Guard), others(t.Effect)
			if real >= 0 {
				t.Guard, t.Effect = append(t.Guard, unit(real, guard)...), append(t.Effect, unit(real, effect)...)
			}
			t.Effect = append(t.Effect, unit(total, effect)...)
			d.add(t)
		}
	}
	for state := range 2 * states {
		d.add(model.Transition{From: state, To: state + states})
	}
	final.State += 2 * states
	d.Initial, d.Final = m.Initial, []model.Config{final}
	// Each height is measured by a loop: the second is guessed at the start, the first drained at the end.
	heights := [][]int{{d.loop(final.State, unit(climbing, -1))}, {d.loop(m.Initial[0].State, unit(descending, 1))}}
	return klm.Problem{Machine: &d.Machine, Sides: sides(total, total+1), Wanted: heights}
}
