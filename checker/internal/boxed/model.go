package boxed

import (
	"strconv"

	"vass/checker/internal/model"
)

// Model returns m as an ordinary machine. Its transitions are the moves, in order.
func (m *Machine) Model() *model.Machine {
	out := &model.Machine{States: make([]string, m.States), Transitions: make([]model.Transition, len(m.Moves))}
	for q := range out.States {
		out.States[q] = strconv.Itoa(q)
	}
	for _, c := range m.Counters {
		counter := model.Counter{Name: c.Name, Integer: c.Domain.Least == NoLeast}
		if c.Finite() {
			counter.Finite = &model.Domain{Least: c.Domain.Least, Most: c.Domain.Most}
		}
		out.Counters = append(out.Counters, counter)
	}
	for i, move := range m.Moves {
		t := model.Transition{From: move.From, To: move.To, Letter: move.Letter, Effect: move.Effect, Sets: move.Sets}
		for _, l := range move.When {
			c := m.Counters[l.Counter]
			switch implied := c.Domain.Meet(c.Domain.Shift(-model.At(move.Effect, l.Counter))); {
			case c.Finite():
				t.Tests = append(t.Tests, l.Constraints(implied)...)
			case l.Least > implied.Least:
				t.Guard = append(t.Guard, model.Entry{Counter: l.Counter, Value: l.Least})
			}
		}
		out.Transitions[i] = t
	}
	out.Initial, out.Final = m.configs(m.Initial), m.configs(m.Final)
	return out
}

func (m *Machine) configs(regions []Region) []model.Config {
	configs := make([]model.Config, len(regions))
	for i, r := range regions {
		configs[i] = model.Config{State: r.State, Free: len(r.Box) < len(m.Counters)}
		for _, l := range r.Box {
			own := l.Constraints(m.Counters[l.Counter].Domain)
			switch {
			case l.Interval == Point(0) && !configs[i].Free:
				own = nil
			case len(own) == 0:
				own = []model.Constraint{{Counter: l.Counter, Relation: model.AtLeast, Value: l.Least}}
			}
			configs[i].Constraints = append(configs[i].Constraints, own...)
		}
	}
	return configs
}

// Constraints returns those that keep a counter to l, if it is known to lie in an interval.
func (l Limit) Constraints(known Interval) (constraints []model.Constraint) {
	if l.Single() && l.Interval != known {
		return []model.Constraint{{Counter: l.Counter, Value: l.Least}}
	}
	if l.Least > known.Least {
		constraints = append(constraints, model.Constraint{Counter: l.Counter, Relation: model.AtLeast, Value: l.Least})
	}
	if l.Most < known.Most {
		constraints = append(constraints, model.Constraint{Counter: l.Counter, Relation: model.AtMost, Value: l.Most})
	}
	return constraints
}
