package lang

import (
	"cmp"
	"slices"

	"vass/checker/internal/finite"
	"vass/checker/internal/model"
)

// The constructions keep finite counters. These are the steps that they need for that.

// finiteDemands returns all that c demands of the finite counters of m, mentioned or not.
func finiteDemands(m *model.Machine, c model.Config) (demands []model.Constraint) {
	for i, counter := range m.Counters {
		if counter.Finite != nil {
			demands = append(demands, model.ConstraintsOn(c, i)...)
		}
	}
	return demands
}

// choose adds t, with steps after it that take some finite counters from known values to any that
// meet some demands. Both lists are sorted.
func (d *draft) choose(t model.Transition, known, demands []model.Constraint) {
	t.Tests = byCounter(slices.Concat(t.Tests, known))
	var open []model.Constraint
	var loops []model.Transition
	for _, k := range known {
		own := model.ConstraintsOn(model.Config{Constraints: demands, Free: true}, k.Counter)
		spans := finite.Allowed(d.Counters[k.Counter].Finite, own)
		if len(spans) == 0 {
			return
		}
		if least := spans[0].Least; least != k.Value {
			t.Sets = append(t.Sets, model.Entry{Counter: k.Counter, Value: least})
		}
		if most := spans[len(spans)-1].Most; spans[0].Least < most {
			below := []model.Constraint{{Counter: k.Counter, Relation: model.AtMost, Value: most - 1}}
			open, loops = append(open, own...), append(loops, model.Transition{Tests: below, Effect: unit(k.Counter, 1)})
		}
	}
	if len(loops) > 0 {
		choosing := d.state()
		for _, l := range loops {
			l.From, l.To = choosing, choosing
			d.Transitions = append(d.Transitions, l)
		}
		d.Transitions = append(d.Transitions, model.Transition{From: choosing, To: t.To, Tests: open})
		t.To = choosing
	}
	d.Transitions = append(d.Transitions, t)
}

func byCounter(constraints []model.Constraint) []model.Constraint {
	slices.SortStableFunc(constraints, func(a, b model.Constraint) int { return cmp.Compare(a.Counter, b.Counter) })
	return constraints
}

// singly returns a machine with the language of m whose configurations put at most one constraint
// on each counter. The further ones become the tests of a silent transition.
func singly(m *model.Machine) *model.Machine {
	d := draft{*m}
	d.States, d.Transitions = slices.Clip(m.States), slices.Clip(m.Transitions)
	split := func(configs []model.Config, initial bool) []model.Config {
		configs = slices.Clone(configs)
		for i, c := range configs {
			var first, further []model.Constraint
			for j, k := range c.Constraints {
				if j > 0 && c.Constraints[j-1].Counter == k.Counter {
					further = append(further, k)
				} else {
					first = append(first, k)
				}
			}
			if len(further) == 0 {
				continue
			}
			t := model.Transition{From: c.State, To: d.state(), Tests: further}
			if configs[i].State, configs[i].Constraints = t.To, first; initial {
				t.From, t.To = t.To, t.From
			}
			d.Transitions = append(d.Transitions, t)
		}
		return configs
	}
	d.Initial = split(m.Initial, true)
	d.Final = split(m.Final, false)
	return &d.Machine
}
