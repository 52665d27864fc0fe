package checker

import (
	"context"
	"fmt"
	"slices"

	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/lang"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/wording"
)

func decideUnbounded(ctx context.Context, q Query, opts Options) (Answer, error) {
	k, err := lang.Compile(ctx, q.K.expr)
	if err != nil {
		return Answer{}, err
	}
	var letters []string
	for _, a := range q.Letters {
		if !slices.Contains(letters, a) {
			letters = append(letters, a)
		}
	}
	r, err := solverFor(opts).Letters(ctx, k.Machine, letters)
	if err != nil {
		return Answer{}, err
	}
	a := Answer{Verdict: Yes, Method: string(r.Method)}
	frequency := wording.Frequency{Language: q.K.called(wording.TheLanguage), Letters: letters, Bounded: r.Bounded, Exact: r.Exact, Most: r.Value}
	if r.Bounded {
		a.Verdict, frequency.Word = No, model.WordOf(k.Machine, r.Path)
	} else if r.Family != nil {
		run, err := replay.Path(k.Machine, term.Simplify(r.Family.At(num.Of(wording.SampleN))))
		if err != nil {
			return Answer{}, fmt.Errorf("internal error: a pumping run does not replay: %w", err)
		}
		frequency.Pattern = r.Family.Words(k.Machine)
		a.Evidence = Evidence{Pump: &Pump{Pattern: frequency.Pattern, Counter: AllCounters, Initial: -1}, Runs: []Run{run}}
	}
	a.Reason, a.Steps = frequency.Tell()
	return a, nil
}
