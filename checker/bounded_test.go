package checker

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
)

// loops returns a Petri net over x, y, z, … that starts at the given values and ends anywhere.
// A transition is its letter, or _ for none, and its effect: "a 1 -1".
func loops(start []int64, transitions ...string) *Machine {
	m := &Machine{Name: "M", States: []string{""}, Initial: []Config{{}}, Final: []Config{{Free: true}}}
	for i, v := range start {
		m.Counters = append(m.Counters, Counter{Name: "xyzuvw"[i : i+1]})
		m.Initial[0].Constraints = append(m.Initial[0].Constraints, Constraint{Counter: i, Value: v})
	}
	for _, text := range transitions {
		fields := strings.Fields(text)
		t := Transition{Letter: strings.Trim(fields[0], "_")}
		for i, field := range fields[1:] {
			if v, _ := strconv.ParseInt(field, 10, 64); v != 0 {
				t.Effect = append(t.Effect, Entry{Counter: i, Value: v})
			}
		}
		m.Transitions = append(m.Transitions, t)
	}
	return m
}

// answered returns the answer to q, which must be known. It sets no time limit, so that a busy
// machine changes nothing.
func answered(t *testing.T, q Query, method Method) Answer {
	t.Helper()
	a, err := Check(t.Context(), q, Options{Method: method})
	if err != nil || a.Verdict == Unknown {
		t.Fatalf("%s by %s: %v %s\n%+v\n%+v", q.Question, method, err, a.Reason, q, q.Machine)
	}
	return a
}

// extremes returns the least and the greatest value of a counter among some configurations.
func extremes(configs map[exhaust.Config]int, counter int) (low, high int64) {
	low, high = math.MaxInt64, math.MinInt64
	for c := range configs {
		low, high = min(low, c.Values[counter]), max(high, c.Values[counter])
	}
	return low, high
}

// stocked returns a random machine whose counters start high enough for much to happen, and in
// which most transitions take as much as they give.
func stocked(r *rand.Rand) *Machine {
	m := randomnet.Machine(r, []randomnet.Kind{randomnet.Reaching, randomnet.Reaching, randomnet.Integer, randomnet.Mixed}[r.IntN(4)], 3)
	for i := range m.Initial[0].Constraints {
		m.Initial[0].Constraints[i].Value += r.Int64N(4)
	}
	for _, t := range m.Transitions {
		if len(t.Effect) > 0 && r.IntN(3) > 0 && !slices.ContainsFunc(t.Effect, func(e Entry) bool { return e.Value < 0 }) {
			t.Effect[r.IntN(len(t.Effect))].Value = -1
		}
	}
	return m
}

func TestBoundsAgreeWithExhaustiveSearch(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	exactly, pumped := 0, 0
	for range 400 {
		m := stocked(r)
		configs, exact := exhaust.Reachable(m, 14)
		all := Yes
		for counter := range m.Counters {
			q := Query{Question: Bounded, Machine: m, Counter: counter}
			a, plain := answered(t, q, Auto), answered(t, q, TwoSided)
			if a.Verdict != plain.Verdict || a.Evidence.Bound.String() != plain.Evidence.Bound.String() {
				t.Fatalf("the methods differ on counter %d of %+v: %s; %s", counter, m, a.Reason, plain.Reason)
			}
			low, high := extremes(configs, counter)
			seen := big.NewInt(max(high, -low))
			switch {
			case a.Verdict == No && (exact || a.Evidence.Pump == nil), a.Verdict == Yes && (a.Evidence.Bound.Cmp(seen) < 0 || exact && a.Evidence.Bound.Cmp(seen) > 0):
				t.Fatalf("counter %d of %+v: %s, but the search saw %v", counter, m, a.Reason, seen)
			case a.Verdict == No:
				all, pumped = No, pumped+1
			case exact && high > low:
				exactly++
			}
		}
		for _, method := range []Method{Auto, TwoSided} {
			if a := answered(t, Query{Question: Bounded, Machine: m, Counter: AllCounters}, method); a.Verdict != all {
				t.Fatalf("%+v by %s: %s, but want %s", m, method, a.Reason, all)
			}
		}
	}
	if exactly < 50 || pumped < 50 {
		t.Errorf("only %d exact bounds and %d pumps were compared", exactly, pumped)
	}
}

func TestBoundsFollowTheDigits(t *testing.T) {
	for _, c := range []struct {
		m       *Machine
		counter int
		want    string
	}{
		{loops([]int64{1e15, 0}, "a -1 1", "b 1 -1"), 1, "1000000000000000"},
		{loops([]int64{1e12, 0, 0}, "a -3 2 0", "b 0 -5 7"), 2, "933333333331"},
		{loops([]int64{3, 0}, "a -1 9223372036854775807"), 1, "27670116110564327421"},
		{loops([]int64{math.MaxInt64}, "a -1"), 0, "9223372036854775807"},
	} {
		if a := answered(t, Query{Question: Bounded, Machine: c.m, Counter: c.counter}, Auto); a.Evidence.Bound.String() != c.want {
			t.Errorf("%+v: %s, want %s", c.m, a.Reason, c.want)
		}
	}
}

