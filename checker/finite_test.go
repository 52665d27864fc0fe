package checker

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"vass/checker/internal/budget"
	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
	"vass/checker/internal/model"
	"vass/checker/internal/wording"
)

const finiteBox = randomnet.Widest + 1

// ending follows a run of m directly, and returns where it ends.
func ending(t *testing.T, m *Machine, run Run) exhaust.Config {
	t.Helper()
	if len(run.Machine.Transitions) != len(m.Transitions) || len(run.Machine.Counters) != len(m.Counters) {
		t.Fatalf("the run is of %+v, not of %+v", run.Machine, m)
	}
	run.Machine = m
	end, valid := exhaust.Follow(run)
	if !valid {
		t.Fatalf("%+v cannot run %v from state %d with %v", m, run.Path, run.State, run.Values)
	}
	return end
}

func someConfig(configs map[exhaust.Config]int, test func(exhaust.Config) bool) bool {
	for c := range configs {
		if test(c) {
			return true
		}
	}
	return false
}

func balanced(t *testing.T, verdicts map[Verdict]int, least int) {
	t.Helper()
	if verdicts[Yes] < least || verdicts[No] < least {
		t.Errorf("the verdicts are too one-sided: %v", verdicts)
	}
}

func TestFiniteCountersReachWhatExhaustiveSearchDoes(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 12))
	verdicts := map[Verdict]int{}
	for i := range 900 {
		m := randomnet.Finite(r, i%2, 3)
		configs, exact := exhaust.Reachable(m, finiteBox)
		q := Query{Question: Reachable, Machine: m, Target: m.Final[0]}
		if r.IntN(2) == 0 {
			q.Target.State = AnyState
		}
		sought := func(c exhaust.Config) bool { return exhaust.In(m, c, q.Target) }
		ifFound := Yes
		switch condition := randomnet.Condition(r, m, 2); i % 3 {
		case 1:
			q.Target, q.Condition = Config{State: AnyState, Free: true}, condition
			sought = func(c exhaust.Config) bool { return exhaust.Holds(m, condition, c) }
		case 2:
			q.Question, q.Condition, ifFound = Always, condition, No
			sought = func(c exhaust.Config) bool { return !exhaust.Holds(m, condition, c) }
		}
		found := someConfig(configs, sought)
		if !found && !exact {
			continue
		}
		a := answered(t, q, Auto)
		if verdicts[a.Verdict]++; found != (a.Verdict == ifFound) {
			t.Fatalf("machine %d, %s: %s\n%+v", i, a.Verdict, a.Reason, m)
		}
		if found && !sought(ending(t, m, a.Evidence.Runs[0])) {
			t.Fatalf("machine %d: the run %v ends elsewhere", i, a.Evidence.Runs[0].Path)
		}
	}
	balanced(t, verdicts, 150)
}

func TestFiniteCountersHaveTheirExactBounds(t *testing.T) {
	r := rand.New(rand.NewPCG(13, 14))
	for i := range 300 {
		m := randomnet.Finite(r, 0, 2)
		configs, _ := exhaust.Reachable(m, finiteBox)
		if len(configs) == 0 {
			continue
		}
		low, high := extremes(configs, 0)
		if got, err := RangeOf(t.Context(), m, 0); err != nil || got.Low.Int64() != low || got.High.Int64() != high {
			t.Fatalf("machine %d: got %v..%v, %v, want %d..%d", i, got.Low, got.High, err, low, high)
		}
		q := Query{Question: Bounded, Machine: m}
		size := func(c exhaust.Config) int64 { return max(c.Values[0], -c.Values[0]) }
		if len(m.Counters) == 2 {
			q.Sum = Vector{{Counter: 0, Value: 1}, {Counter: 1, Value: 2}}
			size = func(c exhaust.Config) int64 { return max(c.Values[0]+2*c.Values[1], -c.Values[0]-2*c.Values[1]) }
		}
		e := answered(t, q, Auto).Evidence
		if someConfig(configs, func(c exhaust.Config) bool { return size(c) > e.Bound.Int64() }) || size(ending(t, m, e.Runs[0])) != e.Bound.Int64() {
			t.Fatalf("machine %d: %v is not the bound of %v, or %v does not attain it\n%+v", i, e.Bound, q.Sum, e.Runs[0].Path, m)
		}
	}
}

