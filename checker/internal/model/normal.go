package model

import (
	"context"
	"slices"
)

// Normalise returns a machine with the runs of m. They start in a state that no transition enters, with
// every counter at 0, and end in a state that none leaves, with every counter at 0 but for the
// natural ones that m never pins. The states and transitions of m keep their numbers, and the
// new transitions are silent.
func Normalise(ctx context.Context, m *Machine) (*Machine, error) {
	a := &Machine{Name: m.Name, Counters: m.Counters, States: slices.Clip(m.States), Transitions: slices.Clip(m.Transitions)}
	source, target := AddState(a), AddState(a)
	final := Config{State: target}
	loose := make([]bool, len(m.Counters))
	for counter, k := range m.Counters {
		if counter%64 == 0 && ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		loose[counter] = !k.Integer && !slices.ContainsFunc(m.Final, func(c Config) bool {
			return ConstraintOn(c, counter).Relation == Exactly
		})
		if loose[counter] {
			final.Constraints = append(final.Constraints, Constraint{Counter: counter, Relation: Anything})
		}
	}
	a.Initial, a.Final = []Config{{State: source}}, []Config{final}

	for _, c := range m.Initial {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		t, loops := settle(m, c, 1, nil)
		t.From, t.To = source, c.State
		if len(loops) > 0 {
			t.To = addLoops(a, loops)
			a.Transitions = append(a.Transitions, Transition{From: t.To, To: c.State})
		}
		a.Transitions = append(a.Transitions, t)
	}
	for _, c := range m.Final {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		t, loops := settle(m, c, -1, loose)
		t.From, t.To = c.State, target
		if len(loops) > 0 {
			t.From = addLoops(a, loops)
			a.Transitions = append(a.Transitions, Transition{From: c.State, To: t.From})
		}
		a.Transitions = append(a.Transitions, t)
	}
	return a, nil
}

// settle returns the transition that adds the values of c with a sign, and the effects of the
// loops that add what c leaves open. Loose counters are only read.
func settle(m *Machine, c Config, sign int64, loose []bool) (t Transition, loops []Entry) {
	for counter, kind := range m.Counters {
		k := ConstraintOn(c, counter)
		if loose != nil && loose[counter] {
			if k.Value > 0 {
				t.Guard = append(t.Guard, Entry{Counter: counter, Value: k.Value})
			}
			continue
		}
		if k.Value != 0 {
			t.Effect = append(t.Effect, Entry{Counter: counter, Value: sign * k.Value})
		}
		if k.Relation != Exactly {
			loops = append(loops, Entry{Counter: counter, Value: sign})
		}
		if k.Relation == Anything && kind.Integer {
			loops = append(loops, Entry{Counter: counter, Value: -sign})
		}
	}
	return t, loops
}

// AddState adds a state without a name to a machine that is being built.
func AddState(m *Machine) int {
	m.States = append(m.States, "")
	return len(m.States) - 1
}

func addLoops(m *Machine, effects []Entry) (state int) {
	state = AddState(m)
	for _, e := range effects {
		m.Transitions = append(m.Transitions, Transition{From: state, To: state, Effect: Vector{e}})
	}
	return state
}
