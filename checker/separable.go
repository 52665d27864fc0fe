package checker

import (
	"context"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/monitor"
	"vass/checker/internal/lang"
	"vass/checker/internal/separability"
	"vass/checker/internal/wording"
)

func decideSeparable(ctx context.Context, q Query, opts Options) (Answer, error) {
	question := separability.Question{Names: [2]string{q.K.called("the left language"), q.L.called("the right language")}, States: opts.States}
	sources := monitor.Question{Names: question.Names}
	var languages [2]*lang.Compiled
	for side, l := range []*Language{q.K, q.L} {
		var err error
		if languages[side], err = l.compileNamed(ctx); err != nil {
			return Answer{}, err
		}
		question.Machines[side], sources.Machines[side] = languages[side].Machine, languages[side].Source
	}

	var r ruling
	var err error
	switch opts.Method {
	case Paper:
		r.Verdict, err = separability.Paper(ctx, question, languages)
	case TwoSided:
		r.Verdict, err = separability.TwoSided(ctx, question)
	default:
		r, err = budget.First(ctx,
			func(ctx context.Context) (ruling, error) {
				v, err := separability.Auto(ctx, question)
				return ruling{Verdict: v}, err
			},
			func(ctx context.Context) (ruling, error) { return byMonitor(ctx, sources) })
	}
	if err != nil {
		return Answer{}, err
	}
	a := Answer{Verdict: No, Method: r.Method, Reason: r.Reason, Steps: slices.Clip(r.Steps)}
	if r.Separable {
		a.Verdict = Yes
	}
	if opts.NoEvidence {
		return a, nil
	}
	opts.Decided(a)

	// The verdict stands even if time or memory ends before its evidence is ready.
	if !r.Separable {
		err = addRefutation(ctx, &a, question, r.Verdict)
	} else if err = addBasics(ctx, &a, r.Verdict); err == nil {
		err = addMonitor(ctx, &a, sources, r)
	}
	if why, spent := budget.Spent(err); spent {
		if ctx.Err() == nil {
			why = ""
		}
		a.Steps, err = append(a.Steps, Step{Text: wording.NoEvidence{Separable: r.Separable, Why: why}.String()}), nil
		if r.Separable {
			a.Reason += wording.WithoutMonitor
		}
	}
	return a, err
}

// compileNamed compiles l, and gives its name to a machine that has none, for reasons to use.
func (l *Language) compileNamed(ctx context.Context) (*lang.Compiled, error) {
	c, err := lang.Compile(ctx, l.expr)
	if err != nil || c.Machine.Name != "" {
		return c, err
	}
	named, m := *c, *c.Machine
	named.Machine, m.Name = &m, l.name
	return &named, nil
}
