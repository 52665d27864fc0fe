package lang

import (
	"context"
	"slices"
	"strings"

	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// union sets the machines side by side. A run stays in one of them, so they can share counters.
func union(ctx context.Context, parts []*model.Machine) *model.Machine {
	var d draft
	places := d.share(parts)
	// A counter that a part lacks stays at 0, or at its least. It is left free only to keep a coverability language one.
	var resting model.Config
	idle := model.Config{Free: !slices.ContainsFunc(parts, func(m *model.Machine) bool { return !covering(m) })}
	for i, c := range d.Counters {
		if c.Finite != nil {
			resting.Constraints = append(resting.Constraints, model.Constraint{Counter: i, Value: c.Finite.Least})
			idle.Constraints = append(idle.Constraints, model.Constraint{Counter: i, Relation: model.Anything})
		}
	}
	for i, m := range parts {
		m = singly(m)
		offset := d.embed(m, places[i])
		widen := func(c, others model.Config) model.Config {
			all := spread(&d.Machine, others)
			for counter, k := range spread(m, c) {
				all[places[i][counter]] = k
			}
			return gather(&d.Machine, offset+c.State, all)
		}
		for c := range while(ctx, m.Initial) {
			d.Initial = append(d.Initial, widen(c, resting))
		}
		for c := range while(ctx, m.Final) {
			d.Final = append(d.Final, widen(c, idle))
		}
	}
	return &d.Machine
}

// share gives d counters for all the parts, and returns where those of each part lie. Counters of
// one name and kind are shared; so are those of one kind if no part has more than one counter.
func (d *draft) share(parts []*model.Machine) [][]int {
	single := !slices.ContainsFunc(parts, func(m *model.Machine) bool { return len(m.Counters) > 1 })
	type kind struct {
		name            string
		integer, finite bool
		domain          model.Domain
	}
	shared := map[kind]int{}
	var names [][]string
	places := make([][]int, len(parts))
	for i, m := range parts {
		taken := map[int]bool{}
		for _, counter := range m.Counters {
			key := kind{name: counter.Name, integer: counter.Integer}
			if counter.Finite != nil {
				key.finite, key.domain = true, *counter.Finite
			} else if single {
				key.name = ""
			}
			place, ok := shared[key]
			if !ok || taken[place] {
				place = len(d.Counters)
				shared[key] = place
				d.Counters, names = append(d.Counters, counter), append(names, nil)
			}
			if len(names[place]) < tuning.SharedNames && !slices.Contains(names[place], counter.Name) {
				names[place] = append(names[place], counter.Name)
				d.Counters[place].Name = strings.Join(names[place], "_or_")
			}
			taken[place] = true
			places[i] = append(places[i], place)
		}
	}
	return places
}
