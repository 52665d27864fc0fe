package finite

import (
	"slices"

	"vass/checker/internal/model"
)

// Linear returns m as linear algebra sees it: each finite counter is an integer counter that
// nothing tests. One that wraps or is assigned follows no linear law. It is reported as erratic,
// starts anywhere, and never changes. The result has no final configuration.
func Linear(m *model.Machine) (linear *model.Machine, erratic []bool) {
	erratic = make([]bool, len(m.Counters))
	if !Any(m) {
		return m, erratic
	}
	linear = &model.Machine{Name: m.Name, States: m.States}
	for i, c := range m.Counters {
		erratic[i] = c.Finite != nil && c.Finite.Wraps
		linear.Counters = append(linear.Counters, model.Counter{Name: c.Name, Integer: !model.Natural(c)})
	}
	for _, t := range m.Transitions {
		for _, e := range t.Sets {
			erratic[e.Counter] = true
		}
	}
	for _, t := range m.Transitions {
		t.Tests, t.Sets = nil, nil
		t.Effect = slices.DeleteFunc(slices.Clone(t.Effect), func(e model.Entry) bool { return erratic[e.Counter] })
		linear.Transitions = append(linear.Transitions, t)
	}
	for _, c := range m.Initial {
		start := model.Config{State: c.State}
		for i, counter := range m.Counters {
			k := model.ConstraintOn(c, i)
			if counter.Finite != nil {
				k = model.Constraint{Counter: i, Relation: model.Anything}
				if spans := Allowed(counter.Finite, model.ConstraintsOn(c, i)); !erratic[i] && single(spans) {
					k = model.Constraint{Counter: i, Value: spans[0].Least}
				}
			}
			start.Constraints = append(start.Constraints, k)
		}
		linear.Initial = append(linear.Initial, start)
	}
	return linear, erratic
}
