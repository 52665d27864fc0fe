package checker

import (
	"context"

	"vass/checker/internal/lang"
	"vass/checker/internal/wording"
)

func decideEmpty(ctx context.Context, q Query, opts Options) (Answer, error) {
	k, err := lang.Compile(ctx, q.K.expr)
	if err != nil {
		return Answer{}, err
	}
	search := func(ctx context.Context) (Answer, error) { return searchWord(ctx, q, k, opts) }
	return besideResets(ctx, opts, []*Machine{k.Source}, search, byStateInvariants(k.Source, nil, Yes))
}

// searchWord is decideEmpty on the plain machine of K.
func searchWord(ctx context.Context, q Query, k *lang.Compiled, opts Options) (Answer, error) {
	ending := wording.EndOfWord
	if q.K.expr.Own() {
		ending = wording.OwnFinal
	}
	r, err := findRun(ctx, k.Machine, ending, opts)
	if err != nil {
		return Answer{}, err
	}
	if r.Found {
		r.Reason = wording.HasWord(q.K.called(wording.TheLanguage))
		return witnessed(answerOf(No, r), trip{k.Machine, r.Path})
	}
	if m := q.K.expr.Machine; q.K.expr.Op == lang.OpMachine && len(m.Initial)*len(m.Final) == 0 {
		r.Reason, r.Steps = emptyCause(ctx, q.K).Why(), nil
		return answerOf(Yes, r), nil
	}
	if k.Faithful || r.Method != wording.ByInvariants {
		return answerOf(Yes, r), nil
	}
	if part := emptyPart(ctx, q.K); part != nil {
		a, err := decideEmpty(ctx, Query{Question: Empty, K: part}, opts)
		if part.name != "" {
			a.Reason = wording.EmptyPartOf(part.name, a.Reason)
		}
		return a, err
	}
	r.Reason = wording.OfBuiltMachine(q.K.called(wording.TheLanguage), r.Reason)
	return answerOf(Yes, r), nil
}

// emptyPart returns an argument of an empty language that is to blame, if one plainly is.
func emptyPart(ctx context.Context, l *Language) *Language {
	for _, part := range l.parts {
		if l.expr.Op != lang.OpComplement && (l.expr.Op != lang.OpUnion || len(l.parts) == 1) && plainlyEmpty(ctx, part) {
			return part
		}
	}
	return nil
}
