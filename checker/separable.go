package checker

import (
	"context"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/monitor"
	"vass/checker/internal/lang"
	"vass/checker/internal/separability"
	"vass/checker/internal/wording"
	"vass/internal/yield"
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

	seeking, stop := yield.WithCancel(ctx)
	defer stop()
	search := seekMonitor(seeking, sources, opts.Method == Auto)
	var v separability.Verdict
	var err error
	switch opts.Method {
	case Paper:
		v, err = separability.Paper(ctx, question, languages)
	case TwoSided:
		v, err = separability.TwoSided(ctx, question)
	default:
		v, err = budget.First(ctx, func(ctx context.Context) (separability.Verdict, error) { return separability.Auto(ctx, question) }, search.verdict)
	}
	if err != nil {
		return Answer{}, err
	}
	a := Answer{Verdict: No, Method: v.Method, Reason: v.Reason, Steps: slices.Clip(v.Steps)}
	if v.Separable {
		a.Verdict = Yes
	}
	if opts.NoEvidence {
		return a, nil
	}
	opts.Decided(a)

	// The verdict stands even if time or memory ends before its evidence is ready.
	if !v.Separable {
		stop()
		err = addRefutation(ctx, &a, question, v)
	} else if err = addBasics(ctx, &a, v); err == nil {
		err = search.addTo(&a, v)
	}
	if why, spent := budget.Spent(err); spent {
		if ctx.Err() == nil {
			why = ""
		}
		a.Steps, err = append(a.Steps, Step{Text: wording.NoEvidence{Separable: v.Separable, Why: why}.String()}), nil
		if v.Separable {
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
