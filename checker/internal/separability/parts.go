package separability

import (
	"context"
	"slices"
	"sync/atomic"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/separability/factor"
	"vass/checker/internal/wording"
)

// byParts decides the independent parts side by side. The first that is separable settles the whole.
func byParts(ctx context.Context, q Question, parts *factor.Parts) (Verdict, error) {
	whole := wording.Parts{Sides: q.Names, Count: len(parts.Machines)}
	verdicts := make([]Verdict, len(parts.Machines))
	var inseparable atomic.Int64
	var attempts []attempt
	for i, machines := range parts.Machines {
		attempts = append(attempts, func(ctx context.Context) (Verdict, error) {
			c, err := Question{machines, q.Names, q.States}.contest(ctx)
			if err != nil {
				return Verdict{}, err
			}
			c.called = whole.PartNames()
			v, err := c.race(ctx)
			if err != nil || v.Separable {
				letters := slices.Concat(model.Letters(machines[left]), model.Letters(machines[right]))
				slices.Sort(letters)
				fact := wording.SeparablePart{Parts: whole, Letters: slices.Compact(letters), Why: v.Reason}
				v.Reason, v.Steps = fact.String(), append(fact.Steps(), v.Steps...)
				return v, err
			}
			if verdicts[i] = v; inseparable.Add(1) < int64(len(verdicts)) {
				return Verdict{}, budget.ErrGaveUp
			}
			fact := wording.NoSeparablePart{Parts: whole}
			return Verdict{Method: wording.PartsMethod, Reason: fact.String(), Steps: fact.Steps(), Refute: inTurn(parts, verdicts)}, nil
		})
	}
	return budget.First(ctx, attempts...)
}

// inTurn returns the refutation that runs those of the parts one after another.
func inTurn(parts *factor.Parts, verdicts []Verdict) func(context.Context) ([]model.Block, error) {
	return func(ctx context.Context) (whole []model.Block, _ error) {
		followers := [2]func(int, model.Path) model.Path{parts.Follower(left), parts.Follower(right)}
		for part, own := range verdicts {
			blocks, err := own.Refute(ctx)
			if err != nil {
				return nil, err
			}
			for _, b := range blocks {
				for side, path := range b.Paths {
					for i, r := range path {
						path[i].Body = followers[side](part, r.Body)
					}
				}
			}
			whole = append(whole, blocks...)
		}
		return whole, nil
	}
}
