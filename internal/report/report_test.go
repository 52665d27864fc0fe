package report

import (
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"vass/checker"
)

// hill reads a^n b^n.
var hill = &checker.Machine{
	Name: "Hill", States: []string{"up", "down"}, Counters: []checker.Counter{{Name: "x"}},
	Initial: []checker.Config{{}}, Final: []checker.Config{{State: 1}},
	Transitions: []checker.Transition{
		{Letter: "a", Effect: checker.Vector{{Value: 1}}},
		{To: 1},
		{From: 1, To: 1, Letter: "b", Effect: checker.Vector{{Value: -1}}},
	},
}

func climb(n *big.Int) checker.Run {
	return checker.Run{Machine: hill, Values: []*big.Int{new(big.Int)}, Path: checker.Path{
		{Body: checker.Path{{Atom: 0}}, Times: n}, {Atom: 1}, {Body: checker.Path{{Atom: 2}}, Times: n},
	}}
}

func word(letters ...string) *checker.Word {
	var w checker.Word
	for _, a := range letters {
		w = append(w, checker.Factor{Atom: a})
	}
	return &w
}

func result(question checker.Question, expect, verdict checker.Verdict, e checker.Evidence) Result {
	return Result{
		Text: string(question) + "(…)", Expect: expect,
		Query:  checker.Query{Question: question, Machine: hill, K: checker.Of(hill)},
		Answer: checker.Answer{Verdict: verdict, Method: "test", Reason: "because", Evidence: e, Elapsed: 3 * time.Millisecond},
	}
}

func lineOf(r Result) string { return r.Mark() + " " + r.Finding() + r.Trailer() }

func TestWording(t *testing.T) {
	const yes, no = checker.Yes, checker.No
	parity := &checker.Separator{DFA: checker.DFA{Next: make([]map[string]int, 2)}, Summary: "length mod 2"}
	pair := &checker.Pair{States: 4, LeftPattern: "a^N b^N", RightPattern: "a^N b^2N"}
	for _, c := range []struct {
		Result
		title, claim string
	}{
		{result(checker.Separable, yes, yes, checker.Evidence{Separator: parity}), "✓ separable: 2-state automaton, length mod 2", "✓ separable(…)"},
		{result(checker.Separable, yes, no, checker.Evidence{Pair: pair}), "✗ not separable: a^N b^N looks like a^N b^2N", "✗ assert separable(…) fails"},
		{result(checker.Separable, no, no, checker.Evidence{Word: word()}), "✓ not separable: both contain the empty word", "✓ not separable(…)"},
		{result(checker.Empty, no, yes, checker.Evidence{}), "✗ empty: because", "✗ assert not empty(…) fails"},
		{result(checker.Empty, "", no, checker.Evidence{Word: word("a b", "c")}), `• not empty: contains "a b" c`, "• not empty(…)"},
		{result(checker.Bounded, "", yes, checker.Evidence{Bound: big.NewInt(3)}), "• bounded: x ≤ 3", "• bounded(…)"},
		{result(checker.Bounded, no, no, checker.Evidence{Pump: &checker.Pump{Pattern: "a^N", Initial: -1}}), "✓ not bounded: x grows along a^N", "✓ not bounded(…)"},
		{result(checker.Disjoint, yes, checker.Unknown, checker.Evidence{}), "? unknown: because", "? disjoint(…) is unknown"},
	} {
		if claim, _ := c.Statement(); lineOf(c.Result) != c.title+" · 3 ms" || claim != c.claim {
			t.Errorf("got %q and %q, want %q and %q", lineOf(c.Result), claim, c.title, c.claim)
		}
	}
}

func TestAFindingNamesHiddenStepsAndSaysNothingTwice(t *testing.T) {
	quiet := climb(big.NewInt(2))
	quiet.Machine = checker.Relabel(hill, map[string]string{"a": ""})
	silent, still := climb(new(big.Int)), climb(new(big.Int))
	silent.Path, still.Path = silent.Path[1:2], nil
	by := func(w *checker.Word, run checker.Run) checker.Evidence {
		return checker.Evidence{Word: w, Runs: []checker.Run{run}}
	}
	for want, r := range map[string]Result{
		"does not always hold: it fails after a^2 b^2 (a unseen)": result(checker.Always, "", checker.No, by(word("b", "b"), quiet)),
		"does not always hold: it fails at the start":             result(checker.Always, "", checker.No, by(word(), still)),
		"reachable: by silent steps alone":                        result(checker.Reachable, "", checker.Yes, by(word(), silent)),
		"reachable: by a b":                                       result(checker.Reachable, "", checker.Yes, by(word("a", "b"), climb(big.NewInt(1)))),
		"accepted: by a^2 b^2 (a unseen)":                         result(checker.Accepts, "", checker.Yes, by(nil, quiet)),
		"accepted":                                                result(checker.Accepts, "", checker.Yes, by(nil, climb(big.NewInt(2)))),
	} {
		if got := r.Finding(); got != want || len(r.Explain(false).facts) > 0 {
			t.Errorf("got %q and %v, want %q alone", got, r.Explain(false).facts, want)
		}
	}
}

