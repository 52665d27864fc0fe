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
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

// A Result says whether there is an accepting run.
type Result struct {
	Found  bool
	Path   model.Path // if Found
	Method string     // the technique that decided
	Reason string     // if not Found, why not, in one clause
	Steps  []model.Step

	Why wording.NoRun // if not Found
}

// For returns r with a reason, if it has no run, that says what the run was to end in.
func (r Result) For(ending wording.Ending) Result {
	if r.Why.Ending = ending; !r.Found {
		r.Reason = r.Why.String()
	}
	return r
}

const unlimited = math.MaxInt64

// Decide reports whether m has a run from an initial to a final configuration. An easy machine is
// decided on the caller's goroutine.
func Decide(ctx context.Context, m *model.Machine) (Result, error) {
	return decideBy(ctx, m, techniques[:])
}

// decideBy is Decide with some of the techniques beside the complete procedure.
func decideBy(ctx context.Context, m *model.Machine, some []technique) (Result, error) {
	n, err := petri.Of(inAnyState(m))
	if err != nil {
		return Complete(ctx, m)
	}
	p := portfolio{m: m, original: n, techniques: some}
	return p.decide(ctx)
}

// Briefly is Decide on the caller's goroutine and without a clock, so its result is the same in
// every run. The techniques share the given work, and the error is budget.ErrGaveUp if none decides.
func Briefly(ctx context.Context, m *model.Machine, work int64) (Result, error) {
	n, err := petri.Of(inAnyState(m))
	if err != nil {
		return Result{}, err
	}
	p := portfolio{m: m, original: n, techniques: techniques[:]}
	r, err := p.prepare(ctx)
	for i := 0; i < len(techniques) && errors.Is(err, budget.ErrGaveUp); i++ {
		if t := techniques[i]; t.method != wording.Firings || p.Net.Size() <= tuning.TinySize {
			r, err = p.try(t, budget.NewMeter(ctx, work/int64(len(techniques))))
		}
	}
	return r, err
}

// decide is Decide for the net of m.
func decide(ctx context.Context, m *model.Machine, n *petri.Net) (Result, error) {
	p := portfolio{m: m, original: n, techniques: techniques[:]}
	return p.decide(ctx)
}

// resultOf words the verdict on the net of m.
func resultOf(m *model.Machine, by wording.Technique, v petri.Verdict) Result {
	r := Result{Found: v.Found, Method: by.String(), Steps: []model.Step{by.Step(v.Found)}, Why: wording.NoRun{By: by, Modulus: v.Modulus}}
	if v.Found {
		r.Path = term.Simplify(term.Map(v.Path, func(t int) (int, bool) { return t, t < len(m.Transitions) }))
	}
	return r.For(wording.EndOfWord)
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
