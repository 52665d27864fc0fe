package checker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"vass/checker/internal/bound"
	"vass/checker/internal/budget"
	"vass/checker/internal/reach"
)

// Check answers q. It stops soon after ctx ends, with the verdict Unknown.
// An error means that q or opts is malformed, or that evidence failed its check.
func Check(ctx context.Context, q Query, opts Options) (Answer, error) {
	began := time.Now()
	opts, err := opts.withDefaults()
	if err = cmp.Or(err, validate(q)); err != nil {
		return Answer{}, err
	}
	decided := opts.Decided
	opts.Decided = func(a Answer) {
		if a.Elapsed = time.Since(began); decided != nil {
			decided(a)
		}
	}
	ctx, stop := budget.WithMemory(ctx, opts.Memory)
	defer stop()
	answer, err := budget.Guard(ctx, func(ctx context.Context) (Answer, error) { return decide(ctx, q, opts) })
	if _, spent := budget.Spent(err); spent || err != nil && errors.Is(err, context.Cause(ctx)) {
		reason, _ := budget.Spent(cmp.Or(context.Cause(ctx), err))
		answer, err = Answer{Verdict: Unknown, Reason: cmp.Or(reason, "cancelled")}, nil
	}
	if err != nil {
		return Answer{}, err
	}
	answer.Elapsed = time.Since(began)
	return answer, nil
}

// analyse returns the fault in the arguments of an analysis, or else runs it as Check runs a
// query: within the default memory, and with a panic turned into an error.
func analyse[T any](ctx context.Context, fault error, analysis func(context.Context) (T, error)) (T, error) {
	if fault != nil {
		var none T
		return none, fault
	}
	ctx, stop := budget.WithMemory(ctx, defaultMemory)
	defer stop()
	result, err := budget.Guard(ctx, analysis)
	if err != nil && ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	return result, err
}

// The defaults and limits of Options.
const (
	defaultMemory = 1 << 30
	defaultStates = 4
	maxStates     = 1000
)

func (o Options) withDefaults() (Options, error) {
	o.Method, o.States, o.Memory = cmp.Or(o.Method, Auto), cmp.Or(o.States, defaultStates), cmp.Or(o.Memory, defaultMemory)
	switch {
	case o.Method != Auto && o.Method != Paper && o.Method != TwoSided:
		return o, fmt.Errorf("there is no method %q", o.Method)
	case o.States < 1 || o.States > maxStates:
		return o, fmt.Errorf("the number of states must be from 1 to %d, not %d", maxStates, o.States)
	case o.Memory < 0:
		return o, fmt.Errorf("the memory cap %d is negative", o.Memory)
	}
	return o, nil
}

// solverFor returns the procedures for bounds and reachability that a method allows.
func solverFor(opts Options) bound.Solver {
	if opts.Method == Paper || opts.Method == TwoSided {
		return bound.Solver{Reach: reach.Complete, Plain: true}
	}
	return bound.Solver{Reach: reach.Decide, Conditions: cmp.Or(opts.Cache, new(Cache)).conditionsOn}
}
