// Package bound decides whether counters and letters are bounded, and finds the exact bounds.
//
// Three kinds of attempt race. A Karp–Miller tree settles most small machines. A climb asks for
// runs that reach ever greater values, until one can be pumped or none exists; the state equation
// gives it a ceiling. The decomposition of package klm is complete, and so always ends the race.
package bound

import (
	"context"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/pump"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/reach"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
	"vass/internal/yield"
)

// A Solver decides boundedness.
type Solver struct {
	Reach func(context.Context, *model.Machine) (reach.Result, error)

	// Conditions, unless it is nil, returns what decides the conditions on a machine, or else nil.
	Conditions func(*model.Machine) *reach.Conditions

	Plain bool // whether to run the complete procedure alone

	treeless bool // whether a Karp–Miller tree is being grown already
}

// The methods.
const (
	ByInitial       = wording.BoundAtStart
	ByTree          = wording.BoundByTree
	ByWeights       = wording.BoundByWeights
	ByEquation      = wording.BoundByEquation
	ByDiagram       = wording.BoundByDiagram
	ByClimb         = wording.BoundByClimb
	ByDecomposition = wording.BoundByKLM
)

// A Result says whether something is bounded.
type Result struct {
	Bounded bool
	Method  wording.BoundMethod

	// If it is bounded and the result is Exact: its extreme Value, and a Path that attains that.
	Value num.Int
	Exact bool
	Path  model.Path

	// If it is not: the Counter, and the Initial configuration that leaves it free (ByInitial),
	// or else a Family that pumps it, unless none was found. That of an integer counter may lead Down.
	Counter int
	Initial int
	Family  pump.Family
	Down    bool

	// If all counters are bounded: the number of Configurations and the Greatest values (ByTree),
	// or Weights for a sum that no cycle raises (ByWeights), but for SomeDead transitions.
	Configurations int
	Greatest       []int64
	Weights        []num.Int
	SomeDead       bool
}

type attempt = func(context.Context) (Result, error)

func takingTurns(a attempt) attempt {
	return func(ctx context.Context) (Result, error) { return a(budget.TakingTurns(ctx)) }
}

// later delays an attempt a little, so that a small problem always gets the same answer, and the
// most readable one.
func later(a attempt) attempt { return budget.Delayed(tuning.BoundHeadStart, takingTurns(a)) }

// until makes an attempt give up when another context ends.
func until(needed context.Context, a attempt) attempt {
	return func(ctx context.Context) (Result, error) {
		inner, cancel := yield.WithCancel(ctx)
		defer cancel()
		defer context.AfterFunc(needed, cancel)()
		r, err := a(inner)
		if err != nil && inner.Err() != nil && ctx.Err() == nil {
			err = budget.ErrGaveUp
		}
		return r, err
	}
}
