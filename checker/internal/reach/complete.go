package reach

import (
	"context"

	"vass/checker/internal/budget"
	"vass/checker/internal/klm"
	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

// Complete is Decide by the KLM decomposition alone.
func Complete(ctx context.Context, m *model.Machine) (Result, error) {
	r, err := klm.Reach(ctx, m)
	if err != nil {
		return Result{}, err
	}
	if !r.Found {
		return refuted(m, r.Grounds), nil
	}
	return resultOf(m, wording.Decomposition, petri.Verdict{Found: true, Path: r.Path}), nil
}

// decomposeBriefly takes a few steps of the decomposition. A single step can be dear, so there is a time limit too.
func decomposeBriefly(ctx context.Context, m *model.Machine) (*klm.Witness, klm.Grounds, error) {
	ctx, cancel := budget.Share(ctx, tuning.TinyShare, tuning.TinyTime)
	defer cancel()
	return klm.Decide(ctx, klm.Problem{Machine: m, Effort: tuning.TinyEffort})
}

// refuted words a decomposition that has closed every sequence.
func refuted(m *model.Machine, g klm.Grounds) Result {
	var v petri.Verdict
	if g.Sequences == 1 && len(g.Moduli) == 1 {
		v.Modulus = g.Moduli[0]
	}
	return resultOf(m, wording.Decomposition, v)
}

// complete decomposes the reduced net. A machine with states is decomposed as it is, since the
// procedure makes use of their graph.
func (p *portfolio) complete(ctx context.Context) (Result, error) {
	if len(p.m.States) > 1 || p.Net.Size() >= p.original.Size() {
		return Complete(ctx, p.m)
	}
	r, err := klm.Reach(ctx, p.Net.Machine())
	if err != nil {
		return Result{}, err
	}
	return p.result(wording.Decomposition, petri.Verdict{Found: r.Found, Path: r.Path}), nil
}
