package pair

import (
	"cmp"
	"iter"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/linear"
	"vass/checker/internal/num"
)

// A solution repeats each piece of a system slope·N + constant times, for each side.
type solution struct {
	*system
	slopes, constants [2][]num.Int
}

// first returns the pair of the first scheme that has one.
func (s *search) first(schemes iter.Seq[scheme]) (Evidence, error) {
	for c := range schemes {
		if err := s.meter.Spend(pieceWork * len(c.pieces)); err != nil {
			return Evidence{}, err
		}
		if len(c.pieces) > maxPieces {
			continue
		}
		found := s.solve(s.systemOf(c))
		if found == nil {
			continue
		}
		return s.instantiate(s.polish(c, found).shifted())
	}
	return Evidence{}, budget.ErrGaveUp
}

// polish looks for a shorter pattern in a scheme that has one. Without the idle cycles, blocks may
// join; and then each cycle in turn may prove needless.
func (s *search) polish(c scheme, best *solution) *solution {
	s.allow(s.meter.Context(), polishWork)
	improve := func(pieces []*piece) bool {
		found := s.solve(s.systemOf(scheme{c.initial, c.final, pieces}))
		if found == nil || found.length() >= best.length() {
			return false
		}
		best = found
		return true
	}
	pieces := best.used()
	if sys := s.systemOf(scheme{c.initial, c.final, pieces}); sys != nil && len(sys.blocks) < best.shown() {
		improve(pieces)
	}
	for j := len(pieces) - 1; j >= 0 && best.length() > plainLength && s.meter.Used() < s.work; j-- {
		if fewer := slices.Delete(slices.Clone(pieces), j, j+1); pieces[j].cycle && !pieces[j].silent() && improve(fewer) {
			pieces = fewer
		}
	}
	return best
}

// shifted adds one side's slopes to the constants of both, if that is a solution with fewer
// negative exponents: "a^N b^(N+1)" reads better than "a^(N-1) b^N".
func (x *solution) shifted() *solution {
	for _, slopes := range x.slopes {
		y := *x
		for side := range y.constants {
			y.constants[side] = slices.Clone(x.constants[side])
			for j, free := range x.free[side] {
				if free {
					y.constants[side][j] = y.constants[side][j].Add(slopes[j])
				}
			}
		}
		if _, _, broken := y.brokenGuard(); !broken && y.holds() && y.length() <= x.length() && y.negatives() < x.negatives() {
			return &y
		}
	}
	return x
}

// solve solves a system without its guards, and branches on one that the solution breaks:
// either it holds, or its cycle is not taken. It returns nil if it finds no solution.
func (s *search) solve(sys *system) *solution {
	if sys == nil || s.meter.Spend(pieceWork*len(sys.pieces)) != nil {
		return nil
	}
	found := s.solveSystem(sys)
	if found == nil {
		return nil
	}
	side, g, broken := found.brokenGuard()
	if !broken {
		return found
	}
	if kept := s.solve(sys.with(side, g.row)); kept != nil {
		return kept
	}
	return s.solve(sys.with(side, row{weights: linear.Unit(g.piece), exact: true}))
}

func (x *solution) brokenGuard() (side int, _ guard, broken bool) {
	for side, guards := range x.guards {
		for _, g := range guards {
			if x.takes(side, g.piece) && !x.meets(side, g.row) {
				return side, g, true
			}
		}
	}
	return 0, guard{}, false
}

// solveSystem finds what can grow, then the constants, and then the least slopes that go with them.
func (s *search) solveSystem(sys *system) *solution {
	cones, ok := widestCones(sys, s.meter)
	if !ok {
		return nil
	}
	found := &solution{system: sys}
	if !found.chooseConstants(cones, s.meter) || !found.chooseSlopes(cones) || !found.holds() {
		return nil
	}
	return found
}

// holds confirms in exact arithmetic what floating point has suggested, but for the guards.
func (x *solution) holds() bool {
	for side, rows := range x.rows {
		for j := range x.pieces {
			if slope := x.slopes[side][j].Sign(); slope < 0 || slope == 0 && x.constants[side][j].Sign() < 0 {
				return false
			}
		}
		if slices.ContainsFunc(rows, func(r row) bool { return !x.meets(side, r) }) {
			return false
		}
	}
	return !slices.ContainsFunc(x.blocks, func(b block) bool {
		return !b.weights.Dot(x.constants[left]).Equal(b.weights.Dot(x.constants[right])) ||
			b.weights.Dot(x.slopes[left]).Sign() != b.weights.Dot(x.slopes[right]).Sign()
	})
}

// takes reports whether a side repeats the cycle at position j at all.
func (x *solution) takes(side, j int) bool {
	return !x.slopes[side][j].IsZero() || !x.constants[side][j].IsZero()
}

// meets reports whether a row holds for all large N.
func (x *solution) meets(side int, r row) bool {
	sign := cmp.Or(r.weights.Dot(x.slopes[side]).Sign(), r.weights.Dot(x.constants[side]).Add(r.constant).Sign())
	return sign == 0 || sign > 0 && !r.exact
}

// used returns the pieces of the scheme that some side takes.
func (x *solution) used() (pieces []*piece) {
	for j, p := range x.pieces {
		if p.path != nil && (!p.cycle || x.takes(left, j) || x.takes(right, j)) {
			pieces = append(pieces, p)
		}
	}
	return pieces
}
