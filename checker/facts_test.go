package checker

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"vass/checker/internal/enginetest/exhaust"
)

func TestFactsAgreeWithExhaustiveSearch(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	for range 400 {
		m := stocked(r)
		configs, exact := exhaust.Reachable(m, 14)
		for counter := range m.Counters {
			got, err := RangeOf(t.Context(), m, counter)
			low, high := extremes(configs, counter)
			if err != nil || exact && fmt.Sprint(got.Low, got.High) != fmt.Sprint(low, high) ||
				got.Low != nil && got.Low.Int64() > low || got.High != nil && got.High.Int64() < high {
				t.Fatalf("counter %d of %+v: got %v, %v, but the search saw %d..%d", counter, m, got, err, low, high)
			}
			checkLaws(t, m, counter, configs)
		}
		checkFirings(t, m, configs, exact)
	}
}

func checkLaws(t *testing.T, m *Machine, counter int, configs map[exhaust.Config]int) {
	t.Helper()
	laws, err := LawsOf(t.Context(), m, counter)
	if err != nil {
		t.Fatal(err)
	}
	for c := range configs {
		if laws.Modulus != nil && new(big.Int).Mod(big.NewInt(c.Values[counter]), laws.Modulus).Cmp(laws.Residue) != 0 {
			t.Fatalf("%v in %+v breaks the modulus of %v", c, m, laws)
		}
		for _, invariant := range laws.Invariants {
			var sum int64
			for _, w := range invariant.Weights {
				sum += w.Value * c.Values[w.Counter]
			}
			if sum != invariant.Sum.Int64() {
				t.Fatalf("%v in %+v breaks %v", c, m, invariant)
			}
		}
	}
}

func checkFirings(t *testing.T, m *Machine, configs map[exhaust.Config]int, exact bool) {
	t.Helper()
	dead, err := DeadTransitions(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	for i, transition := range m.Transitions {
		var shortest, got int64 // 0 for never
		for c, distance := range configs {
			if _, fires := exhaust.Fire(m, c, transition); fires && (shortest == 0 || int64(distance) < shortest) {
				shortest = int64(distance) + 1
			}
		}
		firing, err := FiringOf(t.Context(), m, i)
		if firing.Run != nil {
			got = firing.Run.Path.Len().Int64()
		}
		if err != nil || slices.Contains(dead, i) != (got == 0) || exact && got != shortest || shortest > 0 && (got == 0 || got > shortest) {
			t.Fatalf("transition %d of %+v: got length %d, %v and the dead %v, want length %d", i, m, got, err, dead, shortest)
		}
	}
}

func TestLawsOfAPool(t *testing.T) {
	m := loops([]int64{7, 0, 3, 0, 1}, "a -2 1 -1 1 1", "b 2 -1 1 -1 1")
	for counter, want := range map[int]string{
		0: "{[{[{0 1} {1 2}] 7} {[{0 1} {3 2}] 7}] 2 1}",
		4: "{[] <nil> <nil>}",
	} {
		if laws, err := LawsOf(t.Context(), m, counter); err != nil || fmt.Sprint(laws) != want {
			t.Errorf("counter %d: got %v, %v, want %s", counter, laws, err, want)
		}
	}
	laws, err := LawsOf(t.Context(), loops([]int64{5, 0}, "a 1 1"), 0)
	if want := "[{[{0 1} {1 -1}] 5}]"; err != nil || fmt.Sprint(laws.Invariants) != want {
		t.Errorf("got %v, %v, want %s", laws, err, want)
	}
}

func TestDescriptionsListTheShortestWords(t *testing.T) {
	a, b := Letter("a1"), Letter("a1'")
	for want, l := range map[string]*Language{
		"one counter [eps a1 a1' a1^2 a1'^2 a1^3 a1'^3 a1^4 a1'^4] false": Intersect(Dyck(1), Concat(Star(a), Star(b))),
		"regular [a1 a1 a1'] true":                                        Union(a, Concat(a, b)),
		"integer [a1 a1' a1' a1] false":                                   Perm(Concat(a, b)),
		"regular [] true":                                                 Intersect(a, b),
		"regular [a1^1000000000] false":                                   Power(a, 1e9),
	} {
		d, err := describe(t.Context(), l, time.Hour)
		if got := fmt.Sprint(d.Class, " ", d.Words, d.All); err != nil || got != want {
			t.Errorf("got %q, %v, want %q", got, err, want)
		}
	}
}

func TestKeysFollowMeaningAndNames(t *testing.T) {
	query := func(change func(*Machine)) Key {
		m := loops([]int64{1, 0}, "a -1 1")
		change(m)
		return Query{Question: Separable, K: Reverse(Of(m)), L: Letter("a")}.Key()
	}
	seen := map[Key]bool{}
	for i, change := range []func(*Machine){
		func(*Machine) {},
		func(m *Machine) { m.Name = "N" },
		func(m *Machine) { m.Counters[0].Name = "idle" },
		func(m *Machine) { m.Counters[1].Integer = true },
		func(m *Machine) { m.Final[0].Free = false },
		func(m *Machine) { m.Initial[0].Constraints[0].Relation = AtLeast },
		func(m *Machine) { m.Transitions[0].Letter = "" },
		func(m *Machine) { m.Transitions[0].Guard = Vector{{Counter: 0, Value: 2}} },
		func(m *Machine) { m.Transitions[0].Effect[1].Value = 2 },
	} {
		key, again := query(change), query(change)
		if seen[key] || key != again {
			t.Errorf("change %d: the key is shared with another machine, or not with a copy", i)
		}
		seen[key] = true
	}
}

func TestMalformedQueriesAreNamed(t *testing.T) {
	broken := func(change func(*Machine)) *Machine {
		m := loops([]int64{1, 0}, "a -1 1")
		change(m)
		return m
	}
	empty := func(change func(*Machine)) Query { return Query{Question: Empty, K: Reverse(Of(broken(change)))} }
	for want, q := range map[string]Query{
		`machine "M", transition 0: there is no state 1`:                          empty(func(m *Machine) { m.Transitions[0].To = 1 }),
		`machine "M", transition 0: counter "x" is listed twice, or out of order`: empty(func(m *Machine) { slices.Reverse(m.Transitions[0].Effect) }),
		`machine "M", final configuration 0: there is no state -1`:                empty(func(m *Machine) { m.Final[0].State = AnyState }),
		"a language is missing": {Question: Separable, K: Dyck(1)},
		"a machine is missing":  {Question: Empty, K: Of(nil)},
		"the language R must be regular, but has a counter that is not finite": {Question: Included, K: Dyck(1), R: Dyck(1)},
		"only a regular language can be repeated":                              {Question: Empty, K: Star(Dyck(1))},
		"there is no counter 2":                                                {Question: Bounded, Machine: broken(func(*Machine) {}), Counter: 2},
	} {
		if err := validate(q); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAMalformedLanguageWaitsForCheckToReportIt(t *testing.T) {
	for _, l := range []*Language{nil, {}, Of(Relabel(nil, nil)), Union(nil, Letter("a")), Image(nil, Letter("a")), Parallel(nil, nil), Complement(nil, nil)} {
		named := l.Named("K")
		if len(l.Letters()) > 1 || l.Regular() != named.Regular() || l.Key() == named.Key() {
			t.Errorf("%v has the letters %q", l, l.Letters())
		}
		if _, err := Check(t.Context(), Query{Question: Empty, K: named}, Options{}); err == nil || !strings.HasSuffix(err.Error(), "is missing") {
			t.Errorf("got %v for %v", err, l)
		}
	}
}
