package checker

import (
	"context"
	"fmt"
	"math/big"

	"vass/checker/internal/evidence/pair"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/model"
	"vass/checker/internal/reach"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

// findRun looks for an accepting run of m, and makes it short.
func findRun(ctx context.Context, m *model.Machine, ending wording.Ending, opts Options) (r reach.Result, err error) {
	if solverFor(opts).Plain {
		r, err = reach.Complete(ctx, m)
		r = r.For(ending)
	} else {
		r, err = reach.Explain(ctx, m, ending)
	}
	if r.Found {
		r.Path = shortened(ctx, m, r.Path)
	}
	return r, err
}

// shortened returns an accepting path of m that is no longer than the given one. To search for a
// shorter one can cost more than finding it did, and is worth it on a small machine, or if the path is long.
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
	a.Steps = append(a.Steps, wording.RunReplayed)
	return a, nil
}
