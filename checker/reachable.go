package checker

import (
	"context"
	"fmt"

	"vass/checker/internal/budget"
	"vass/checker/internal/finite"
	"vass/checker/internal/lang"
	"vass/checker/internal/model"
	"vass/checker/internal/reach"
	"vass/checker/internal/term"
	"vass/checker/internal/wording"
)

// decideReachable answers Reachable, with a run of the plain machine.
func decideReachable(ctx context.Context, q Query, l *finite.Lowering, opts Options) (Answer, error) {
	target, condition := l.Goal(q.Target, q.Condition)
	search := func(ctx context.Context) (Answer, error) {
		if condition != nil {
			sought := &Condition{Kind: And, Args: []*Condition{model.Within(l.Plain, target), condition}}
			return arrive(ctx, l, sought, wording.OwnTarget, opts)
		}
		m := lang.Reaching(l.Plain, target)
		r, err := findRun(ctx, m, wording.OwnTarget, opts)
		if err != nil || !r.Found {
			return answerOf(No, r), err
		}
		r.Reason = wording.OwnTarget.Arrival()
		return witnessed(answerOf(Yes, r), trip{m, r.Path})
	}
	if l.Plain == l.Source {
		return search(ctx)
	}
	sought := model.Within(l.Source, q.Target)
	if q.Condition != nil {
		sought.Args = append(sought.Args, q.Condition)
	}
	refutations := []attempt{byRestarting(l.Source, sought, wording.OwnTarget)}
	if q.Condition == nil {
		refutations = append(refutations, byStateInvariants(lang.Reaching(l.Source, q.Target), nil, No))
	}
	return besideResets(ctx, opts, []*Machine{l.Source}, search, refutations...)
}

// decideAlways answers Always, with a run of the plain machine.
func decideAlways(ctx context.Context, q Query, l *finite.Lowering, opts Options) (Answer, error) {
	broken := &Condition{Kind: Not, Args: []*Condition{q.Condition}}
	search := func(ctx context.Context) (Answer, error) {
		_, sought := l.Goal(anywhere, broken)
		return arrive(ctx, l, sought, wording.Violation, opts)
	}
	return besideResets(ctx, opts, []*Machine{l.Source}, search, byRestarting(l.Source, broken, wording.Violation))
}

// anywhere is the target that every configuration is in.
var anywhere = Config{State: AnyState, Free: true}

// unreached returns the answer that a condition never holds in a plain machine, of whose states
// the first few are the user's.
func unreached(ctx context.Context, r reach.Result, m *Machine, states int, sought *Condition, opts Options) Answer {
	if !solverFor(opts).Plain {
		r = reach.ByLaws(ctx, r, m, states, sought)
	}
	if r.Why.Ending == wording.Violation {
		return answerOf(Yes, r)
	}
	return answerOf(No, r)
}

// arrive looks for a run of the plain machine that ends where a condition holds: one to the target
// of a query, or to a violation.
func arrive(ctx context.Context, l *finite.Lowering, sought *Condition, ending wording.Ending, opts Options) (Answer, error) {
	m, ifFound := l.Plain, Yes
	if ending == wording.Violation {
		ifFound = No
	}
	arrival, err := solverFor(opts).Arrive(ctx, m, sought)
	if err != nil {
		return Answer{}, err
	} else if !arrival.Found {
		return unreached(ctx, arrival.For(ending), m, len(l.Source.States), sought, opts), nil
	}
	there := lang.Reaching(m, arrival.End)
	if arrival.Reason = ending.Arrival(); arrival.Loose {
		arrival.Path = term.Roll(arrival.Path)
	} else {
		arrival.Path = shortened(ctx, there, arrival.Path)
	}
	a, err := witnessed(answerOf(ifFound, arrival.Result), trip{there, arrival.Path})
	if err != nil {
		return a, err
	}
	if state, values := model.End(a.Evidence.Runs[0]); model.Holds(m, sought, state, values) {
		return a, nil
	} else if arrival.Loose {
		return Answer{}, budget.Exceeded("the run would start from a value past 2^63-1")
	}
	return Answer{}, fmt.Errorf("internal error: the run that %s found does not end where it should", a.Method)
}
