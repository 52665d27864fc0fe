package reach

import (
	"context"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
	"vass/checker/internal/reach/relax"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

// ByLaws returns the result that no run of m ends where a condition holds, with linear invariants
// for its reason if m is small and they are all that it takes. Only so many states of m are the user's,
// and the condition fails in the others.
func ByLaws(ctx context.Context, r Result, m *model.Machine, states int, condition *model.Condition) Result {
	if len(m.Counters)+len(m.States)+len(m.Transitions) > tuning.ExplainedSize || len(m.Initial) == 0 {
		return r
	}
	n, started, err := petri.Whole(m)
	if err != nil {
		return r
	}
	f, err := formulaOf(m, condition)
	if err != nil || n.Size() > tuning.ExplainedSize || f.Size() > tuning.ExplainedTerms {
		return r
	}
	n, _ = usable(n)
	invariants, ok := relax.Exclude(budget.NewMeter(ctx, tuning.ExplainingWork), n, formula.Join(formula.All, f, started))
	if ok {
		why := wording.Laws{Ending: r.Why.Ending}
		for _, v := range invariants {
			why.Named = append(why.Named, reader{m, n}.law(v, states))
		}
		r.Method, r.Reason, r.Steps = wording.ByInvariants, why.String(), why.Steps()
	}
	return r
}

// law says what an invariant makes of the counters and the first few states. The machine is in just
// one of those, so the weight that most of them have moves into the bound.
func (r reader) law(v relax.Invariant, states int) wording.Comparison {
	counters, often, usual := len(r.m.Counters), map[int64]int{}, int64(0)
	offsets := make([]int64, states)
	for q := range offsets {
		offsets[q] = model.At(v.Weights, counters+q)
		often[offsets[q]]++
	}
	for _, offset := range slices.Sorted(slices.Values(offsets)) {
		if often[offset] > often[usual] {
			usual = offset
		}
	}
	law := wording.Comparison{Among: r.m.Counters, Equal: v.KeptBy(r.n), Bound: v.Bound.Sub(num.Of(usual))}
	for _, w := range v.Weights {
		if w.Counter < counters {
			law.Terms = append(law.Terms, wording.Term{Counter: r.m.Counters[w.Counter].Name, Weight: num.Of(w.Value)})
		}
	}
	for q, offset := range offsets {
		if offset != usual {
			law.Terms = append(law.Terms, wording.Term{Counter: r.m.States[q], IsState: true, Weight: num.Of(offset).Sub(num.Of(usual))})
		}
	}
	return law
}
