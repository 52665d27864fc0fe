package lang

import (
	"context"
	"math/big"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/finite"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// loop returns a machine that goes any number of times through r, whose counters are all finite.
// Between the rounds they rest at fixed values. The transitions that end a round come last.
func loop(r *model.Machine) *draft {
	d := &draft{model.Machine{Counters: slices.Clone(r.Counters)}}
	hub := d.state()
	offset := d.embed(r, nil)
	var resting []model.Constraint
	var rest []model.Entry
	for i, c := range r.Counters {
		value := c.Finite.Least
		if len(r.Initial) > 0 {
			if spans := finite.Allowed(c.Finite, model.ConstraintsOn(r.Initial[0], i)); len(spans) > 0 {
				value = spans[0].Least
			}
		}
		resting, rest = append(resting, model.Constraint{Counter: i, Value: value}), append(rest, model.Entry{Counter: i, Value: value})
	}
	for _, c := range r.Initial {
		d.choose(model.Transition{From: hub, To: offset + c.State}, resting, finiteDemands(r, c))
	}
	for _, c := range r.Final {
		d.Transitions = append(d.Transitions, model.Transition{From: offset + c.State, To: hub, Tests: finiteDemands(r, c), Sets: rest})
	}
	d.Initial, d.Final = []model.Config{{State: hub, Constraints: resting}}, []model.Config{{State: hub, Free: len(rest) > 0}}
	return d
}

// power returns a machine for n words of r in a row: n copies of an automaton, or if those are too
// many, one copy and a finite counter for the rounds that remain.
func power(ctx context.Context, r *model.Machine, n *big.Int) (*model.Machine, error) {
	if !n.IsInt64() {
		return nil, budget.Exceeded("a power in a regular expression is past 2^63-1")
	}
	times := n.Int64()
	if times <= 1 || len(r.Counters) == 0 && times <= int64(tuning.UnrolledSize/size(r)) {
		return concat(ctx, slices.Repeat([]*model.Machine{r}, int(times))), nil
	}
	d, rounds := loop(r), len(r.Counters)
	d.Counters = append(d.Counters, model.Counter{Name: "rounds", Finite: &model.Domain{Most: times}})
	for i := range r.Final {
		d.Transitions[len(d.Transitions)-1-i].Effect = unit(rounds, -1)
	}
	d.Initial[0].Constraints = append(slices.Clip(d.Initial[0].Constraints), model.Constraint{Counter: rounds, Value: times})
	d.Final[0].Constraints = []model.Constraint{{Counter: rounds}}
	return &d.Machine, nil
}
