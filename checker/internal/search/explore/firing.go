package explore

import (
	"context"
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/term"
)

// Firing searches breadth first for a shortest path from an initial configuration that ends with
// a transition. If it finds none, it reports whether there is none.
func Firing(ctx context.Context, m *model.Machine, transition, work int) (path model.Path, never bool) {
	s := newSpace(ctx, m, work, none)
	var steps []step
	seen := map[string]bool{}
	add := func(c config, parent, via int) {
		if packed := s.pack(c); !seen[string(packed)] {
			steps = append(steps, step{string(packed), int32(parent), int32(via)})
			seen[steps[len(steps)-1].packed] = true
		}
	}
	for _, initial := range m.Initial {
		add(s.start(initial), root, 0)
	}
	var current config
	for id := 0; id < len(steps) && !s.lossy; id++ {
		current = unpack(steps[id].packed, current.values)
		enabled := s.firable(current)
		if slices.Contains(enabled, transition) {
			before := trail(func(id int32) step { return steps[id] }, root, int32(id))
			return term.Of(append(before, transition)...), false
		}
		for _, t := range enabled {
			if next, fits := s.fire(current, t); fits {
				add(next, id, t)
			}
		}
	}
	return nil, !s.lossy
}
