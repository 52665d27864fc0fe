package verify

import (
	"bytes"
	"context"
	"errors"
	"go/parser"
	"go/token"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime/metrics"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"vass/checker/internal/model"
)

func TestTheVerifierIsSmallAndStandsAlone(t *testing.T) {
	const mostLines, mostCode = 2200, 1800 // with comments and blank lines, and without
	files, _ := filepath.Glob("*.go")
	lines, code := 0, 0
	for _, name := range slices.DeleteFunc(files, func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly)
		if err != nil {
			t.Fatal(err)
		}
		for _, spec := range file.Imports {
			path, _ := strconv.Unquote(spec.Path.Value)
			if root, _, _ := strings.Cut(path, "/"); (root == "vass" || strings.Contains(root, ".") || root == "unsafe") && path != "vass/checker/internal/model" {
				t.Errorf("%s imports %s", name, path)
			}
		}
		for _, rest := range strings.Split(string(text), "model.")[1:] {
			if word := rest[:strings.IndexFunc(rest, func(r rune) bool { return r < 'A' || r > 'z' || r == '[' || r == ']' })]; word != "Relation" && rest[len(word)] == '(' {
				t.Errorf("%s calls model.%s, and should use only its types", name, word)
			}
		}
		if bytes.Contains(text, []byte("float64")) || bytes.Contains(text, []byte("big.Float")) {
			t.Errorf("%s uses floating point", name)
		}
		for line := range strings.Lines(string(text)) {
			if line, lines = strings.TrimSpace(line), lines+1; line != "" && !strings.HasPrefix(line, "//") {
				code++
			}
		}
	}
	if lines < 1000 || lines > mostLines || code > mostCode {
		t.Errorf("the verifier has %d lines, and %d of them are code", lines, code)
	}
}

// loops returns a machine with one state and one natural counter, and a loop for each effect.
// Its edges are the loops, then the one from Source and the one to Sink.
func loops(from, to int64, effects ...int64) *model.Machine {
	at := func(v int64) []model.Config { return []model.Config{{Constraints: []model.Constraint{{Value: v}}}} }
	m := &model.Machine{States: []string{""}, Counters: make([]model.Counter, 1), Initial: at(from), Final: at(to)}
	for i, effect := range effects {
		m.Transitions = append(m.Transitions, model.Transition{Letter: string(rune('a' + i)), Effect: model.Vector{{Value: effect}}})
	}
	return m
}

func empty(m *model.Machine) Query { return Query{Question: "empty", K: m} }

func checked(q Query, proof string) error {
	_, err := Check(context.Background(), q, []byte("vass proof 1 "+q.Question+" "+proof), nil)
	return err
}

