package checker

import (
	"context"
	"fmt"
	"slices"
	"time"

	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/lang"
	"vass/checker/internal/member"
	"vass/checker/internal/wording"
)

func decideAccepts(ctx context.Context, q Query, opts Options) (Answer, error) {
	k, err := lang.Compile(ctx, q.K.expr)
	if err != nil {
		return Answer{}, err
	}
	began := time.Now()
	r, by, err := findReading(ctx, k, k.Machine, q.Word, opts)
	if err != nil {
		return Answer{}, err
	}
	powers := slices.ContainsFunc(q.Word, func(f Factor) bool { return f.Times != nil })
	reading := wording.Reading{By: by, Language: q.K.called(wording.TheLanguage), Powers: powers, Found: r.Found}
	a := Answer{Verdict: No, Method: string(by), Reason: reading.String(), Steps: reading.Steps()}
	if !r.Found {
		if why, known := rejection(ctx, k, q.Word, r, time.Since(began), opts); known {
			why.Language = reading.Language
			a.Reason, a.Steps = why.String(), append(a.Steps, why.Steps()...)
			if !k.Faithful && (len(why.Lacks) > 0 || why.State != "") {
				a.Reason = wording.OfBuiltMachine(why.Language, a.Reason)
			}
		}
		return a, nil
	}
	run, err := replay.Path(k.Machine, r.Path)
	if err == nil {
		err = replay.Reads(run, q.Word)
	}
	if err != nil {
		return Answer{}, fmt.Errorf("internal error: the run for a word does not replay: %w", err)
	}
	a.Verdict, a.Evidence.Runs, a.Steps = Yes, []Run{run}, append(a.Steps, wording.RunReplayed)
	return a, nil
}

// findReading looks for a run of m that reads word. But for its final configurations, m is the machine of k.
func findReading(ctx context.Context, k *lang.Compiled, m *Machine, word Word, opts Options) (member.Result, wording.ReadingMethod, error) {
	solver, search := solverFor(opts), member.Search
	if !solver.Plain {
		if r := member.Follow(ctx, m, word); r.Found || r.Settled {
			return r, wording.FollowingTheWord, nil
		}
		if r := member.Simulate(ctx, m, word, k.Lowering().Midway); r.Found || r.Halt != nil {
			return r, wording.RunningTheWord, nil
		}
		search = member.Race
	}
	r, err := search(ctx, m, word, solver.Reach)
	if r.Planned {
		return r, wording.CountingAlongTheWord, err
	}
	return r, wording.BesideTheWord, err
}
