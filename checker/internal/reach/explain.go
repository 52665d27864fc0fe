package reach

import (
	"context"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/reach/relax"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

// Whichever technique wins the race, "an exhaustive search finds no run" teaches a reader little.
// So a small machine without a run gets a second look, for a linear law that its ends would break.

// Explain is Decide for an answer that a person will read.
func Explain(ctx context.Context, m *model.Machine, ending wording.Ending) (Result, error) {
	n, err := petri.Of(inAnyState(m))
	if err != nil {
		r, err := Complete(ctx, m)
		return r.For(ending), err
	}
	r, err := decide(ctx, m, n)
	if r = r.For(ending); err != nil || r.Found || n.Size() > tuning.ExplainedSize {
		return r, err
	}
	if all, ok := obstacles(budget.NewMeter(ctx, tuning.ExplainingWork), inAnyState(m), n); ok {
		for i := 0; i < len(all) && ending.Own(); i++ { // a construction may keep a part of a family
			all[i].Law.Among = m.Counters
		}
		why := wording.Obstacles{All: all, Ending: ending}
		r.Method, r.Reason, r.Steps = wording.ByInvariants, why.String(), why.Steps()
	}
	return r, nil
}

// obstacles returns, if it can, a fact about all runs against each target of the net of m.
func obstacles(meter *budget.Meter, m *model.Machine, n *petri.Net) (all []wording.Obstacle, ok bool) {
	forwards, drifts := usable(n)
	equation, reader := relax.NewEquation(forwards), reader{m, forwards}
	var known []relax.Invariant
	for i, target := range n.Targets {
		if goal, barred := n.Barred(target, drifts); barred {
			all = append(all, reader.barred(goal, drifts[goal.Place]))
			continue
		}
		k := slices.IndexFunc(known, func(v relax.Invariant) bool { return v.Excludes(n, target) })
		if k < 0 {
			v, _ := equation.Refute(meter, target)
			if v == nil {
				return nil, false
			}
			k, known = len(known), append(known, *v)
		}
		all = append(all, reader.invariant(known[k], m.Final[i].State, target))
	}
	return all, true
}

// usable returns n without its targets and the transitions that plainly never fire, and the drifts of its places.
func usable(n *petri.Net) (*petri.Net, []petri.Drift) {
	forwards := *n
	forwards.Targets, forwards.Transitions = nil, nil
	alive := slices.Repeat([]bool{true}, len(n.Transitions))
	n.KeepSupplied(alive)
	for t, arcs := range n.Transitions {
		if alive[t] {
			forwards.Transitions = append(forwards.Transitions, arcs)
		}
	}
	return &forwards, n.Drifts(alive)
}
