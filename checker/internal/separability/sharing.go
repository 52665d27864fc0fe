package separability

import (
	"context"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/invariant"
	"vass/checker/internal/klm"
)

// bySharing runs the complete procedure with the bounded counters of each side imposed on the
// other too. An automaton can follow them, so the verdict is the same, but far more is pruned.
func (c contest) bySharing(ctx context.Context) (Verdict, error) {
	ctx = budget.TakingTurns(ctx)
	bounded, err := c.bounded(ctx)
	if err != nil {
		return Verdict{}, err
	}
	if !slices.Contains(bounded, true) {
		return Verdict{}, budget.ErrGaveUp
	}
	sides := c.sides()
	for counter := range sides {
		if bounded[counter] {
			sides[counter] = klm.Both
		}
	}
	witness, grounds, err := klm.Decide(ctx, klm.Problem{Machine: c.Machine, Sides: sides})
	if err != nil {
		return Verdict{}, err
	}
	grounds.Taken[klm.Fix]++ // the sharing itself counts up to a bound
	return c.decomposed(witness, grounds, lead{}), nil
}

// bounded marks the counters of the product that their own machine bounds by its structure.
func (c contest) bounded(ctx context.Context) (marks []bool, _ error) {
	for _, m := range c.Machines {
		own, err := invariant.Bounded(ctx, m)
		if err != nil {
			return nil, err
		}
		marks = append(marks, own...)
	}
	return marks, nil
}
