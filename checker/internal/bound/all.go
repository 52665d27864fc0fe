package bound

import (
	"context"
	"errors"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/search"
	"vass/checker/internal/tuning"
)

// All decides whether every counter of m is bounded, an integer one in both directions.
// What the result says of the bounds concerns the natural counters.
func (s Solver) All(ctx context.Context, m *model.Machine) (Result, error) {
	if r, free := freeAtStart(m); free {
		return r, nil
	}
	r, err := s.naturals(ctx, m)
	for counter, c := range m.Counters {
		if err != nil || !r.Bounded || !c.Integer {
			continue
		}
		for _, extreme := range []func(context.Context, *model.Machine, Sum, bool) (Result, error){s.greatest, s.least} {
			if one, err := extreme(ctx, m, Counter(counter), true); err != nil || !one.Bounded {
				return one, err
			}
		}
	}
	return r, err
}

func (s Solver) naturals(ctx context.Context, m *model.Machine) (Result, error) {
	var counters []int
	for counter, c := range m.Counters {
		if !c.Integer {
			counters = append(counters, counter)
		}
	}
	if s.Plain {
		return s.oneByOne(ctx, m, counters)
	}
	if r, err := byTree(ctx, m, search.Goal{Counter: search.AnyNatural, Work: tuning.BriefTreeWork}); !errors.Is(err, budget.ErrGaveUp) {
		return r, err
	}
	structural := func(ctx context.Context) (Result, error) { return s.byWeights(ctx, m, counters) }
	return budget.First(ctx, takingTurns(structural), takingTurns(wholeTree(m, search.AnyNatural)))
}

func (s Solver) oneByOne(ctx context.Context, m *model.Machine, counters []int) (Result, error) {
	s.treeless = true
	for _, counter := range counters {
		if r, err := s.greatest(ctx, m, Counter(counter), true); err != nil || !r.Bounded {
			return r, err
		}
	}
	if s.Plain {
		return Result{Bounded: true, Method: ByDecomposition}, nil
	}
	return Result{Bounded: true, Method: ByClimb}, nil
}
