package simulate

import (
	"errors"
	"math"
	"reflect"
	"testing"

	"vass/checker"
)

func TestFiringAtTheEdges(t *testing.T) {
	const top = math.MaxInt64
	natural, integer := checker.Counter{}, checker.Counter{Integer: true}
	in := func(least, most int64) checker.Counter {
		return checker.Counter{Finite: &checker.Domain{Least: least, Most: most}}
	}
	wrapping := func(most int64) checker.Counter {
		return checker.Counter{Finite: &checker.Domain{Most: most, Wraps: true}}
	}
	for i, c := range []struct {
		counter       checker.Counter
		value, effect int64
		want          any // the value after, or why there is none
	}{
		{natural, 2, -2, int64(0)}, {natural, 1, -2, "disabled"}, {natural, top, 1, "too large"},
		{integer, 1, -2, int64(-1)}, {integer, -top, -1, "too large"},
		{in(-2, 5), -1, -1, int64(-2)}, {in(-2, 5), -2, -1, "disabled"}, {in(-2, 5), 4, 2, "disabled"}, {in(0, 1), 0, top, "disabled"},
		{in(-top, top), -top, top, int64(0)}, {in(-top, top), 1, top, "disabled"},
		{wrapping(6), 6, 1, int64(0)}, {wrapping(6), 0, -15, int64(6)}, {wrapping(6), 3, 7, int64(3)},
		{wrapping(top - 1), top - 1, top - 1, int64(top - 2)}, {wrapping(top), 0, -1, int64(top)},
	} {
		m := New(&checker.Machine{States: []string{""}, Counters: []checker.Counter{c.counter}, Transitions: []checker.Transition{{Effect: checker.Vector{{Value: c.effect}}}}})
		after, err := m.Fire(Config{Values: []int64{c.value}}, 0)
		var got any = after.Values[0]
		if errors.Is(err, ErrTooLarge) {
			got = "too large"
		} else if err != nil {
			got = "disabled"
		}
		if got != c.want {
			t.Errorf("case %d: %v, want %v", i, got, c.want)
		}
	}
}

func TestStarts(t *testing.T) {
	m := &checker.Machine{
		States:   []string{"p"},
		Counters: []checker.Counter{{Finite: &checker.Domain{Least: -1, Most: 2}}, {}},
		Initial:  []checker.Config{{Constraints: []checker.Constraint{{Relation: checker.Differs}, {Relation: checker.AtMost, Value: 1}}}},
	}
	if starts, all := New(m).Starts(10); !all || !reflect.DeepEqual(starts, []Config{{0, []int64{-1, 0}}, {0, []int64{1, 0}}}) {
		t.Errorf("%v, all: %v", starts, all)
	}
	if starts, all := New(m).Starts(1); all || len(starts) != 1 {
		t.Errorf("%v, all: %v", starts, all)
	}
	m.Initial = []checker.Config{{Constraints: []checker.Constraint{{Counter: 1, Relation: checker.AtLeast, Value: 3}}}}
	if starts, all := New(m).Starts(10); all || !reflect.DeepEqual(starts, []Config{{0, []int64{0, 3}}}) {
		t.Errorf("%v, all: %v", starts, all)
	}
}
