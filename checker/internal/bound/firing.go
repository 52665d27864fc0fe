package bound

import (
	"context"
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
	"vass/checker/internal/search"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// Firing returns a path from an initial configuration that ends with a transition, or nil if
// there is none, and whether it is known to be a shortest one.
func (s Solver) Firing(ctx context.Context, m *model.Machine, transition int) (path model.Path, shortest bool, err error) {
	if path, never := search.Firing(ctx, m, transition, tuning.BriefTreeWork); path != nil || never {
		return path, path != nil, nil
	}
	if path, err = s.anyFiring(ctx, m, transition); path == nil {
		return nil, false, err
	}
	if short, _ := search.Firing(ctx, m, transition, 4*tuning.DeepTreeWork); short != nil {
		return short, true, nil
	}
	return path, false, nil
}

func (s Solver) anyFiring(ctx context.Context, m *model.Machine, transition int) (model.Path, error) {
	t := m.Transitions[transition]
	enabling := *m
	enabling.Final = []model.Config{{State: t.From, Free: true}}
	for _, e := range model.Need(m, t) {
		enabling.Final[0] = with(enabling.Final[0], model.Constraint{Counter: e.Counter, Relation: model.AtLeast, Value: e.Value})
	}
	r, err := s.Reach(ctx, &enabling)
	if err != nil || !r.Found {
		return nil, err
	}
	return slices.Concat(r.Path, term.Of(transition)), nil
}

// A liveness sorts transitions into the live ones, which some run fires, and the dead ones.
type liveness struct {
	Solver
	m          *model.Machine
	live, dead []bool
}

func (s Solver) newLiveness(m *model.Machine) liveness {
	return liveness{s, m, make([]bool, len(m.Transitions)), make([]bool, len(m.Transitions))}
}

// settle finds out whether a transition is live, and so that all on the path that fires it are.
func (c liveness) settle(ctx context.Context, transition int) (model.Path, error) {
	path, err := c.anyFiring(ctx, c.m, transition)
	c.dead[transition] = path == nil && err == nil
	term.Each(path, func(t int, _ num.Int) { c.live[t] = true })
	return path, err
}

// Dead returns the transitions of m that no run fires; with an error, those found by then.
func (s Solver) Dead(ctx context.Context, m *model.Machine) (dead []int, err error) {
	c, may := s.newLiveness(m), petri.MayFire(m, nil)
	var tree search.Coverage
	for _, goal := range []search.Goal{{Work: tuning.BriefTreeWork}, {Work: tuning.DeepTreeWork, Deep: true}} {
		goal.Counter, goal.Firing = search.Nothing, may
		tree = search.Cover(ctx, m, goal)
		for t, fired := range tree.Fired {
			c.live[t] = c.live[t] || fired
		}
		if tree.Exhaustive || slices.Equal(c.live, may) {
			break
		}
	}
	for t := range m.Transitions {
		if !may[t] || tree.Exhaustive && !c.live[t] {
			c.dead[t] = true
		} else if err == nil && !c.live[t] {
			_, err = c.settle(ctx, t)
		}
		if c.dead[t] {
			dead = append(dead, t)
		}
	}
	return dead, err
}
