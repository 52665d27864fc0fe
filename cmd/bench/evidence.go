package main

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"time"
)

// prompt is the time within which an answer with its evidence feels immediate.
const prompt = 200 * time.Millisecond

// evidence times vass, from its start to its end, on files of one question of separability each.
func (b *bench) evidence(ctx context.Context) error {
	var ours column
	var late [][]string
	shown := 0
	for _, folder := range b.evidenced {
		paths, err := casesIn(folder)
		if err != nil {
			return err
		}
		for _, path := range paths {
			r, evident, err := b.withEvidence(ctx, path)
			if err != nil {
				return err
			}
			name, state := filepath.Base(path), string(r.outcome)
			if b.log(name, "vass", r); r.outcome == wrong || r.outcome == failed {
				b.faults = append(b.faults, name)
			}
			if ours.results = append(ours.results, r); evident {
				shown++
			} else if r.outcome == solved {
				state = "no evidence"
			}
			if !evident || r.elapsed > prompt {
				late = append(late, cells("`"+name+"`", state, duration(r.elapsed), mebibytes(r.memory)))
			}
		}
	}
	all := len(ours.results)
	if all == 0 {
		return nil
	}
	b.heading("Verdict and evidence")
	b.table([][]string{
		{"questions", "solved", "wrong", "with evidence", "both within " + duration(prompt), "peak memory"},
		cells(all, ours.count(solved), ours.count(wrong), shown, fmt.Sprintf("%d (%d%%)", all-len(late), 100*(all-len(late))/all), mebibytes(ours.peak())),
	})
	if len(late) > 0 {
		fmt.Fprint(b.out, "\nThe others:\n\n")
		b.table(slices.Insert(late, 0, []string{"file", "outcome", "time", "peak memory"}))
	}
	return nil
}

// withEvidence runs vass once on a file, and reports whether it gave a right verdict with evidence.
func (b *bench) withEvidence(ctx context.Context, path string) (r result, evident bool, err error) {
	p, err := execute(ctx, 3*b.timeout, b.check(path)...)
	r = result{outcome: solved, elapsed: p.elapsed, memory: p.memory}
	rs := records(p.output)
	switch {
	case len(rs) != 1:
		r.outcome = failed
	case rs[0].Answer == unknown:
		r.outcome = unsolved
	case rs[0].Holds != nil && !*rs[0].Holds:
		r.outcome = wrong
	default:
		e := rs[0].Evidence
		r.answer, evident = rs[0].Answer, e.Word != nil || e.Pair != nil || e.DFA != nil || e.Monitor != nil
	}
	return r, evident, err
}
