package finite

import (
	"fmt"
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// AssignsWidely reports whether a transition of m assigns a counter that has many values.
func AssignsWidely(m *model.Machine) bool {
	return Valuations(m) >= tuning.LeapFrom && slices.ContainsFunc(m.Transitions, func(t model.Transition) bool { return len(t.Sets) > 0 })
}

// Restarting returns a machine without assignments that reaches all the configurations that m does,
// and perhaps more. What a run of m does after its last assignment is a run of its own there, from an
// initial configuration that leaves the other counters open.
//
// States and transitions keep their numbers, and a transition can fire where it could. One that
// assigned leads into a further state, from which none leads on.
func Restarting(m *model.Machine) *model.Machine {
	r := *m
	r.States, r.Initial, r.Transitions = slices.Clip(m.States), slices.Clip(m.Initial), slices.Clone(m.Transitions)
	sink, known := model.AddState(&r), map[string]bool{}
	for i, t := range m.Transitions {
		if len(t.Sets) == 0 {
			continue
		}
		start := model.Config{State: t.To, Free: true}
		for _, e := range t.Sets {
			start.Constraints = append(start.Constraints, model.Constraint{Counter: e.Counter, Value: e.Value})
		}
		r.Transitions[i].To, r.Transitions[i].Sets = sink, nil
		if key := fmt.Sprint(t.To, t.Sets); !known[key] {
			r.Initial, known[key] = append(r.Initial, start), true
		}
	}
	return &r
}
