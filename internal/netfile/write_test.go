package netfile

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"vass/checker"
)

func through(t testing.TB, m *checker.Machine, format Format) (*checker.Machine, string) {
	t.Helper()
	text, notes, err := Encode(m, format)
	if err != nil {
		t.Fatal(err)
	}
	return mustParse(t, format, text), strings.Join(notes, "\n")
}

// meaning writes a net without its names, and alike for all ways to write one set of markings.
func meaning(m *checker.Machine) string {
	w := writer{Machine: *m}
	for _, t := range m.Transitions {
		w.printf("%v\n", slices.Collect(demands(t)))
	}
	for _, configs := range [][]checker.Config{m.Initial, m.Final} {
		for _, c := range configs {
			w.printf("%v", slices.Collect(w.spell(c, true)))
		}
		w.printf("\n")
	}
	return w.out.String()
}

func TestNotesTellEachChange(t *testing.T) {
	plain := nodes(link("p", "t", "") + finals(""))
	for _, c := range []struct {
		from, to         Format
		text, want, note string
	}{
		{PNML, ProM, plain, "p | () | t: p>=1 p-1 | ()", ""},
		{PNML, PNML, plain, "p | () | t: p>=1 p-1 | ()", "--prom"},
		{PNML, Tina, plain, "p | () | t: p>=1 p-1 |", "no final markings"},
		{Tina, Tina, "tr a : {x y} {tr}*2 -> q tr b : {x y} -> pl q (3)", "tr,q | (q=3) | x y: tr>=2 tr-2 q+1; x y: |", ""},
		{Tina, Lola, "tr a : x p -> tr b : x -> p", "p | () | x: p>=1 p-1; x_2: p+1 |", `such as "x" to "x_2"`},
		{Tina, Lola, "tr t {a:b} -> PLACE", "a_b,_PLACE | () | t: a_b>=1 a_b-1 _PLACE+1 |", `such as "a:b" to "a_b"`},
		{Tina, Lola, "pl p", "p,never | () | never: never>=1 |", "LoLA needs"},
		{Tina, Lola, "tr t -> p*2147483648", "p | () | t: p+2147483648 |", "past 2^31-1"},
		{Tina, Tina, "tr t p?-2 -> p", "p,p_free | (p_free=2) | t: p_free>=1 p+1 p_free-1 |", "second place"},
		{Spec, Tina, markings("init a >= 2, b = 0 target a = 1"), "a,b | (a=2) | tau: a+1 |", "called tau"},
		{Spec, Spec, rules("-> a' = a+2147483647;"), "a,b | (a=1 b=0 *) | t1: a+2147483647 | (b>=1 *)", ""},
		{Spec, Spec, rules("-> a' = a+2147483648;"), "a,b | (a=1 b=0 *) | t1: a+2147483648 | (b>=1 *)", "past 2^31-1"},
		{Spec, Spec, rules("-> a' = a-2;"), "a,b | (a=1 b=0 *) | t1: a>=2 a-2 | (b>=1 *)", ""},
		{PNML, Spec, plain, "p | (p=0 *) | t1: p>=1 p-1 | (p=0 *)", "not the language"},
		{PNML, Spec, page(place("never", "")), "never,never_2 | (never=0 never_2=0 *) |  | (never_2>=1 *)", "no final marking"},
		{PNML, Spec, page(place("a b", "") + place("a_b", "") + place("init", "") + place("7", "") + finals("")),
			"a_b_2,a_b,init_,p7 | (a_b_2=0 a_b=0 init_=0 p7=0 *) |  | (a_b_2=0 a_b=0 init_=0 p7=0 *)", `(3 in all), such as "a b" to "a_b_2"`},
		{Spec, PNML, markings("init a >= 2, b = 0 target a = 1, b = 0"), "a,b | (a=2) | : a+1 | (a=1)", "silent transition that adds a token"},
		{Spec, PNML, markings("init a = 2, b = 0 target a = 0 b >= 1"), "a,b | (a=2) |  | (a=0 *) (b>=1 *)", "other tools skip"},
	} {
		got, notes := through(t, mustParse(t, c.from, c.text), c.to)
		if show(got) != c.want || !strings.Contains(notes, c.note) || (notes == "") != (c.note == "") {
			t.Errorf("%s\ngot  %s\nwant %s\nnotes %q, want %q", c.text, show(got), c.want, notes, c.note)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	const name = "</text>\"&amp;\r\n#; é"
	m := &checker.Machine{
		Name: name, States: []string{""}, Counters: []checker.Counter{{Name: name}},
		Initial: []checker.Config{{}}, Final: []checker.Config{{}}, Transitions: []checker.Transition{{Letter: name}},
	}
	if got, _ := through(t, m, PNML); show(got) != show(m) {
		t.Errorf("PNML gives %q", show(got))
	}
	if got, _ := through(t, m, Spec); meaning(got) != meaning(m) {
		t.Errorf(".spec gives %q", show(got))
	}
	m.Final[0].Constraints = []checker.Constraint{{Value: 1}}
	for format, want := range map[Format]string{Tina: name + " | () | " + name + ": |", Lola: `</text>"&amp___#__é | () | </text>"&amp___#__é: |`} {
		if got, _ := through(t, m, format); show(got) != want {
			t.Errorf("%s gives %q", format, show(got))
		}
	}
}

func TestWhatAFormatCannotHoldIsRefused(t *testing.T) {
	huge := checker.Vector{{Value: math.MaxInt64}}
	for _, c := range []struct {
		format     Format
		counter    checker.Counter
		transition checker.Transition
		want       string
	}{
		{Spec, checker.Counter{Name: "z", Integer: true}, checker.Transition{}, `"z" may be negative`},
		{PNML, checker.Counter{Name: "z", Integer: true}, checker.Transition{}, `"z" may be negative`},
		{PNML, checker.Counter{Name: "x"}, checker.Transition{Guard: huge, Effect: huge}, "would weigh more"},
		{PNML, checker.Counter{Name: "x "}, checker.Transition{}, `cannot hold the name "x "`},
		{PNML, checker.Counter{Name: "x"}, checker.Transition{Letter: "\a"}, `cannot hold the name "\a"`},
		{Lola, checker.Counter{Name: "x", Finite: &checker.Domain{Most: 1e12}}, checker.Transition{Sets: []checker.Entry{{}}}, `the values of "x" would take more`},
		{"", checker.Counter{Name: "x"}, checker.Transition{}, "must end in"},
	} {
		m := &checker.Machine{States: []string{""}, Counters: []checker.Counter{c.counter}, Initial: []checker.Config{{}}, Transitions: []checker.Transition{c.transition}}
		if _, _, err := Encode(m, c.format); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func randomMachine(rng *rand.Rand) *checker.Machine {
	m := &checker.Machine{States: []string{"x", "q", "r"}[:1+rng.IntN(3)], Counters: []checker.Counter{{Name: "x"}, {Name: "y"}}}
	vector := func(values ...int64) (v checker.Vector) {
		for c := range m.Counters {
			if value := values[rng.IntN(len(values))]; value != 0 {
				v = append(v, checker.Entry{Counter: c, Value: value})
			}
		}
		return v
	}
	configs := func() (cs []checker.Config) {
		for range []int{0, 1, 1, 1, 2}[rng.IntN(5)] {
			c := checker.Config{State: rng.IntN(len(m.States)), Free: rng.IntN(3) == 0}
			for _, e := range vector(0, 1, 2) {
				k := checker.Constraint{Counter: e.Counter, Relation: checker.Relation(rng.IntN(3))}
				if k.Relation != checker.Anything {
					k.Value = e.Value - 1
				}
				c.Constraints = append(c.Constraints, k)
			}
			cs = append(cs, c)
		}
		return cs
	}
	for range 2 + rng.IntN(4) {
		m.Transitions = append(m.Transitions, checker.Transition{
			From: rng.IntN(len(m.States)), To: rng.IntN(len(m.States)), Letter: []string{"", "a", "b"}[rng.IntN(3)],
			Guard: vector(0, 0, 0, 2), Effect: vector(-1, 0, 0, 1),
		})
	}
	m.Initial, m.Final = configs(), configs()
	if rng.IntN(2) == 0 {
		addFiniteCounter(rng, m)
	}
	return m
}

func addFiniteCounter(rng *rand.Rand, m *checker.Machine) {
	z, domain := len(m.Counters), []checker.Domain{{Most: 2}, {Most: 2, Wraps: true}, {Least: -1, Most: 1}}[rng.IntN(3)]
	m.Counters = append(m.Counters, checker.Counter{Name: "z", Finite: &domain})
	value := func() int64 { return domain.Least + rng.Int64N(3) }
	tests := func() (ks []checker.Constraint) {
		for range rng.IntN(3) {
			relation := []checker.Relation{checker.Exactly, checker.AtLeast, checker.AtMost, checker.Differs}[rng.IntN(4)]
			ks = append(ks, checker.Constraint{Counter: z, Relation: relation, Value: value()})
		}
		return ks
	}
	for i := range m.Transitions {
		t := &m.Transitions[i]
		if t.Tests = tests(); rng.IntN(3) == 0 {
			t.Sets = []checker.Entry{{Counter: z, Value: value()}}
		} else if change := rng.Int64N(9) - 4; change != 0 {
			t.Effect = append(t.Effect, checker.Entry{Counter: z, Value: change})
		}
	}
	for _, configs := range [][]checker.Config{m.Initial, m.Final} {
		for i := range configs {
			configs[i].Constraints = append(configs[i].Constraints, tests()...)
		}
	}
}

func holds(k checker.Constraint, value int64) bool {
	return []bool{value == k.Value, value >= k.Value, true, value <= k.Value, value != k.Value}[k.Relation]
}

// rangeOf returns the values that the search gives a counter.
func rangeOf(c checker.Counter, ceiling int64) checker.Domain {
	if c.Finite != nil {
		return *c.Finite
	}
	return checker.Domain{Most: ceiling - 1}
}

// fire applies t to some values, and reports whether it could fire and kept them below a ceiling.
func fire(m *checker.Machine, t checker.Transition, values []int64, ceiling int64) bool {
	if slices.ContainsFunc(t.Guard, func(e checker.Entry) bool { return values[e.Counter] < e.Value }) ||
		slices.ContainsFunc(t.Tests, func(k checker.Constraint) bool { return !holds(k, values[k.Counter]) }) {
		return false
	}
	for _, e := range t.Sets {
		values[e.Counter] = e.Value
	}
	for _, e := range t.Effect {
		d, value := rangeOf(m.Counters[e.Counter], ceiling), values[e.Counter]+e.Value
		if d.Wraps {
			value = (value%(d.Most+1) + d.Most + 1) % (d.Most + 1)
		}
		if values[e.Counter] = value; value < d.Least || value > d.Most {
			return false
		}
	}
	return true
}

// words returns, by exhaustive search, the accepted words of at most length letters
// whose runs keep all counters below a ceiling. Length 0 ignores the letters.
func words(m *checker.Machine, length int, ceiling int64) []string {
	type config struct {
		state  int
		values [16]int64
		word   string
	}
	meets := func(set checker.Config, counter int, value int64) bool {
		about := func(k checker.Constraint) bool { return k.Counter == counter }
		if !slices.ContainsFunc(set.Constraints, about) {
			return set.Free || value == 0
		}
		return !slices.ContainsFunc(set.Constraints, func(k checker.Constraint) bool { return about(k) && !holds(k, value) })
	}
	var todo []config
	var start func(set checker.Config, c config, counter int)
	start = func(set checker.Config, c config, counter int) {
		if counter == len(m.Counters) {
			todo = append(todo, c)
			return
		}
		d := rangeOf(m.Counters[counter], ceiling)
		for c.values[counter] = d.Least; c.values[counter] <= d.Most; c.values[counter]++ {
			if meets(set, counter, c.values[counter]) {
				start(set, c, counter+1)
			}
		}
	}
	for _, set := range m.Initial {
		start(set, config{state: set.State}, 0)
	}
	seen, accepted := map[config]bool{}, map[string]bool{}
	for ; len(todo) > 0; todo = todo[1:] {
		c := todo[0]
		if seen[c] || len(c.word) > length {
			continue
		}
		seen[c] = true
		for _, set := range m.Final {
			met := set.State == c.state
			for i := range m.Counters {
				met = met && meets(set, i, c.values[i])
			}
			if met {
				accepted[c.word] = true
			}
		}
		for _, t := range m.Transitions {
			next := config{t.To, c.values, c.word}
			if length > 0 {
				next.word += t.Letter
			}
			if t.From == c.state && fire(m, t, next.values[:], ceiling) {
				todo = append(todo, next)
			}
		}
	}
	return slices.Sorted(maps.Keys(accepted))
}

// The writers turn initial values into transitions and back, which moves the moment at which a
// counter meets the search's ceiling. So each language must be within the other's at a higher one.
func TestWritersKeepTheMeaningOfRandomMachines(t *testing.T) {
	rng, accepting := rand.New(rand.NewPCG(1, 2)), 0
	for range 400 {
		m := randomMachine(rng)
		before := fmt.Sprint(m)
		for format, length := range map[Format]int{PNML: 2, Spec: 0} {
			net, _ := through(t, m, format)
			want := words(m, length, 4)
			if !within(want, words(net, length, 9)) || !within(words(net, length, 4), words(m, length, 9)) {
				t.Fatalf("%s changes the language of %v to that of %s", format, m, show(net))
			}
			accepting += min(len(want), 1)
		}
		if fmt.Sprint(m) != before {
			t.Fatalf("writing changed the machine %s", before)
		}
	}
	if accepting < 150 {
		t.Errorf("only %d languages were not empty", accepting)
	}
}

func within(some, all []string) bool {
	return !slices.ContainsFunc(some, func(w string) bool { return !slices.Contains(all, w) })
}

func TestATargetMetAtTheStartStaysMet(t *testing.T) {
	m := mustParse(t, Spec, markings("init a >= 1, b = 0 target a = 2"))
	for _, format := range []Format{Spec, PNML} {
		if net, _ := through(t, m, format); !slices.Equal(words(net, 1, 4), []string{""}) {
			t.Errorf("%s: the empty word is not accepted by %s", format, show(net))
		}
	}
}
