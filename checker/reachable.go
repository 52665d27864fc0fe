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
	if q.Condition != nil || l.Plain == l.Source {
		return search(ctx)
	}
	return besideResets(ctx, lang.Reaching(l.Source, q.Target), nil, opts, No, search)
}

// decideAlways answers Always, with a run of the plain machine.
func decideAlways(ctx context.Context, q Query, l *finite.Lowering, opts Options) (Answer, error) {
	return arrive(ctx, l, &Condition{Kind: Not, Args: []*Condition{l.Invariant(q.Condition)}}, wording.Violation, opts)
}

// arrive looks for a run of the plain machine that ends where a condition holds: one to the target
// of a query, or to a violation.
func arrive(ctx context.Context, l *finite.Lowering, sought *Condition, ending wording.Ending, opts Options) (Answer, error) {
	m, solver, ifFound, ifNot := l.Plain, solverFor(opts), Yes, No
	if ending == wording.Violation {
		ifFound, ifNot = No, Yes
	}
	arrival, err := solver.Arrive(ctx, m, sought)
	if err != nil {
		return Answer{}, err
	}
	if !arrival.Found {
		r := arrival.For(ending)
		if !solver.Plain {
			r = reach.ByLaws(ctx, r, m, len(l.Source.States), sought)
		}
		return answerOf(ifNot, r), nil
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
