package bound

import (
	"context"
	"errors"
	"sync/atomic"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/pump"
	"vass/checker/internal/klm"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// A height is a number that each accepting path of a machine has.
type height struct {
	m        *model.Machine
	measures []pump.Measure                    // the height grows when all of these do
	of       func(model.Path) (num.Int, error) // replays the path

	// atLeast returns a machine that accepts the paths of at least some height, and counted one in
	// which the height grows with the number of transitions of each group. Both have the
	// transitions of m, and then perhaps others.
	atLeast func(num.Int) *model.Machine
	counted func() (_ *model.Machine, groups [][]int)
}

// own returns the share of m in a path of a machine that extends it.
func own(m *model.Machine, path model.Path) model.Path {
	return term.Map(path, func(t int) (int, bool) { return t, t < len(m.Transitions) })
}

// maxDigits bounds, in bits, the heights at which a pump is looked for.
const maxDigits = 4096

// A climb narrows down the greatest height.
type climb struct {
	Solver
	height
	best    Result                  // the highest path so far
	ceiling *num.Int                // if not nil, no path is higher
	bounded bool                    // whether it is known that there is a greatest height
	enough  bool                    // whether that is all that is asked
	proof   *atomic.Pointer[Result] // the first proof of it by any of the climbs in a race
}

// settle calls decide, and falls back on a proof that there is a bound if time or memory ends first.
func (c climb) settle(decide func(climb) (Result, error)) (Result, error) {
	c.proof = new(atomic.Pointer[Result])
	r, err := decide(c)
	if _, spent := budget.Spent(err); spent && c.proof.Load() != nil {
		return *c.proof.Load(), nil
	}
	return r, err
}

// run asks for paths that are higher by 1, 2, 4, 8, 16, 16², 16⁴, …, until it can pump one or there
// is none, and then bisects. So the number of questions follows the digits of the bound.
func (c climb) run(ctx context.Context) (Result, error) {
	step, first := num.One, true
	for ; c.ceiling == nil || c.best.Value.Less(*c.ceiling); first = false {
		if c.bounded || c.ceiling != nil {
			if c.proof.CompareAndSwap(nil, &Result{Bounded: true, Method: c.best.Method}); c.enough {
				return *c.proof.Load(), nil
			}
		}
		goal := c.best.Value.Add(step)
		switch {
		case c.ceiling != nil:
			if goal = *c.ceiling; !first {
				goal = goal.Add(c.best.Value).DivUp(num.Of(2))
			}
		case step.Less(num.Of(16)):
			step = step.Add(step)
		case step.Big().BitLen() < maxDigits || c.bounded:
			step = step.Mul(step)
		default:
			return Result{}, budget.ErrGaveUp
		}
		r, err := c.Reach(ctx, c.atLeast(goal))
		if err != nil {
			return Result{}, err
		}
		if !r.Found {
			below := goal.Sub(num.One)
			if c.ceiling = &below; !c.bounded {
				c.best.Method = ByClimb
			}
			continue
		}
		c.best.Path = term.Simplify(own(c.m, r.Path))
		if c.best.Value, err = c.of(c.best.Path); err != nil || c.best.Value.Less(goal) {
			return Result{}, errors.Join(errors.New("internal error: a run is not as high as was asked"), err)
		}
		if c.ceiling == nil && !c.bounded {
			if family, found, err := pump.Find(ctx, c.m, c.best.Path, c.measures...); found || err != nil {
				return Result{Method: ByClimb, Family: family}, err
			}
		}
	}
	c.best.Bounded, c.best.Exact = true, true
	return c.best, nil
}

// complete decides by the decomposition, and then climbs to the bound if there is one.
func (c climb) complete(ctx context.Context) (Result, error) {
	counted, groups := c.counted()
	r, err := klm.Unbounded(ctx, counted, groups)
	if err != nil {
		return Result{}, err
	}
	if !r.Found {
		c.bounded, c.best.Method = true, ByDecomposition
		return c.run(ctx)
	}
	// A short run may do without the pumps, by what the counters hold at the start.
	for times := num.Of(2); times.Big().BitLen() < maxDigits; times = times.Mul(times).Mul(num.Of(16)) {
		path, err := r.Witness.LongPath(ctx, times)
		if err != nil {
			return Result{}, err
		}
		if family, found, err := pump.Find(ctx, c.m, own(c.m, path), c.measures...); found || err != nil {
			return Result{Method: ByDecomposition, Family: family}, err
		}
	}
	return Result{Method: ByDecomposition}, nil
}
