package bound

import (
	"context"
	"fmt"
	"math"

	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/lang"
	"vass/checker/internal/model"
	"vass/checker/internal/reach"
	"vass/checker/internal/term"
)

// Arrive looks for a run of m that ends where a condition holds, by the procedures that s allows.
func (s Solver) Arrive(ctx context.Context, m *model.Machine, c *model.Condition) (reach.Arrival, error) {
	if s.Conditions != nil {
		if conditions := s.Conditions(m); conditions != nil {
			return conditions.Find(ctx, c)
		}
	}
	tested, err := lang.Where(m, c)
	if err != nil {
		return reach.Arrival{}, err
	}
	r, err := s.Reach(ctx, tested)
	if err != nil || !r.Found {
		return reach.Arrival{Result: r}, err
	}
	run, err := replay.Path(tested, r.Path)
	if err != nil {
		return reach.Arrival{}, fmt.Errorf("internal error: a run to a condition does not replay: %w", err)
	}
	run.Machine, run.Path, run.Values = m, term.Simplify(own(m, r.Path)), run.Values[:len(m.Counters)]
	state, values := model.End(run)
	a := reach.Arrival{Result: r, End: model.Config{State: state, Free: true}}
	a.Path = run.Path
	for counter, v := range values {
		if !v.IsInt64() || v.Int64() == math.MinInt64 {
			a.Loose = true
			continue
		}
		a.End.Constraints = append(a.End.Constraints, model.Constraint{Counter: counter, Value: v.Int64()})
	}
	return a, nil
}
