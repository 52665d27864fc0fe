package monitor

import (
	"slices"

	"vass/checker/internal/boxed"
	"vass/checker/internal/invariant"
)

// Most faults lose, add or duplicate something, so some weighted count of the letters ends
// differently with them. An automaton cannot count for ever, but need not in three cases: the count
// differs modulo some number, or one side keeps it in a range, or one side keeps it below a bound in
// every window. Each is a linear system, whose cost does not depend on the size of the bound.

// byGap returns a monitor that is one such count.
func (s *search) byGap() (*candidate, error) {
	words := [2]*invariant.Tally{s.tally(left, invariant.Word), s.tally(right, invariant.Word)}
	best, err := s.byResidue(words[left], words[right])
	if err != nil {
		return nil, err
	}
	accepted := left
	if best == nil || best.values() > 2 {
		c, side, err := s.acrossGap(words, left, right)
		if err != nil && best == nil {
			return nil, err
		}
		if c != nil && (best == nil || c.values() <= best.values()) {
			best, accepted = c, side
		}
	}
	if best == nil {
		return nil, errNone
	}
	s.allow(s.meter.Context(), s.effort)
	c, err := s.counting(accepted, nil, *best)
	if err != nil {
		return nil, err
	}
	return c, s.vouch(c)
}

// byResidue returns the count modulo a number that accepts the words of one tally and rejects those of another, or nil.
func (s *search) byResidue(own, other *invariant.Tally) (*count, error) {
	r, err := invariant.Differing(s.meter, own, other)
	if r == nil {
		return nil, err
	}
	if leadsNegative(r.Weights) {
		r.Weights, r.Value = negated(r.Weights), -r.Value
	}
	return modular(r.Weights, r.Modulus, boxed.Point(r.Value)), nil
}

// acrossGap returns a count whose ends on the two tallies lie apart, and which of some sides it accepts, or nil.
func (s *search) acrossGap(words [2]*invariant.Tally, sides ...int) (_ *count, accepted int, _ error) {
	type demand func(*invariant.Weighing) *invariant.Weighing
	// The weights are less on the left. The lightest of all often do; if not, each case has its own.
	demands := []demand{func(w *invariant.Weighing) *invariant.Weighing { return w }}
	for _, side := range sides {
		demands = append(demands, func(w *invariant.Weighing) *invariant.Weighing {
			return w.Above(s.tally(side, invariant.Prefix)).Below(s.tally(side, invariant.Prefix))
		})
	}
	demands = append(demands, func(w *invariant.Weighing) *invariant.Weighing { return w.Below(words[left]).Above(words[right]) })
	for _, side := range sides {
		demands = append(demands, func(w *invariant.Weighing) *invariant.Weighing {
			if side == left {
				return w.Above(s.tally(left, invariant.Window))
			}
			return w.Below(s.tally(right, invariant.Window))
		})
	}
	for i, demand := range demands {
		weights, err := demand(invariant.NewWeighing(len(s.alphabet)).Apart(words[left], words[right])).Lightest(s.meter, invariant.AnyLetter)
		if err != nil || weights == nil && i == 0 {
			return nil, 0, err
		}
		if weights == nil {
			continue
		}
		if c, side, err := s.countFor(weights, words, sides); c != nil || err != nil {
			return c, side, err
		}
	}
	return nil, 0, nil
}

// countFor returns a small finite count for weights that are less on the left than on the right, or nil.
func (s *search) countFor(weights []int64, words [2]*invariant.Tally, sides []int) (best *count, accepted int, err error) {
	var ends [2]boxed.Interval
	for side, t := range words {
		if ends[side], err = t.Range(s.meter, weights); err != nil || ends[side].Empty() {
			return nil, 0, err
		}
	}
	if ends[left].Most >= ends[right].Least { // an end was too great to compute with
		return nil, 0, nil
	}
	consider := func(c *count, side int) {
		if c != nil && (best == nil || c.values() < best.values()) {
			best, accepted = c, side
		}
	}
	for _, side := range sides {
		c, err := s.ranged(side, weights)
		if err != nil {
			return nil, 0, err
		}
		consider(c, side)
	}
	if bounded(ends[left]) && bounded(ends[right]) {
		consider(modular(weights, ends[right].Most-ends[left].Least+1, ends[sides[0]]), sides[0])
	}
	for i := 0; best == nil && i < len(sides); i++ {
		rising, rejected := slices.Clone(weights), ends[right].Least
		if sides[i] == right {
			rising, rejected = negated(weights), -ends[left].Most
		}
		c, err := s.saturating(sides[i], rising, rejected)
		if err != nil {
			return nil, 0, err
		}
		consider(c, sides[i])
	}
	return best, accepted, nil
}
