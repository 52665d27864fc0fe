package verify

import (
	"fmt"
	"slices"

	"vass/checker/internal/model"
)

// A sum of counters, or a count of edges, becomes a further counter of a system.

// counterFor returns a counter that holds a sum of counters, and adds one if there is none.
func (b *builder) counterFor(sum model.Vector) int {
	if len(sum) == 1 && sum[0].Value == 1 {
		return sum[0].Counter
	}
	key := fmt.Sprint(sum)
	if counter, ok := b.sums[key]; ok {
		return counter
	}
	b.pin(sum)
	b.sums[key] = b.tally(func(_ int, e Edge) int64 {
		if e.From == Source {
			return b.most(e, sum, 1) // its only value
		}
		return gain(e, sum)
	})
	return b.sums[key]
}

// pin gives each counter of a sum one value on each edge from Source. Where an edge left a counter
// open, it takes a value in the range, and leads to a state whose loops reach the others.
func (s *System) pin(sum model.Vector) {
	for i, e := range s.Edges {
		if e.From != Source {
			continue
		}
		arcs := make([]Arc, len(s.Domains))
		for counter := range arcs {
			arcs[counter] = s.Arc(e, counter)
		}
		for _, w := range sum {
			a := &arcs[w.Counter]
			if a.Lo < a.Hi {
				between := s.addState()
				s.keep(Edge{between, between, "", []Arc{{a.Counter, a.Meet(a.Shift(-1)), 1}}})
				s.keep(Edge{between, between, "", []Arc{{a.Counter, a.Meet(a.Shift(1)), -1}}})
				s.keep(Edge{between, e.To, "", nil})
				e.To = between
			}
			a.Lo = min(max(0, a.Lo), a.Hi)
			a.Hi = a.Lo
		}
		s.grow(len(arcs) - len(e.Arcs))
		s.Edges[i] = Edge{Source, e.To, "", arcs}
	}
}

// tally adds a counter to a system that is being built. It starts at 0, and each edge adds its gain.
func (s *System) tally(gain func(number int, e Edge) int64) (counter int) {
	counter = s.addCounter(Integers)
	for i, e := range s.Edges {
		a := Arc{counter, Integers, gain(i, e)}
		if e.From == Source {
			a.Range = Range{}
		}
		if e.From == Source || a.Effect != 0 {
			s.grow(1)
			s.Edges[i].Arcs = append(slices.Clip(e.Arcs), a)
		}
	}
	return counter
}
