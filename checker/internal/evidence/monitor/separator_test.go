package monitor

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"vass/checker/internal/automaton"
	"vass/checker/internal/budget"
	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
	"vass/checker/internal/klm"
	"vass/checker/internal/lang/product"
	"vass/checker/internal/model"
)

// separablePairs yields random machines on one skeleton that are separable and both have a word.
func separablePairs(t *testing.T, seed uint64, rounds int, kind func(*rand.Rand) randomnet.Kind, each func(k, l *model.Machine)) {
	r := rand.New(rand.NewPCG(seed, seed))
	for range rounds {
		skeleton := randomnet.Skeleton(r, 1+r.IntN(3), 3+r.IntN(4))
		k := randomnet.Decorate(r, skeleton, randomnet.Kind(r.IntN(4)), 1)
		l := randomnet.Decorate(r, skeleton, kind(r), 1)
		if len(automaton.Explore(k, 50).Final) == 0 || len(automaton.Explore(l, 50).Final) == 0 {
			continue
		}
		p, err := product.Of(t.Context(), k, l)
		if err != nil {
			t.Fatal(err)
		}
		witness, _, err := klm.Decide(t.Context(), klm.Problem{Machine: p.Machine, Sides: []klm.Side{klm.Left, klm.Right}, Effort: 200})
		if err == nil && witness == nil {
			each(k, l)
		}
	}
}

func anyKind(r *rand.Rand) randomnet.Kind { return randomnet.Kind(r.IntN(4)) }

// checkOnShortWords holds d against every word of up to four letters.
func checkOnShortWords(t *testing.T, d model.DFA, k, l *model.Machine) {
	t.Helper()
	var visit func(word []string, state int, alive bool)
	visit = func(word []string, state int, alive bool) {
		barred := k
		if alive && slices.Contains(d.Accepting, state) {
			barred = l
		}
		if accepts, _ := exhaust.Accepts(barred, word, 12); accepts {
			t.Fatalf("%v is wrong on %v for\n%v\n%v", d, word, k, l)
		}
		for _, letter := range randomnet.Letters {
			if next, ok := d.Next[state][letter]; len(word) < 4 {
				visit(append(slices.Clip(word), letter), next, alive && ok)
			}
		}
	}
	visit(nil, d.Initial, true)
}

func TestEveryStageSeparates(t *testing.T) {
	var pairs int
	built := map[int]int{}
	separablePairs(t, 1, 1000, anyKind, func(k, l *model.Machine) {
		pairs++
		smallest := 0
		for i := range newSearch(k, l, Hints{}).stages() {
			s := newSearch(k, l, Hints{})
			s.allow(t.Context(), firstStageWork)
			d, err := s.stages()[i](t.Context())
			if errors.Is(err, budget.ErrGaveUp) {
				continue
			}
			if err != nil {
				t.Fatalf("stage %d: %v", i, err)
			}
			if built[i]++; i == 0 {
				smallest = d.States()
			}
			if d.States() < smallest {
				t.Errorf("stage %d has %d states, fewer than the smallest, %d", i, d.States(), smallest)
			}
			checkOnShortWords(t, s.alphabet.Table(d), k, l)
		}
	})
	const cyclic = 1 // the stage that suits few pairs
	for i := range 6 {
		if pairs < 30 || built[i] == 0 || i != cyclic && built[i] < pairs*3/4 {
			t.Errorf("stage %d separated %d of %d pairs", i, built[i], pairs)
		}
	}
}

// blocks returns a machine for aⁿ bⁿ⁺ᵉˣᵗʳᵃ, whose counter moves by unit.
func blocks(extra, unit int64) *model.Machine {
	return &model.Machine{
		States: []string{"p", "q"}, Counters: []model.Counter{{Name: "x"}},
		Initial: []model.Config{{Constraints: []model.Constraint{{Value: extra * unit}}}}, Final: []model.Config{{State: 1}},
		Transitions: []model.Transition{
			{Letter: "a", Effect: model.Vector{{Value: unit}}}, {To: 1}, {From: 1, To: 1, Letter: "b", Effect: model.Vector{{Value: -unit}}},
		},
	}
}

func TestFindCountsModuloTheLeastNonDivisor(t *testing.T) {
	for _, c := range []struct {
		extra, unit int64
		summary     string
	}{
		{1, 1, "length mod 2"},
		{1, 1_000_000_007, "length mod 2"},
		{2, 1, "(#a − #b) mod 3"},
		{60, 1, "(#a − #b) mod 7"},
		{2520, 1, "(#a − #b) mod 11"},
	} {
		s, err := Find(t.Context(), blocks(0, c.unit), blocks(c.extra, c.unit), Hints{})
		if err != nil || s.Summary != c.summary {
			t.Errorf("%d more: got %q with %d states, %v", c.extra, s.Summary, len(s.DFA.Next), err)
		}
	}
}

// word returns a machine for aⁿ alone.
func word(n int64) *model.Machine {
	return &model.Machine{
		States: []string{"p"}, Counters: []model.Counter{{Name: "x"}},
		Initial: []model.Config{{Constraints: []model.Constraint{{Value: n}}}}, Final: []model.Config{{}},
		Transitions: []model.Transition{{Letter: "a", Effect: model.Vector{{Value: -1}}}},
	}
}

