package lang

import (
	"context"
	"math"
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
)

// reverse returns a machine whose runs are those of m read backwards.
func reverse(m *model.Machine) *model.Machine {
	d := draft{model.Machine{States: slices.Clone(m.States), Counters: m.Counters, Initial: m.Final, Final: m.Initial}}
	for _, t := range m.Transitions {
		back := model.Transition{From: t.To, To: t.From, Letter: t.Letter, Original: t.Original, Effect: slices.Clone(t.Effect)}
		for i := range back.Effect {
			back.Effect[i].Value *= -1
		}
		// What cannot be said of the values after t is tested once its effect is undone.
		var late model.Transition
		var fits bool
		if back.Guard, fits = guardAfter(t); !fits {
			late.Guard = t.Guard
		}
		var assigned []model.Constraint
		for _, e := range t.Sets {
			assigned = append(assigned, model.Constraint{Counter: e.Counter, Value: e.Value})
		}
		for _, k := range t.Tests {
			effect := model.At(t.Effect, k.Counter)
			shifted, fits := num.Of(k.Value).Add(num.Of(effect)).Int64()
			switch {
			case k.Relation == model.Anything || slices.ContainsFunc(t.Sets, func(e model.Entry) bool { return e.Counter == k.Counter }):
			case !fits || shifted == math.MinInt64 || effect != 0 && m.Counters[k.Counter].Finite.Wraps:
				late.Tests = append(late.Tests, k)
			default:
				k.Value = shifted
				back.Tests = append(back.Tests, k)
			}
		}
		if !idle(late) {
			late.From, late.To = d.state(), t.From
			back.To, d.Transitions = late.From, append(d.Transitions, late)
		}
		d.choose(back, assigned, t.Tests)
	}
	return &d.Machine
}

// guardAfter returns what the guard of t says of the counters once t has fired, if the numbers fit.
func guardAfter(t model.Transition) (guard model.Vector, fits bool) {
	for _, g := range t.Guard {
		effect := model.At(t.Effect, g.Counter)
		if effect > math.MaxInt64-g.Value {
			return nil, false
		}
		if g.Value+effect > 0 {
			guard = append(guard, model.Entry{Counter: g.Counter, Value: g.Value + effect})
		}
	}
	return guard, true
}

// perm returns a machine for the commutative closure of the language of m. It first reads the
// word and counts each letter, and then runs m silently, which must use the counts up.
// The new counters are integers unless m has a natural one, so an integer language stays one.
func perm(ctx context.Context, m *model.Machine) *model.Machine {
	letters := model.Letters(m)
	if len(letters) <= 1 {
		return m
	}
	integer := (&Compiled{Machine: m}).In(Integer)
	m, initial, _ := level(ctx, m)
	d := draft{model.Machine{States: []string{"read"}, Counters: slices.Clone(m.Counters)}}
	offset := d.embed(m, nil)
	for i, t := range d.Transitions {
		if rank, reads := slices.BinarySearch(letters, t.Letter); reads {
			d.Transitions[i].Letter = ""
			d.Transitions[i].Effect = slices.Concat(t.Effect, unit(len(m.Counters)+rank, -1))
		}
	}
	for _, a := range letters {
		d.move(0, 0, a, unit(len(d.Counters), 1))
		d.Counters = append(d.Counters, model.Counter{Name: "count_" + a, Integer: integer})
	}
	for _, c := range m.Initial {
		d.move(0, offset+c.State, "", nil)
	}
	zeros := make([]model.Constraint, len(letters))
	d.Initial = []model.Config{gather(&d.Machine, 0, slices.Concat(initial, zeros))}
	for c := range while(ctx, m.Final) {
		d.Final = append(d.Final, gather(&d.Machine, offset+c.State, slices.Concat(spread(m, c), zeros)))
	}
	return &d.Machine
}
