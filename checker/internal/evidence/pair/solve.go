package pair

import (
	"slices"

	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A solution repeats each cycle of each side slope·N + constant times.
type solution struct {
	*system
	slopes, constants [2][]num.Int
}

// solveScheme returns nil if it finds no solution.
func (s *Search) solveScheme(c scheme) *solution {
	if len(c.pieces) > tuning.SchemePieces || s.meter.Spend(tuning.PieceWork*len(c.pieces)+len(s.product.Machine.Counters)) != nil {
		return nil
	}
	return s.solve(s.systemOf(c))
}

// solve solves a system without its guards, and branches on a cycle whose guards the solution
// breaks: either they hold, or it is not taken.
func (s *Search) solve(sys *system) *solution {
	x := s.solveUnguarded(sys)
	if x == nil {
		return nil
	}
	for side, h := range x.halves {
		i := slices.IndexFunc(h.guards, func(g guard) bool { return x.takes(side, g.cycle) && !x.meets(side, g.row) })
		if i < 0 {
			continue
		}
		var needs, alike []row
		for _, g := range h.guards {
			flat := !slices.ContainsFunc(g.weights, func(e linear.Entry) bool { return !h.flat[e.Var] })
			if g.cycle == h.guards[i].cycle {
				needs = append(needs, g.row)
			} else if flat && !x.meets(side, g.row) {
				alike = append(alike, never(g.cycle))
			}
		}
		// A cycle that finds a bounded counter wrong is seldom alone, and trying the others one by one is dear.
		branches := [][]row{needs, append(alike, never(h.guards[i].cycle)), {never(h.guards[i].cycle)}}
		if alike == nil {
			branches = branches[:2]
		}
		for _, rows := range branches {
			if found := s.solve(sys.with(side, rows...)); found != nil {
				return found
			}
		}
		return nil
	}
	return x
}

func never(cycle int) row { return row{weights: linear.Unit(cycle), exact: true} }

// solveUnguarded finds what can grow, then the constants, and then the least slopes that go with them.
func (s *Search) solveUnguarded(sys *system) *solution {
	if sys == nil || s.meter.Spend(tuning.PieceWork*len(sys.pieces)) != nil {
		return nil
	}
	cones, ok := widestCones(sys, s.meter)
	found := &solution{system: sys}
	if !ok || !found.chooseConstants(cones, s.meter) || !found.chooseSlopes(cones) || !found.holds() {
		return nil
	}
	return found
}

// holds confirms in exact arithmetic what floating point has suggested, but for the guards.
func (x *solution) holds() bool {
	for side, h := range x.halves {
		for j, p := range h.cycles {
			if x.rounds(side, j).Sign() < 0 || p.circuit != nil && x.slopes[side][j].IsZero() {
				return false
			}
		}
		if slices.ContainsFunc(h.rows, func(r row) bool { return !x.meets(side, r) }) {
			return false
		}
	}
	return !slices.ContainsFunc(x.blocks, func(b block) bool {
		l, r := x.sum(left, b.weights[left]), x.sum(right, b.weights[right])
		return !l.Constant.Add(b.fixed[left]).Equal(r.Constant.Add(b.fixed[right])) || l.Slope.Sign() != r.Slope.Sign()
	})
}

func (x *solution) rounds(side, j int) term.Affine {
	return term.Affine{Slope: x.slopes[side][j], Constant: x.constants[side][j]}
}

func (x *solution) sum(side int, weights linear.Vector) term.Affine {
	return term.Affine{Slope: weights.Dot(x.slopes[side]), Constant: weights.Dot(x.constants[side])}
}

// takes reports whether a side repeats its cycle j at all.
func (x *solution) takes(side, j int) bool { return x.rounds(side, j).Sign() != 0 }

// meets reports whether a row holds for all large N.
func (x *solution) meets(side int, r row) bool {
	value := x.sum(side, r.weights).Add(term.Affine{Constant: r.constant})
	return (value.Sign() == 0 || value.Sign() > 0 && !r.exact) && (!r.grows || value.Slope.Sign() > 0)
}

// runs returns the paths of the two sides.
func (x *solution) runs() []model.Block {
	var blocks []model.Block
	for _, b := range x.blocks {
		out := model.Block{Root: b.root}
		for i, p := range b.pieces {
			if j := b.variables[i]; p.circuit != nil {
				out.Paths[p.side] = append(out.Paths[p.side], p.circuit.pattern(x.slopes[p.side][j:], x.constants[p.side][j:])...)
				continue
			}
			r := term.Repeat[int]{Body: p.path, Times: term.Once}
			if p.cycle {
				r.Times = x.rounds(p.side, b.variables[i])
			}
			if r.Times.Sign() > 0 {
				out.Paths[p.side] = append(out.Paths[p.side], r)
			}
		}
		if len(out.Paths[left])+len(out.Paths[right]) > 0 {
			blocks = append(blocks, out)
		}
	}
	return blocks
}
