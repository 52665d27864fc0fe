package invariant

import (
	"slices"

	"vass/checker/internal/boxed"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// An oven closes when it is full and reopens when it is empty, so each round unloads a whole batch.
// The state equation misses that, as it sums a counter over all states. But a finite counter balances
// in each state alone: what runs bring in and add there, they take out again, and a test says how much that is.

// phased returns the first few finite counters that some move between states finds at one value.
func phased(m *boxed.Machine, moves []int) (counters []int) {
	for counter, c := range m.Counters {
		pins := func(i int) bool { return m.Moves[i].From != m.Moves[i].To && m.On(m.Moves[i].When, counter).Single() }
		if (len(counters)+1)*len(moves) <= tuning.PhasedMoves && c.Finite() && slices.ContainsFunc(moves, pins) {
			counters = append(counters, counter)
		}
	}
	return counters
}

// balanceByState adds the equations of a finite counter in each state.
func (p *program) balanceByState(m *boxed.Machine, counter int, from point, moves []int, times []form, to point) {
	flows := make([]sum, m.States)
	for i, index := range moves {
		move := m.Moves[index]
		if move.From != move.To || move.Assigns(counter) {
			found := p.total(times[i], m.On(move.When, counter))
			if flows[move.From].add(-1, found); !move.Assigns(counter) {
				flows[move.To].add(1, found)
			}
		}
		flows[move.To].add(model.At(move.Effect, counter), times[i])
		flows[move.To].add(model.At(move.Sets, counter), times[i])
	}
	for i, at := range []point{from, to} {
		states, rest := at.possible(), at.values[counter]
		for _, state := range states {
			share := rest
			if len(states) > 1 {
				share = p.total(at.states[state], m.Counters[counter].Domain)
			}
			flows[state].add(int64(1-2*i), share)
			rest = minus(rest, share)
		}
		p.zero(rest)
	}
	for _, flow := range flows {
		p.zero(flow.form())
	}
}

// total returns the sum of so many values, each of which lies in a bounded interval.
func (p *program) total(count form, v boxed.Interval) form {
	var least, room sum
	if least.add(v.Least, count); v.Single() {
		return least.form()
	}
	beyond := p.variable(false)
	room.add(v.Most-v.Least, count)
	p.notNegative(minus(room.form(), beyond))
	return least.form().Add(beyond)
}