func TestFiniteCountersKillTheTransitionsThatNeverFire(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 16))
	silent := 0
	for i := range 200 {
		m := randomnet.Finite(r, 0, 3)
		configs, _ := exhaust.Reachable(m, finiteBox)
		var want []int
		for n := range m.Transitions {
			fires := someConfig(configs, func(c exhaust.Config) bool { return exhaust.Holds(m, &Condition{Kind: Enabled, Indices: []int{n}}, c) })
			if !fires {
				want = append(want, n)
			}
			if n > 0 {
				continue
			}
			if f, err := FiringOf(t.Context(), m, n); err != nil || fires != (f.Run != nil) {
				t.Fatalf("machine %d: got %+v, %v", i, f, err)
			} else if fires {
				ending(t, m, *f.Run)
			}
		}
		if got, err := DeadTransitions(t.Context(), m); err != nil || !slices.Equal(got, want) {
			t.Fatalf("machine %d: got %v, %v, want %v", i, got, err, want)
		}
		if nothing := len(want) == len(m.Transitions); len(configs) > 0 && NothingFires(m) != nothing {
			t.Fatalf("machine %d: NothingFires is not %v", i, nothing)
		} else if nothing {
			silent++
		}
	}
	if silent < 10 {
		t.Errorf("in only %d machines does nothing fire", silent)
	}
}

func TestFiniteCountersAcceptWhatExhaustiveSearchDoes(t *testing.T) {
	r := rand.New(rand.NewPCG(17, 18))
	verdicts := map[Verdict]int{}
	for i := range 1500 {
		m := randomnet.WithFinite(r, randomnet.Decorate(r, randomnet.Skeleton(r, 1+r.IntN(2), 7), randomnet.Covering, i%2), 1+r.IntN(2))
		word := nestedWord(r, 2)
		letters := slices.Collect(word.All())
		accepts, exact := exhaust.Accepts(m, letters, 16)
		if !exact {
			continue
		}
		a := answered(t, Query{Question: Accepts, K: Of(m), Word: word}, Auto)
		if verdicts[a.Verdict]++; accepts != (a.Verdict == Yes) {
			t.Fatalf("%v in machine %d: %s", word, i, a.Reason)
		}
		if accepts {
			run := a.Evidence.Runs[0]
			if !exhaust.In(m, ending(t, m, run), m.Final[0]) || !slices.Equal(slices.Collect(model.WordOf(m, run.Path).All()), letters) {
				t.Fatalf("machine %d: %v does not accept %v", i, run.Path, word)
			}
		}
	}
	balanced(t, verdicts, 100)
}

// bucket holds up to some tokens, and starts full. It counts what it sends modulo 7.
func bucket(capacity int64) *Machine {
	const tokens, sent = 0, 1
	full := []Constraint{{Counter: tokens, Value: capacity}}
	return &Machine{
		Name: "Bucket", States: []string{""},
		Counters: []Counter{{Name: "tokens", Finite: &Domain{Most: capacity}}, {Name: "sent", Finite: &Domain{Most: 6, Wraps: true}}},
		Initial:  []Config{{Constraints: full}},
		Final:    []Config{{Free: true, Constraints: []Constraint{{Counter: sent, Relation: Differs, Value: 3}}}},
		Transitions: []Transition{
			{Letter: "t", Effect: Vector{{Counter: tokens, Value: 1}}},
			{Letter: "t", Tests: full},
			{Letter: "s", Effect: Vector{{Counter: tokens, Value: -1}, {Counter: sent, Value: 1}}},
			{Letter: "r", Tests: []Constraint{{Counter: sent, Relation: Differs}}, Sets: []Entry{{Counter: tokens, Value: capacity}}},
		},
	}
}

func TestAWideRangeIsRunInFewSteps(t *testing.T) {
	for word, want := range map[string]string{
		"t^5 s^1000000000000":                    "a run of Bucket",
		"(s^700000000000 t^900000000000)^999999": "a run of Bucket",
		"s (s^7000000 r t^3)^1000000000000000":   "a run of Bucket",
		"t^5 s^1000000000001":                    "s needs tokens >= 1, but tokens = 0 after t^5 s^1000000000000",
		"(s^3 t)^1000000000000":                  "s needs tokens >= 1, but tokens = 0 after (s^3 t)^499999999999 s^2",
		"s^700 r":                                "r needs sent != 0, but sent = 0 after s^700",
		"(s t)^7000000000003":                    "the run ends with sent = 3, where it must be other than 3",
	} {
		a := answered(t, Query{Question: Accepts, K: Of(bucket(1e12)), Word: written(word)}, Auto)
		if !strings.HasPrefix(a.Reason, want) || a.Method != "running the word" && a.Method != "following the word" {
			t.Errorf("%s: got %q by %s, want %q", word, a.Reason, a.Method, want)
		}
	}
}

