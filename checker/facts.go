package checker

import (
	"cmp"
	"context"
	"math/big"

	"vass/checker/internal/bound"
	"vass/checker/internal/budget"
	"vass/checker/internal/finite"
	"vass/checker/internal/invariant"
	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

// A Range gives the least and the greatest value of a counter over all reachable configurations.
type Range struct {
	Low, High *big.Int // nil where the counter is unbounded
	Pump      *Pump    // why, if Low or High is nil
}

// RangeOf returns the exact range of a counter of m. Without an initial configuration, it is 0..0.
func RangeOf(ctx context.Context, m *Machine, counter int) (Range, error) {
	return analyse(ctx, validateCounter(m, counter), func(ctx context.Context) (r Range, err error) {
		solver, l := solverFor(Options{}), finite.Lower(m)
		if r.High, err = r.end(ctx, l, counter, solver.Greatest); err == nil {
			r.Low, err = r.end(ctx, l, counter, solver.Least)
		}
		return r, err
	})
}

// end returns one end of r, or else sets its pump.
func (r *Range) end(ctx context.Context, l *finite.Lowering, counter int, extreme func(context.Context, *Machine, bound.Sum) (bound.Result, error)) (*big.Int, error) {
	switch e, err := extreme(ctx, l.Plain, bound.Counter(counter)); {
	case err != nil:
		return nil, err
	case !e.Bounded:
		r.Pump = cmp.Or(r.Pump, counterPump(l, e))
		return nil, nil
	case !e.Exact:
		return nil, cmp.Or(context.Cause(ctx), budget.ErrGaveUp)
	default:
		return new(big.Int).Set(e.Value.Big()), nil
	}
}

// Laws are what linear algebra tells of a counter in all reachable configurations.
type Laws struct {
	Invariants []Invariant // a few that involve the counter, the simplest first

	// The counter is always Residue modulo Modulus. Both are nil unless Modulus is at least 2.
	Modulus, Residue *big.Int
}

// An Invariant says that a weighted sum of counters always equals Sum, as in idle + busy = 3.
type Invariant struct {
	Weights Vector
	Sum     *big.Int
}

// LawsOf returns the invariants and the modulus of a counter of m.
func LawsOf(ctx context.Context, m *Machine, counter int) (Laws, error) {
	return analyse(ctx, validateCounter(m, counter), func(ctx context.Context) (laws Laws, _ error) {
		if len(m.Initial) == 0 {
			return laws, nil
		}
		m, _ = finite.Linear(m)
		lattice := invariant.Of(m)
		if modulus := lattice.Modulus(counter); num.One.Less(modulus) {
			laws.Modulus, laws.Residue = modulus.Big(), lattice.Value(linear.Unit(counter)).Mod(modulus).Big()
		}
		invariants, err := lattice.Invariants(ctx, counter, tuning.LawsShown)
		for _, weights := range invariants {
			if narrow, fits := vectorOf(weights); fits {
				laws.Invariants = append(laws.Invariants, Invariant{narrow, lattice.Value(weights).Big()})
			}
		}
		return laws, err
	})
}

// vectorOf returns v in 64-bit numbers, if they fit.
func vectorOf(v linear.Vector) (narrow Vector, fits bool) {
	for _, e := range v {
		value, fits := e.Value.Int64()
		if !fits {
			return nil, false
		}
		narrow = append(narrow, Entry{Counter: e.Var, Value: value})
	}
	return narrow, true
}

// A Firing tells whether and how a transition can fire.
type Firing struct {
	Run      *Run // ends with the transition; nil if it never fires
	Word     Word // what Run reads
	Shortest bool // whether it is known that no shorter run fires the transition
}

// FiringOf returns a run of m from an initial configuration that fires a transition.
func FiringOf(ctx context.Context, m *Machine, transition int) (Firing, error) {
	fault := model.ValidateMachine(m)
	if fault == nil {
		fault = model.ValidateIndex("transition", transition, len(m.Transitions))
	}
	return analyse(ctx, fault, func(ctx context.Context) (Firing, error) {
		l := finite.Lower(m)
		var best Firing
		for _, t := range l.Firings()[transition] {
			path, shortest, err := solverFor(Options{}).Firing(ctx, l.Plain, t)
			if err != nil {
				return Firing{}, err
			} else if path == nil {
				continue
			}
			run, err := runOf(l.Plain, path)
			if err != nil {
				return Firing{}, err
			}
			// The silent steps in the middle of a transition count towards the length of a plain run.
			shortest = shortest && l.Resting() == nil && (best.Run == nil || best.Shortest)
			if run = l.Run(run); best.Run == nil || run.Path.Len().Cmp(best.Run.Path.Len()) < 0 {
				best = Firing{Run: &run, Word: model.WordOf(m, run.Path)}
			}
			best.Shortest = shortest
		}
		return best, nil
	})
}

// DeadTransitions returns, in ascending order, the transitions of m that no run fires.
// With an error, it returns those that it had found by then.
func DeadTransitions(ctx context.Context, m *Machine) ([]int, error) {
	return analyse(ctx, model.ValidateMachine(m), func(ctx context.Context) ([]int, error) {
		l := finite.Lower(m)
		dead, err := solverFor(Options{}).Dead(ctx, l.Plain)
		return l.Dead(dead), err
	})
}
