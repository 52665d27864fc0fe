package checker

import (
	"context"

	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/separability"
)

// addRefutation adds a common word or a confusable pair to the answer that two languages are not separable.
func addRefutation(ctx context.Context, a *Answer, q separability.Question, v separability.Verdict) error {
	r, err := v.Refute(ctx)
	if err != nil {
		return err
	}
	if r.Pair == nil {
		a.Reason = q.Names[0] + " and " + q.Names[1] + " share a word"
		a.Steps = []Step{{Text: "A word of both " + q.Names[0] + " and " + q.Names[1] + " would have to be accepted and rejected at once, and there is one."}}
		*a, err = witnessed(*a, trip{q.Machines[0], r.Paths[0]}, trip{q.Machines[1], r.Paths[1]})
		return err
	}
	if a.Evidence.Runs, err = replay.Pair(*r.Pair, q.Machines, r.Paths); err != nil {
		return err
	}
	a.Evidence.Pair = r.Pair
	a.Steps = append(a.Steps, Step{Text: "Both runs of the pair have been replayed by a separate check.", Detail: true})
	return nil
}
