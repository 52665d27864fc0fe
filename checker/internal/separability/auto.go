package separability

import (
	"context"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/pair"
	"vass/checker/internal/separability/factor"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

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
	c, err := q.contest(ctx)
	if err != nil {
		return Verdict{}, err
	}
	return c.race(ctx)
}

func (c contest) race(ctx context.Context) (Verdict, error) {
	return budget.First(ctx,
		func(ctx context.Context) (Verdict, error) { return c.byDecomposition(budget.TakingTurns(ctx)) },
		later(c.byDisjointness),
		later(c.bySharing),
		later(c.byPattern),
	)
}

type attempt = func(context.Context) (Verdict, error)

func later(run attempt) attempt { return budget.Delayed(tuning.DecompositionHeadStart, run) }

// byPattern looks for a confusable pair directly. Its cost does not depend on the size of the
// bounded resources, which the decomposition would unfold.
func (c contest) byPattern(ctx context.Context) (Verdict, error) {
	search := pair.NewSearch(c.Product, c.Machines)
	if _, err := search.Find(budget.TakingTurns(ctx), tuning.PairRounds); err != nil {
		return Verdict{}, err
	}
	v := c.begin(wording.PatternMethod)
	v.Reason, v.Refute = wording.Confused{}.String(), c.refutation(lead{search: search})
	v.say(wording.OwnRates{Sides: c.called})
	return v, nil
}
