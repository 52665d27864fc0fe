package pump

import (
	"slices"

	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
)

// A shrinker drops from a family what its first path can do without. The slopes stay, so the
// later paths are accepted whenever the first is.
type shrinker struct {
	m    *model.Machine
	f    Family
	work int
}

func (f Family) shrink(m *model.Machine) Family {
	const allowance = 200_000 // factors replayed
	s := shrinker{m, joined(f), allowance}
	for range 2 {
		s.lowerBases()
		s.dropLoops()
		s.f = joined(s.f)
	}
	// Beside other transitions with its letters, a loop need not be taken at all for N = 1.
	// That makes a^N b^N of a^(N+1) b b^N.
	earlier := s.rebased(func(p piece[int]) num.Int { return p.base.Sub(p.slope) })
	word := earlier.spelt(m, false)
	if slices.ContainsFunc(word, piece[symbol].pumped) && !slices.ContainsFunc(word, func(p piece[symbol]) bool { return p.base.Sign() < 0 }) {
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

// rebased returns the family with new bases for its pumped pieces.
func (s *shrinker) rebased(base func(piece[int]) num.Int) Family {
	other := slices.Clone(s.f)
	for i, p := range other {
		if p.pumped() {
			other[i].base = base(p)
		}
	}
	return other
}

func (s *shrinker) lowerBases() {
	if s.try(s.rebased(func(piece[int]) num.Int { return num.Int{} })) {
		return
	}
	// Count N from a lower value, as far as the bases allow.
	var shifts []num.Int
	for _, p := range s.f {
		if p.pumped() {
			shifts = append(shifts, p.base.Div(p.slope))
		}
	}
	if len(shifts) == 0 {
		return
	}
	for room := slices.MinFunc(shifts, num.Int.Cmp); room.Sign() > 0; {
		shift := room.DivUp(num.Of(2))
		if s.try(s.rebased(func(p piece[int]) num.Int { return p.base.Sub(p.slope.Mul(shift)) })) {
			room = room.Sub(shift)
		} else {
			room = shift.Sub(num.One)
		}
	}
	for i := range s.f {
		if s.f[i].pumped() && !s.f[i].base.IsZero() {
			other := slices.Clone(s.f)
			other[i].base = num.Int{}
			s.try(other)
		}
	}
}

// dropLoops removes stretches of pieces that are not pumped, the long ones first.
func (s *shrinker) dropLoops() {
	const longest = 12
	for length := longest; length > 0; length-- {
		for i := 0; i+length <= len(s.f) && s.work > 0; i++ {
			stretch := s.f[i : i+length]
			from, _ := ends(s.m, stretch[0].body)
			_, to := ends(s.m, stretch[length-1].body)
			if from == to && !slices.ContainsFunc(stretch, piece[int].pumped) && s.try(slices.Concat(s.f[:i], s.f[i+length:])) {
				i--
			}
		}
	}
}
