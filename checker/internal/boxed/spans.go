package boxed

import (
	"vass/checker/internal/graph"
	"vass/checker/internal/model"
)

// Spans holds, for each state, an interval for each finite counter that holds its values there.
// It is nil for a state that is never entered. It carries a test past the move that made it, which
// the state equation cannot.
type Spans [][]Interval

// Spans returns those of the runs that take only some moves. A move that changes a counter is taken
// to find it anywhere in its box, so the work does not depend on the size of the ranges.
func (m *Machine) Spans(moves []int) Spans {
	spans := make(Spans, m.States)
	var finite, pending []int
	for counter, c := range m.Counters {
		if c.Finite() {
			finite = append(finite, counter)
		}
	}
	widen := func(state int, on func(counter int) Interval) {
		grown := spans[state] == nil
		if grown {
			spans[state] = make([]Interval, 0, len(finite))
			for range finite {
				spans[state] = append(spans[state], None())
			}
		}
		for i, counter := range finite {
			if wider := spans[state][i].Hull(on(counter)); wider != spans[state][i] {
				spans[state][i], grown = wider, true
			}
		}
		if grown {
			pending = append(pending, state)
		}
	}
	for _, r := range m.Initial {
		widen(r.State, func(counter int) Interval { return m.On(r.Box, counter) })
	}
	leaving := graph.Group(m.States, len(moves), func(i int) (int, int) { return m.Moves[moves[i]].From, moves[i] })
	for ; len(pending) > 0; pending = pending[1:] {
		for _, i := range leaving.At(pending[0]) {
			move := m.Moves[i]
			if when, ok := m.Within(spans, Region{move.From, move.When}); ok {
				widen(move.To, func(counter int) Interval {
					if move.Assigns(counter) || model.At(move.Effect, counter) != 0 {
						return m.After(move, counter)
					}
					return m.On(when, counter)
				})
			}
		}
	}
	return spans
}

// Within returns the part of a region's box that lies in the spans of its state, and false if there is none.
func (m *Machine) Within(spans Spans, r Region) (box Box, ok bool) {
	box, own := r.Box, spans[r.State]
	ok = own != nil
	for counter := 0; ok && len(own) > 0; counter++ {
		if m.Counters[counter].Finite() {
			box, ok = m.Narrow(box, counter, own[0])
			own = own[1:]
		}
	}
	return box, ok
}
