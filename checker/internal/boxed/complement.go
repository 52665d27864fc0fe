package boxed

import (
	"cmp"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/graph"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// Outgoing groups the moves of m by the state that they leave.
func (m *Machine) Outgoing() graph.Index {
	return graph.Group(m.States, len(m.Moves), func(i int) (int, int) { return m.Moves[i].From, i })
}

// byLetter returns, for each state, the moves that leave it on each letter.
func (m *Machine) byLetter() []map[string][]int {
	reading := make([]map[string][]int, m.States)
	for i, move := range m.Moves {
		if reading[move.From] == nil {
			reading[move.From] = map[string][]int{}
		}
		reading[move.From][move.Letter] = append(reading[move.From][move.Letter], i)
	}
	return reading
}

// Single reports whether a box has one valuation.
func (m *Machine) Single(b Box) bool {
	for counter := range m.Counters {
		if !m.On(b, counter).Single() {
			return false
		}
	}
	return true
}

// Deterministic reports whether m has one initial configuration, no silent move, and never two moves
// for a letter. It also reports false if thousands of moves are so entangled that it cannot soon tell.
func (m *Machine) Deterministic() bool {
	if len(m.Initial) != 1 || !m.Single(m.Initial[0].Box) {
		return false
	}
	work := tuning.OverlapWork + tuning.OverlapWorkPerMove*len(m.Moves)
	for _, reading := range m.byLetter() {
		for letter, moves := range reading {
			boxes := make([]Box, len(moves))
			for i, move := range moves {
				boxes[i] = m.Moves[move].When
			}
			if letter == "" || !m.disjoint(boxes, &work) {
				return false
			}
		}
	}
	return true
}

// disjoint reports whether it has shown, before some work is used up, that no two of some boxes overlap.
// It compares each two only where no counter parts them into groups.
func (m *Machine) disjoint(boxes []Box, work *int) bool {
	if len(boxes) < 2 {
		return true
	}
	for _, l := range boxes[0] {
		if *work -= len(boxes); *work < 0 {
			return false
		} else if groups := m.parted(boxes, l.Counter); len(groups) > 1 {
			return !slices.ContainsFunc(groups, func(group []Box) bool { return !m.disjoint(group, work) })
		}
	}
	for i, a := range boxes {
		if *work -= i; *work < 0 || slices.ContainsFunc(boxes[:i], func(b Box) bool { return m.Overlap(a, b) }) {
			return false
		}
	}
	return true
}

// parted sorts some boxes, and cuts them into groups of which no two share a value of a counter.
func (m *Machine) parted(boxes []Box, counter int) (groups [][]Box) {
	slices.SortFunc(boxes, func(a, b Box) int { return cmp.Compare(m.On(a, counter).Least, m.On(b, counter).Least) })
	first, most := 0, m.On(boxes[0], counter).Most
	for i, b := range boxes {
		if m.On(b, counter).Least > most {
			groups, first = append(groups, boxes[first:i]), i
		}
		most = max(most, m.On(b, counter).Most)
	}
	return append(groups, boxes[first:])
}

// Complement returns a machine for the words over some letters that m, whose counters are all
// finite, rejects when it runs greedily: from its first initial configuration, by the first move
// that can fire, and silently whenever it can. For a deterministic m that is the complement. For
// another it holds the complement, provided that m cannot move silently for ever.
//
// The states keep their numbers. One more takes the words on which m sticks.
func (m *Machine) Complement(meter *budget.Meter, letters []string) (*Machine, error) {
	sink := m.States
	c := &Machine{States: sink + 1, Counters: m.Counters, Initial: []Region{{State: sink}}, Final: []Region{{State: sink}}}
	if len(m.Initial) > 0 {
		c.Initial[0].State = m.Initial[0].State
	}
	for counter, k := range m.Counters {
		if len(m.Initial) > 0 {
			k.Domain = m.On(m.Initial[0].Box, counter)
		}
		c.Initial[0].Box = append(c.Initial[0].Box, Limit{counter, Point(k.Domain.Least)})
	}
	finals := graph.Group(m.States, len(m.Final), func(i int) (int, int) { return m.Final[i].State, i })
	for state, reading := range m.byLetter() {
		resting, err := c.takeFirst(meter, []Box{nil}, m, reading[""])
		if err != nil {
			return nil, err
		}
		for _, letter := range letters {
			stuck, err := c.takeFirst(meter, resting, m, reading[letter])
			if err != nil {
				return nil, err
			}
			for _, box := range stuck {
				c.Moves = append(c.Moves, Move{From: state, To: sink, Letter: letter, When: box, Effect: m.spending(box), Origin: NoOrigin})
			}
		}
		for _, i := range finals.At(state) {
			if resting, err = c.without(meter, resting, m.Final[i].Box); err != nil {
				return nil, err
			}
		}
		for _, box := range resting {
			c.Final = append(c.Final, Region{state, box})
		}
	}
	for _, letter := range letters {
		c.Moves = append(c.Moves, Move{From: sink, To: sink, Letter: letter, Origin: NoOrigin})
	}
	return c, nil
}

// spending returns an effect that is possible throughout a box, and takes each counter as far as it can
// in one direction. Where the counters no longer matter, that makes the box visible to the state equation.
func (m *Machine) spending(box Box) (effect model.Vector) {
	for _, l := range box {
		domain := m.Counters[l.Counter].Domain
		change := domain.Least - l.Least
		if domain.Most-l.Most > -change {
			change = domain.Most - l.Most
		}
		if change != 0 {
			effect = append(effect, model.Entry{Counter: l.Counter, Value: change})
		}
	}
	return effect
}

// takeFirst gives m, within some boxes, the first of some moves of source that can fire. It returns where none can.
func (m *Machine) takeFirst(meter *budget.Meter, boxes []Box, source *Machine, moves []int) (rest []Box, err error) {
	for _, i := range moves {
		move := source.Moves[i]
		for _, box := range boxes {
			if when, ok := m.Meet(move.When, box); ok {
				part := move
				part.When = when
				m.Moves = append(m.Moves, part)
			}
		}
		if boxes, err = m.without(meter, boxes, move.When); err != nil {
			return nil, err
		}
	}
	return boxes, meter.Spend(1 + len(boxes))
}

func (m *Machine) without(meter *budget.Meter, boxes []Box, hole Box) ([]Box, error) {
	if boxes = m.Without(boxes, hole); len(boxes) > tuning.BoxedMoves {
		return nil, errTooManyCases()
	}
	return boxes, meter.Spend(len(boxes) * (1 + len(hole)))
}
