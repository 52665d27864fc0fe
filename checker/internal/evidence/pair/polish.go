package pair

import (
	"context"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// The programs ask for small numbers, not for few blocks, so a first solution is seldom what a
// person would write. Each block in turn is left out, and stays out if the rest still has a solution.

// Polish returns the runs of the plainest solution that it finds in the scheme of d.
func (d *Draft) Polish(ctx context.Context) ([]model.Block, error) {
	if d.polished != nil {
		return d.polished, nil
	}
	s := d.search
	best := s.polish(ctx, d.solution)
	if w := s.weaver; d.byTwins {
		// Twins are quick to solve, but keep to whole batches. Single steps may say it in smaller numbers.
		work := int64(tuning.SecondPairWork)
		if s.cost(best.runs()) > tuning.ShortPattern {
			work *= tuning.PairWorkGrowth
		}
		w.styles, s.meter = slices.DeleteFunc(w.styles, func(t tried) bool { return t.twins }), budget.NewMeter(ctx, work)
		if other := s.first(w.schemes); other != nil {
			best = s.plainer(best, s.polish(ctx, other))
		}
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	d.polished = best.runs()
	return d.polished, nil
}

func (s *Search) polish(ctx context.Context, x *solution) *solution {
	s.meter = budget.NewMeter(ctx, tuning.PolishWork)
	if one := s.demanding(x, noSlopes); one != nil {
		return one
	}
	best := s.thin(x, true)
	if best != x && s.cost(best.runs()) > tuning.ShortPattern {
		best = s.plainer(best, s.thin(x, false))
	}
	best = s.spare(best)
	if negatives(wordsOf(s.machines(), best.runs())[left]) > 0 {
		best = s.plainer(best, s.demanding(best, naturalConstants))
	}
	return best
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

// spare does without one cycle after another, where a side mixes several in a block.
func (s *Search) spare(x *solution) *solution {
	for i := range x.blocks {
		for side := range x.halves {
			for _, e := range x.blocks[i].weights[side] {
				mixed := slices.ContainsFunc(x.blocks[i].weights[side], func(f linear.Entry) bool { return f.Var != e.Var && x.takes(side, f.Var) })
				if mixed && x.takes(side, e.Var) && x.halves[side].cycles[e.Var].circuit == nil {
					x = s.plainer(x, s.solve(x.with(side, never(e.Var))))
				}
			}
		}
	}
	return x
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