func TestFindGivesUpOnAHugeAutomaton(t *testing.T) {
	longer := word(1_000_000_008)
	longer.Transitions = append(longer.Transitions, model.Transition{Letter: "a"})
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	if _, err := Find(ctx, word(1_000_000_007), longer, Hints{}); !errors.Is(err, budget.ErrGaveUp) {
		t.Errorf("got %v", err)
	}
}

func TestFindHeedsItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Find(ctx, blocks(0, 1), blocks(1, 1), Hints{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// walks returns D_1, C_1 or Z_1 over a and b.
func walks(family Family) *model.Machine {
	return &model.Machine{
		States: []string{"p"}, Counters: []model.Counter{{Name: "x", Integer: family == Integer}},
		Initial: []model.Config{{}}, Final: []model.Config{{Free: family == Coverability}},
		Transitions: []model.Transition{{Letter: "a", Effect: model.Vector{{Value: 1}}}, {Letter: "b", Effect: model.Vector{{Value: -1}}}},
	}
}

// spelling returns a machine for a sequence of letters, in which a capital stands for any number of its letter.
func spelling(letters string) *model.Machine {
	m := &model.Machine{States: []string{""}, Initial: []model.Config{{}}}
	for i, c := range letters {
		letter := string(c | 0x20)
		if m.States = append(m.States, ""); c < 'a' {
			m.Transitions, letter = append(m.Transitions, model.Transition{From: i + 1, To: i + 1, Letter: letter}), ""
		}
		m.Transitions = append(m.Transitions, model.Transition{From: i, To: i + 1, Letter: letter})
	}
	m.Final = []model.Config{{State: len(letters)}}
	return m
}

func TestBasicsAreThePapers(t *testing.T) {
	for _, c := range []struct {
		other  *model.Machine
		family Family
		want   []Basic
	}{
		{blocks(1, 1), OneCounter, []Basic{{Kind: Modulo, K: 2}}},
		{blocks(60, 1), Integer, []Basic{{Kind: Modulo, K: 7}}},
		{spelling("aabbbAB"), OneCounter, []Basic{{Kind: Bounded, K: 2}}},
		{spelling("ABaab"), OneCounter, []Basic{{Kind: Mirrored, K: 1}}},
		{spelling("aaabbbbA"), Coverability, []Basic{{Kind: Bounded, K: 3}}},
		{spelling("aaaAbbA"), Integer, []Basic{{Kind: Drift, K: 2, Direction: axis(0, 1)}}},
		{spelling("c"), Coverability, []Basic{}},
	} {
		got, err := Basics(t.Context(), c.other, walks(c.family), c.family, Hints{})
		if err != nil || !reflect.DeepEqual(got, c.want) {
			t.Errorf("got %v, %v; want %v", got, err, c.want)
		}
	}
}

// The paper's three lemmas: whatever is separable lies in a finite union of basic separators.
func TestBasicsExistForSeparablePairs(t *testing.T) {
	for family, kind := range map[Family]randomnet.Kind{OneCounter: randomnet.Reaching, Coverability: randomnet.Covering, Integer: randomnet.Integer} {
		pairs := 0
		separablePairs(t, 2, 300, func(*rand.Rand) randomnet.Kind { return kind }, func(k, l *model.Machine) {
			pairs++
			if _, err := Basics(t.Context(), k, l, family, Hints{}); err != nil {
				t.Errorf("family %d: %v for\n%v\n%v", family, err, k, l)
			}
		})
		if pairs < 10 {
			t.Errorf("family %d: only %d pairs", family, pairs)
		}
	}
}

func TestMonitorsAdmitEveryRunAndExcludeWhatTheyAreMadeFor(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	refined, meter := 0, budget.NewMeter(t.Context(), 1<<60)
	for round := range 300 {
		m := randomnet.Machine(r, randomnet.Mixed, 2)
		s := newSearch(m, m, Hints{})
		a, runs := s.abstract(left), automaton.Explore(m, 60).Trim()
		for range 4 {
			path, _ := a.paths.Shortest()
			refinements := a.refinements(path)
			if len(refinements) == 0 {
				break
			}
			choice := refinements[r.IntN(len(refinements))]
			choice.adopt(choice.restrict(a.paths, meter))
			var single automaton.NFA
			single.Add(path)
			if _, kept, _ := automaton.Common(a.paths, &single, meter); kept || !choice.excludes(path) {
				t.Fatalf("round %d: %v keeps %v", round, choice.monitor, path)
			}
			refined++
		}
		words, err := automaton.Determinise(t.Context(), a.words(), len(s.alphabet), 1<<30)
		if err != nil {
			t.Fatal(err)
		}
		if paths, lost, _ := automaton.Common(runs.Relabel(a.letters), words.Complement().NFA(), meter); lost {
			t.Fatalf("round %d: the run %v is lost", round, runs.Labels(paths[0]))
		}
	}
	if refined < 300 {
		t.Errorf("only %d refinements", refined)
	}
}
