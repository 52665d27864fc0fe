package bound

import (
	"context"
	"errors"
	"math"
	"sync/atomic"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/pump"
	"vass/checker/internal/klm"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/reach"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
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

// A climb narrows down the greatest height.
type climb struct {
	Solver
	height
	best    Result   // the highest path so far
	ceiling *num.Int // if not nil, no path is higher
	bounded bool     // whether it is known that there is a greatest height
	enough  bool     // whether that is all that is asked
	shared  *findings

	// If conditions is set, the height is this sum, and the paths are sought as runs to a condition.
	conditions *reach.Conditions
	sum        Sum
}

// findings are what the attempts in a race tell each other.
type findings struct {
	proof   atomic.Pointer[Result] // the first that there is a bound
	ceiling atomic.Pointer[num.Int]
}

// settle calls decide, and falls back on a proof that there is a bound if time or memory ends first.
func (c climb) settle(decide func(climb) (Result, error)) (Result, error) {
	c.shared = new(findings)
	r, err := decide(c)
	if _, spent := budget.Spent(err); spent && c.shared.proof.Load() != nil {
		return *c.shared.proof.Load(), nil
	}
	return r, err
}

// run asks for paths that are higher by 1, 1, 2, 4, 8, 16, 16², 16⁴, …, until it can pump one or there
// is none, and then bisects. So the number of questions follows the digits of the bound.
func (c climb) run(ctx context.Context) (Result, error) {
	for step, asked, failures := num.One, 0, 0; ; asked++ {
		lowered := c.lower(ctx)
		if c.ceiling != nil && !c.best.Value.Less(*c.ceiling) {
			break
		}
		if c.bounded || c.ceiling != nil {
			if c.shared.proof.CompareAndSwap(nil, &Result{Bounded: true, Method: c.best.Method}); c.enough {
				return *c.shared.proof.Load(), nil
			}
		}
		goal := c.best.Value.Add(step)
		switch {
		case c.ceiling != nil:
			goal = c.between(lowered, failures)
		case asked == 0:
		case step.Less(num.Of(tuning.DoubledStep)):
			step = step.Add(step)
		case step.Big().BitLen() < tuning.PumpBits || c.bounded:
			step = step.Mul(step)
		default:
			return Result{}, budget.ErrGaveUp
		}
		r, err := c.find(ctx, goal)
		if err != nil {
			return Result{}, err
		}
		if !r.Found {
			below := goal.Sub(num.One)
			if !lowered {
				failures++
			}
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

// between returns the next height to ask for under the ceiling. One that has just been proved is mostly
// reached or nearly so. So the question is for that, and then for a little less until one fails.
func (c climb) between(lowered bool, failures int) num.Int {
	if lowered {
		return *c.ceiling
	}
	middle := c.ceiling.Add(c.best.Value).DivUp(num.Of(2))
	if failures > 0 {
		return middle
	}
	return num.Max(middle, c.ceiling.Sub(c.ceiling.Sub(c.best.Value).DivUp(num.Of(tuning.CeilingNearness))))
}

// lower takes over a lower ceiling than its own, if one is known, and reports whether it has.
func (c *climb) lower(ctx context.Context) (lowered bool) {
	take := func(value *num.Int, by wording.BoundMethod) {
		if value != nil && (c.ceiling == nil || value.Less(*c.ceiling)) {
			c.ceiling, c.best.Method, lowered = value, by, true
		}
	}
	if take(c.shared.ceiling.Load(), ByEquation); c.conditions != nil && c.best.Method != ByDiagram {
		take(c.conditions.Ceiling(ctx, c.sum.Weights))
	}
	return lowered
}

// find looks for a path of at least some height.
func (c climb) find(ctx context.Context, goal num.Int) (reach.Result, error) {
	least, fits := goal.Int64()
	if c.conditions == nil || !fits || least == math.MinInt64 {
		return c.Reach(ctx, c.atLeast(goal))
	}
	high := &model.Condition{Kind: model.Compare, Sum: c.sum.Weights, Is: model.AtLeast, Value: least}
	if c.sum.States != nil {
		high = &model.Condition{Kind: model.And, Args: []*model.Condition{high, {Kind: model.InState, Indices: c.sum.States}}}
	}
	a, err := c.conditions.Find(ctx, high)
	return a.Result, err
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
	for times := num.Of(2); times.Big().BitLen() < tuning.PumpBits; times = times.Mul(times).Mul(num.Of(16)) {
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
