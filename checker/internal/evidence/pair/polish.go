package pair

import (
	"context"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// The programs ask for small numbers, not for few blocks, so a first solution is seldom what a
// person would write. Each block in turn is left out, and stays out if the rest still has a solution.

// Polish returns the runs of the plainest solution that it finds in the scheme of d.
func (d *Draft) Polish(ctx context.Context) ([]model.Block, error) {
	s := d.search
	s.meter = budget.NewMeter(ctx, tuning.PolishWork)
	best := d.solution
	if one := s.demanding(best, noSlopes); one != nil {
		return one.runs(), nil
	}
	if best = s.thin(d.solution, true); best != d.solution && s.cost(best.runs()) > tuning.ShortPattern {
		best = s.plainer(best, s.thin(d.solution, false))
	}
	if negatives(wordsOf(s.machines(), best.runs())[left]) > 0 {
		best = s.plainer(best, s.demanding(best, naturalConstants))
	}
	return best.runs(), context.Cause(ctx)
}

func (s *Search) plainer(x, y *solution) *solution {
	if y != nil && s.cost(y.runs()) < s.cost(x.runs()) {
		return y
	}
	return x
}

// demanding solves the scheme of x anew, with a demand.
func (s *Search) demanding(x *solution, d demand) *solution {
	sys := s.systemOf(x.scheme)
	sys.demand = d
	return s.solve(sys)
}

// thin leaves out the cycles of one block after another, and returns the plainest solution on the way.
func (s *Search) thin(x *solution, backward bool) *solution {
	blocks := x.blocks
	dropped := make([]bool, len(blocks))
	remaining := func() scheme {
		c := scheme{initial: x.initial, final: x.final}
		for i, b := range blocks {
			for _, p := range b.pieces {
				if !dropped[i] || !p.cycle || p.silent() {
					c.pieces = append(c.pieces, p)
				}
			}
		}
		return c
	}
	// needed marks the blocks in which a solution of what remains repeats something that is read.
	needed := func(y *solution) []bool {
		var taken []bool
		for _, b := range y.blocks {
			for k, p := range b.pieces {
				if p.cycle && !p.silent() {
					taken = append(taken, y.takes(p.side, b.variables[k]))
				}
			}
		}
		marks := make([]bool, len(blocks))
		for i, b := range blocks {
			for _, p := range b.pieces {
				if !dropped[i] && p.cycle && !p.silent() {
					marks[i], taken = marks[i] || taken[0], taken[1:]
				}
			}
		}
		return marks
	}
	order := slices.All(blocks)
	if backward {
		order = slices.Backward(blocks)
	}
	best, used := x, needed(x)
	for i := range order {
		if dropped[i] = true; !used[i] {
			continue
		}
		if y := s.solveScheme(remaining()); y != nil {
			best, used = s.plainer(best, y), needed(y)
		} else {
			dropped[i] = false
		}
	}
	// Blocks that have become neighbours may share their rounds out more evenly.
	return s.plainer(best, s.solveScheme(remaining()))
}
