package checker

import (
	"context"
	"slices"
	"sync"

	"vass/checker/internal/finite"
)

// The procedures know plain machines only. This file stands between them and the user's machines.

// The procedures, by their questions. One about a machine is given its lowering; a language is
// lowered when it is compiled.
var (
	onMachines = map[Question]func(context.Context, Query, *finite.Lowering, Options) (Answer, error){
		Reachable: decideReachable, Always: decideAlways, Bounded: decideBounded,
	}
	onLanguages = map[Question]func(context.Context, Query, Options) (Answer, error){
		Separable: decideSeparable, Separates: decideSeparates, Included: decideIncluded, Disjoint: decideDisjoint,
		Empty: decideEmpty, Accepts: decideAccepts, Unbounded: decideUnbounded,
	}
)

// decide answers a valid query, in the terms of the user's machines.
func decide(ctx context.Context, q Query, opts Options) (Answer, error) {
	if procedure := onMachines[q.Question]; procedure != nil {
		l := finite.Lower(q.Machine)
		a, err := procedure(ctx, q, l, opts)
		if err != nil || l.Plain == l.Source {
			a.plainRuns = a.Evidence.Runs
			return a, err
		}
		return lifted(a, l.Run), nil
	}
	q = asSeparable(q)
	decided, vacuous := opts.Decided, sync.OnceValue(func() string { return vacuity(ctx, q) })
	finished := func(a Answer) Answer {
		if a.Verdict == Yes {
			a.Vacuous = vacuous()
		}
		return lifted(a, func(run Run) Run { return liftedRun(run, q.K, q.L, q.R) })
	}
	opts.Decided = func(a Answer) { decided(finished(a)) }
	a, err := onLanguages[q.Question](ctx, q, opts)
	if err != nil {
		return Answer{}, err
	}
	return finished(a), nil
}

// lifted returns an answer about plain machines with its runs in the user's terms.
func lifted(a Answer, lift func(Run) Run) Answer {
	a.plainRuns, a.Evidence.Runs = a.Evidence.Runs, slices.Clone(a.Evidence.Runs)
	for i, run := range a.plainRuns {
		a.Evidence.Runs[i] = lift(run)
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
