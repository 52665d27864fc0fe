package report

import (
	"encoding/json"
	"math/big"
	"slices"
	"strings"
	"testing"

	"vass/checker"
)

// clock counts ticks modulo 7, and since the last reset, which nobody sees.
func clock() *checker.Machine {
	return &checker.Machine{
		Name: "Clock", States: []string{""},
		Counters: []checker.Counter{
			{Name: "A.day", Finite: &checker.Domain{Most: 6, Wraps: true}}, {Name: "since", Finite: &checker.Domain{Most: 9}},
		},
		Initial: []checker.Config{{}}, Final: []checker.Config{{Free: true}},
		Transitions: []checker.Transition{
			{Letter: "step", Original: "tick", Effect: checker.Vector{{Counter: 0, Value: 1}, {Counter: 1, Value: 1}}},
			{Original: "reset", Sets: []checker.Entry{{Counter: 1, Value: 2}}},
		},
	}
}

func TestARunShowsFiniteCountersAndFirstNames(t *testing.T) {
	run := checker.Run{Machine: clock(), Values: []*big.Int{new(big.Int), new(big.Int)}}
	run.Path = checker.Path{{Body: checker.Path{{Atom: 0}, {Atom: 1}, {Atom: 0}}, Times: big.NewInt(1e6)}}
	want := []string{
		"step     reads                A.day  since",
		"0                             0      0",
		"1        tick (seen as step)  1      1",
		"2        reset (unseen)       1      2",
		"3        tick (seen as step)  2      3",
	}
	got := runExhibit(run, "", 8).lines
	for i, line := range want {
		if !slices.Equal(strings.Fields(got[i]), strings.Fields(line)) {
			t.Errorf("got %q, want %q", got[i], line)
		}
	}
	if jump := strings.Fields(got[5]); jump[0] != "2999997" || !slices.Equal(jump[len(jump)-2:], []string{"0", "3"}) {
		t.Errorf("the jump is %q", got[5])
	}
}

func TestALineSaysWhatQualifiesAVerdict(t *testing.T) {
	monitor := &checker.Monitor{Machine: clock(), AcceptsRight: true, Summary: "step mod 7"}
	r := Result{
		Text: "detectable(K, f)", Query: checker.Query{Question: checker.Detectable, Faults: []string{"f"}},
		Answer:    checker.Answer{Verdict: checker.Yes, Evidence: checker.Evidence{Monitor: monitor}},
		Certified: new(false), Notes: []string{"times are ignored"},
		Advice: &checker.Advice{Possible: true, Seeing: []string{"a", "b"}, Minimal: true},
	}
	if got, want := lineOf(r), "• detectable: step mod 7 · times are ignored · not certified · 0.1 ms"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := r.Explain(false).Text(); !strings.Contains(got, "what to log: a and b (enough, and none can be spared)") || !strings.Contains(got, "mod 7, since in 0..9") {
		t.Errorf("got %s", got)
	}
	r.Answer.Vacuous = "K with f is empty"
	if got, want := r.Finding(), "vacuously detectable: K with f is empty"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	row, err := json.Marshal(r.Record("f.vass", 1))
	for _, want := range []string{`"vacuous":true`, `"certified":false`, `"accepts":"right"`, `"summary":"step mod 7"`, `"source":"cover vass Clock {`} {
		if err != nil || !strings.Contains(string(row), want) {
			t.Errorf("%s lacks %s: %v", row, want, err)
		}
	}
}