func TestAWideRangeStaysACounterThroughTheConstructions(t *testing.T) {
	b, letters := Of(bucket(1e12)), []string{"r", "s", "t"}
	unkicked := Rename(Of(timer(1e6)), map[string]string{"start": "a", "tick": "t", "kick": "", "bark": "b", "stop": "z"})
	for word, c := range map[string]struct {
		k    *Language
		want Verdict
	}{
		"s^1000000000001":        {Complement(b, letters), Yes},
		"s^1000000000000":        {Complement(b, letters), No},
		"s^3":                    {Complement(b, letters), Yes},
		"s^1000000000001 t":      {Reverse(b), No},
		"s t s^1000000000000":    {Reverse(b), Yes},
		"(s^1000000000000 x)^5":  {Star(Concat(b, Letter("x"))), Yes},
		"(s^1000000000000 x)^6":  {Power(Concat(b, Letter("x")), 5), No},
		"s^4000000000000":        {Hide(b, "r"), Yes},
		"a b a b":                {Hide(unkicked, "t"), Yes},
		"a t^5000000 b":          {unkicked, Yes},
		"a t^7000000000000003 z": {unkicked, Yes},
	} {
		if a := answered(t, Query{Question: Accepts, K: c.k, Word: written(word)}, Auto); a.Verdict != c.want {
			t.Errorf("%s: %s", word, a.Reason)
		}
	}
}

func TestConesAndLawsLeaveOutWhatWrapsOrIsAssigned(t *testing.T) {
	m := bucket(5)
	m.Counters = append(m.Counters, Counter{Name: "spent"})
	m.Transitions = []Transition{{Letter: "s", Effect: Vector{{Counter: 0, Value: -1}, {Counter: 1, Value: 1}, {Counter: 2, Value: 1}}}}
	cones, err := Cones(t.Context(), m)
	if err != nil || len(cones) != 1 || !slices.Equal(cones[0].Counters, []int{0, 2}) || cones[0].Machine != m {
		t.Errorf("got %+v, %v", cones, err)
	}
	laws, err := LawsOf(t.Context(), m, 2)
	if err != nil || len(laws.Invariants) != 1 || !slices.Equal(laws.Invariants[0].Weights, Vector{{Counter: 0, Value: 1}, {Counter: 2, Value: 1}}) {
		t.Errorf("got %+v, %v", laws, err)
	}
}

// The time of one query should not grow with the capacity.
func BenchmarkCapacity(b *testing.B) {
	for _, capacity := range []int64{10, 1e6} {
		m := bucket(capacity)
		drained := Config{State: AnyState, Free: true, Constraints: []Constraint{{Counter: 0}, {Counter: 1, Value: 2}}}
		for name, q := range map[string]Query{
			"accepts":   {Question: Accepts, K: Of(m), Word: repeated(1e9, repeated(capacity, written("s")), written("r s t^2"))},
			"reachable": {Question: Reachable, Machine: m, Target: drained},
			"bounded":   {Question: Bounded, Machine: m},
			"disjoint":  {Question: Disjoint, K: Of(m), L: Concat(Power(Letter("s"), 1e7), Star(Letter("s")))},
		} {
			b.Run(fmt.Sprint(name, "/", capacity), func(b *testing.B) {
				for b.Loop() {
					if a, err := Check(b.Context(), q, Options{}); err != nil || a.Verdict == Unknown {
						b.Fatal(a.Reason, err)
					}
				}
			})
		}
	}
}

// timer barks if it is left to run up to a limit, and counts how often.
func timer(limit int64) *Machine {
	const t, misses, off, on = 0, 1, 0, 1
	reset := []Entry{{Counter: t}}
	return &Machine{
		Name: "Timer", States: []string{"off", "on"}, Counters: []Counter{{Name: "t", Finite: &Domain{Most: limit}}, {Name: "misses"}},
		Initial: []Config{{State: off}}, Final: []Config{{State: off, Free: true}},
		Transitions: []Transition{
			{From: off, To: on, Letter: "start", Sets: reset},
			{From: on, To: on, Letter: "tick", Effect: Vector{{Counter: t, Value: 1}}},
			{From: on, To: on, Letter: "kick", Sets: reset},
			{From: on, To: off, Letter: "stop", Tests: []Constraint{{Counter: t, Relation: AtMost, Value: limit - 1}}},
			{From: on, To: off, Letter: "bark", Tests: []Constraint{{Counter: t, Value: limit}}, Effect: Vector{{Counter: misses, Value: 1}}},
		},
	}
}

