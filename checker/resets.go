package checker

import (
	"cmp"
	"context"
	"slices"
	"time"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/monitor"
	"vass/checker/internal/finite"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

// Lowered, an assignment is a loop, and the state equation cannot tell where a loop stops. So a
// search would have to meet every value of a wide counter that is reset. The invariants that check
// monitors know assignments as such, and are given a try beside it.

// besideResets returns the answer of a search for a word that two machines share, unless invariants
// first show that there is none. The second may be nil, for a machine that accepts everything.
func besideResets(ctx context.Context, m, n *Machine, opts Options, ifNone Verdict, search func(context.Context) (Answer, error)) (Answer, error) {
	if opts.Method != Auto || !resetsWidely(m) && (n == nil || !resetsWidely(n)) {
		return search(ctx)
	}
	if n == nil {
		n = &Machine{States: []string{""}, Initial: []Config{{}}, Final: []Config{{}}}
		for _, a := range model.Letters(m) {
			n.Transitions = append(n.Transitions, Transition{Letter: a})
		}
	}
	refute := func(ctx context.Context) (Answer, error) {
		argument, err := monitor.Avoids(ctx, n, m)
		if err != nil || argument != monitor.ByInvariant {
			return Answer{}, cmp.Or(err, budget.ErrGaveUp)
		}
		return Answer{Verdict: ifNone, Method: wording.ByStateInvariants, Reason: wording.SinceLastReset, Steps: []Step{{Text: wording.StateInvariants}}}, nil
	}
	return budget.Staggered(ctx,
		budget.Entrant[Answer]{Run: search},
		budget.Entrant[Answer]{Run: refute, Delay: tuning.ResetsAfterMillis * time.Millisecond})
}

func resetsWidely(m *Machine) bool {
	return finite.Valuations(m) >= tuning.LeapFrom && slices.ContainsFunc(m.Transitions, func(t Transition) bool { return len(t.Sets) > 0 })
}