// Each rule is shown once where it holds, and then where only the named premise fails.
func TestEachPremiseIsChecked(t *testing.T) {
	anywhere := func(m *model.Machine) *model.Machine {
		m.Final = []model.Config{{State: model.AnyState, Free: true}}
		return m
	}
	bounded := func(m *model.Machine) Query {
		return Query{Question: "bounded", K: anywhere(m), Sums: []model.Vector{{{Value: 1}}}}
	}
	separable := func(k, l *model.Machine) Query { return Query{Question: "separable", K: k, L: l} }
	equal, fewer, twice := loops(0, 0, 1, -1), loops(0, 1, 1, -1), loops(0, 0, 1, -2)
	finite := loops(0, 0, 1, -1)
	finite.Counters[0].Finite = &model.Domain{Most: 1}
	guessing := *finite
	guessing.Transitions = append(slices.Clone(finite.Transitions), model.Transition{Letter: "a"})
	const parity = `yes monitor left letters 1 [0 1 wraps] [0 [] zero] [0 [] zero] [0 0 "a" [] [0 1] [] 0 0 "b" [] [0 1] []] `
	for _, c := range []struct {
		query          Query
		proof, refusal string
	}{
		{empty(loops(0, 6, 2)), "no run [1 [0] 3 2]", ""},
		{empty(loops(0, 6, 2)), "no run [1 [0] 2 2]", "no initial value"},
		{empty(loops(0, 6, 2)), "no run [[0] 3 2]", "does not start where"},
		{empty(loops(0, 6, 2)), "no run [1 [0] 3]", "stops before its end"},
		{empty(loops(0, 6, 2)), "no run [[1] 2 [0] 3 2]", "not a cycle"},
		{empty(loops(0, 0, 2)), "no run [1 [0] 0 2]", "less than 1"},
		{empty(loops(2, 2, 1, -1)), "no run [2 [1] 2 [0] 2 3]", ""},
		{empty(loops(2, 2, 1, -1)), "no run [2 [1] 3 [0] 3 3]", "no initial value"},
		{empty(loops(0, 6, 2)), "no run [1 [0] 3 2] run", "goes on"},
		{Query{Question: "accepts", K: equal, Word: model.Word{{Atom: "a"}, {Atom: "b"}}}, "yes run [2 0 1 3]", ""},
		{Query{Question: "accepts", K: equal, Word: model.Word{{Atom: "b"}, {Atom: "a"}}}, "yes run [2 0 1 3]", "another word"},
		{Query{Question: "disjoint", K: equal, L: fewer}, "no run [2 3] run [2 0 3]", "different words"},

		{empty(loops(1, 2, -1)), "yes norun weigh [[] [0 1]] [0 0 0 1 1 -1]", ""},
		{empty(loops(1, 2, 1)), "yes norun weigh [[] [0 1]] [0 0 0 1 1 -1]", "edge 0 can raise"},
		{empty(loops(2, 2, -1)), "yes norun weigh [[] [0 1]] [0 0 0 0 1 -2]", "ends too soon"},
		{empty(loops(1, 1, -1)), "yes norun weigh [[] [0 1]] [1 -1 0 1 1 -1]", "before a run begins"},
		{empty(loops(0, 5, 2, -2)), "yes norun modulo 2 [[] [0 1]] [0 0 0 1 1 0]", ""},
		{empty(loops(0, 5, 2, -1)), "yes norun modulo 2 [[] [0 1]] [0 0 0 1 1 0]", "edge 1 changes"},
		{empty(loops(0, 4, 2, -2)), "yes norun modulo 2 [[] [0 1]] [0 0 0 2 1 0]", "same at both ends"},
		{empty(anywhere(loops(0, 0, 2))), "yes norun modulo 2 [[] [0 1]] [0 0 0 1 1 0]", "depends on counter 0"},
		{empty(loops(2, 1, -2)), "yes norun closed [] [] 4  0 [] [1 2]  1 [] []  2 [0 2 2] [0 3]  2 [0 0 0] []", ""},
		{empty(loops(2, 1, -1)), "yes norun closed [] [] 4  0 [] [1 2]  1 [] []  2 [0 2 2] [0 3]  2 [0 0 0] []", "does not lead into node 3"},
		{empty(loops(2, 1, -1)), "yes norun closed [] [] 3  0 [] [1 2]  1 [] []  2 [0 2 2] []", "does not lead into node 2"},
		{empty(loops(2, 1, -1)), "yes norun closed [] [] 3  0 [] [1 2]  1 [] []  2 [] [2 1]", "ends a run"},
		{empty(loops(2, 2, -1)), "yes norun closed [] [] 2  0 [0 0 0] []  1 [] []", "node 0 is wrong"},
		{empty(loops(2, 2, -1)), "yes norun closed [] [] 4  0 [] [1 2]  1 [] []  2 [] [2 3]  1 [] []", "node 3 is wrong"},
		{empty(loops(2, 2, -1)), "yes norun closed [0 0 0] [] 3  0 [] [1 2]  1 [] []  2 [] []", "does not lead into node 2"},
		{empty(loops(1, 2, -1)), "yes norun closed [] [[[] [0 1]] [0 0 0 2 1 0]] 2  0 [] [1 -1]  1 [] []", ""},
		{empty(loops(2, 2, -1)), "yes norun closed [] [[[] [0 1]] [0 0 0 2 1 0]] 2  0 [] [1 -1]  1 [] []", "below bar 0"},
		{empty(loops(1, 2, 1)), "yes norun closed [] [[[] [0 1]] [0 0 0 2 1 0]] 2  0 [] [1 -1]  1 [] []", "can raise bar 0"},
		{empty(loops(1, 2, -1)), "yes norun reverse closed [] [] 3  0 [] [2 2]  1 [] []  2 [0 2 *] []", ""},
		{empty(loops(1, 2, -1)), "yes norun relate [[0 -1]] [[] [] [0 -1]]", ""},
		{empty(loops(2, 2, -1)), "yes norun relate [[0 -1]] [[] [] [0 -1]]", "edge 1 can take sum 0 below"},
		{empty(loops(1, 2, 1)), "yes norun relate [[0 -1]] [[] [] [0 -1]]", "edge 0 can take sum 0 below"},
		{empty(loops(2, 2, -1)), "yes norun relate [[0 -1]] [[] [] [0 -2]]", "ends too soon"},
		{empty(loops(2, 2, -1)), "yes norun relate [[0 -1]] [[0 -1] [] []]", "before a run begins"},
		{empty(loops(1, 2, -1)), "yes norun relate [[0 -1]] [[] []]", "each state needs"},
		{empty(loops(1, 2, -1)), "yes norun split 0", "lies on a cycle"},
		{empty(loops(0, 3, 2)), "yes norun tally [0 1] cut 2 1 1 split 2 weigh [[] [0 1 1 -2]] [0 0 0 1 1 0] weigh [[] [0 -1 1 2]] [0 0 0 1 1 0]", ""},
		{empty(loops(0, 4, 2)), "yes norun tally [0 1] cut 2 1 1 split 2 weigh [[] [0 1 1 -2]] [0 0 0 1 1 0] weigh [[] [0 -1 1 2]] [0 0 0 1 1 0]", "can raise"},
		{empty(loops(0, 4, 2)), "yes norun tally [0 1] cut 2 1 1 split 2 weigh [[] [0 1 1 -2]] [0 0 0 1 1 0]", "ends too soon"},
		{empty(loops(1, 2, 1<<62)), "yes norun weigh [[] [0 4]] [0 0 0 4 1 -4]", "beyond the verifier's limits"},

		{bounded(loops(0, 0, 1)), "no sum 0 pump [[1] 0 1 [0] 1 0 [2] 0 1]", ""},
		{bounded(loops(0, 0, 1)), "no sum 0 pump [[1] 0 1 [0] 0 9 [2] 0 1]", "leave the sum bounded"},
		{bounded(loops(9, 0, -1)), "no sum 0 pump [[1] 0 1 [0] 1 0 [2] 0 1]", "no initial value"},
		{bounded(loops(9, 0, -1)), "no sum 0 pump [[1] 0 1 [0] -1 0 [2] 0 1]", "less than 1"},
		{Query{Question: "unbounded", K: equal, Letters: []string{"a", "b"}}, "yes pump [[2] 0 1 [0 1] 1 0 [3] 0 1]", ""},
		{Query{Question: "unbounded", K: anywhere(loops(0, 0, 1, -1)), Letters: []string{"a", "b"}}, "yes pump [[2] 0 1 [0] 1 0 [3] 0 1]", `ever more of "b"`},

		{separable(equal, twice), `no pair [["a"] [[2] 0 1 [0] 1 0] [[2] 0 1 [0] 2 0]  ["b"] [[1] 1 0 [3] 0 1] [[1] 1 0 [3] 0 1]]`, ""},
		{separable(equal, fewer), `no pair [["a"] [[2] 0 1 [0] 1 0] [[2] 0 1 [0] 1 1]  ["b"] [[1] 1 0 [3] 0 1] [[1] 1 0 [3] 0 1]]`, "tells the two exponents"},
		{separable(equal, equal), `no pair [["a" "b"] [[2] 0 1 [0 1] 1 0 [3] 0 1] [[2 3] 0 1]]`, "tells the two exponents"},
		{separable(equal, equal), `no pair [["b" "a"] [[2 0 1 3] 0 1] [[2 0 1 3] 0 1]]`, "power of the root"},
		{separable(equal, fewer), parity + "norun modulo 2 [[] [0 1 1 1]] [0 0 0 1 1 0] norun modulo 2 [[] [0 1 1 1]] [0 0 0 1 1 0]", ""},
		{separable(equal, equal), parity + "norun modulo 2 [[] [0 1 1 1]] [0 0 0 1 1 0] norun modulo 2 [[] [0 1 1 1]] [0 0 0 1 1 0]", "changes the potential"},
		{separable(equal, equal), "yes monitor left letters 1 [] [] [] [] norun norun", "no initial configuration"},
		{separable(equal, equal), `yes monitor left letters 1 [0 1 stops] [0 [] zero] [0 [] zero] [0 0 "a" [] [] [0 2]]`, "cannot hold"},
		{Query{Question: "included", K: equal, R: &guessing}, "no run []", "not deterministic"},
	} {
		err := checked(c.query, c.proof)
		if c.refusal == "" && err != nil || c.refusal != "" && (err == nil || !strings.Contains(err.Error(), c.refusal)) {
			t.Errorf("%s: got %v, want %q", c.proof, err, c.refusal)
		}
	}
}