func TestAWideRangeThatIsResetIsNotWalkedThrough(t *testing.T) {
	m := timer(1e12)
	early := Concat(Letter("start"), Power(Letter("tick"), 1e12-1), Letter("bark"))
	far := Config{State: AnyState, Constraints: []Constraint{{Counter: 0, Value: 7}, {Counter: 1, Value: 1e6}}}
	for name, c := range map[string]struct {
		query Query
		want  Verdict
	}{
		"a far target":  {Query{Question: Reachable, Machine: m, Target: far}, Yes},
		"a slow pump":   {Query{Question: Bounded, Machine: m, Counter: AllCounters}, No},
		"a rare letter": {Query{Question: Unbounded, K: Of(m), Letters: []string{"bark"}}, Yes},
		"an early bark": {Query{Question: Disjoint, K: Of(m), L: early}, Yes},
		"no such word":  {Query{Question: Empty, K: Intersect(Of(m), early)}, Yes},
	} {
		if a := answered(t, c.query, Auto); a.Verdict != c.want {
			t.Errorf("%s: %s", name, a.Reason)
		}
	}
}

func TestAnInvariantOfAWideRingOutlastsItsReset(t *testing.T) {
	const size, head, tail, used = 1e9, 0, 1, 2
	index := &Domain{Most: size - 1, Wraps: true}
	ring := &Machine{
		Name: "Ring", States: []string{""}, Initial: []Config{{}},
		Counters: []Counter{{Name: "head", Finite: index}, {Name: "tail", Finite: index}, {Name: "used", Finite: &Domain{Most: size}}},
		Transitions: []Transition{
			{Letter: "push", Effect: Vector{{Counter: head, Value: 1}, {Counter: used, Value: 1}}},
			{Letter: "pop", Effect: Vector{{Counter: tail, Value: 1}, {Counter: used, Value: -1}}},
			{Letter: "clear", Sets: []Entry{{Counter: head}, {Counter: tail}, {Counter: used}}},
		},
	}
	gap := Vector{{Counter: head, Value: 1}, {Counter: tail, Value: -1}, {Counter: used, Value: -1}}
	fits := &Condition{Kind: Or, Args: []*Condition{{Kind: Compare, Sum: gap}, {Kind: Compare, Sum: gap, Value: -size}}}
	for c, want := range map[*Condition]Verdict{fits: Yes, fits.Args[0]: No} {
		if a := answered(t, Query{Question: Always, Machine: ring, Condition: c}, Auto); a.Verdict != want {
			t.Errorf("got %s: %s", a.Verdict, a.Reason)
		}
	}
}

func TestRestartingRefutesOnlyWhatIsUnreachable(t *testing.T) {
	r := rand.New(rand.NewPCG(51, 52))
	refuted := 0
	for range 300 {
		m := randomnet.Finite(r, 0, 2)
		if !slices.ContainsFunc(m.Transitions, func(t Transition) bool { return len(t.Sets) > 0 }) {
			continue
		}
		c := randomnet.Condition(r, m, 1)
		a, err := byRestarting(m, c, wording.OwnTarget)(t.Context())
		if errors.Is(err, budget.ErrGaveUp) {
			continue
		}
		reached, _ := exhaust.Reachable(m, finiteBox)
		laws := namedLaws.FindStringSubmatch(a.Steps[0].Text)
		for at := range reached {
			if exhaust.Holds(m, c, at) || laws != nil && !(valuation{}).add(m, at).meets(t, laws[1]) {
				t.Fatalf("%q, but %+v reaches %+v", a.Reason, *m, at)
			}
		}
		refuted++
	}
	if refuted < 20 {
		t.Errorf("only %d conditions were refuted", refuted)
	}
}

