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
	m = m.withoutRefills()
	number := func(set []int) int {
		if i := slices.IndexFunc(sets, func(s []int) bool { return slices.Equal(s, set) }); i >= 0 {
			return i
		}
		sets = append(sets, set)
		return len(sets) - 1
	}
	d = &Machine{Counters: m.Counters, Initial: []Region{{number(distinct(States(m.Initial))), m.Initial[0].Box}}}
	for ; d.States < len(sets); d.States++ {
		reading, accepting, err := m.skipSilence(meter, sets[d.States])
		if err != nil || len(sets) > states {
			return nil, nil, budget.ErrGaveUp
		}
		ends, err := m.cells(meter, accepting)
		if err != nil {
			return nil, nil, err
		}
		for _, end := range ends {
			d.Final = append(d.Final, Region{d.States, end.When})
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

// withoutRefills returns m with an assignment for each silent loop that only steps a counter, in a state
// that is left only when the counter has arrived at one value. That is how a Petri net resets.
func (m *Machine) withoutRefills() *Machine {
	out := *m
	out.Moves = slices.Clone(m.Moves)
	for i, loop := range m.Moves {
		if loop.Letter != "" || loop.From != loop.To || len(loop.Sets) > 0 || len(loop.Effect) != 1 || len(loop.When) != 1 {
			continue
		}
		counter, step, goal := loop.Effect[0].Counter, loop.Effect[0].Value, None()
		for j, move := range m.Moves {
			if move.From == loop.From && j != i {
				goal = goal.Hull(m.On(move.When, counter))
			}
		}
		for _, final := range m.Final {
			if final.State == loop.From {
				goal = goal.Hull(m.On(final.Box, counter))
			}
		}
		if max(step, -step) != 1 || !goal.Single() || !m.After(loop, counter).Has(goal.Least) {
			continue
		}
		before := Interval{NoLeast, goal.Least - 1}
		if step < 0 {
			before = Interval{goal.Least + 1, NoMost}
		}
		out.Moves[i].When, _ = m.Narrow(loop.When, counter, before)
		out.Moves[i].Effect, out.Moves[i].Sets = nil, []model.Entry{{Counter: counter, Value: goal.Least}}
	}
	return &out
}

// skipSilence returns the ways to read each letter from some states after silent moves, and idle moves for the boxes from which they lead to acceptance.
func (m *Machine) skipSilence(meter *budget.Meter, states []int) (reading map[string][]Move, accepting []Move, _ error) {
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
				accepting = append(accepting, Move{When: both.When})
			}
		}
	}
	return reading, accepting, nil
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
