package checker

import (
	"context"
	"slices"

	"vass/checker/internal/lang"
	"vass/checker/internal/lang/product"
	"vass/checker/internal/wording"
)

func decideDisjoint(ctx context.Context, q Query, opts Options) (Answer, error) {
	k, err := q.K.compileNamed(ctx)
	if err != nil {
		return Answer{}, err
	}
	l, err := q.L.compileNamed(ctx)
	if err != nil {
		return Answer{}, err
	}
	a, err := besideResets(ctx, opts, []*Machine{k.Source, l.Source}, func(ctx context.Context) (Answer, error) {
		return commonWord(ctx, k.Machine, l.Machine, [2]string{q.K.name, q.L.name}, opts)
	}, byStateInvariants(k.Source, l.Source, Yes))
	meeting := wording.Meeting{q.K.called(wording.TheFirst), q.L.called(wording.TheSecond)}
	a.Steps = slices.Insert(a.Steps, 0, Step{Text: meeting.Plan()})
	if a.Verdict == No {
		a.Reason = meeting.Shared()
	}
	for side, c := range []*lang.Compiled{k, l} {
		if a.Verdict == Yes && a.Method == wording.ByInvariants && !c.Faithful {
			a.Reason = wording.OfBuiltMachine(meeting[side], a.Reason)
		}
	}
	return a, err
}

// commonWord answers Yes if two machines share no word, and otherwise No, with a word and its two runs.
func commonWord(ctx context.Context, m, n *Machine, names [2]string, opts Options) (Answer, error) {
	p, err := product.Named(ctx, m, n, names)
	if err != nil {
		return Answer{}, err
	}
	r, err := findRun(ctx, p.Machine, wording.EndOfBoth, opts)
	if err != nil || !r.Found {
		return answerOf(Yes, r), err
	}
	return witnessed(answerOf(No, r), trip{m, p.Left(r.Path)}, trip{n, p.Right(r.Path)})
}