func TestAPumpNamesTheUsersTransitions(t *testing.T) {
	m := &Machine{
		States: []string{""}, Counters: []Counter{{Name: "x"}, {Name: "phase", Finite: &Domain{Most: 2, Wraps: true}}}, Initial: []Config{{}},
		Transitions: []Transition{{Letter: "a", Effect: Vector{{Counter: 0, Value: 1}, {Counter: 1, Value: 1}}}},
	}
	silent := *m
	silent.Transitions = []Transition{{Effect: m.Transitions[0].Effect}}
	for want, m := range map[string]*Machine{"[a]^3N": Relabel(m, map[string]string{"a": ""}), "[transition 1]^3N": &silent} {
		if got := answered(t, Query{Question: Bounded, Machine: m}, Auto).Evidence.Pump.Pattern; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestACounterThatWrapsOftenIsLeaptOver(t *testing.T) {
	const clock, left = 0, 1
	m := &Machine{
		States: []string{""}, Counters: []Counter{{Name: "clock", Finite: &Domain{Most: 999, Wraps: true}}, {Name: "left", Finite: &Domain{Most: 1e12}}, {Name: "expired"}},
		Initial: []Config{{Constraints: []Constraint{{Counter: left, Value: 1e12}}}},
		Transitions: []Transition{
			{Letter: "tick", Effect: Vector{{Counter: clock, Value: 1}, {Counter: left, Value: -1}}},
			{Letter: "expire", Tests: []Constraint{{Counter: left}}, Sets: []Entry{{Counter: left, Value: 1e12}}, Effect: Vector{{Counter: 2, Value: 1}}},
		},
	}
	twice := Config{State: AnyState, Free: true, Constraints: []Constraint{{Counter: left, Value: 5}, {Counter: 2, Value: 2}}}
	if a := answered(t, Query{Question: Reachable, Machine: m, Target: twice}, Auto); a.Verdict != Yes {
		t.Errorf("got %s: %s", a.Verdict, a.Reason)
	}
}

// A wheel that wraps turns a second, which is reset: cycles within cycles, until a budget runs out.
func TestNestedCyclesOfAPowerEndWhereSingleStepsDo(t *testing.T) {
	const wheel, second, fuel = 0, 1, 2
	r := rand.New(rand.NewPCG(53, 54))
	for range 150 {
		turn, full := 2+r.Int64N(6), 2+r.Int64N(12)
		m := &Machine{
			States: []string{""}, Counters: []Counter{{Name: "wheel", Finite: &Domain{Most: turn, Wraps: true}}, {Name: "second", Finite: &Domain{Most: full}}, {Name: "fuel"}},
			Initial: []Config{{Constraints: []Constraint{{Counter: fuel, Value: r.Int64N(3000)}}}},
			Final:   []Config{{Free: true, Constraints: []Constraint{{Counter: second, Relation: AtLeast, Value: full / 2}}}},
			Transitions: []Transition{
				{Tests: []Constraint{{Counter: wheel, Relation: Differs}}, Effect: Vector{{Counter: wheel, Value: 1}, {Counter: fuel, Value: -2}}},
				{Tests: []Constraint{{Counter: wheel}}, Effect: Vector{{Counter: wheel, Value: 1}, {Counter: second, Value: 1}, {Counter: fuel, Value: 1}}},
				{Tests: []Constraint{{Counter: wheel}, {Counter: second, Value: full}}, Effect: Vector{{Counter: fuel, Value: 1 + r.Int64N(30)}}, Sets: []Entry{{Counter: second}}},
			},
		}
		for i := range m.Transitions {
			m.Transitions[i].Letter = "a"
		}
		length := 2 + r.Int64N(3000)
		at, read := exhaust.Config{Values: [8]int64{fuel: m.Initial[0].Constraints[0].Value}}, int64(0)
		for fired := true; fired && read < length; {
			fired = slices.ContainsFunc(m.Transitions, func(t Transition) bool {
				next, fires := exhaust.Fire(m, at, t)
				if fires {
					at, read = next, read+1
				}
				return fires
			})
		}
		a := answered(t, Query{Question: Accepts, K: Of(m), Word: repeated(length, written("a"))}, Auto)
		sticks := strings.HasPrefix(a.Steps[len(a.Steps)-1].Text, fmt.Sprintf("It sticks at letter %d,", read+1))
		if (a.Verdict == Yes) != (read == length && exhaust.In(m, at, m.Final[0])) || sticks != (read < length) {
			t.Fatalf("a^%d: %q, but %d letters lead to %+v in %+v", length, a.Reason, read, at, *m)
		}
	}
}
