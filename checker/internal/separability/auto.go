package separability

import (
	"context"
	"time"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/pair"
	"vass/checker/internal/separability/factor"
)

// headStart is how long the complete procedure runs alone. It needs less for most small questions.
const headStart = 3 * time.Millisecond

// Auto divides the machines into their independent parts, and races shortcuts against the
// complete procedure on each.
func Auto(ctx context.Context, q Question) (Verdict, error) {
	parts, err := factor.Of(ctx, q.Machines[left], q.Machines[right])
	switch {
	case err != nil:
		return Verdict{}, err
	case parts != nil:
		return byParts(ctx, q, parts)
	}
	return race(ctx, q)
}

func race(ctx context.Context, q Question) (Verdict, error) {
	c, err := q.contest(ctx)
	if err != nil {
		return Verdict{}, err
	}
	return budget.First(ctx,
		func(ctx context.Context) (Verdict, error) { return c.decompose(budget.TakingTurns(ctx), c.sides()) },
		later(c.byDisjointness),
		later(c.bySharing),
		later(c.byFlatPair),
	)
}

type attempt = func(context.Context) (Verdict, error)

func later(run attempt) attempt {
	return func(ctx context.Context) (Verdict, error) {
		timer := time.NewTimer(headStart)
		defer timer.Stop()
		select {
		case <-ctx.Done():
			return Verdict{}, context.Cause(ctx)
		case <-timer.C:
			return run(ctx)
		}
	}
}

// byFlatPair looks for a confusable pair of a simple pattern, whatever the size of its constants.
func (c contest) byFlatPair(ctx context.Context) (Verdict, error) {
	e, err := pair.Flat(budget.TakingTurns(ctx), c.Product, c.Machines[left], c.Machines[right], c.States)
	if err != nil {
		return Verdict{}, err
	}
	v := Verdict{Method: "flat patterns", Reason: confusedReason}
	v.say("%s", c.productStep())
	v.say("One of its paths has cycles that %s and %s can each repeat at rates of their own, and no automaton can count those.", c.Names[left], c.Names[right])
	v.Refute = c.refutation(func(context.Context) (pair.Evidence, error) { return e, nil })
	return v, nil
}
