package checker_test

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"vass/checker"
	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
	"vass/syntax"
)

var regularCount = flag.Int("regular", 300, "random machines with finite counters that are used as monitors, and that get them")

func queriesIn(t testing.TB, path string, source syntax.Source) []*syntax.Query {
	t.Helper()
	f := syntax.Load(path, source, nil)
	if len(f.Queries) == 0 || slices.ContainsFunc(f.Queries, func(q *syntax.Query) bool { return q.Broken }) {
		t.Fatalf("%s: %v", path, f.Diagnostics)
	}
	return f.Queries
}

func queriesOf(t testing.TB, text string) []*syntax.Query {
	t.Helper()
	return queriesIn(t, "test.vass", func(string) (string, error) { return text, nil })
}

func answer(t testing.TB, q checker.Query, opts checker.Options) checker.Answer {
	t.Helper()
	a, err := checker.Check(context.Background(), q, opts)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// pastedBack returns the query whether a monitor, printed and read again, separates the languages of q.
func pastedBack(t *testing.T, m *checker.Monitor, q checker.Query) checker.Query {
	t.Helper()
	text, err := syntax.FormatMachine(m.Machine)
	if err != nil {
		t.Fatal(err)
	}
	back := checker.Query{Question: checker.Separates, R: queriesOf(t, text+"check empty(Monitor)\n")[0].K, K: q.K, L: q.L}
	if m.AcceptsRight {
		back.K, back.L = back.L, back.K
	}
	return back
}

func TestRealSystemsGetShortMonitors(t *testing.T) {
	paths, _ := filepath.Glob("testdata/monitors/*.vass")
	if len(paths) == 0 {
		t.Fatal("no systems")
	}
	for _, path := range paths {
		for _, q := range queriesIn(t, path, syntax.Disk) {
			a := answer(t, q.Query, checker.Options{})
			m := a.Evidence.Monitor
			if a.Verdict != checker.Yes || m == nil || !m.Deterministic || len(m.Machine.States) > 8 || len(m.Machine.Counters) > 4 {
				t.Errorf("%s: %s, with the monitor %v", q.Text, a.Verdict, m)
			} else if q.Question == checker.Separable {
				if back := answer(t, pastedBack(t, m, q.Query), checker.Options{}); back.Verdict != checker.Yes {
					t.Errorf("%s: %s", q.Text, back.Reason)
				}
			}
		}
	}
}

func bucketAndBurst(capacity int64) string {
	return fmt.Sprintf(`const Cap = %d
vass Bucket {
  counters tokens, room, queue
  initial with tokens = Cap
  final with tokens >= 0, room >= 0
  on tick do room -= 1, tokens += 1
  on tick when tokens >= Cap
  on arrive do queue += 1
  on serve do queue -= 1, tokens -= 1, room += 1
}
cover vass Burst {
  counters over
  initial before
  final after
  in before, after on tick, arrive, serve
  before -> during
  in during on serve do over += 1
  in during on tick do over -= 1
  in during on arrive
  during -> after when over >= Cap + 1
}
check separable(Bucket, Burst)
`, capacity)
}

func TestABucketIsOneCounterAtAnyCapacity(t *testing.T) {
	for _, capacity := range []int64{10, 1000, 1e6, 1e15} {
		q := queriesOf(t, bucketAndBurst(capacity))[0].Query
		e := answer(t, q, checker.Options{}).Evidence
		if want := fmt.Sprintf("serve − tick is at most %d in every window", capacity); e.Monitor == nil || e.Monitor.Summary != want {
			t.Fatalf("%d: got %v", capacity, e.Monitor)
		}
		if small := capacity <= 1000; small != (e.Separator != nil) || small && len(e.Separator.DFA.Next) != int(capacity)+1 {
			t.Errorf("%d: the automaton is %v", capacity, e.Separator)
		}
		if a := answer(t, pastedBack(t, e.Monitor, q), checker.Options{}); a.Verdict != checker.Yes {
			t.Errorf("%d: %s", capacity, a.Reason)
		}
	}
}

func TestTheMonitorDoesNotDependOnWhoGaveTheVerdict(t *testing.T) {
	q := queriesOf(t, bucketAndBurst(3))[0].Query
	first := answer(t, q, checker.Options{})
	for _, method := range []checker.Method{checker.Auto, checker.TwoSided, checker.Paper} {
		if again := answer(t, q, checker.Options{Method: method}); !reflect.DeepEqual(again.Evidence, first.Evidence) {
			t.Errorf("%s: %v after %v", method, again.Evidence.Monitor, first.Evidence.Monitor)
		}
	}
}

func TestTheLastResortIsASideItself(t *testing.T) {
	q := queriesOf(t, `
cover vass Ahead(first) {
  counters left, used
  initial s
  final u
  in s on bit[0], bit[1]
  s -> t on bit[first] do left += 29
  in t on bit[0], bit[1] do left -= 1, used += 1
  t -> u on end do used -= 29
}
check separable(Ahead(0), Ahead(1))
`)[0].Query
	e := answer(t, q, checker.Options{}).Evidence
	if e.Monitor == nil || e.Monitor.Deterministic || e.Separator != nil || len(e.Monitor.Follows) != len(e.Monitor.Machine.Transitions) {
		t.Fatalf("got %v", e.Monitor)
	}
	if a := answer(t, pastedBack(t, e.Monitor, q), checker.Options{}); a.Verdict != checker.Yes {
		t.Error(a.Reason)
	}
}

func TestAWideNondeterministicMachineIsNotListed(t *testing.T) {
	for _, q := range queriesOf(t, `
vass Buffer(size) {
  counters items in 0..size
  initial
  final
  on put do items += 1
  on get do items -= 1
}
lang Line(n, m) = hide(rename(Buffer(n), get -> move) || rename(Buffer(m), put -> move), move)
assert included(Line(400000, 600000), Buffer(1000000))
assert not included(Line(400000, 600000), Buffer(999999))
assert included(Buffer(1000000), Line(400000, 600000))
assert not included(Buffer(301), Line(100, 200))
`) {
		if a := answer(t, q.Query, checker.Options{}); a.Verdict != q.Expect {
			t.Errorf("%s: %s", q.Text, a.Reason)
		}
	}
}

func surelyAccepts(m *checker.Machine, word []string) bool {
	accepts, _ := exhaust.Accepts(m, word, randomnet.Widest+1)
	return accepts
}

func TestInclusionAgreesWithTheCompleteProcedure(t *testing.T) {
	r, verdicts := rand.New(rand.NewPCG(11, 11)), map[string]int{}
	for round := range *regularCount {
		skeleton := randomnet.Skeleton(r, 1+r.IntN(2), 3+r.IntN(3))
		regular := randomnet.WithFinite(r, skeleton, 1)
		k := randomnet.WithFinite(r, randomnet.Decorate(r, skeleton, randomnet.Kind(r.IntN(4)), 1), r.IntN(2))
		if r.IntN(3) == 0 {
			k = randomnet.WithFinite(r, regular, 1)
		}
		q := checker.Query{Question: checker.Included, K: checker.Of(k), R: checker.Of(regular)}
		a := ask(t, q, checker.Options{})
		if verdicts[fmt.Sprint(a.Verdict)]++; a.Verdict == checker.No && a.Evidence.Word.Len().Int64() < 30 {
			if word := slices.Collect(a.Evidence.Word.All()); surelyAccepts(regular, word) {
				t.Errorf("round %d: %v is in R", round, word)
			}
		}
		outside := checker.Complement(q.R, randomnet.Letters)
		if want := ask(t, checker.Query{Question: checker.Disjoint, K: q.K, L: outside}, checker.Options{}); want.Verdict != a.Verdict && want.Verdict != checker.Unknown {
			t.Errorf("round %d: %s by %s", round, a.Verdict, a.Method)
		}
	}
	if min(verdicts["yes"], verdicts["no"]) < *regularCount/8 {
		t.Errorf("the verdicts are %v", verdicts)
	}
}

func TestMonitorsOfRandomMachinesSeparateShortWords(t *testing.T) {
	r, kinds := rand.New(rand.NewPCG(12, 12)), map[string]int{}
	words := exhaust.Words(randomnet.Letters, 4)
	for round := range *regularCount {
		skeleton := randomnet.Skeleton(r, 1+r.IntN(2), 4+r.IntN(3))
		var sides [2]*checker.Machine
		for i := range sides {
			for sides[i] == nil || !slices.ContainsFunc(words[:13], func(w []string) bool { return surelyAccepts(sides[i], w) }) {
				sides[i] = randomnet.WithFinite(r, randomnet.Decorate(r, skeleton, randomnet.Kind(r.IntN(4)), 1), r.IntN(2))
			}
		}
		if slices.ContainsFunc(words[:13], func(w []string) bool { return surelyAccepts(sides[0], w) && surelyAccepts(sides[1], w) }) {
			continue
		}
		a := ask(t, checker.Query{Question: checker.Separable, K: checker.Of(sides[0]), L: checker.Of(sides[1])}, checker.Options{})
		m := a.Evidence.Monitor
		if m == nil {
			kinds["without a monitor: "+string(a.Verdict)]++
			continue
		}
		if kinds[fmt.Sprintf("%d counters", len(m.Machine.Counters))]++; m.AcceptsRight {
			sides[0], sides[1] = sides[1], sides[0]
		}
		for _, word := range words {
			accepts, _ := exhaust.Accepts(m.Machine, word, 64)
			if accepts && surelyAccepts(sides[1], word) || !accepts && surelyAccepts(sides[0], word) {
				t.Fatalf("round %d: %q is wrong on %s", round, m.Summary, strings.Join(word, " "))
			}
		}
	}
	if t.Log(kinds); kinds["0 counters"] == 0 || kinds["1 counters"] == 0 {
		t.Error("the machines do not call for both kinds of monitor")
	}
}

// The times of the three should be about the same.
func BenchmarkMonitorByCapacity(b *testing.B) {
	for _, capacity := range []int64{10, 1e6, 1e12} {
		b.Run(fmt.Sprint(capacity), func(b *testing.B) {
			for b.Loop() {
				answer(b, queriesOf(b, bucketAndBurst(capacity))[0].Query, checker.Options{})
			}
		})
	}
}
