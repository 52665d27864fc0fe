package monitor

import (
	"cmp"
	"fmt"
	"slices"

	"vass/checker/internal/model"
)

// tidied returns a monitor with the same transitions and final configurations, in the form that prints best.
func tidied(monitor model.Monitor) model.Monitor {
	m, follows := *monitor.Machine, monitor.Follows
	order := readingOrder(m.Transitions)
	m.Transitions, monitor.Follows = nil, nil
	for _, i := range order {
		m.Transitions = append(m.Transitions, monitor.Machine.Transitions[i])
		if follows != nil {
			monitor.Follows = append(monitor.Follows, follows[i])
		}
	}
	if free := freed(&m); constraints(free) < constraints(m.Final) {
		m.Final = free
	}
	monitor.Machine = &m
	return monitor
}

// readingOrder sorts transitions by their state, with those that do nothing last. Those that differ
// only in their letter come together, and so share a line.
func readingOrder(transitions []model.Transition) []int {
	order, first, kinds := make([]int, len(transitions)), make([]int, len(transitions)), map[string]int{}
	for i, t := range transitions {
		kind := fmt.Sprint(t.From, t.To, t.Letter == "", t.Guard, t.Tests, t.Effect, t.Sets)
		if _, known := kinds[kind]; !known {
			kinds[kind] = i
		}
		if order[i], first[i] = i, kinds[kind]; t.From == t.To && len(t.Guard)+len(t.Tests)+len(t.Effect)+len(t.Sets) == 0 {
			first[i] += len(transitions)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(transitions[i].From, transitions[j].From), cmp.Compare(first[i], first[j]))
	})
	return order
}

// freed returns the final configurations of m in the form that leaves out what may hold anything, rather than what is 0.
func freed(m *model.Machine) (finals []model.Config) {
	for _, c := range m.Final {
		free := model.Config{State: c.State, Free: true}
		for counter, kind := range m.Counters {
			own := slices.DeleteFunc(slices.Clone(c.Constraints), func(k model.Constraint) bool { return k.Counter != counter })
			if len(own) == 0 && !c.Free {
				own = []model.Constraint{{Counter: counter}}
			}
			free.Constraints = append(free.Constraints, slices.DeleteFunc(own, func(k model.Constraint) bool {
				return k.Relation == model.AtLeast && k.Value <= kind.Finite.Least
			})...)
		}
		finals = append(finals, free)
	}
	return finals
}

func constraints(configs []model.Config) (count int) {
	for _, c := range configs {
		count += len(c.Constraints)
	}
	return count
}
