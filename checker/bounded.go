package checker

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"vass/checker/internal/bound"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/finite"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/wording"
)

// decideBounded answers Bounded, with runs of the plain machine.
func decideBounded(ctx context.Context, q Query, l *finite.Lowering, opts Options) (Answer, error) {
	m, solver, all := l.Plain, solverFor(opts), q.Sum == nil && q.Counter == AllCounters
	if len(m.Initial) == 0 {
		a := Answer{Verdict: Yes, Method: string(bound.ByInitial), Reason: wording.NothingReachable}
		if !all {
			a.Evidence.Bound = new(big.Int)
		}
		return a, nil
	}
	if all {
		return allBounded(ctx, l, solver)
	}
	sum := bound.Sum{Weights: q.Sum}
	if q.Sum == nil {
		sum = bound.Counter(q.Counter)
	} else if resting := l.Extremal(); resting != nil {
		// In the middle of a transition each counter lies between two values that it really takes. A sum need not.
		sum.States = resting.Indices
	}
	extremes := []func(context.Context, *Machine, bound.Sum) (bound.Result, error){solver.Greatest}
	if signed(m, sum.Weights) {
		extremes = append(extremes, solver.Least)
	}
	var ends []bound.Result
	for _, extreme := range extremes {
		r, err := extreme(ctx, m, sum)
		if err != nil {
			return Answer{}, err
		} else if !r.Bounded {
			return growing(l, sum.Weights, r)
		}
		ends = append(ends, r)
	}
	return oneBounded(m, sum.Weights, ends[len(ends)-1], ends[0])
}

// allBounded asks whether every counter is bounded.
func allBounded(ctx context.Context, l *finite.Lowering, solver bound.Solver) (a Answer, err error) {
	r := bound.Result{Bounded: true, Method: wording.BoundByRanges}
	if l.Plain == l.Source || !finite.Regular(l.Source) {
		r, err = solver.All(ctx, l.Plain)
	}
	if err != nil {
		return Answer{}, err
	} else if !r.Bounded {
		return growing(l, bound.Counter(r.Counter).Weights, r)
	}
	a = Answer{Verdict: Yes, Method: string(r.Method)}
	a.Reason, a.Steps = wording.AllBounded{
		Machine: l.Source, Configurations: r.Configurations, Greatest: r.Greatest, Weights: r.Weights, SomeDead: r.SomeDead,
	}.Tell()
	return a, nil
}

// growing answers that a sum is unbounded.
func growing(l *finite.Lowering, sum Vector, r bound.Result) (Answer, error) {
	m := l.Plain
	a := Answer{Verdict: No, Method: string(r.Method), Evidence: Evidence{Pump: counterPump(l, r)}}
	growth := wording.Growth{Sum: wording.SumOf(m, sum), Down: r.Down}
	if r.Method == bound.ByInitial {
		growth.Free = wording.SumOf(m, bound.Counter(r.Counter).Weights)
	} else if r.Family != nil {
		run, err := runOf(m, r.Family.At(num.Of(wording.SampleN)))
		if err != nil {
			return Answer{}, err
		}
		a.Evidence.Runs, growth.Pattern = []Run{run}, a.Evidence.Pump.Pattern
	}
	a.Reason, a.Steps = growth.String(), growth.Steps()
	return a, nil
}

// counterPump returns, in the user's terms, the pump of a result on the plain machine.
func counterPump(l *finite.Lowering, r bound.Result) *Pump {
	switch {
	case r.Method == bound.ByInitial:
		return &Pump{Counter: r.Counter, Initial: l.Initial(r.Initial)}
	case r.Family == nil:
		return nil
	}
	own := slices.Clone(r.Family)
	for i := range own {
		own[i].Body = term.Map(own[i].Body, l.Origin)
	}
	return &Pump{Pattern: own.Within(len(l.Source.Transitions)).Moves(l.Source), Counter: r.Counter, Initial: -1}
}

// oneBounded answers with the ends of the range of a sum. Unless it is signed, they are both its top.
func oneBounded(m *Machine, sum Vector, low, high bound.Result) (Answer, error) {
	far := high
	if high.Value.Abs().Less(low.Value.Abs()) {
		far = low
	}
	r := wording.Range{
		Sum: wording.SumOf(m, sum), By: far.Method, Exact: low.Exact && high.Exact, Signed: signed(m, sum),
		Low: low.Value, High: high.Value, Far: far.Value, Machine: m, Path: far.Path,
	}
	a := Answer{Verdict: Yes, Method: string(far.Method), Reason: r.String(), Steps: r.Steps()}
	if !r.Exact {
		return a, nil
	}
	run, err := bound.Attaining(m, sum, far)
	a.Evidence = Evidence{Bound: new(big.Int).Set(far.Value.Abs().Big()), Runs: []Run{run}}
	return a, err
}

// runOf replays a path of m from an initial configuration to any other.
func runOf(m *Machine, path Path) (Run, error) {
	run, err := replay.Path(bound.Traces(m), term.Simplify(path))
	if err != nil {
		return Run{}, fmt.Errorf("internal error: a run does not replay: %w", err)
	}
	run.Machine = m
	return run, nil
}

// signed reports whether a sum can be negative, for all that the kinds of its counters say.
func signed(m *Machine, sum Vector) bool {
	return slices.ContainsFunc(sum, func(e Entry) bool { return e.Value < 0 || m.Counters[e.Counter].Integer })
}
