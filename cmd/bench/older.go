package main

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"time"
)

// A comparison adds up the runs of vass, and then those of an older binary, on the same files.
type comparison struct {
	files        int
	answered     [2]int
	elapsed, cpu [2]time.Duration
	logs         float64 // of the ratios of the times
}

func (c *comparison) add(ours, older process) {
	for i, p := range []process{ours, older} {
		c.elapsed[i], c.cpu[i] = c.elapsed[i]+p.elapsed, c.cpu[i]+p.cpu
		for _, r := range records(p.output) {
			if r.Answer != unknown {
				c.answered[i]++
			}
		}
	}
	c.files, c.logs = c.files+1, c.logs+math.Log(float64(ours.elapsed)/float64(older.elapsed))
}

func (c *comparison) row(name string) []string {
	over := func(times [2]time.Duration) string { return fmt.Sprintf("%.2f", float64(times[0])/float64(times[1])) }
	return cells(name, c.files, fmt.Sprintf("%d / %d", c.answered[0], c.answered[1]), duration(c.elapsed[0])+" / "+duration(c.elapsed[1]),
		over(c.elapsed), over(c.cpu), fmt.Sprintf("%.2f", math.Exp(c.logs/float64(c.files))))
}

// againstOlder times vass and an older binary on the nets, and without evidence on the cases.
// A binary too old to leave the evidence out is timed with it.
func (b *bench) againstOlder(ctx context.Context, nets []labelled) error {
	if b.older == "" {
		return nil
	}
	rows := [][]string{{"set", "files", "answered, now / older", "time, now / older", "ratio", "ratio of CPU time", "geometric mean of the ratios"}}
	help, err := execute(ctx, b.timeout, b.older, "help", "check")
	if err != nil {
		return err
	}
	compare := func(name string, paths []string, flags ...string) error {
		known := slices.DeleteFunc(slices.Clone(flags), func(flag string) bool { return !bytes.Contains(help.output, []byte(flag)) })
		var c comparison
		for _, path := range paths {
			best, err := inTurns(ctx, [2][]string{b.check(path, flags...), append([]string{b.older}, b.check(path, known...)[1:]...)})
			if err != nil {
				return err
			}
			c.add(best[0], best[1])
			fmt.Fprintf(b.progress, "%s\tnow, older\t%.4f\t%.4f\n", path, best[0].elapsed.Seconds(), best[1].elapsed.Seconds())
		}
		if c.files > 0 && c.answered[1] == 0 {
			return fmt.Errorf("%s answers nothing of %s", b.older, name)
		} else if c.files > 0 {
			rows = append(rows, c.row(name))
		}
		return nil
	}
	var paths []string
	for _, n := range nets {
		if b.chosen(n.file) && n.askedByCheck() {
			paths = append(paths, filepath.Join(b.nets, n.file))
		}
	}
	if err := compare("nets", paths); err != nil {
		return err
	}
	for _, folder := range b.folders {
		paths, err := casesIn(folder)
		if err == nil {
			err = compare("`"+filepath.Base(folder)+"` without evidence", paths, "--no-evidence")
		}
		if err != nil {
			return err
		}
	}
	b.heading("Against an older `vass`")
	b.table(rows)
	return nil
}

// inTurns runs two commands in turns, and returns the quickest run of each. Even long runs are
// repeated, since the winner of a race among searches varies.
func inTurns(ctx context.Context, commands [2][]string) (best [2]process, err error) {
	for try := range 5 {
		for i, command := range commands {
			p, err := execute(ctx, time.Hour, command...)
			if err != nil {
				return best, err
			}
			if try == 0 || p.elapsed < best[i].elapsed {
				best[i] = p
			}
		}
	}
	return best, nil
}
