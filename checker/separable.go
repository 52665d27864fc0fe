package checker

import (
	"context"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/lang"
	"vass/checker/internal/separability"
)

func decideSeparable(ctx context.Context, q Query, opts Options) (Answer, error) {
	question := separability.Question{Names: [2]string{q.K.called("the left language"), q.L.called("the right language")}, States: opts.States}
	var languages [2]*lang.Compiled
	for side, l := range []*Language{q.K, q.L} {
		var err error
		if languages[side], err = l.compileNamed(ctx); err != nil {
			return Answer{}, err
		}
		question.Machines[side] = languages[side].Machine
	}

	var v separability.Verdict
	var err error
	switch opts.Method {
	case Paper:
		v, err = separability.Paper(ctx, question, languages)
	case TwoSided:
		v, err = separability.TwoSided(ctx, question)
	default:
		v, err = separability.Auto(ctx, question)
	}
	if err != nil {
		return Answer{}, err
	}
	a := Answer{Verdict: No, Method: v.Method, Reason: v.Reason, Steps: slices.Clip(v.Steps)}
	support, missing := addRefutation, "No pair of words was built: "
	if v.Separable {
		a.Verdict, support, missing = Yes, addSeparator, "No automaton was built: "
	}
	if opts.NoEvidence {
		return a, nil
	}
	opts.Decided(a)

	// The verdict stands even if time or memory ends before its evidence is ready.
	err = support(ctx, &a, question, v)
	if why, spent := budget.Spent(err); spent {
		if ctx.Err() == nil {
			why = "none is small enough to find quickly"
		}
		a.Steps, err = append(a.Steps, Step{Text: missing + why + "."}), nil
		if v.Separable {
			a.Reason += " (no automaton was built)"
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
