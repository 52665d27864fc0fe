package paper

import (
	"context"
	"slices"

	"vass/checker/internal/klm"
	"vass/checker/internal/lang/product"
	"vass/checker/internal/model"
)

// Coverability decides separability from a machine that never pins a counter at the end (Section 5).
//
// The sides cannot be separated exactly if for every k some run of the left lies outside every
// B_{i,k}: each right counter either never goes wrong, or exceeds k before it does. The paper
// asks that all of them exceed k, which overlooks a counter that stays low and right.
func Coverability(ctx context.Context, p *product.Product) (Finding, error) {
	m, err := model.Normalise(ctx, p.Machine)
	if err != nil {
		return Finding{}, err
	}
	outside, grounds, err := klm.Decide(ctx, releasing(m, p.LeftCounters))
	return Finding{Separable: outside == nil, Grounds: grounds}, err
}

// releasing returns the runs of a normalised machine in which each counter from first on may be
// released, once: its height is drained by a wanted loop, and it is then given whatever it will
// need. A counter that is never released may take a wanted loop at the end, so the decomposition
// finds the set of the released ones as it goes.
//
// This stands for the paper's language L̂, and the wanted loops for its simultaneous unboundedness.
func releasing(m *model.Machine, first int) klm.Problem {
	d := draft{*m}
	d.Counters = slices.Clip(m.Counters)
	initial, final := m.Initial[0], m.Final[0]
	final.Constraints = slices.Clip(final.Constraints)
	var wanted [][]int
	raised := raisedAt(m)
	for x := first; x < len(m.Counters); x++ {
		held := d.counter(model.Counter{}) // 1 until x is released
		initial.Constraints = append(initial.Constraints, model.Constraint{Counter: held, Value: 1})
		final.Constraints = append(final.Constraints, model.Constraint{Counter: held, Relation: model.Anything})
		height := []int{d.add(model.Transition{From: final.State, To: final.State, Guard: unit(held, 1)})}
		for _, state := range raised[x] {
			drain, fill := model.AddState(&d.Machine), model.AddState(&d.Machine)
			d.add(model.Transition{From: state, To: drain, Effect: unit(held, -1)})
			height = append(height, d.loop(drain, unit(x, -1)))
			d.add(model.Transition{From: drain, To: fill})
			d.loop(fill, unit(x, 1))
			d.add(model.Transition{From: fill, To: state})
		}
		wanted = append(wanted, height)
	}
	d.Initial, d.Final = []model.Config{initial}, []model.Config{final}
	return klm.Problem{Machine: &d.Machine, Wanted: wanted}
}

// raisedAt returns, for each counter, the states in which it can first exceed a bound.
func raisedAt(m *model.Machine) [][]int {
	states := make([][]int, len(m.Counters))
	for _, t := range m.Transitions {
		for _, e := range t.Effect {
			if e.Value > 0 {
				states[e.Counter] = append(states[e.Counter], t.To)
			}
		}
	}
	for counter := range states {
		slices.Sort(states[counter])
		states[counter] = slices.Compact(states[counter])
	}
	return states
}
