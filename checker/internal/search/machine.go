package search

import (
	"context"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/term"
)

// A machine is searched as its bare net, from its greatest initial configurations: a value that is
// left open is ω.

// spaceOf returns the space of m. It ignores the integer counters but for those that pass the test,
// since no firing depends on them. It is not exact if an initial value is too large to tell from ω.
func spaceOf(m *model.Machine, tracked func(counter int) bool) (s *Space, exact bool) {
	n, starts, exact := petri.Bare(m, tracked)
	s = NewSpace(n)
	s.starts, s.omegas = starts, true
	return s, exact
}

// Firing searches breadth first for a shortest path from an initial configuration that ends with
// a transition. If it finds none, it reports whether there is none.
func Firing(ctx context.Context, m *model.Machine, transition, work int) (path model.Path, never bool) {
	s, exact := spaceOf(m, func(int) bool { return false })
	v, err := s.breadth(budget.NewMeter(ctx, int64(work)), func(g *game) bool { return g.canFire(int32(transition)) })
	if v.Found {
		return append(v.Path, term.Of(transition)...), false
	}
	return nil, err == nil && exact
}

// A Goal tells Cover what to look for.
type Goal struct {
	Counter int  // one counter, or AnyNatural, or Nothing
	Deep    bool // whether to search depth first, which finds distant pumps but long runs
	Work    int  // the allowance, as a budget.Meter counts it

	Firing []bool // if not nil, the transitions that may fire: stop once all have
}

// The values of Goal.Counter that stand for no one counter.
const (
	AnyNatural = -1 // stop at the first natural counter that is unbounded
	Nothing    = -2 // go on to the end
)

// A Coverage is what a Karp–Miller tree tells of a machine.
type Coverage struct {
	Exhaustive bool    // whether its nodes cover every reachable configuration
	Unbounded  int     // the counter of the Goal that has been found unbounded, or Nothing
	Greatest   []int64 // for each counter, its greatest value in a node
	Fired      []bool  // for each transition, whether a node enables it

	// Size is the number of nodes. If the tree for AnyNatural is exhaustive, that is the number of
	// reachable configurations of the natural counters.
	Size int

	// Witness is a path from an initial configuration on which the counter of the goal takes its
	// greatest value in the tree. If that is unbounded, higher powers take it as far as one likes.
	Witness model.Path
}

// lift is added to an integer counter, since a tree compares values above 0 only.
const lift = 1 << 40

// Cover grows the Karp–Miller tree of m until it meets the goal, is complete, or runs out of work.
// It ignores the integer counters but for that of the goal.
func Cover(ctx context.Context, m *model.Machine, goal Goal) Coverage {
	c := Coverage{Unbounded: Nothing, Greatest: make([]int64, len(m.Counters)), Fired: make([]bool, len(m.Transitions))}
	s, exact := spaceOf(m, func(counter int) bool { return counter == goal.Counter })
	lifted := goal.Counter >= 0 && m.Counters[goal.Counter].Integer
	for i := 0; lifted && i < len(s.starts); i++ {
		if v := model.At(s.starts[i], goal.Counter); v <= -lift || v >= lift {
			return c
		}
		s.starts[i] = liftedAt(s.starts[i], goal.Counter)
	}
	t, best, unfired := s.newTree(goal.Counter != AnyNatural, goal.Deep), int32(0), 0
	for _, wanted := range goal.Firing {
		if wanted {
			unfired++
		}
	}
	t.enables = func(transition int32) (first bool) {
		if first = !c.Fired[transition]; first {
			c.Fired[transition], unfired = true, unfired-1
		}
		return first
	}
	stopped, err := t.grow(budget.NewMeter(ctx, int64(goal.Work)), s.starts, func(id int32) bool {
		for _, e := range t.marking {
			if e.Counter >= len(m.Counters) || e.Value <= c.Greatest[e.Counter] {
				continue
			}
			if c.Greatest[e.Counter] = e.Value; e.Counter == goal.Counter || goal.Counter == AnyNatural && e.Value == omega {
				if best = id; e.Value == omega {
					c.Unbounded = e.Counter
					return true
				}
			}
		}
		return goal.Firing != nil && unfired == 0
	})
	c.Exhaustive, c.Size = err == nil && !stopped && exact, len(t.nodes)
	if c.Size > 0 && (c.Unbounded != Nothing || c.Exhaustive && goal.Counter >= 0) {
		c.Witness = t.runTo(best, nil, 1)
	}
	if lifted && c.Unbounded == Nothing {
		c.Greatest[goal.Counter] -= lift
	}
	return c
}

func liftedAt(marking model.Vector, place int) model.Vector {
	i, listed := slices.BinarySearchFunc(marking, place, func(e model.Entry, p int) int { return e.Counter - p })
	if !listed {
		marking = slices.Insert(marking, i, model.Entry{Counter: place})
	}
	marking[i].Value += lift
	return marking
}
