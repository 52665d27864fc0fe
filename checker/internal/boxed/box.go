package boxed

import (
	"cmp"
	"math"
	"slices"
)

// An Interval holds the integers from Least to Most.
type Interval struct{ Least, Most int64 }

// The ends of an interval that has none.
const (
	NoLeast = math.MinInt64
	NoMost  = math.MaxInt64
)

// None returns an interval without values.
func None() Interval { return Interval{1, 0} }

// Point returns the interval of one value.
func Point(v int64) Interval { return Interval{v, v} }

// Empty reports whether v holds no value.
func (v Interval) Empty() bool { return v.Least > v.Most }

// Single reports whether v holds one value.
func (v Interval) Single() bool { return v.Least == v.Most }

// Has reports whether v holds a value.
func (v Interval) Has(value int64) bool { return v.Least <= value && value <= v.Most }

// Meet returns the values of both v and w.
func (v Interval) Meet(w Interval) Interval {
	return Interval{max(v.Least, w.Least), min(v.Most, w.Most)}
}

// Hull returns the least interval that holds both v and w.
func (v Interval) Hull(w Interval) Interval {
	switch {
	case v.Empty():
		return w
	case w.Empty():
		return v
	}
	return Interval{min(v.Least, w.Least), max(v.Most, w.Most)}
}

// Shift adds a number to the values of v. An end that leaves a machine word is given up, or kept at its edge.
func (v Interval) Shift(by int64) Interval {
	add := func(end int64) int64 {
		switch sum := end + by; {
		case by > 0 && sum < end:
			return NoMost
		case by < 0 && sum > end:
			return NoLeast
		default:
			return sum
		}
	}
	if v.Least != NoLeast {
		v.Least = add(v.Least)
	}
	if v.Most != NoMost {
		v.Most = add(v.Most)
	}
	return v
}

// A Limit keeps one counter in an interval, which lies in the counter's domain.
type Limit struct {
	Counter int
	Interval
}

// A Box is the valuations that meet its limits, which are sorted by counter. Boxes are not changed once built.
type Box []Limit

func (b Box) find(counter int) (int, bool) {
	return slices.BinarySearchFunc(b, counter, func(l Limit, c int) int { return cmp.Compare(l.Counter, c) })
}

// Holds reports whether b has a valuation.
func (b Box) Holds(values []int64) bool {
	for _, l := range b {
		if !l.Has(values[l.Counter]) {
			return false
		}
	}
	return true
}

// On returns the values that a box leaves to a counter of m.
func (m *Machine) On(b Box, counter int) Interval {
	if i, ok := b.find(counter); ok {
		return b[i].Interval
	}
	return m.Counters[counter].Domain
}

// Narrow returns the part of a box in which a counter lies in an interval, and false if there is none.
func (m *Machine) Narrow(b Box, counter int, to Interval) (Box, bool) {
	old := m.On(b, counter)
	to = to.Meet(old)
	switch i, listed := b.find(counter); {
	case to == old || to.Empty():
		return b, !to.Empty()
	case listed:
		b = slices.Clone(b)
		b[i].Interval = to
		return b, true
	default:
		return slices.Concat(b[:i], Box{{counter, to}}, b[i:]), true
	}
}

// Meet returns the valuations of both boxes, and false if there are none.
func (m *Machine) Meet(a, b Box) (both Box, ok bool) {
	both, ok = a, true
	for i := 0; ok && i < len(b); i++ {
		both, ok = m.Narrow(both, b[i].Counter, b[i].Interval)
	}
	return both, ok
}

// Overlap reports whether two boxes share a valuation.
func (m *Machine) Overlap(a, b Box) bool {
	return !slices.ContainsFunc(a, func(l Limit) bool { return l.Meet(m.On(b, l.Counter)).Empty() })
}

// Without returns boxes for the valuations of boxes that are not in hole. Disjoint boxes stay so.
func (m *Machine) Without(boxes []Box, hole Box) (rest []Box) {
	for _, b := range boxes {
		if !m.Overlap(b, hole) {
			rest = append(rest, b)
			continue
		}
		for _, l := range hole {
			for _, outside := range around(l.Interval) {
				if part, ok := m.Narrow(b, l.Counter, outside); ok {
					rest = append(rest, part)
				}
			}
			b, _ = m.Narrow(b, l.Counter, l.Interval)
		}
	}
	return rest
}

// around returns the intervals below and above v.
func around(v Interval) (sides []Interval) {
	if v.Least != NoLeast {
		sides = append(sides, Interval{NoLeast, v.Least - 1})
	}
	if v.Most != NoMost {
		sides = append(sides, Interval{v.Most + 1, NoMost})
	}
	return sides
}
