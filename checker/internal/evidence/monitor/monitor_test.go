package monitor

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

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
		if !hasRun(k) || !hasRun(l) {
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

func hasRun(m *model.Machine) bool {
	_, found := automaton.FirstRun(m, 50)
	return found
}

func ask(k, l *model.Machine) Question { return Question{[2]*model.Machine{k, l}, [2]string{"K", "L"}} }

func searchOn(t *testing.T, k, l *model.Machine) *search {
	t.Helper()
	s, err := newSearch(ask(k, l))
	if err != nil {
		t.Fatal(err)
	}
	s.allow(t.Context(), 1)
	return s
}

func anyKind(r *rand.Rand) randomnet.Kind { return randomnet.Kind(r.IntN(4)) }

// checkOnShortWords holds a monitor and its automaton against every word of up to four letters.
func checkOnShortWords(t *testing.T, s *Separator, k, l *model.Machine) {
	t.Helper()
	if err := model.ValidateMachine(s.Monitor.Machine); err != nil {
		t.Fatal(err)
	}
	var visit func(word []string, state int, alive bool)
	visit = func(word []string, state int, alive bool) {
		accepts, _ := exhaust.Accepts(s.Monitor.Machine, word, 64)
		barred, forLeft := k, accepts != s.Monitor.AcceptsRight
		if forLeft {
			barred = l
		}
		if accepts, _ := exhaust.Accepts(barred, word, 12); accepts {
			t.Fatalf("%q is wrong on %v for\n%v\n%v", s.Monitor.Summary, word, k, l)
		}
		if s.DFA != nil && forLeft != (alive && slices.Contains(s.DFA.Accepting, state)) {
			t.Fatalf("%v is not the automaton of %q on %v", s.DFA, s.Monitor.Summary, word)
		}
		for _, letter := range automaton.AlphabetOf(k, l) {
			next, ok := 0, false
			if s.DFA != nil {
				next, ok = s.DFA.Next[state][letter]
			}
			if len(word) < 4 {
				visit(append(slices.Clip(word), letter), next, alive && ok)
			}
		}
	}
	visit(nil, 0, true)
}

func TestEveryStageSeparates(t *testing.T) {
	var pairs int
	var built [len(stages)]int
	r := rand.New(rand.NewPCG(4, 4))
	separablePairs(t, 1, 600, anyKind, func(k, l *model.Machine) {
		if pairs++; pairs%2 == 0 { // fewer words stay separable
			k = randomnet.WithFinite(r, k, 1)
		}
		for i, stage := range stages {
			s := searchOn(t, k, l)
			c, err := stage(s)
			if err != nil {
				if err := fatal(t.Context(), err); err != nil {
					t.Fatalf("stage %d: %v for\n%v\n%v", i, err, k, l)
				}
				continue
			}
			if built[i]++; c.dfa == nil {
				c.dfa = s.automatonOf(t.Context(), c)
			}
			separator, err := s.present(t.Context(), c)
			if err != nil {
				t.Fatal(err)
			}
			checkOnShortWords(t, separator, k, l)
		}
	})
	if slices.Min(built[:]) < 3 {
		t.Errorf("the stages separated %v of %d pairs", built, pairs)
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
		s, err := Find(t.Context(), ask(blocks(0, c.unit), blocks(c.extra, c.unit)), Hooks{})
		if err != nil || s.Summary != c.summary {
			t.Errorf("%d more: got %v, %v", c.extra, s, err)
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

func TestAHugeAutomatonIsOneCounter(t *testing.T) {
	longer := word(1_000_000_008)
	longer.Transitions = append(longer.Transitions, model.Transition{Letter: "a"})
	s, err := Find(t.Context(), ask(word(1_000_000_007), longer), Hooks{})
	if err != nil || s.DFA != nil || s.Monitor.Summary != "the number of a stays in 0..1000000007 and ends at 1000000007" {
		t.Errorf("got %v, %v", s, err)
	}
}

func TestFindHeedsItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Find(ctx, ask(blocks(0, 1), blocks(1, 1)), Hooks{}); !errors.Is(err, context.Canceled) {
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

func TestTrackersAdmitEveryRunAndExcludeWhatTheyAreMadeFor(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	refined, meter := 0, budget.NewMeter(t.Context(), 1<<60)
	for round := range 300 {
		m := randomnet.Machine(r, randomnet.Mixed, 2)
		s := searchOn(t, m, m)
		a, runs := s.abstract(left), automaton.Explore(s.sides[left].Machine, automaton.Scope{Near: 60}).Trim()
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
				t.Fatalf("round %d: %v keeps %v", round, choice.tracker, path)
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
