package checker

import (
	"context"

	"vass/checker/internal/evidence/pair"
	"vass/checker/internal/num"
	"vass/checker/internal/separability"
	"vass/checker/internal/wording"
)

// addRefutation adds a common word or a confusable pair to the answer that two languages are not separable.
func addRefutation(ctx context.Context, a *Answer, q separability.Question, v separability.Verdict) error {
	blocks, err := v.Refute(ctx)
	if err != nil {
		return err
	}
	e, err := pair.Show(q.Machines, blocks, q.States)
	if err != nil {
		return err
	}
	shared := wording.SharedWord{Sides: q.Names}
	if e.Pair == nil {
		a.Reason, a.Steps = shared.String(), shared.Steps()
		*a, err = witnessed(*a, trip{q.Machines[0], e.Runs[0].Path}, trip{q.Machines[1], e.Runs[1].Path})
		return err
	}
	if a.Reason == shared.String() {
		// They do share one, but only the race found it, and evidence must not depend on the clock.
		a.Reason, a.Steps = wording.Confused{}.String(), nil
	}
	a.Evidence.Pair, a.Evidence.Runs, a.Evidence.family = e.Pair, e.Runs, e.Family
	a.Steps = append(a.Steps, wording.Patterned{Sides: q.Names, Left: e.Pair.LeftPattern, Right: e.Pair.RightPattern, From: e.Pair.From}.Steps()...)
	return nil
}

// RunsAt returns the two runs of the pair's patterns for some N, given the query that a answers.
// It returns nil if a has no pair, or if n is below the pair's From.
func (a Answer) RunsAt(q Query, n int64) []Run {
	if a.Evidence.family == nil || n < a.Evidence.Pair.From {
		return nil
	}
	q = asSeparable(q)
	runs := pair.RunsAt([2]*Machine{a.plainRuns[0].Machine, a.plainRuns[1].Machine}, a.Evidence.family, num.Of(n))
	for i, run := range runs {
		runs[i] = liftedRun(run, q.K, q.L)
	}
	return runs
}
