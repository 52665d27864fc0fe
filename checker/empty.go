package checker

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"vass/checker/internal/evidence/pair"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/lang"
	"vass/checker/internal/lang/product"
	"vass/checker/internal/model"
	"vass/checker/internal/reach"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

func decideEmpty(ctx context.Context, q Query, opts Options) (Answer, error) {
	k, err := lang.Compile(ctx, q.K.expr)
	if err != nil {
		return Answer{}, err
	}
	return besideResets(ctx, k.Source, nil, opts, Yes, func(ctx context.Context) (Answer, error) { return searchWord(ctx, q, k, opts) })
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
		r.Reason = wording.HasWord(q.K.called("the language"))
		return witnessed(answerOf(No, r), trip{k.Machine, r.Path})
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
	r.Reason = wording.OfBuiltMachine(q.K.called("the language"), r.Reason)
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

func decideDisjoint(ctx context.Context, q Query, opts Options) (Answer, error) {
	k, err := q.K.compileNamed(ctx)
	if err != nil {
		return Answer{}, err
	}
	l, err := q.L.compileNamed(ctx)
	if err != nil {
		return Answer{}, err
	}
	a, err := besideResets(ctx, k.Source, l.Source, opts, Yes, func(ctx context.Context) (Answer, error) {
		return commonWord(ctx, k.Machine, l.Machine, [2]string{q.K.name, q.L.name}, opts)
	})
	meeting := wording.Meeting{q.K.called("the left language"), q.L.called("the right language")}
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

func decideReachable(ctx context.Context, q Query, opts Options) (Answer, error) {
	m := lang.Reaching(q.Machine, q.Target)
	r, err := findRun(ctx, m, wording.OwnTarget, opts)
	if err != nil || !r.Found {
		return answerOf(No, r), err
	}
	r.Reason = wording.EndsInTarget
	return witnessed(answerOf(Yes, r), trip{m, r.Path})
}

// findRun looks for an accepting run of m, and makes it short.
func findRun(ctx context.Context, m *model.Machine, ending wording.Ending, opts Options) (r reach.Result, err error) {
	if solverFor(opts).Plain {
		r, err = reach.Complete(ctx, m)
	} else {
		r, err = reach.Explain(ctx, m, ending)
	}
	if r.Found {
		r.Path = shortened(ctx, m, r.Path)
	}
	return r, err
}

// shortened returns an accepting path of m that is no longer than the given one. That can cost more
// than finding it did, and is worth it on a small machine, or if the path is long.
func shortened(ctx context.Context, m *model.Machine, path model.Path) model.Path {
	if len(m.Counters)+len(m.Transitions) <= tuning.ShortenedSize || path.Len().Cmp(big.NewInt(tuning.ShortenedLength)) > 0 {
		return pair.Shorten(ctx, m, path)
	}
	return term.Roll(path)
}

func answerOf(v Verdict, r reach.Result) Answer {
	return Answer{Verdict: v, Method: r.Method, Reason: r.Reason, Steps: r.Steps}
}

// A trip is a path that a machine is claimed to accept.
type trip struct {
	machine *model.Machine
	path    model.Path
}

var replayedRun = Step{Text: wording.RunReplayed, Detail: true}

// witnessed replays paths that read one word, and adds the word and the runs to an answer.
func witnessed(a Answer, trips ...trip) (Answer, error) {
	for _, t := range trips {
		run, err := replay.Path(t.machine, t.path)
		if err != nil {
			return Answer{}, fmt.Errorf("internal error: the run that %s found does not replay: %w", a.Method, err)
		}
		a.Evidence.Runs = append(a.Evidence.Runs, run)
	}
	word := term.Roll(model.WordOf(trips[0].machine, trips[0].path))
	a.Evidence.Word = &word
	a.Steps = append(a.Steps, replayedRun)
	return a, nil
}
