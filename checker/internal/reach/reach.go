// Package reach decides whether a machine has an accepting run. It reduces the machine's net, and
// races refutations and searches against the complete procedure.
package reach

import (
	"context"
	"errors"
	"math"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/reach/reduce"
	"vass/checker/internal/search"
	"vass/checker/internal/term"
)

// A Result says whether there is an accepting run.
type Result struct {
	Found  bool
	Path   model.Path // if Found
	Method string     // the technique that decided
	Reason string     // if not Found, why not, in one clause
	Steps  []model.Step
}

const unlimited = math.MaxInt64

// The first look at a net of at most glanceSize is a breadth-first search of glanceWork.
const (
	glanceSize = 2000
	glanceWork = 2500
)

// Decide reports whether m has a run from an initial to a final configuration. An easy machine is
// decided on the caller's goroutine.
func Decide(ctx context.Context, m *model.Machine) (Result, error) {
	n, err := petri.Of(inAnyState(m))
	if err != nil {
		return Complete(ctx, m)
	}
	return decide(ctx, m, n)
}

// decide is Decide for the net of m.
func decide(ctx context.Context, m *model.Machine, n *petri.Net) (Result, error) {
	if ctx.Err() != nil {
		return Result{}, context.Cause(ctx)
	}
	if size := n.Size(); size <= glanceSize || len(m.Counters) == 0 {
		work := int64(glanceWork + 8*size)
		if len(m.Counters) == 0 {
			work = unlimited
		}
		v, err := search.NewSpace(n).Breadth(budget.NewMeter(ctx, work))
		if !errors.Is(err, budget.ErrGaveUp) {
			return resultOf(m, breadth, v), err
		}
	}
	reduction, err := reduce.Of(budget.NewMeter(ctx, unlimited), n)
	if err != nil {
		return Result{}, err
	}
	p := portfolio{m: m, original: n, Reduction: reduction}
	return p.decide(ctx)
}

// resultOf words the verdict on the net of m.
func resultOf(m *model.Machine, by method, v petri.Verdict) Result {
	r := Result{Found: v.Found, Method: by.String()}
	if v.Found {
		r.Path = term.Simplify(term.Map(v.Path, func(t int) (int, bool) { return t, t < len(m.Transitions) }))
	} else {
		r.Reason = by.reason(v)
	}
	r.Steps = []model.Step{{Text: by.step(v.Found)}}
	return r
}

// inAnyState returns m with one final configuration, if it has the same one for each state.
func inAnyState(m *model.Machine) *model.Machine {
	if len(m.Final) != len(m.States) || len(m.Final) < 2 {
		return m
	}
	merged := m.Final[0]
	for q, final := range m.Final {
		if final.State != q || final.Free != merged.Free || !slices.Equal(final.Constraints, merged.Constraints) {
			return m
		}
	}
	merged.State = model.AnyState
	same := *m
	same.Final = []model.Config{merged}
	return &same
}
