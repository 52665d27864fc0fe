package member

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

// errUnsolvable says that the state equation along a word has no solution, so that it is rejected.
var errUnsolvable = errors.New("the state equation has no solution")

// plan looks for an accepting path by solving flows along the word in natural numbers, and putting
// the firings of each stage in order. Otherwise the error is errUnsolvable or budget.ErrGaveUp.
func plan(ctx context.Context, m *model.Machine, word model.Word) (model.Path, error) {
	anchored, err := model.Normalise(ctx, m)
	if err != nil {
		return nil, err
	}
	if rejected, err := miscounts(ctx, anchored, word); rejected || err != nil {
		return nil, cmp.Or(err, errUnsolvable)
	}
	var planners []*planner
	for _, c := range cuts {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		o := outlineOf(word, c)
		if o == nil || slices.ContainsFunc(planners, func(p *planner) bool { return p.sameAs(o) }) {
			continue
		}
		if f := flowOf(anchored, len(m.Transitions), o); f != nil {
			planners = append(planners, &planner{flow: f, base: f.System, kept: f.System, random: rand.New(rand.NewPCG(1, 2))})
		}
	}
	for len(planners) > 0 {
		p := slices.MinFunc(planners, func(p, q *planner) int { return cmp.Compare(p.cost(), q.cost()) })
		if path, found, err := p.try(ctx); found || err != nil {
			return path, err
		}
		planners = slices.DeleteFunc(planners, func(p *planner) bool { return p.tries >= tuning.PlanTries })
	}
	return nil, budget.ErrGaveUp
}

// A planner solves a flow until a solution can be put in order. Where a stage cannot, it adds a
// random demand on that stage, and keeps the demand unless the next solution fails sooner.
type planner struct {
	*flow
	random          *rand.Rand
	tries, advanced int           // so far, and up to the last that got further
	base, kept      linear.System // without demands, and with those that are kept
	solution        []num.Int     // of kept, or nil
	reached         int           // the stage at which that fails
}

// cost is roughly the work of the tries so far and the next.
func (p *planner) cost() int { return (p.tries + 1) * len(p.arcs) * len(p.arcs) }

func (p *planner) try(ctx context.Context) (_ model.Path, found bool, _ error) {
	p.tries++
	solution, hopeless, err := solve(ctx, p.System)
	if solution != nil {
		var paths []model.Path
		if paths, err = p.schedule(ctx, solution); len(paths) == len(p.stages) {
			return p.join(paths), true, nil
		}
		if len(paths) > p.reached {
			p.advanced = p.tries
		}
		if len(paths) >= p.reached {
			p.kept, p.solution, p.reached = p.System, solution, len(paths)
		}
	}
	switch p.System = p.kept; {
	case p.tries > p.advanced+tuning.PlanPatience:
		p.System, p.kept, p.solution, p.reached, p.advanced = p.base, p.base, nil, 0, p.tries
	case p.solution != nil:
		p.perturb()
	case hopeless && p.tries == 1 && len(p.groups) == 0: // without groups, every run is a solution
		return nil, false, cmp.Or(err, errUnsolvable)
	case hopeless && p.tries == 1:
		p.tries = tuning.PlanTries
	default: // the program was too hard, and may be easier with an arc less
		p.demand(linear.Unit(p.random.IntN(len(p.arcs))), num.Int{})
	}
	return nil, false, err
}

// solve returns a solution in natural numbers if it finds one soon, and else whether there is none.
func solve(ctx context.Context, s linear.System) (_ []num.Int, hopeless bool, _ error) {
	all := make([]int, s.Vars)
	for v := range all {
		all[v] = v
	}
	lattice, _, err := linear.NewLattice(ctx, s, all)
	if lattice == nil || err != nil {
		return nil, true, err
	}
	program, err := lattice.NonNegative(ctx)
	if program == nil {
		return nil, true, err
	}
	if solution, err := program.Round(ctx, tuning.PlanBranches); solution != nil || err != nil {
		return solution, false, err
	}
	return program.Solve(ctx, tuning.PlanBranches)
}

// perturb rules out the solution by a demand on the stage that fails: that an arc is taken more or
// less often, or that a counter is higher at one end.
func (p *planner) perturb() {
	arcs, ends := p.ofStage.At(p.reached), p.levels[p.reached]
	sum, sign := linear.Unit(arcs[p.random.IntN(len(arcs))]), num.One
	if c := p.random.IntN(2*len(p.m.Counters) + 1); c < len(p.m.Counters) && !p.m.Counters[c].Integer {
		l := ends[p.random.IntN(len(ends))]
		sum = [][]linear.Vector{l.before, l.spare}[p.random.IntN(2)][c]
	} else if sum.Dot(p.solution).Sign() > 0 && p.random.IntN(3) > 0 {
		sign = sign.Neg()
	}
	value := sum.Dot(p.solution)
	step := []num.Int{num.One, value.Div(num.Of(2)), value}[p.random.IntN(3)]
	p.demand(sum.Scale(sign).Add(linear.Unit(p.Vars).Neg()), value.Mul(sign).Add(num.Max(step, num.One)))
	p.Vars++
}