func TestAWideRunShowsWhatEachStepChanges(t *testing.T) {
	m, run := &checker.Machine{States: []string{""}}, checker.Run{}
	for i := range 2 * maxCounters {
		m.Counters = append(m.Counters, checker.Counter{Name: fmt.Sprint("x", i)})
		m.Transitions = append(m.Transitions, checker.Transition{Letter: "a", Effect: checker.Vector{{Counter: i, Value: 1}}})
		run.Machine, run.Values, run.Path = m, append(run.Values, new(big.Int)), append(run.Path, checker.Path{{Atom: i}}...)
	}
	if lines := runExhibit(run, "", shortRows).lines; !strings.HasSuffix(lines[len(lines)-1], "x99 = 1") {
		t.Errorf("the last step is %q", lines[len(lines)-1])
	}
}

func TestRecordHasNoNullArray(t *testing.T) {
	nothing := &checker.Separator{DFA: checker.DFA{Next: make([]map[string]int, 1)}}
	got, err := json.Marshal(result(checker.Separable, "", checker.Yes, checker.Evidence{Separator: nothing}).Record("x.vass", 7))
	want := `{"file":"x.vass","line":7,"query":"separable(…)","answer":"yes","holds":null,"method":"test","reason":"because","seconds":0.003,` +
		`"evidence":{"dfa":{"initial":0,"accepting":[],"next":[{}]}}}`
	if err != nil || string(got) != want {
		t.Errorf("got %s (%v), want %s", got, err, want)
	}
}

func TestExplanation(t *testing.T) {
	r := result(checker.Empty, "", checker.No, checker.Evidence{Word: word("a", "b"), Runs: []checker.Run{climb(big.NewInt(1))}})
	r.Answer.Steps = []checker.Step{{Text: "First."}, {Text: "An aside.", Detail: true}, {Text: "Last."}}
	want := `check empty(…)
• not empty: contains a b

1. First.
2. Last.

The run of Hill:
  step  reads  state  x
  0            up     0
  1     a      up     1
  2     eps    down   1
  3     b      down   0

Decided in 3 ms (test).
`
	if got := r.Explain(false).Text(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	if got := r.Explain(true).Text(); !strings.Contains(got, "\n2. An aside.\n") {
		t.Errorf("the detail is missing from\n%s", got)
	}
}

// Wherever a trace jumps, the frames that it does show are configurations of the run.
func TestTraceOfLongRun(t *testing.T) {
	for _, n := range []*big.Int{big.NewInt(0), big.NewInt(2), big.NewInt(99), big.NewInt(100), new(big.Int).Lsh(big.NewInt(1), 200)} {
		for _, room := range []int{2, 4, 5, shortRows, maxFrames} {
			frames, length := traceWithin(climb(n), room).Frames, climb(n).Path.Len()
			if last := frames[len(frames)-1]; len(frames) > room || last.Steps != length.String() {
				t.Fatalf("n = %v: %d frames of %d, the last after %s steps", n, len(frames), room, last.Steps)
			}
			for _, f := range frames {
				height, _ := new(big.Int).SetString(f.Steps, 10)
				state := "up"
				if height.Cmp(n) > 0 {
					height, state = height.Sub(length, height), "down"
				}
				if f.StateName != state || !slices.Equal(f.Values, []string{height.String()}) {
					t.Errorf("n = %v: %+v, want %s and %v", n, f, state, height)
				}
			}
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	for _, c := range [][2]string{
		{Printable("é\x1b[0m\u202e\n"), `é\x1b[0m\u202e\n`},
		{Escape("[x](http://h) <b>*"), `\[x\](http\://h) \<b\>\*`},
		{Code("a`b"), "`` a`b ``"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestLongWordIsClipped(t *testing.T) {
	if got := Word(*word(slices.Repeat([]string{"ab", "c"}, 5000)...)); Columns(got) > 2*wordWidth || !strings.HasSuffix(got, "… (10000 letters)") {
		t.Errorf("got %q", got)
	}
}

func TestWordCanBePasted(t *testing.T) {
	for exponent, want := range map[string]string{
		"9223372036854775807":                    "a^9223372036854775807",
		"20000000000000000005":                   "(a^1000000000000000000)^20 a^5",
		"10000000000000000020000000000000000000": "((a^1000000000000000000)^1000000000000000000)^10 (a^1000000000000000000)^20",
	} {
		times, _ := new(big.Int).SetString(exponent, 10)
		w := checker.Word{{Body: *word("a"), Times: times}}
		if got := result(checker.Empty, "", checker.No, checker.Evidence{Word: &w}).Record("", 1).Evidence.Word; got != want {
			t.Errorf("a^%s is written %s, want %s", exponent, got, want)
		}
	}
}

func TestSeparatorTable(t *testing.T) {
	d := checker.DFA{Accepting: []int{0}, Next: []map[string]int{{"a": 2, "b": 1, "c": 2}, {"a": 0}, {}}}
	all := []string{"0  initial, accepting  a, c → 2  b → 1", "1                      a → 0", "2"}
	for limit, want := range map[int][]string{1: {all[0], "… and 2 more states"}, 2: all, 3: all} {
		if got := automatonExhibit(d, limit).lines; !slices.Equal(got, want) {
			t.Errorf("in %d rows: %q, want %q", limit, got, want)
		}
	}
}

func TestDuration(t *testing.T) {
	for micros, want := range map[time.Duration]string{1: "0.1 ms", 940: "0.9 ms", 960: "1 ms", 12_400: "12 ms", 1_500_000: "1.5 s", 9_990_000: "10 s"} {
		if got := Duration(micros * time.Microsecond); got != want {
			t.Errorf("%d µs is %q, want %q", micros, got, want)
		}
	}
}

func TestTableAlignsWideLetters(t *testing.T) {
	if got, want := table([][]string{{"送る", "1"}, {"e\u0301", "2"}}), []string{"送る  1", "e\u0301     2"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
