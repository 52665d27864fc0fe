package checker

import (
	"cmp"
	"context"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/monitor"
	"vass/checker/internal/finite"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

// Lowered, an assignment is a loop, and the state equation cannot tell where a loop stops. So a
// search would have to meet every value of a wide counter that is reset. Two arguments that know
// assignments as such are given a try beside it. Both can only show that there is no run.

// An attempt returns an answer, or budget.ErrGaveUp.
type attempt = func(context.Context) (Answer, error)

// besideResets returns the answer of a search on some machines, unless they have such assignments
// and a refutation comes first.
func besideResets(ctx context.Context, opts Options, machines []*Machine, search attempt, refutations ...attempt) (Answer, error) {
	if opts.Method != Auto || !slices.ContainsFunc(machines, finite.AssignsWidely) {
		return search(ctx)
	}
	entrants := []budget.Entrant[Answer]{{Run: search}}
	for _, refute := range refutations {
		entrants = append(entrants, budget.Entrant[Answer]{Run: refute, Delay: tuning.ResetsDelay})
	}
	return budget.Staggered(ctx, entrants...)
}

// byStateInvariants gives a verdict if the invariants that check monitors show that two machines
// share no word. The second may be nil, for a machine that accepts everything.
func byStateInvariants(m, n *Machine, ifNone Verdict) attempt {
	return func(ctx context.Context) (Answer, error) {
		if n == nil {
			n = &Machine{States: []string{""}, Initial: []Config{{}}, Final: []Config{{}}}
			for _, a := range model.Letters(m) {
				n.Transitions = append(n.Transitions, Transition{Letter: a})
			}
		}
		argument, err := monitor.Avoids(ctx, n, m)
		if err != nil || argument != monitor.ByInvariant {
			return Answer{}, cmp.Or(err, budget.ErrGaveUp)
		}
		return Answer{Verdict: ifNone, Method: wording.ByStateInvariants, Reason: wording.SinceLastReset, Steps: []Step{{Text: wording.StateInvariants}}}, nil
	}
}

// byRestarting gives a verdict if a condition on m never holds, even where a run may begin with any assignment.
func byRestarting(m *Machine, sought *Condition, ending wording.Ending) attempt {
	return func(ctx context.Context) (Answer, error) {
		own := &Condition{Kind: InState}
		for q := range m.States {
			own.Indices = append(own.Indices, q)
		}
		l := finite.Lower(finite.Restarting(m))
		_, goal := l.Goal(anywhere, &Condition{Kind: And, Args: []*Condition{own, sought}})
		arrival, err := solverFor(Options{}).Arrive(ctx, l.Plain, goal)
		if _, spent := budget.Spent(err); spent || arrival.Found {
			return Answer{}, cmp.Or(context.Cause(ctx), budget.ErrGaveUp)
		} else if err != nil {
			return Answer{}, err
		}
		a := unreached(ctx, arrival.For(ending), l.Plain, len(m.States), goal, Options{})
		if a.Method != wording.ByInvariants {
			a.Steps = slices.Insert(a.Steps, 0, Step{Text: wording.Restarted})
		}
		return a, nil
	}
}
