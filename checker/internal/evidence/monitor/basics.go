package monitor

import (
	"cmp"
	"context"
	"slices"

	"vass/checker/internal/automaton"
	"vass/checker/internal/boxed"
	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// A Family is one of the paper's families of basic separators.
type Family int

// The families, by the class of the side whose counters they watch.
const (
	OneCounter   Family = iota // M_k ∪ B_l ∪ mirrored B_m
	Coverability               // a union of B_{i,k}
	Integer                    // M_k and a union of D_{u,k}
)

// A Basic is one of the paper's basic separators.
type Basic struct {
	Kind      Kind
	K         int64
	Counter   int          // of Bounded and Mirrored
	Direction model.Vector // of Drift
}

// Hints are what the procedure behind a verdict learnt about the basic separators. They may be empty.
type Hints struct {
	Moduli []int64        // counting modulo these helped
	Right  []model.Vector // directions, over the counters of the right side, in which the other drifts
}

// A cover is a union of basic separators, on its way to holding the paths that it must.
type cover struct {
	*abstraction
	other  *boxed.Machine
	missed [][]int // paths that earlier unions did not hold
	meter  *budget.Meter
}

// Basics returns basic separators of the family, on the counters of side, whose union holds every
// path of side that reads a word of other. None can be left out or given a smaller parameter, and
// an emptiness check has confirmed the union. The list is empty if the states of side suffice.
// The directions of side are hints.Right. Its work is metered.
func Basics(ctx context.Context, other, side *model.Machine, family Family, hints Hints) ([]Basic, error) {
	b, err := boxed.Of(other)
	if err != nil {
		return nil, err
	}
	alphabet := automaton.AlphabetOf(other, side)
	c := &cover{abstraction: newAbstraction(side, alphabet, hints.Moduli), other: b, meter: budget.NewMeter(ctx, tuning.BasicsWork)}
	kinds := [...][]Kind{OneCounter: {Modulo, Bounded, Mirrored}, Coverability: {Bounded}, Integer: {Modulo}}[family]
	for i, counter := range side.Counters {
		if counter.Integer {
			c.offer(side, axis(i, 1), Modulo)
		} else {
			c.offer(side, axis(i, 1), kinds...)
		}
	}
	if family == Integer || slices.ContainsFunc(side.Counters, func(c model.Counter) bool { return c.Integer }) {
		c.offerDrifts(side, hints.Right)
	}

	union, err := c.grow()
	if err == nil {
		union, err = c.shrink(union)
	}
	return basicsOf(union), err
}

// trackers returns those of a union. The paper's M_k counts every counter modulo the same k.
func (c *cover) trackers(union []tracker) (all []tracker) {
	for _, m := range union {
		if m.kind != Modulo {
			all = append(all, m)
			continue
		}
		for _, choice := range c.choices {
			if choice.kind == Modulo {
				all = append(all, tracker{Modulo, choice.projection, m.k})
			}
		}
	}
	return all
}

// miss returns a path of moves that the union should hold and does not, or nil.
func (c *cover) miss(union []tracker) ([]int, error) {
	trackers := c.trackers(union)
	for _, path := range c.missed {
		if !slices.ContainsFunc(trackers, func(m tracker) bool { return m.excludes(path) }) {
			return path, nil
		}
	}
	paths := c.paths
	for _, m := range trackers {
		if paths = m.restrict(paths, c.meter); paths == nil {
			return nil, budget.ErrGaveUp
		}
	}
	path, err := c.escape(c.meter, paths, c.other, 1)
	if path == nil {
		return nil, err
	}
	c.missed = append(c.missed, path)
	return path, nil
}

// grow adds the cheapest basic separator that holds a missed path, until none is missed.
func (c *cover) grow() (union []tracker, err error) {
	// What the procedure counted modulo comes first, so that the union follows its argument.
	if i := slices.IndexFunc(c.choices, func(m tracker) bool { return m.kind == Modulo }); i >= 0 && len(c.moduli) == 1 && c.moduli[0] <= tuning.CycleStates {
		c.choices[i].k = c.moduli[0]
		union = append(union, c.choices[i])
	}
	for {
		path, err := c.miss(union)
		if path == nil {
			return union, err
		}
		refinements := c.refinements(path)
		if len(refinements) == 0 {
			return nil, budget.ErrGaveUp
		}
		r := cheapest(refinements)
		replaced := func(m tracker) bool { return m.kind == r.kind && (m.kind == Modulo || m.projection == r.projection) }
		for i, choice := range c.choices {
			if replaced(choice) {
				c.choices[i].k = r.k
			}
		}
		union = append(slices.DeleteFunc(union, replaced), r.tracker)
	}
}

// shrink drops what the union can do without, and lowers the parameters of the rest, until nothing changes.
func (c *cover) shrink(union []tracker) ([]tracker, error) {
	for i := 0; i < len(union); i++ {
		fewer := slices.Delete(slices.Clone(union), i, i+1)
		path, err := c.miss(fewer)
		if err != nil {
			return nil, err
		}
		if path == nil {
			union, i = fewer, i-1
		}
	}
	for i := range union {
		before := union[i].k
		if err := c.lower(union, &union[i]); err != nil {
			return nil, err
		}
		// A smaller modulus need not divide the old one, so it may relieve the others.
		if union[i].kind == Modulo && before%union[i].k != 0 {
			return c.shrink(union)
		}
	}
	return union, nil
}

// lower gives m, a member of the union, the least parameter with which nothing is missed.
func (c *cover) lower(union []tracker, m *tracker) error {
	low, high := map[Kind]int64{Modulo: 2, Drift: 1}[m.kind], m.k
	for low < high {
		// A higher bound holds more paths, but a higher modulus need not.
		if m.k = low; m.kind != Modulo {
			m.k += (high - low) / 2
		}
		path, err := c.miss(union)
		if err != nil {
			return err
		}
		if path == nil {
			high = m.k
		} else {
			low = m.k + 1
		}
	}
	m.k = high
	return nil
}

func basicsOf(union []tracker) []Basic {
	basics := make([]Basic, len(union))
	for i, m := range union {
		basics[i] = Basic{Kind: m.kind, K: m.k}
		switch m.kind {
		case Bounded, Mirrored:
			basics[i].Counter = m.projection.direction[0].Counter
		case Drift:
			basics[i].Direction = m.projection.direction
		}
	}
	slices.SortStableFunc(basics, func(a, b Basic) int { return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Counter, b.Counter)) })
	return basics
}
