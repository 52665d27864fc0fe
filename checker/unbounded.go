package checker

import (
	"context"
	"fmt"
	"slices"

	"vass/checker/internal/bound"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/lang"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/internal/name"
)

func decideUnbounded(ctx context.Context, q Query, opts Options) (Answer, error) {
	k, err := lang.Compile(ctx, q.K.expr)
	if err != nil {
		return Answer{}, err
	}
	var letters, names []string
	for _, a := range q.Letters {
		if !slices.Contains(letters, a) {
			letters, names = append(letters, a), append(names, name.Quote(a))
		}
	}
	r, err := solverFor(opts).Letters(ctx, k.Machine, letters)
	if err != nil {
		return Answer{}, err
	}
	subject, wanted := q.K.called("the language"), names[0]
	if len(names) == 2 {
		wanted = "both " + names[0] + " and " + names[1]
	} else if len(names) > 2 {
		wanted = "all of " + listed(names, ", ")
	}
	if r.Bounded {
		return lettersBounded(k.Machine, subject, wanted, r), nil
	}
	a := Answer{Verdict: Yes, Method: string(r.Method), Reason: subject + " has words that contain " + wanted + " arbitrarily often"}
	if r.Family == nil {
		a.Steps = []Step{{Text: "The decomposition of the runs has a perfect sequence whose cycles read " + wanted + "."}}
		return a, nil
	}
	run, err := replay.Path(k.Machine, term.Simplify(r.Family.At(num.Of(sampleN))))
	if err != nil {
		return Answer{}, fmt.Errorf("internal error: a pumping run does not replay: %w", err)
	}
	a.Evidence = Evidence{Pump: &Pump{Pattern: r.Family.Words(k.Machine), Counter: AllCounters, Initial: -1}, Runs: []Run{run}}
	a.Steps = []Step{
		{Text: "For every N ≥ 1, " + subject + " contains " + a.Evidence.Pump.Pattern + "."},
		{Text: "That word contains " + wanted + " at least N times."},
		sampled,
		replayedFamily,
	}
	return a, nil
}

func lettersBounded(m *Machine, subject, wanted string, r bound.Result) Answer {
	a := Answer{Verdict: No, Method: string(r.Method), Reason: "no word of " + subject + " contains " + wanted + " more than a fixed number of times"}
	switch {
	case !r.Exact:
		a.Steps = []Step{{Text: "That number was not found in time."}}
	case r.Value.IsZero():
		a.Reason = "no word of " + subject + " contains " + wanted
		a.Steps = []Step{{Text: "With the letters tallied in new counters, no accepting run ends with every tally at 1 or more."}}
	default:
		often := r.Value.String() + " times"
		if r.Value.IsOne() {
			often = "once"
		}
		a.Reason = fmt.Sprintf("no word of %s contains %s more than %s", subject, wanted, often)
		a.Steps = []Step{
			{Text: fmt.Sprintf("The word %s contains %s %s.", brief(model.WordOf(m, r.Path)), wanted, often)},
			{Text: "With the letters tallied in new counters, no accepting run ends with every tally above that."},
		}
	}
	return a
}
