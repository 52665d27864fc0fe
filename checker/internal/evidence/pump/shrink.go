package pump

import (
	"slices"

	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A shrinker drops from a family what its first path can do without. The slopes stay, so the
// later paths are accepted whenever the first is.
type shrinker struct {
	m    *model.Machine
	f    Family
	work int
}

func (f Family) shrink(m *model.Machine) Family {
	s := shrinker{m, joined(f), tuning.PumpShrinkWork}
	for range 2 {
		s.lowerConstants()
		s.dropLoops()
		s.f = joined(s.f)
	}
	// Beside other transitions with its letters, a loop need not be taken at all for N = 1.
	// That makes a^N b^N of a^(N+1) b b^N.
	earlier := s.withConstants(func(p term.Repeat[int]) num.Int { return p.Times.Constant.Sub(p.Times.Slope) })
	word := earlier.spelt(m, false)
	if slices.ContainsFunc(word, pumped) && !slices.ContainsFunc(word, func(p term.Repeat[symbol]) bool { return p.Times.Constant.Sign() < 0 }) {
		s.try(earlier)
	}
	return s.f
}

// try takes another family in place of the present one, if its first path is accepted.
func (s *shrinker) try(other Family) bool {
	first := other.At(num.One)
	if s.work -= len(first); s.work < 0 {
		return false
	}
	_, err := replay.Path(s.m, first)
	if err == nil {
		s.f = other
	}
	return err == nil
}

// withConstants returns the family with new constants for its pumped repeats.
func (s *shrinker) withConstants(constant func(term.Repeat[int]) num.Int) Family {
	other := slices.Clone(s.f)
	for i, p := range other {
		if pumped(p) {
			other[i].Times.Constant = constant(p)
		}
	}
	return other
}

func (s *shrinker) lowerConstants() {
	if s.try(s.withConstants(func(term.Repeat[int]) num.Int { return num.Int{} })) {
		return
	}
	// Count N from a lower value, as far as the constants allow.
	var shifts []num.Int
	for _, p := range s.f {
		if pumped(p) {
			shifts = append(shifts, p.Times.Constant.Div(p.Times.Slope))
		}
	}
	if len(shifts) == 0 {
		return
	}
	for room := slices.MinFunc(shifts, num.Int.Cmp); room.Sign() > 0; {
		shift := room.DivUp(num.Of(2))
		if s.try(s.withConstants(func(p term.Repeat[int]) num.Int { return p.Times.Constant.Sub(p.Times.Slope.Mul(shift)) })) {
			room = room.Sub(shift)
		} else {
			room = shift.Sub(num.One)
		}
	}
	for i := range s.f {
		if pumped(s.f[i]) && !s.f[i].Times.Constant.IsZero() {
			other := slices.Clone(s.f)
			other[i].Times.Constant = num.Int{}
			s.try(other)
		}
	}
}

// dropLoops removes stretches of repeats that are not pumped, the long ones first.
func (s *shrinker) dropLoops() {
	for length := tuning.PumpDroppedLoop; length > 0; length-- {
		for i := 0; i+length <= len(s.f) && s.work > 0; i++ {
			stretch := s.f[i : i+length]
			from, _ := ends(s.m, stretch[0].Body)
			_, to := ends(s.m, stretch[length-1].Body)
			if from == to && !slices.ContainsFunc(stretch, pumped) && s.try(slices.Concat(s.f[:i], s.f[i+length:])) {
				i--
			}
		}
	}
}
