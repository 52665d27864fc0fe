package verify

import (
	"slices"

	"vass/checker/internal/model"
)

// A Step replaces a system by others, such that if it has a run, one of them has.
// The numbers of states, edges and counters in a step are those of the system.
type Step interface {
	Apply(*System) []*System
}

// noRun checks that s has no run. Each step takes the first system that waits, and puts its
// children in that place. A system in which no path leads from Source to Sink does not wait.
func (v *verifier) noRun(s *System) {
	v.keyword("norun")
	if v.observer != nil {
		v.observer.Refuted(s)
	}
	var waiting []*System // the first is last
	size := 0
	for children := []*System{s}; ; {
		for _, child := range slices.Backward(children) {
			if child, _ = child.Trim(); len(child.Edges) > 0 {
				waiting, size = append(waiting, child), size+child.size
			}
		}
		if limit(size <= maxSize, "the size of the systems that wait for a step"); len(waiting) == 0 {
			return
		}
		s = waiting[len(waiting)-1]
		waiting = slices.Delete(waiting, len(waiting)-1, len(waiting))
		step := v.step(s)
		if children, size = step.Apply(s), size-s.size; v.observer != nil {
			v.observer.Step(step)
		}
	}
}

// Reverse turns every edge round, and swaps Source and Sink. A run becomes its mirror image.
type Reverse struct{}

// Apply returns the reversed system.
func (Reverse) Apply(s *System) []*System {
	swap := func(q int) int {
		if q < FirstState {
			return Source + Sink - q
		}
		return q
	}
	out := s.blank()
	for _, e := range s.Edges {
		arcs := make([]Arc, len(e.Arcs))
		for i, a := range e.Arcs {
			arcs[i] = Arc{a.Counter, a.Shift(a.Effect), -a.Effect}
		}
		out.keep(Edge{swap(e.To), swap(e.From), e.Letter, arcs})
	}
	return []*System{out}
}

// Split tells the runs that take an Edge, which lies on no cycle, from those that do not.
// The former take no other edge than those that can come before it or after it.
type Split struct{ Edge int }

// Apply returns the system of the runs with the edge, and that of the runs without.
func (split Split) Apply(s *System) []*System {
	bridge := s.Edges[split.Edge]
	before, after := s.Linked(bridge.From, true), s.Linked(bridge.To, false)
	require(!before[bridge.To], "edge %d lies on a cycle", split.Edge)
	with, without := s.blank(), s.blank()
	for i, e := range s.Edges {
		if i == split.Edge || before[e.To] || after[e.From] {
			with.keep(e)
		}
		if i != split.Edge {
			without.keep(e)
		}
	}
	return []*System{with, without}
}

// Cut replaces an Edge by two: one for a Counter that is at most Value, and one for the rest.
type Cut struct {
	Edge, Counter int
	Value         int64
}

// Apply returns the system with the two edges in the place of the one.
func (cut Cut) Apply(s *System) []*System {
	out := s.blank()
	for i, e := range s.Edges {
		if i != cut.Edge {
			out.keep(e)
			continue
		}
		for _, half := range []Range{{-Infinity, cut.Value}, {plus(cut.Value, 1), Infinity}} {
			out.add(e.From, e.To, e.Letter, append(slices.Clone(e.Arcs), Arc{cut.Counter, half, 0})...)
		}
	}
	return []*System{out}
}

// Tally adds a counter that starts at 0 and hinders no edge. Gains says what some edges add to it:
// their numbers stand where a vector has counters.
type Tally struct{ Gains model.Vector }

// Apply returns the system with the counter, which is its last.
func (tally Tally) Apply(s *System) []*System {
	out := s.blank()
	for _, e := range s.Edges {
		out.keep(e)
	}
	out.tally(func(edge int, _ Edge) int64 {
		gain, _ := entry(tally.Gains, edge)
		return gain
	})
	return []*System{out}
}
