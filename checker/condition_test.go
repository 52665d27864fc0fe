package checker

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
)

// smallMachines yields random machines with a counter and a transition, with the configurations that
// they reach within a box, and whether those are all.
func smallMachines(count int, stream uint64, visit func(r *rand.Rand, m *Machine, reached []exhaust.Config, all bool)) {
	for seed := range count {
		r := rand.New(rand.NewPCG(uint64(seed), stream))
		if m := randomnet.Machine(r, randomnet.Kind(seed%4), 3); len(m.Counters) > 0 && len(m.Transitions) > 0 {
			reached, all := exhaust.Reachable(m, 7)
			visit(r, m, slices.Collect(maps.Keys(reached)), all)
		}
	}
}

func mustDecide(t *testing.T, q Query, opts Options) Answer {
	t.Helper()
	a, err := Check(t.Context(), q, opts)
	if err != nil || a.Verdict == Unknown {
		t.Fatalf("%s on %+v: %q, %v", q.Question, q.Machine, a.Reason, err)
	}
	return a
}

func TestAConditionMeansTheSameInEveryQuestionAndMethod(t *testing.T) {
	smallMachines(300, 1, func(r *rand.Rand, m *Machine, reached []exhaust.Config, all bool) {
		c := randomnet.Condition(r, m, 1)
		reachable := Query{Question: Reachable, Machine: m, Target: Config{State: AnyState, Free: true}, Condition: c}
		found := mustDecide(t, reachable, Options{}).Verdict == Yes
		if boxed := slices.ContainsFunc(reached, func(at exhaust.Config) bool { return exhaust.Holds(m, c, at) }); found != boxed && (boxed || all) {
			t.Fatalf("reachable says %v of %+v in %+v", found, *c, *m)
		}
		for by, says := range map[string]bool{
			"the decomposition": mustDecide(t, reachable, Options{Method: TwoSided}).Verdict == Yes,
			"always":            mustDecide(t, Query{Question: Always, Machine: m, Condition: &Condition{Kind: Not, Args: []*Condition{c}}}, Options{}).Verdict == No,
			"the language":      mustDecide(t, Query{Question: Empty, K: ReachingWhere(m, c)}, Options{}).Verdict == No,
		} {
			if says != found {
				t.Fatalf("%s says %v of %+v in %+v", by, says, *c, *m)
			}
		}
	})
}

func TestBoundsOfSumsAgainstExhaustiveSearch(t *testing.T) {
	smallMachines(400, 2, func(r *rand.Rand, m *Machine, reached []exhaust.Config, all bool) {
		sum, farthest := randomnet.Sum(r, m), int64(0)
		for _, at := range reached {
			v := exhaust.Weigh(sum, at)
			farthest = max(farthest, v, -v)
		}
		q := Query{Question: Bounded, Machine: m, Sum: sum}
		a, plain := mustDecide(t, q, Options{}), mustDecide(t, q, Options{Method: TwoSided})
		if a.Verdict != plain.Verdict || a.Verdict == Yes && a.Evidence.Bound.Cmp(plain.Evidence.Bound) != 0 {
			t.Fatalf("%q, but the decomposition says %q, in %+v", a.Reason, plain.Reason, *m)
		}
		if a.Verdict == No && all || a.Verdict == Yes && (a.Evidence.Bound.Int64() < farthest || all && a.Evidence.Bound.Int64() != farthest) {
			t.Fatalf("%q, but a search comes to %d in %+v", a.Reason, farthest, *m)
		}
	})
}

func TestConditionsWithLargeNumbers(t *testing.T) {
	m := &Machine{
		States: []string{""}, Counters: []Counter{{Name: "x"}, {Name: "y"}}, Initial: []Config{{}},
		Transitions: []Transition{
			{Letter: "a", Effect: Vector{{Counter: 0, Value: 3}}},
			{Letter: "b", Effect: Vector{{Counter: 0, Value: -1}, {Counter: 1, Value: 4}}},
		},
	}
	total := Vector{{Counter: 0, Value: 1}, {Counter: 1, Value: 1}}
	for value, want := range map[int64]Verdict{3_000_000_000_000: Yes, 3_000_000_000_001: No, math.MaxInt64 - 1: Yes, math.MaxInt64: No} {
		q := Query{Question: Reachable, Machine: m, Target: Config{State: AnyState, Free: true}, Condition: &Condition{Kind: Compare, Sum: total, Value: value}}
		if a := mustDecide(t, q, Options{}); a.Verdict != want {
			t.Errorf("x + y = %d: %s", value, a.Verdict)
		}
	}
}

func TestAConditionThatDoublesItselfIsRefusedAtOnce(t *testing.T) {
	m := &Machine{States: []string{""}, Counters: []Counter{{Name: "x"}}, Initial: []Config{{}}}
	c := &Condition{Kind: Compare, Sum: Vector{{Counter: 0, Value: 1}}, Is: AtLeast, Value: 1}
	for i := range 200 {
		c = &Condition{Kind: []ConditionKind{And, Or}[i/100], Args: []*Condition{c, c}}
	}
	if a, err := Check(t.Context(), Query{Question: Always, Machine: m, Condition: c}, Options{}); err != nil || a.Verdict != Unknown {
		t.Errorf("got %q, %v", a.Verdict, err)
	}
}
