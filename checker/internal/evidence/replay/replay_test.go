package replay_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
)

func power[T comparable](body term.Term[T], times int64) term.Factor[T] {
	return term.Power(body, big.NewInt(times))
}

// randomPath mostly follows the states of m, and raises some of its stretches to small powers.
func randomPath(r *rand.Rand, m *model.Machine, state, depth int) (path model.Path) {
	outgoing := model.Outgoing(m)
	for range r.IntN(5) {
		if depth > 0 && r.IntN(3) == 0 {
			path = append(path, power(randomPath(r, m, state, depth-1), r.Int64N(4)))
		} else if out := outgoing[state]; len(out) > 0 {
			t := out[r.IntN(len(out))]
			path, state = append(path, term.Of(t)...), m.Transitions[t].To
		}
	}
	return path
}

func within(m *model.Machine, configs []model.Config, c exhaust.Config) bool {
	return slices.ContainsFunc(configs, func(config model.Config) bool {
		for i := range m.Counters {
			k := model.ConstraintOn(config, i)
			if k.Relation == model.Exactly && c.Values[i] != k.Value || k.Relation == model.AtLeast && c.Values[i] < k.Value {
				return false
			}
		}
		return config.State == c.State
	})
}

// fires takes the path one transition at a time.
func fires(m *model.Machine, c exhaust.Config, path model.Path) bool {
	for i, counter := range m.Counters {
		if c.Values[i] < 0 && !counter.Integer {
			return false
		}
	}
	ok := within(m, m.Initial, c)
	for t := range path.All() {
		if !ok || m.Transitions[t].From != c.State {
			return false
		}
		c, ok = exhaust.Fire(m, c, m.Transitions[t])
	}
	return ok && within(m, m.Final, c)
}

func TestPathAgreesWithFiringOneByOne(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	accepted := 0
	for round := range 4000 {
		m := randomnet.Machine(r, randomnet.Mixed, 2)
		path := randomPath(r, m, 0, 2)
		run, err := replay.Path(m, path)
		if err == nil {
			accepted++
			start := exhaust.Config{State: run.State}
			for i, v := range run.Values {
				start.Values[i] = v.Int64()
			}
			if !fires(m, start, path) {
				t.Fatalf("round %d: %v is no run from %v", round, path, start)
			}
			continue
		}
		for i := range int64(len(m.States) * 81) {
			start := exhaust.Config{State: int(i / 81), Values: [8]int64{i%9 - 3, i/9%9 - 3}}
			// A power 0 of a broken path is refused too, although it fires nothing.
			if fires(m, start, path) && !strings.Contains(path.String(), "^0") {
				t.Fatalf("round %d: %v is a run from %v, but: %v", round, path, start, err)
			}
		}
	}
	if accepted < 100 {
		t.Errorf("only %d paths were runs", accepted)
	}
}

func dyck() *model.Machine {
	return &model.Machine{
		States: []string{"p"}, Counters: []model.Counter{{Name: "x"}}, Initial: []model.Config{{}}, Final: []model.Config{{}},
		Transitions: []model.Transition{{Letter: "a", Effect: model.Vector{{Value: 1}}}, {Letter: "b", Effect: model.Vector{{Value: -1}}}},
	}
}

func TestPathWithHugeExponents(t *testing.T) {
	huge := new(big.Int).Lsh(big.NewInt(1), 200)
	up, down := term.Power(term.Of(0), huge), term.Power(term.Of(1), huge)
	for _, c := range []struct {
		path model.Path
		want bool
	}{
		{model.Path{up, down}, true},
		{model.Path{term.Power(model.Path{up, down}, huge)}, true},
		{model.Path{down, up}, false},
		{model.Path{up, down, {Atom: 1}, {Atom: 0}}, false},
		{model.Path{up, term.Power(term.Of(1, 1, 0), huge)}, false}, // dips in the last round alone
		{model.Path{power(term.Of(0), -1)}, false},
		{term.Of(2), false},
	} {
		if _, err := replay.Path(dyck(), c.path); (err == nil) != c.want {
			t.Errorf("%v: %v", c.path, err)
		}
	}
}

func TestReadsIgnoresBrackets(t *testing.T) {
	const n = 1_000_000_000_000
	run := model.Run{Machine: dyck(), Path: model.Path{power(term.Of(0, 1), n)}}
	for _, c := range []struct {
		word model.Word
		want bool
	}{
		{model.Word{{Atom: "a"}, power(term.Of("b", "a"), n-1), {Atom: "b"}}, true},
		{model.Word{power(term.Of("a", "b", "a", "b"), n/2)}, true},
		{model.Word{power(term.Of("b", "a"), n)}, false},
		{model.Word{power(term.Of("a", "b"), n+1)}, false},
		{model.Word{power(term.Of("a"), n), power(term.Of("b"), n)}, false},
	} {
		if err := replay.Reads(run, c.word); (err == nil) != c.want {
			t.Errorf("%v: %v", c.word, err)
		}
	}
}

// An automaton with three states sends a letter to one of 27 functions.
func TestConfusableIsExactOnOneLetter(t *testing.T) {
	after := func(function int, times int64) (state int) {
		for range times {
			state = function / []int{1, 3, 9}[state] % 3
		}
		return state
	}
	for m := int64(3); m < 20; m++ {
		for n := range int64(20) {
			told := false
			for function := range 27 {
				told = told || after(function, m) != after(function, n)
			}
			err := replay.Confusable(model.Pair{States: 3, Left: model.Word{power(term.Of("a"), m)}, Right: model.Word{power(term.Of("a"), n)}})
			if told && err == nil || !told && n >= 3 && err != nil {
				t.Errorf("a^%d and a^%d: told apart is %v, but: %v", m, n, told, err)
			}
		}
	}
}

func TestConfusableWantsOneShape(t *testing.T) {
	left := model.Word{power(model.Word{{Atom: "a"}, power(term.Of("b"), 6)}, 2)}
	for _, c := range []struct {
		right model.Word
		want  bool
	}{
		{model.Word{power(model.Word{{Atom: "a"}, power(term.Of("b"), 12)}, 2)}, true},
		{model.Word{power(model.Word{{Atom: "a"}, power(term.Of("b"), 9)}, 2)}, false},
		{model.Word{power(model.Word{{Atom: "c"}, power(term.Of("b"), 6)}, 2)}, false},
		{model.Word{power(term.Of("a", "b"), 2)}, false},
		{nil, false},
	} {
		if err := replay.Confusable(model.Pair{States: 3, Left: left, Right: c.right}); (err == nil) != c.want {
			t.Errorf("%v against %v: %v", left, c.right, err)
		}
	}
}
