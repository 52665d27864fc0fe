package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

// A record is a line that vass check --json prints.
type record struct {
	Answer   string
	Holds    *bool
	ID       string
	Seconds  float64
	Evidence struct {
		Bound, Word, Pair, DFA, Monitor json.RawMessage
	}
}

func (r record) elapsed() time.Duration { return time.Duration(r.Seconds * float64(time.Second)) }

func records(output []byte) (rs []record) {
	for line := range bytes.Lines(output) {
		var r record
		if json.Unmarshal(line, &r) == nil && r.Answer != "" {
			rs = append(rs, r)
		}
	}
	return rs
}

func (b *bench) check(path string, flags ...string) []string {
	return slices.Concat([]string{b.vass, "check", "--json", "--timeout", b.timeout.String()}, flags, []string{path})
}

// ask times vass on the one query of a file.
func (b *bench) ask(ctx context.Context, name, path, label string, flags ...string) (result, error) {
	r, err := b.solve(ctx, solver{b.check(path, flags...), func(output []byte) string {
		if rs := records(output); len(rs) == 1 {
			return rs[0].Answer
		}
		return ""
	}}, label)
	if r.outcome == wrong || r.outcome == failed {
		b.faults = append(b.faults, name)
	}
	b.log(name, "vass", r)
	return r, err
}

func (b *bench) log(name, tool string, r result) {
	fmt.Fprintf(b.progress, "%s\t%s\t%s\t%s\t%.4f\t%d\n", name, tool, r.outcome, r.answer, r.elapsed.Seconds(), r.memory>>20)
}

// startUp compares vass on a tiny file with an empty Go program, in turns.
func (b *bench) startUp(ctx context.Context) error {
	source, empty, tiny := filepath.Join(b.scratch, "empty.go"), filepath.Join(b.scratch, "empty.exe"), filepath.Join(b.scratch, "tiny.vass")
	for path, text := range map[string]string{
		source: "package main\n\nfunc main() {}\n",
		tiny:   "vass M {\n  counters x\n  initial p\n  final p\n  p -> p on a do x += 1\n  p -> p on b do x -= 1\n}\nassert not empty(M)\n",
	} {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			return err
		}
	}
	if output, err := exec.CommandContext(ctx, "go", "build", "-o", empty, source).CombinedOutput(); err != nil {
		return fmt.Errorf("building an empty program: %w: %s", err, output)
	}
	const runs = 101
	var times [2][]time.Duration
	for range runs {
		for i, command := range [][]string{b.check(tiny), {empty}} {
			p, err := execute(ctx, b.timeout, command...)
			if err != nil {
				return err
			}
			if i == 0 && len(records(p.output)) != 1 {
				return fmt.Errorf("%s does not answer a tiny query: %s", b.vass, p.output)
			}
			times[i] = append(times[i], p.elapsed)
		}
	}
	slices.Sort(times[0])
	slices.Sort(times[1])
	ours, theirs := times[0][runs/2], times[1][runs/2]
	b.heading("Start-up")
	fmt.Fprintf(b.out, "`vass check` on a tiny file takes %s and an empty Go program %s, a ratio of %.1f (medians of %d runs).\n",
		duration(ours), duration(theirs), float64(ours)/float64(theirs), runs)
	return nil
}
