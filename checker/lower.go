package checker

import (
	"context"
	"slices"
	"sync"

	"vass/checker/internal/finite"
	"vass/checker/internal/lang"
	"vass/checker/internal/wording"
)

// The procedures know plain machines only. This file stands between them and the user's machines.

// decide answers a valid query, in the terms of the user's machines.
func decide(ctx context.Context, q Query, opts Options) (Answer, error) {
	plain, lowering := lowerQuery(q)
	allRanges := q.Question == Bounded && q.Sum == nil && q.Counter == AllCounters && plain.Machine != q.Machine
	if allRanges && finite.Regular(q.Machine) {
		return Answer{Verdict: Yes, Method: wording.ByRanges, Reason: wording.AllFinite}, nil
	}
	decided, vacuous := opts.Decided, sync.OnceValue(func() string { return vacuity(ctx, plain) })
	finished := func(a Answer) Answer {
		if a.Verdict == Yes {
			a.Vacuous = vacuous()
		}
		return lifted(a, plain, lowering)
	}
	opts.Decided = func(a Answer) { decided(finished(a)) }
	procedure := func(ctx context.Context) (Answer, error) { return procedureFor(plain)(ctx, plain, opts) }
	var a Answer
	var err error
	if q.Question == Reachable && q.Condition == nil && plain.Machine != q.Machine {
		a, err = besideResets(ctx, lang.Reaching(q.Machine, q.Target), nil, opts, No, procedure)
	} else {
		a, err = procedure(ctx)
	}
	if err != nil {
		return Answer{}, err
	}
	if allRanges && a.Verdict == Yes { // its grounds count the counters and configurations of the plain machine
		a.Reason, a.Steps = wording.FiniteOrUnpumped, nil
	}
	return finished(a), nil
}

// lowerQuery returns a query on a plain machine that has the verdict of q, and how that machine was
// made. A query on languages has no lowering, as compiling a language lowers it; Detectable becomes Separable.
func lowerQuery(q Query) (Query, *finite.Lowering) {
	if q.Question == Detectable {
		faultless, faulty := q.Observed()
		return Query{Question: Separable, K: faultless, L: faulty}, nil
	}
	if q.Question != Reachable && q.Question != Always && q.Question != Bounded {
		return q, nil
	}
	l := finite.Lower(q.Machine)
	q.Machine = l.Plain
	switch q.Question {
	case Reachable:
		q.Target, q.Condition = l.Goal(q.Target, q.Condition)
	case Always:
		q.Condition = l.Invariant(q.Condition)
	default:
		// In the middle of a transition each counter lies between two values that it really takes. A sum need not.
		if q.Condition = nil; q.Sum != nil {
			q.Condition = l.Extremal()
		}
	}
	return q, l
}

// lifted returns an answer about plain machines for a lowered query, in the user's terms.
func lifted(a Answer, q Query, lowering *finite.Lowering) Answer {
	a.plainRuns, a.Evidence.Runs = a.Evidence.Runs, slices.Clone(a.Evidence.Runs)
	for i, run := range a.plainRuns {
		if lowering != nil && lowering.Plain != lowering.Source {
			a.Evidence.Runs[i] = lowering.Run(run)
		} else if lowering == nil {
			a.Evidence.Runs[i] = liftedRun(run, q.K, q.L, q.R)
		}
	}
	if lowering != nil {
		a.Evidence.Pump = liftedPump(a.Evidence.Pump, lowering)
	}
	return a
}

// liftedRun returns a run of the compiled machine of one of some languages in the user's terms,
// and any other run as it is.
func liftedRun(run Run, languages ...*Language) Run {
	for _, l := range languages {
		if l == nil || l.expr.Compiled() == nil {
			continue
		}
		// A procedure may have copied the machine, to name it.
		if c := l.expr.Compiled(); same(c.Machine.States, run.Machine.States) && same(c.Machine.Transitions, run.Machine.Transitions) && same(c.Machine.Final, run.Machine.Final) {
			return c.Run(run)
		}
	}
	return run
}

// same reports whether two slices are one.
func same[T any](a, b []T) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }

func liftedPump(p *Pump, l *finite.Lowering) *Pump {
	if p == nil || p.Initial < 0 {
		return p
	}
	return &Pump{Pattern: p.Pattern, Counter: p.Counter, Initial: l.Initial(p.Initial)}
}