func TestWhatIsNoProofIsToldApart(t *testing.T) {
	for text, none := range map[string]bool{"": true, "{}": true, "vass": true, "\x00\xff": true, "vass proof": false, "vass proof 2 empty no": false} {
		if _, err := Check(context.Background(), empty(loops(0, 0)), []byte(text), nil); err == nil || errors.Is(err, ErrNoProof) != none {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func randomWord(r *rand.Rand, depth int) (w model.Word) {
	for range r.IntN(4) {
		if depth > 0 && r.IntN(2) == 0 {
			w = append(w, model.Word{{Body: randomWord(r, depth-1), Times: big.NewInt(r.Int64N(6))}}...)
		} else {
			w = append(w, model.Word{{Atom: string("aaab"[r.IntN(4)])}}...)
		}
	}
	return w
}

func TestWordsAreComparedAsIfWrittenOut(t *testing.T) {
	r, byLength := rand.New(rand.NewPCG(1, 2)), map[int][]model.Word{}
	agree := map[bool]int{}
	for range 4000 {
		u := randomWord(r, 2)
		letters := slices.Collect(u.All())
		earlier := byLength[len(letters)]
		for _, v := range earlier[max(0, len(earlier)-10):] {
			want := slices.Equal(letters, slices.Collect(v.All()))
			if agree[want]++; sameWord(context.Background(), u, v) != want {
				t.Fatalf("%v and %v: want %v", u, v, want)
			}
		}
		byLength[len(letters)] = append(earlier, u)
	}
	if agree[true] < 1000 || agree[false] < 1000 {
		t.Errorf("the pairs are too one-sided: %v", agree)
	}
	n, a, b := new(big.Int).Lsh(one, 200), model.Word{{Atom: "a"}}, model.Word{{Atom: "b"}}
	shifted := slices.Concat(a, model.Word{{Body: slices.Concat(b, a), Times: n}}, b)
	if !sameWord(context.Background(), model.Word{{Body: slices.Concat(a, b), Times: sum(n, one)}}, shifted) {
		t.Error("(a b)^(n+1) is not a (b a)^n b")
	}
}

// oversized returns proofs that try to exhaust the memory, each in another way.
func oversized() map[string]func() (Query, string) {
	small, wide := empty(loops(0, 1, 2)), empty(loops(0, 1, slices.Repeat([]int64{2}, 20_000)...))
	fill := func(q Query, start, piece string) func() (Query, string) {
		return func() (Query, string) {
			return q, start + strings.Repeat(piece, min(maxItems+9, (MaxBytes-99)/len(piece)))
		}
	}
	monitor := Query{Question: "separable", K: small.K, L: small.K}
	const counters = 40
	wraps := "[" + strings.Repeat("0 9 wraps ", counters) + `] [0 [] zero] [] [0 0 "a" [] [`
	for c := range counters {
		wraps += strconv.Itoa(c) + " 1 "
	}
	return map[string]func() (Query, string){
		"text":      func() (Query, string) { return small, strings.Repeat(" ", MaxBytes) },
		"run":       fill(small, "no run [", "0 "),
		"powers":    fill(small, "no run [", "[0] 2 "),
		"nesting":   fill(small, "no run ", "["),
		"exponent":  fill(small, "no run [[0] ", "9"),
		"exponents": fill(small, "no run [", "[0] "+strings.Repeat("9", 1200)+" "),
		"weights":   fill(small, "yes norun weigh [", "[0 1]"),
		"floors":    fill(small, "yes norun relate [[0 1]] [", "[0 1]"),
		"bars":      fill(small, "yes norun closed [] [", "[[]] [0 0 0 0 0 0]"),
		"nodes":     fill(small, "yes norun closed [] [] 2000000 ", "2 [0 1 1] [0 0]"),
		"edges": func() (Query, string) {
			return wide, "yes norun unfold [] [] 1002 0 [] [20000 2] 1 [] [] " + strings.Repeat("2 [] [20001 1] ", 1000)
		},
		"waiting": func() (Query, string) {
			q := empty(loops(0, 0, slices.Repeat([]int64{2}, 20_000)...))
			q.K.Final[0].Constraints[0].Relation = model.AtLeast
			proof := "yes norun"
			for k := 999; k > 0; k-- {
				proof += " cut 20001 0 " + strconv.Itoa(k) + " split 20001"
			}
			return q, proof
		},
		"transitions": fill(monitor, "yes monitor left letters 1 [] [0 [] zero] [] [", `0 0 "a" [] [] [] `),
		"tests": func() (Query, string) {
			return monitor, `yes monitor left letters 1 [0 99 stops] [0 [] zero] [] [0 0 "a" [` + strings.Repeat("0 >= 0 ", 1_000_000) + strings.Repeat("0 != 5 ", 60) + "] [] []]"
		},
		"states": func() (Query, string) { return monitor, "yes monitor left letters 2000000 [] [0 [] zero] [] []" },
		"wraps":  func() (Query, string) { return monitor, "yes monitor left letters 1 " + wraps + "] []]" },
	}
}

func TestAnOversizedProofIsRefused(t *testing.T) {
	if testing.Short() {
		t.Skip("it fills some hundred megabytes")
	}
	for name, build := range oversized() {
		if err := checked(build()); !errors.Is(err, ErrLimit) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// BenchmarkOversized reports the most memory that the process has held so far, the proofs included.
func BenchmarkOversized(b *testing.B) {
	for name, build := range oversized() {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_ = checked(build())
			}
			sample := []metrics.Sample{{Name: "/memory/classes/total:bytes"}}
			metrics.Read(sample)
			b.ReportMetric(float64(sample[0].Value.Uint64())/(1<<20), "peak-MiB")
		})
	}
}

func TestACheckEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithDeadline(context.Background(), time.Time{})
	defer cancel()
	if _, err := Check(ctx, empty(loops(0, 0)), []byte("vass proof 1 empty no run [0 1]"), nil); !errors.Is(err, context.DeadlineExceeded) {
		t.Error(err)
	}
}
