package main

import (
	"bytes"
	"context"
	"fmt"
	"path/filepath"
	"time"
)

// cases times vass and the reference script on each folder of assertions, as one process each, and for verdicts only.
func (b *bench) cases(ctx context.Context) error {
	if len(b.folders) == 0 {
		return nil
	}
	rows := [][]string{{"cases", "queries", "tool", "solved", "wrong", "time", "peak memory", "time over `vass`'s"}}
	for _, folder := range b.folders {
		name := filepath.Base(folder)
		fmt.Fprintln(b.progress, "#", name)
		ours, err := execute(ctx, time.Hour, b.check(folder, "--no-evidence")...)
		if err != nil {
			return err
		}
		queries := records(ours.output)
		var right, mistaken int
		for _, r := range queries {
			if r.Holds != nil && *r.Holds {
				right++
			} else if r.Holds != nil {
				mistaken++
			}
		}
		if mistaken > 0 || len(queries) == 0 || bytes.Contains(ours.output, []byte(`"error":`)) {
			b.faults = append(b.faults, name)
		}
		rows = append(rows, cells(name, len(queries), "`vass`", right, mistaken, duration(ours.elapsed), mebibytes(ours.memory), ""))
		if b.reference == "" {
			continue
		}
		files, err := casesIn(folder)
		if err != nil {
			return err
		}
		theirs, err := execute(ctx, b.referenceTimeout, append([]string{"python3", "-u", b.reference}, files...)...)
		if err != nil {
			return err
		}
		right, mistaken = referenceTally(theirs.output)
		elapsed, ratio := duration(theirs.elapsed), fmt.Sprintf("%.0f", float64(theirs.elapsed)/float64(ours.elapsed))
		if theirs.stopped {
			elapsed, ratio = "stopped at "+elapsed, "over "+ratio
		} else if right+mistaken == 0 {
			return fmt.Errorf("%s answers nothing in %s: %s", b.reference, folder, theirs.output)
		}
		rows = append(rows, cells(name, len(queries), "reference", right, mistaken, elapsed, mebibytes(theirs.memory), ratio))
	}
	b.heading("Separability")
	b.table(rows)
	return nil
}

// casesIn returns the .vass files in a folder, which must have some.
func casesIn(folder string) ([]string, error) {
	paths, err := filepath.Glob(filepath.Join(folder, "*.vass"))
	if err == nil && len(paths) == 0 {
		err = fmt.Errorf("there is no .vass file in %s", folder)
	}
	return paths, err
}

// referenceTally counts the script's lines: "= True," and "= False," answer, and "differs" marks a wrong answer.
func referenceTally(output []byte) (right, mistaken int) {
	for line := range bytes.Lines(output) {
		switch {
		case !bytes.Contains(line, []byte("= True,")) && !bytes.Contains(line, []byte("= False,")):
		case bytes.HasSuffix(bytes.TrimSpace(line), []byte("differs")):
			mistaken++
		default:
			right++
		}
	}
	return right, mistaken
}
