package codegen

import (
	"fmt"
	"go/format"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"vass/checker"
	"vass/internal/eventlog"
	"vass/internal/logcheck"
	"vass/internal/report"
)

// These names would end a string or a comment, or clash, if they were not kept as text.
var (
	letters  = []string{"a b", "a_b", `"); */ ??/ %s \`, "unknown", "α"}
	states   = []string{"p", "P", "*/ 1"}
	counters = []string{"int", "state", "9 lives"}
)

// randomMonitor returns the answer to a detectable query that does not see the letter "unseen".
func randomMonitor(r *rand.Rand, deterministic bool) report.Result {
	m := &checker.Machine{Name: "Monitor", States: states[:1+r.IntN(len(states))]}
	for _, name := range counters[:r.IntN(len(counters)+1)] {
		d := &checker.Domain{Least: -r.Int64N(3), Most: 1 + r.Int64N(4)}
		if r.IntN(3) == 0 {
			d.Least, d.Wraps = 0, true
		}
		m.Counters = append(m.Counters, checker.Counter{Name: name, Finite: d})
	}
	tests := func() (list []checker.Constraint) {
		for counter := range m.Counters {
			for r.IntN(5) == 0 {
				relation := []checker.Relation{checker.Exactly, checker.AtLeast, checker.AtMost, checker.Differs}[r.IntN(4)]
				list = append(list, checker.Constraint{Counter: counter, Relation: relation, Value: r.Int64N(3)})
			}
		}
		return list
	}
	m.Initial = []checker.Config{{Free: !deterministic && r.IntN(2) == 0}}
	for range 2 {
		m.Final = append(m.Final, checker.Config{State: r.IntN(len(m.States)), Constraints: tests(), Free: r.IntN(2) == 0})
	}
	read := letters
	if !deterministic {
		read = slices.Concat(letters, letters[:2], []string{""})
	}
	for from := range m.States {
		for _, a := range read {
			t := checker.Transition{From: from, To: r.IntN(len(m.States)), Letter: a, Tests: tests()}
			for counter := range m.Counters {
				switch r.IntN(6) {
				case 0, 1:
					t.Effect = append(t.Effect, checker.Entry{Counter: counter, Value: []int64{-2, -1, 1, 1}[r.IntN(4)]})
				case 2:
					t.Sets = append(t.Sets, checker.Entry{Counter: counter, Value: r.Int64N(2)})
				}
			}
			m.Transitions = append(m.Transitions, t)
		}
	}
	monitor := &checker.Monitor{Machine: m, Deterministic: deterministic, AcceptsRight: r.IntN(2) == 0, Summary: "coding: utf-7 */\n\\"}
	return report.Result{
		Text:   "detectable(\"\n+build x ??/\", unseen)",
		Query:  checker.Query{Question: checker.Detectable, K: checker.Of(m), Faults: []string{"unseen"}},
		Answer: checker.Answer{Evidence: checker.Evidence{Monitor: monitor}},
	}
}

func randomLog(r *rand.Rand) string {
	var log strings.Builder
	for range 300 {
		for range 1 + r.IntN(6) {
			event := append(letters, "unseen")[r.IntN(len(letters)+1)]
			if r.IntN(50) == 0 {
				event += strings.Repeat("x", r.IntN(40))
			}
			log.WriteString(event + []string{"\n", " \r\n"}[r.IntN(2)])
		}
		log.WriteString("\n")
	}
	return log.String()
}

func replayed(t *testing.T, r report.Result, log string) (verdicts string) {
	judge := logcheck.New(t.Context(), logcheck.OfMonitor(r.Query, r.Answer.Evidence.Monitor), logcheck.Options{Ended: func(v *logcheck.Verdict) error {
		verdicts += map[checker.Verdict]string{checker.Yes: "accept\n", checker.No: "reject\n"}[v.Answer]
		return nil
	}})
	if err := eventlog.Read(t.Context(), strings.NewReader(log), eventlog.Options{Format: eventlog.Plain}, judge.Open); err != nil {
		t.Fatal(err)
	}
	return verdicts
}

func run(t *testing.T, input string, args ...string) string {
	t.Helper()
	command := exec.Command(args[0], args[1:]...)
	command.Stdin = strings.NewReader(input)
	out, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", args, err, out)
	}
	return strings.ReplaceAll(string(out), "\r", "")
}

func write(t *testing.T, r report.Result, opts Options, extra string) string {
	t.Helper()
	code, err := Monitor(r, opts)
	if err != nil {
		t.Fatal(err)
	}
	if tidy, err := format.Source([]byte(code)); opts.Language == Go && string(tidy) != code {
		t.Errorf("gofmt would change this (%v):\n%s", err, code)
	}
	path := filepath.Join(t.TempDir(), "monitor"+string(opts.Language))
	if err := os.WriteFile(path, []byte(code+extra), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestCodeAgreesWithReplay(t *testing.T) {
	for _, c := range []struct {
		language Language
		monitors int
		build    []string
	}{
		{C, 12, []string{"cc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-o"}},
		{Go, 4, []string{"go", "build", "-o"}},
		{Python, 12, []string{"python3"}},
	} {
		t.Run(string(c.language), func(t *testing.T) {
			t.Parallel()
			if _, err := exec.LookPath(c.build[0]); err != nil {
				t.Skip(err)
			}
			all := ""
			for seed := range c.monitors {
				r := rand.New(rand.NewPCG(uint64(seed), 1))
				result, log := randomMonitor(r, seed%2 == 0), randomLog(r)
				path := write(t, result, Options{Language: c.language, Main: true}, "")
				program := []string{c.build[0], path}
				if c.language != Python {
					program = []string{path + ".exe"}
					run(t, "", append(slices.Clone(c.build), program[0], path)...)
				}
				want := replayed(t, result, log)
				if all += want; run(t, log, program...) != want {
					t.Errorf("seed %d: the program and replay disagree", seed)
				}
			}
			if accepted := strings.Count(all, "accept"); accepted < 30*c.monitors || accepted > 270*c.monitors {
				t.Errorf("%d of %d cases are accepted, which tests too little", accepted, 300*c.monitors)
			}
		})
	}
}

func TestSettledVerdictsStay(t *testing.T) {
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip(err)
	}
	const script = `
import itertools
settled = 0
for word in itertools.product(sorted(EVENTS), repeat=4):
    m, verdict = Monitor(), None
    for event in word:
        if m.settled():
            verdict, settled = m.accepted(), settled + 1
        m.step(event)
        assert verdict in (None, m.accepted()), word
print(settled > 0)
`
	some := false
	for seed := range uint64(8) {
		path := write(t, randomMonitor(rand.New(rand.NewPCG(seed, 2)), seed%2 == 0), Options{Language: Python}, script)
		some = run(t, "", "python3", path) == "True\n" || some
	}
	if !some {
		t.Error("no monitor ever settles")
	}
}

func TestALibraryHasNoMain(t *testing.T) {
	for _, language := range []Language{C, Go, Python} {
		for seed := range uint64(20) {
			path := write(t, randomMonitor(rand.New(rand.NewPCG(seed, 3)), seed%2 == 0), Options{Language: language}, "")
			if code, _ := os.ReadFile(path); strings.Contains(string(code), "main") || seed%2 == 0 && strings.Contains(string(code), "alloc") {
				t.Fatal(fmt.Sprint(language, " has a main, or allocates:\n", string(code)))
			}
		}
	}
}
