package boxed

import (
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
)

// A cell is a box throughout which the same moves can fire, with what they all do to the counters.
type cell struct {
	Move
	targets []int
}

// cells splits the boxes of some moves into disjoint ones. It gives up if two that overlap differ in what they do.
func (m *Machine) cells(meter *budget.Meter, moves []Move) (cells []cell, _ error) {
	for _, move := range moves {
		var finer []cell
		alone := []Box{move.When}
		for _, c := range cells {
			alone = m.Without(alone, c.When)
			shared := cell{c.Move, distinct(append(slices.Clip(c.targets), move.To))}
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
		for _, move.When = range alone {
			finer = append(finer, cell{move, []int{move.To}})
		}
		if cells = m.joined(finer); meter.Spend(len(cells)*(len(cells)+len(m.Counters))) != nil {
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

// joined makes one of each two cells that fill a box and do the same.
func (m *Machine) joined(cells []cell) (fewer []cell) {
	for _, c := range cells {
		for i := 0; i < len(fewer); i++ {
			both, ok := m.extend(fewer[i], c)
			if !ok {
				both, ok = m.extend(c, fewer[i])
			}
			if ok {
				c, fewer, i = both, slices.Delete(fewer, i, i+1), -1
			}
		}
		fewer = append(fewer, c)
	}
	return fewer
}

// extend returns a cell with the box of another added, and false if that is no box or the other does something else.
func (m *Machine) extend(c, other cell) (cell, bool) {
	var hull Box
	for counter := range m.Counters {
		same := !other.Assigns(counter) && model.At(c.Effect, counter) == model.At(other.Effect, counter)
		if c.Assigns(counter) {
			same = m.After(c.Move, counter) == m.After(other.Move, counter)
		}
		if !same {
			return c, false
		}
		hull, _ = m.Narrow(hull, counter, m.On(c.When, counter).Hull(m.On(other.When, counter)))
	}
	gaps := m.Without(m.Without([]Box{hull}, c.When), other.When)
	c.When = hull
	return c, len(gaps) == 0 && slices.Equal(c.targets, other.targets)
}

func distinct(states []int) []int { return slices.Compact(slices.Sorted(slices.Values(states))) }
