package boxed

import (
	"fmt"
	"maps"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// Determinised returns a deterministic machine with the language and the counters of m, which are all
// finite, and the set of states of m that each of its states stands for. This is the subset construction
// on the states alone, so it gives up if two runs on one word may differ in a counter, or past so many states.
func (m *Machine) Determinised(meter *budget.Meter, states int) (d *Machine, sets [][]int, err error) {
	if len(m.Initial) == 0 || slices.ContainsFunc(m.Initial, func(r Region) bool { return !m.Single(r.Box) || !m.Overlap(r.Box, m.Initial[0].Box) }) {
		return nil, nil, budget.ErrGaveUp
	}
	number := func(set []int) int {
		set = slices.Compact(slices.Sorted(slices.Values(set)))
		if i := slices.IndexFunc(sets, func(s []int) bool { return slices.Equal(s, set) }); i >= 0 {
			return i
		}
		sets = append(sets, set)
		return len(sets) - 1
	}
	d = &Machine{Counters: m.Counters, Initial: []Region{{number(States(m.Initial)), m.Initial[0].Box}}}
	for ; d.States < len(sets); d.States++ {
		reading, accepting, err := m.skipSilence(meter, sets[d.States])
		if err != nil || len(sets) > states {
			return nil, nil, budget.ErrGaveUp
		}
		for _, box := range accepting {
			d.Final = append(d.Final, Region{d.States, box})
		}
		for _, letter := range slices.Sorted(maps.Keys(reading)) {
			cells, err := m.cells(meter, reading[letter])
			if err != nil {
				return nil, nil, err
			}
			for _, c := range cells {
				c.From, c.To, c.Origin = d.States, number(c.targets), NoOrigin
				d.Moves = append(d.Moves, c.Move)
			}
		}
	}
	return d, sets, nil
}

// skipSilence returns the ways to read each letter from some states after silent moves, and the boxes from which such moves lead to acceptance.
func (m *Machine) skipSilence(meter *budget.Meter, states []int) (reading map[string][]Move, accepting []Box, _ error) {
	var silences []Move
	for _, q := range states {
		silences = append(silences, Move{To: q})
	}
	reading, seen := map[string][]Move{}, map[string]bool{}
	for i := 0; i < len(silences); i++ {
		silence := silences[i]
		key := fmt.Sprint(silence.To, silence.When, silence.Effect, silence.Sets)
		if seen[key] {
			continue
		}
		if seen[key] = true; len(seen) > len(states)+tuning.Silences || meter.Spend(m.Size()) != nil {
			return nil, nil, budget.ErrGaveUp
		}
		for _, move := range m.Moves {
			switch both, ok := m.then(silence, move); {
			case ok && move.Letter == "":
				silences = append(silences, both)
			case ok:
				reading[move.Letter] = append(reading[move.Letter], both)
			}
		}
		for _, final := range m.Final {
			if both, ok := m.then(silence, Move{From: final.State, When: final.Box}); ok {
				accepting = append(accepting, m.outside(both.When, accepting)...)
			}
		}
	}
	return reading, accepting, nil
}

// outside returns the parts of a box that lie in none of some others.
func (m *Machine) outside(box Box, holes []Box) []Box {
	parts := []Box{box}
	for _, hole := range holes {
		parts = m.Without(parts, hole)
	}
	return parts
}

// then returns the move that is a silent one and then another, and false if they cannot follow each other.
func (m *Machine) then(silent, next Move) (both Move, ok bool) {
	both, ok = Move{To: next.To, Letter: next.Letter, When: silent.When}, silent.To == next.From
	for counter := 0; ok && counter < len(m.Counters); counter++ {
		gain := model.At(silent.Effect, counter) + model.At(next.Effect, counter)
		if needed := m.On(next.When, counter); silent.Assigns(counter) {
			ok = needed.Has(model.At(silent.Sets, counter))
		} else {
			both.When, ok = m.Narrow(both.When, counter, needed.Shift(-model.At(silent.Effect, counter)))
		}
		switch {
		case next.Assigns(counter):
			both.Sets = append(both.Sets, model.Entry{Counter: counter, Value: model.At(next.Sets, counter)})
		case silent.Assigns(counter):
			both.Sets = append(both.Sets, model.Entry{Counter: counter, Value: model.At(silent.Sets, counter) + gain})
		case gain != 0:
			both.Effect = append(both.Effect, model.Entry{Counter: counter, Value: gain})
		}
	}
	return both, ok
}

// A cell is a box throughout which the same moves can fire, with what they all do to the counters.
type cell struct {
	Move
	targets []int
}

// cells splits the boxes of some moves into disjoint ones. It gives up if two that overlap differ in what they do.
func (m *Machine) cells(meter *budget.Meter, moves []Move) (cells []cell, _ error) {
	for _, move := range moves {
		var finer []cell
		var taken []Box
		for _, c := range cells {
			taken = append(taken, c.When)
			shared := cell{c.Move, append(slices.Clip(c.targets), move.To)}
			var overlap bool
			if shared.When, overlap = m.Meet(c.When, move.When); overlap && !m.alike(shared.When, c.Move, move) {
				return nil, budget.ErrGaveUp
			} else if overlap {
				finer = append(finer, shared)
			}
			for _, c.When = range m.Without([]Box{c.When}, move.When) {
				finer = append(finer, c)
			}
		}
		for _, move.When = range m.outside(move.When, taken) {
			finer = append(finer, cell{move, []int{move.To}})
		}
		if cells = finer; meter.Spend(len(cells)*(len(taken)+len(m.Counters))) != nil {
			return nil, budget.ErrGaveUp
		}
	}
	return cells, nil
}

// alike reports whether two moves leave the same values from each valuation of a box in which both can fire.
func (m *Machine) alike(box Box, a, b Move) bool {
	a.When, b.When = box, box
	for counter := range m.Counters {
		if m.After(a, counter) != m.After(b, counter) {
			return false
		}
	}
	return true
}