func TestPumpsReadWell(t *testing.T) {
	for want, c := range map[string]struct {
		m       *Machine
		counter int
	}{
		"a^N":                   {loops([]int64{0}, "a 1", "b -1"), 0},
		"[transition 1]^N":      {loops([]int64{0}, "_ 1"), 0},
		"a^3N b^N":              {loops([]int64{0, 0}, "a 1 0", "b -3 1"), 1},
		"(a b)^N":               {loops([]int64{1, 0, 0}, "a -1 1 0", "b 1 -1 1"), 2},
		"a^1000000000000 b c^N": {loops([]int64{1e12, 0, 0, 0}, "a -1 1 0 0", "b 0 -1000000000000 1 0", "c 0 0 0 1"), 3},
	} {
		if len(c.m.Counters) == 4 {
			c.m.Transitions[2].Guard = Vector{{Counter: 2, Value: 1}}
		}
		for _, counter := range []int{c.counter, AllCounters} {
			a := answered(t, Query{Question: Bounded, Machine: c.m, Counter: counter}, Auto)
			if a.Verdict != No || a.Evidence.Pump.Counter == c.counter && a.Evidence.Pump.Pattern != want {
				t.Errorf("got %s with %+v, want %s", a.Reason, a.Evidence.Pump, want)
			}
		}
	}
}

func TestAPumpIsFoundAboveAHugeStart(t *testing.T) {
	m := loops([]int64{-math.MaxInt64}, "a -1")
	m.Counters[0].Integer = true
	for _, method := range methods {
		if a := answered(t, Query{Question: Bounded, Machine: m}, method); a.Evidence.Pump == nil || a.Evidence.Pump.Pattern != "a^N" {
			t.Errorf("%s: %s, %+v", method, a.Reason, a.Evidence.Pump)
		}
	}
}

func TestALargeStateSpaceIsBoundedByWeights(t *testing.T) {
	m := loops([]int64{1e9, 0, 0}, "a -2 1 0", "b 2 -1 0", "c 0 0 1")
	m.Transitions[2].Guard = Vector{{Counter: 0, Value: 1e9}, {Counter: 1, Value: 1}}
	a := answered(t, Query{Question: Bounded, Machine: m, Counter: AllCounters}, Auto)
	if want := "no transition that can fire raises x + 2·y + z"; a.Verdict != Yes || a.Reason != want {
		t.Errorf("got %q, want %q", a.Reason, want)
	}
}

// workflow returns a net that forks into branches, each of which can step back and forth, and
// joins them to start again. It counts its rounds in counter 1 if it leaks.
func workflow(branches, length int, leaks bool) *Machine {
	m := loops([]int64{1, 0})
	fork, join := Transition{Letter: "fork", Effect: Vector{{Counter: 0, Value: -1}}}, Transition{Letter: "join", Effect: Vector{{Counter: 0, Value: 1}}}
	if leaks {
		join.Effect = append(join.Effect, Entry{Counter: 1, Value: 1})
	}
	for range branches {
		fork.Effect = append(fork.Effect, Entry{Counter: len(m.Counters), Value: 1})
		for step := range length {
			here := len(m.Counters)
			m.Counters = append(m.Counters, Counter{Name: "p" + strconv.Itoa(here)})
			for sign := int64(-1); sign <= 1 && step > 0; sign += 2 {
				m.Transitions = append(m.Transitions, Transition{Effect: Vector{{Counter: here - 1, Value: sign}, {Counter: here, Value: -sign}}})
			}
		}
		join.Effect = append(join.Effect, Entry{Counter: len(m.Counters) - 1, Value: -1})
	}
	m.Transitions = append(m.Transitions, fork, join)
	return m
}

func TestWideNetsAreNotSearchedThrough(t *testing.T) {
	if a := answered(t, Query{Question: Bounded, Machine: workflow(30, 10, false), Counter: AllCounters}, Auto); a.Verdict != Yes {
		t.Errorf("without a leak: %s", a.Reason)
	}
	a := answered(t, Query{Question: Bounded, Machine: workflow(30, 10, true), Counter: AllCounters}, Auto)
	if want := (Pump{Pattern: "(fork join)^N", Counter: 1, Initial: -1}); a.Verdict != No || *a.Evidence.Pump != want {
		t.Errorf("with a leak: %s, %+v", a.Reason, a.Evidence.Pump)
	}
}

func TestAFreeInitialValueIsNamed(t *testing.T) {
	m := loops([]int64{0, 0}, "a -1 1")
	m.Initial = append(m.Initial, Config{Constraints: []Constraint{{Counter: 0, Relation: AtLeast, Value: 1}}})
	for counter, want := range []Pump{{Counter: 0, Initial: 1}, {Pattern: "a^N", Counter: 1, Initial: -1}} {
		if got := answered(t, Query{Question: Bounded, Machine: m, Counter: counter}, Auto).Evidence.Pump; *got != want {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}
