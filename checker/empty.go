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
)

func decideEmpty(ctx context.Context, q Query, opts Options) (Answer, error) {
	k, err := lang.Compile(ctx, q.K.expr)
	if err != nil {
		return Answer{}, err
	}
	r, err := findRun(ctx, k.Machine, reach.Final, opts)
	if err != nil || !r.Found {
		return answerOf(Yes, r), err
	}
	r.Reason = q.K.called("the language") + " accepts a word"
	return witnessed(answerOf(No, r), trip{k.Machine, r.Path})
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
	a, err := commonWord(ctx, k.Machine, l.Machine, [2]string{q.K.name, q.L.name}, opts)
	names := q.K.called("the left language") + " and " + q.L.called("the right language")
	a.Steps = slices.Insert(a.Steps, 0, Step{Text: "A common word of " + names + " is a run of their two machines side by side."})
	if a.Verdict == No {
		a.Reason = names + " share a word"
	}
	return a, err
}

// commonWord answers Yes if two machines share no word, and otherwise No, with a word and its two runs.
func commonWord(ctx context.Context, m, n *Machine, names [2]string, opts Options) (Answer, error) {
	p, err := product.Named(ctx, m, n, names)
	if err != nil {
		return Answer{}, err
	}
	r, err := findRun(ctx, p.Machine, reach.BothAccept, opts)
	if err != nil || !r.Found {
		return answerOf(Yes, r), err
	}
	return witnessed(answerOf(No, r), trip{m, p.Left(r.Path)}, trip{n, p.Right(r.Path)})
}

func decideReachable(ctx context.Context, q Query, opts Options) (Answer, error) {
	m := lang.Reaching(q.Machine, q.Target)
	r, err := findRun(ctx, m, reach.Target, opts)
	if err != nil || !r.Found {
		return answerOf(No, r), err
	}
	r.Reason = "a run ends in the target"
	return witnessed(answerOf(Yes, r), trip{m, r.Path})
}

// Shortening a run can cost more than finding it. It is worth that on a small machine, or if the
// run is long.
const (
	smallMachine = 40
	longRun      = 1000
)

// findRun looks for an accepting run of m, and makes it short.
func findRun(ctx context.Context, m *model.Machine, ending reach.Ending, opts Options) (r reach.Result, err error) {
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

// shortened returns an accepting path of m that is no longer than the given one.
func shortened(ctx context.Context, m *model.Machine, path model.Path) model.Path {
	if len(m.Counters)+len(m.Transitions) <= smallMachine || path.Len().Cmp(big.NewInt(longRun)) > 0 {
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

var replayedRun = Step{Text: "The run has been replayed, step by step, by a separate check.", Detail: true}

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
