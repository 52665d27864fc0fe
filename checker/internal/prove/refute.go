package prove

import (
	"context"
	"errors"
	"math"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/graph"
	"vass/checker/internal/tuning"
	"vass/checker/internal/verify"
)

// errRun is the error for a system that turns out to have a run.
var errRun = errors.New("there is a run where the verdict says that there is none")

// A goal is a trimmed system that is to be shown to have no run.
type goal struct {
	*verify.System
	backwards bool // whether it has been reversed an odd number of times
}

func (g goal) size() int {
	size := g.States + len(g.Domains) + len(g.Edges)
	for _, e := range g.Edges {
		size += len(e.Arcs)
	}
	return size
}

// after returns what is left to show of g after a step.
func (g goal) after(step verify.Step) (left []goal) {
	_, reverses := step.(verify.Reverse)
	for _, child := range step.Apply(g.System) {
		if child, _ = child.Trim(); len(child.Edges) > 0 {
			left = append(left, goal{child, g.backwards != reverses})
		}
	}
	return left
}

func (g goal) reversed() goal { return g.after(verify.Reverse{})[0] }

// facing returns g, reversed if it does not run in the given direction.
func (g goal) facing(backwards bool) goal {
	if g.backwards == backwards {
		return g
	}
	return g.reversed()
}

// components numbers the strongly connected components of g, so that no edge leads to a lower one.
func (g goal) components() (component []int, count int) {
	next := make([][]int, g.States)
	for _, e := range g.Edges {
		if e.From != e.To {
			next[e.From] = append(next[e.From], e.To)
		}
	}
	return graph.Components(g.States, func(q int) []int { return next[q] })
}

// A refuter collects the steps of one proof that there is no run.
type refuter struct {
	ctx   context.Context
	meter *budget.Meter
	work  int64 // that the meter allows
	steps []verify.Step
	found bool // whether a search has come upon a run

	starved bool // whether something was left out that more work would have allowed
}

// refute returns steps that show that s has no run. The error is budget.ErrGaveUp if it finds none.
//
// Most systems fall to one potential, or to what the ranges of the counters rule out. For the rest,
// searches for a closed set and the decomposition take turns, with more work in each round.
func refute(ctx context.Context, s *verify.System) ([]verify.Step, error) {
	s, _ = s.Trim()
	if len(s.Edges) == 0 {
		return nil, nil
	}
	g, r := goal{System: s}, &refuter{ctx: ctx}
	work := int64(tuning.ProofFirstWork + tuning.ProofWorkPerSize*g.size())
	r.allow(work)
	left := r.simplify(g, false)
	if len(left) == 0 {
		return r.steps, nil
	}
	g = left[0]
	forwards, backwards := g.facing(false), g.facing(true)
	techniques := []func() bool{
		func() bool { return r.byRelations(g, forwards) },
		func() bool { return r.closeFrom(g, backwards) },
		func() bool { return r.closeFrom(g, forwards) },
		func() bool { return r.decompose(g) },
		func() bool { return r.byLastMove(g) },
		func() bool { return r.byFirstFault(g) },
	}
	for ; len(techniques) > 0; work = min(work, math.MaxInt64/tuning.ProofGrowth) * tuning.ProofGrowth {
		for i := 0; i < len(techniques); i++ {
			r.allow(work)
			switch done, err := r.attempt(techniques[i]); {
			case done:
				return r.steps, nil
			case ctx.Err() != nil:
				return nil, context.Cause(ctx)
			case r.found:
				return nil, errRun
			case err != nil && !errors.Is(err, verify.ErrLimit):
				return nil, err
			case err != nil || !r.meter.Out() && !r.starved:
				techniques, i = slices.Delete(techniques, i, i+1), i-1 // more work would not help it
			}
		}
	}
	return nil, budget.ErrGaveUp
}

func (r *refuter) allow(work int64) {
	r.meter, r.work, r.starved = budget.NewMeter(r.ctx, work), work, false
}

// spend records work, and reports whether it was allowed.
func (r *refuter) spend(work int) bool { return r.meter.Spend(work) == nil }

// attempt runs a technique, and takes its steps back if it fails.
func (r *refuter) attempt(technique func() bool) (done bool, err error) {
	before := len(r.steps)
	if err = verify.Try(func() { done = technique() }); !done {
		r.steps = r.steps[:before]
	}
	return done, err
}

// take records a step, and returns what is left to show.
func (r *refuter) take(g goal, step verify.Step) []goal {
	r.steps = append(r.steps, step)
	return g.after(step)
}

// turn records the step, if any, that turns a goal into the same one in another direction.
func (r *refuter) turn(from, to goal) {
	if from.backwards != to.backwards {
		r.steps = append(r.steps, verify.Reverse{})
	}
}

// simplify takes steps that do not branch, while they help, and returns the goal that is left, if
// any. Together they are the test of continuous reachability (Fraca and Haddad), with ranges for
// its siphons and traps. Unless it is to be thorough, it stops before the dearer ones.
func (r *refuter) simplify(g goal, thorough bool) []goal {
	for changed := true; changed; {
		changed = false
		for turns := 0; turns < 2; turns++ {
			view := g
			if turns > 0 {
				view = g.reversed()
			}
			if step := ranges(r.ctx, view); step != nil {
				left := view.after(step)
				if len(left) == 0 || left[0].finer(view) {
					r.turn(g, view)
					if r.steps = append(r.steps, step); len(left) == 0 {
						return nil
					}
					g, changed = left[0], changed || len(left[0].Edges) < len(view.Edges)
				}
			}
			if turns == 0 && r.weigh(zonedEquation(g, true, either(thorough, tuning.ProofValueRows, tuning.ProofQuickRows))) {
				return nil
			}
		}
		if !r.spend(tuning.ProofGlance*g.size()) || !thorough {
			break
		}
		if step, left := r.tighten(g); step != nil {
			if r.steps = append(r.steps, step); len(left) == 0 {
				return nil
			}
			g, changed = left[0], true
		}
	}
	return []goal{g}
}

// finer reports whether g, which comes from another goal by a step, has fewer edges or knows more
// of the counters between its states.
func (g goal) finer(other goal) bool {
	return len(g.Edges) < len(other.Edges) || g.limits() > other.limits()
}

// limits counts the ends of ranges, beyond those of the domains, and the single values, on the
// edges that change state.
func (g goal) limits() (count int) {
	for _, e := range g.Edges {
		for i := 0; i < len(e.Arcs) && e.From != e.To; i++ {
			a, domain := e.Arcs[i], g.Domains[e.Arcs[i].Counter]
			for _, limited := range [...]bool{a.Lo > domain.Lo, a.Hi < domain.Hi, a.Lo == a.Hi} {
				if limited {
					count++
				}
			}
		}
	}
	return count
}
