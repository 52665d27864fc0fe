package checker

import "testing"

// lockedPool has two workers, of which a lock lets one be busy.
func lockedPool() *Machine {
	const idle, busy, lock = 0, 1, 2
	start := Config{Constraints: []Constraint{{Counter: idle, Value: 2}, {Counter: lock, Value: 1}}}
	return &Machine{
		Name: "Pool", States: []string{""}, Counters: []Counter{{Name: "idle"}, {Name: "busy"}, {Name: "lock"}},
		Initial: []Config{start}, Final: []Config{start},
		Transitions: []Transition{
			{Letter: "in", Effect: Vector{{Counter: idle, Value: -1}, {Counter: busy, Value: 1}, {Counter: lock, Value: -1}}},
			{Letter: "out", Effect: Vector{{Counter: idle, Value: 1}, {Counter: busy, Value: -1}, {Counter: lock, Value: 1}}},
		},
	}
}

func TestQuestionsAboutRuns(t *testing.T) {
	m := lockedPool()
	busy := func(n int64) Config {
		return Config{State: AnyState, Free: true, Constraints: []Constraint{{Counter: 1, Relation: AtLeast, Value: n}}}
	}
	in, out := Letter("in"), Letter("out")
	for name, c := range map[string]struct {
		query        Query
		verdict      Verdict
		word, reason string
		runs         int
	}{
		"reachable":   {Query{Question: Reachable, Machine: m, Target: busy(1)}, Yes, "in", "a run ends in the target", 1},
		"unreachable": {Query{Question: Reachable, Machine: m, Target: busy(2)}, No, "", "busy + lock = 1 always holds, but the target needs busy ≥ 2", 0},
		"not empty":   {Query{Question: Empty, K: Of(m)}, No, "eps", "Pool accepts a word", 1},
		"empty":       {Query{Question: Empty, K: Union()}, Yes, "", "no path leads to a state in which it could accept", 0},
		"common word": {Query{Question: Disjoint, K: Of(m), L: Power(Concat(in, out), 3).Named("Thrice")}, No, "(in out)^3", "Pool and Thrice share a word", 2},
		"disjoint":    {Query{Question: Disjoint, K: Of(m), L: Concat(in, Star(Concat(out, in)))}, Yes, "", "", 0},
	} {
		for _, method := range []Method{Auto, TwoSided} {
			a, err := Check(t.Context(), c.query, Options{Method: method})
			if err != nil || a.Verdict != c.verdict || len(a.Evidence.Runs) != c.runs || len(a.Steps) == 0 {
				t.Fatalf("%s, %s: got %+v, %v", name, method, a, err)
			}
			if c.runs > 0 && a.Evidence.Word.String() != c.word {
				t.Errorf("%s, %s: the word is %v, want %s", name, method, a.Evidence.Word, c.word)
			}
			if method == Auto && c.reason != "" && a.Reason != c.reason {
				t.Errorf("%s: the reason is %q, want %q", name, a.Reason, c.reason)
			}
			if method != Auto && a.Method != "decomposition" {
				t.Errorf("%s, %s: decided by %s", name, method, a.Method)
			}
		}
	}
}

func TestCountersOfOneNameAreToldApartByTheUsersNames(t *testing.T) {
	m := loops([]int64{0}, "a 1", "b -1")
	m.Final = []Config{{}}
	positive := Reaching(m, Config{Constraints: []Constraint{{Relation: AtLeast, Value: 1}}})
	for want, q := range map[string]Query{
		"a common word would end with M.x = Open.x, but accepting needs M.x = 0 and Open.x ≥ 1": {Question: Disjoint, K: Of(m), L: positive.Named("Open")},
		"b needs (M . /c/).x >= 1, but (M . /c/).x = 0 at the start": {
			Question: Accepts, K: Concat(Concat(Of(m), Letter("c")).Named("M . /c/"), Of(m)), Word: written("b c"),
		},
		"a run into a final state would end with M.x = Left.x, but accepting needs M.x = 0 and Left.x ≥ 1": {Question: Empty, K: Intersect(Of(m), positive.Named("Left"))},
		"b needs Open.x >= 1, but Open.x = 0 after c": {
			Question: Accepts, K: Concat(Of(m), Letter("c"), positive.Named("Open")), Word: written("c b"),
		},
	} {
		if got := answered(t, q, Auto).Reason; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
