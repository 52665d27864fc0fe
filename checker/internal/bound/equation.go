package bound

import (
	"context"

	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
)

// The state equation has a row for each counter and then one for each state, and a column for
// each transition that may fire.

// column returns what a transition adds to the natural counters, and to the number of tokens
// in each state.
func column(m *model.Machine, t model.Transition) linear.Vector {
	entries := []linear.Entry{{Var: len(m.Counters) + t.From, Value: num.One.Neg()}, {Var: len(m.Counters) + t.To, Value: num.One}}
	for _, e := range t.Effect {
		if !m.Counters[e.Counter].Integer {
			entries = append(entries, linear.Entry{Var: e.Counter, Value: num.Of(e.Value)})
		}
	}
	return linear.Sum(entries)
}

// columns builds a system one variable at a time.
type columns struct{ linear.System }

func (c *columns) add(column linear.Vector) int {
	for _, e := range column {
		row := &c.Equations[e.Var]
		row.Left = append(row.Left, linear.Entry{Var: c.Vars, Value: e.Value})
	}
	c.Vars++
	return c.Vars - 1
}

// ceiling returns the greatest value of a counter that the state equation allows, or nil for none.
// The run starts from any mixture of the initial configurations, which all fix the counter.
func ceiling(ctx context.Context, m *model.Machine, counter int) (*num.Int, error) {
	last := len(m.Counters) + len(m.States) // the row that adds up the mixture
	c := columns{linear.System{Equations: make([]linear.Equation, last+1)}}
	c.Equations[last].Right = num.One
	var value []linear.Entry
	for i, may := range petri.MayFire(m, nil) {
		if t := m.Transitions[i]; may {
			value = append(value, linear.Entry{Var: c.add(column(m, t)), Value: num.Of(model.At(t.Effect, counter))})
		}
	}
	free := make([]bool, len(m.Counters))
	for _, initial := range m.Initial {
		start := []linear.Entry{{Var: len(m.Counters) + initial.State, Value: num.One}, {Var: last, Value: num.One}}
		for i := range m.Counters {
			k := model.ConstraintOn(initial, i)
			if free[i] = free[i] || k.Relation != model.Exactly; !m.Counters[i].Integer {
				start = append(start, linear.Entry{Var: i, Value: num.Of(k.Value)})
			}
		}
		value = append(value, linear.Entry{Var: c.add(linear.Sum(start)), Value: num.Of(model.ConstraintOn(initial, counter).Value)})
	}
	for row := range last {
		if c.add(linear.Unit(row).Neg()); row < len(free) && free[row] {
			c.add(linear.Unit(row))
		}
	}
	p, err := linear.NewPolyhedron(ctx, c.System, nil)
	if p == nil {
		return nil, err
	}
	best, err := p.Maximize(ctx, linear.Sum(value))
	if err != nil || best.Ray != nil {
		return nil, err
	}
	floor := best.Floor()
	return &floor, nil
}
