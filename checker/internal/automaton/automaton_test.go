package automaton

import (
	"context"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"vass/checker/internal/boxed"
	"vass/checker/internal/budget"
	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/term"
)

var ab = Alphabet{"a", "b"}

func randomNFA(r *rand.Rand) *NFA {
	n := 1 + r.IntN(5)
	a := &NFA{States: n, Initial: []int{0}, Final: []int{r.IntN(n), r.IntN(n)}}
	for range n + r.IntN(2*n) {
		a.Edges = append(a.Edges, Edge{r.IntN(n), r.IntN(n), []int{Silent, 0, 0, 0, 1, 1, 1}[r.IntN(7)]})
	}
	return a
}

func simulates(a *NFA, word []int) bool {
	at := a.marks(a.Initial)
	for i := 0; ; i++ {
		for range a.States {
			for _, e := range a.Edges {
				at[e.To] = at[e.To] || e.Label == Silent && at[e.From]
			}
		}
		if i == len(word) {
			return slices.ContainsFunc(a.Final, func(q int) bool { return at[q] })
		}
		next := make([]bool, a.States)
		for _, e := range a.Edges {
			next[e.To] = next[e.To] || e.Label == word[i] && at[e.From]
		}
		at = next
	}
}

func (d *DFA) acceptsFrom(q int, word []int) bool {
	for _, letter := range word {
		if q = d.row(q)[letter]; q == none {
			return false
		}
	}
	return d.accepting[q]
}

func minimal(t *testing.T, a *NFA) *DFA {
	t.Helper()
	d, err := Determinise(t.Context(), a, len(ab), math.MaxInt)
	if err != nil {
		t.Fatal(err)
	}
	return d.Minimise()
}

func disjoint(a, b *NFA) bool {
	_, found, _ := Common(a, b, unmetered())
	return !found
}

func TestConstructionsKeepTheLanguage(t *testing.T) {
	r, words := rand.New(rand.NewPCG(1, 1)), exhaust.Words([]int{0, 1}, 6)
	for round := range 300 {
		a := randomNFA(r)
		d := minimal(t, a)
		complement, copied := d.Complement(), ab.Read(ab.Machine(a.Trim()))
		for _, w := range words {
			if want := simulates(a, w); d.acceptsFrom(0, w) != want || complement.acceptsFrom(0, w) == want || simulates(copied, w) != want {
				t.Fatalf("round %d: %v is wrong on %v", round, a, w)
			}
		}
		// Brzozowski: determinising the mirror image of a deterministic automaton gives a minimal one.
		mirrored, _ := Determinise(t.Context(), a.Trim().Reverse(), len(ab), math.MaxInt)
		twice, _ := Determinise(t.Context(), mirrored.NFA().Reverse(), len(ab), math.MaxInt)
		if twice.States() != d.States() {
			t.Fatalf("round %d: %d states, where %d suffice", round, d.States(), twice.States())
		}
	}
}

func TestDeterminiseStopsAtItsLimit(t *testing.T) {
	a := &NFA{States: 41, Initial: []int{0}, Final: []int{40}, Edges: []Edge{{0, 0, 0}, {0, 0, 1}, {0, 1, 0}}}
	for q := 1; q < 40; q++ {
		a.Edges = append(a.Edges, Edge{q, q + 1, 0}, Edge{q, q + 1, 1})
	}
	_, err := Determinise(t.Context(), a, 2, 10_000)
	if _, spent := budget.Spent(err); !spent {
		t.Errorf("got %v", err)
	}
}

func TestCommonFindsAWordOfBoth(t *testing.T) {
	r, words := rand.New(rand.NewPCG(2, 2)), exhaust.Words([]int{0, 1}, 6)
	for round := range 300 {
		a, b := randomNFA(r), randomNFA(r)
		paths, found, _ := Common(a, b, unmetered())
		if word := a.Labels(paths[0]); found && (!slices.Equal(word, b.Labels(paths[1])) || !simulates(a, word) || !simulates(b, word)) {
			t.Fatalf("round %d: %v is not a word of both", round, word)
		}
		if !found && slices.ContainsFunc(words, func(w []int) bool { return simulates(a, w) && simulates(b, w) }) {
			t.Fatalf("round %d: a common word was missed", round)
		}
	}
}

func separates(d *DFA, accept, reject *NFA) bool {
	return disjoint(accept, d.Complement().NFA()) && disjoint(reject, d.NFA())
}

// twoStatesSuffice tries every automaton with two states.
func twoStatesSuffice(accept, reject *NFA) bool {
	for code := range 81 * 4 {
		d := &DFA{2, []int{code%3 - 1, code/3%3 - 1, code/9%3 - 1, code/27%3 - 1}, []bool{code/81%2 == 1, code/162 == 1}}
		if separates(d, accept, reject) {
			return true
		}
	}
	return false
}

func TestFitIsSoundAndMissesNothing(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	outcomes := map[bool]int{}
	for round := range 3000 {
		accept, reject := randomNFA(r).Trim(), randomNFA(r).Trim()
		if accept.States == 0 || reject.States == 0 || !disjoint(accept, reject) {
			continue
		}
		gap := NewGap(accept, reject, 2, unmetered())
		if d := gap.Fit(1000, unmetered()); d == nil || !separates(d, accept, reject) {
			t.Fatalf("round %d: the greedy automaton %v does not separate", round, d)
		}
		d := gap.Fit(2, unmetered())
		if outcomes[d != nil]++; d == nil && twoStatesSuffice(accept, reject) || d != nil && (d.States() > 2 || !separates(d, accept, reject)) {
			t.Fatalf("round %d: got %v for two states", round, d)
		}
		if d := Cyclic(accept, reject, 2, 3, unmetered()); d != nil && !separates(d, accept, reject) {
			t.Fatalf("round %d: the cyclic automaton %v does not separate", round, d)
		}
	}
	if outcomes[true] < 10 || outcomes[false] < 10 {
		t.Errorf("too few cases: %v", outcomes)
	}
}

func TestRegexMatchesTheSameWords(t *testing.T) {
	r, words := rand.New(rand.NewPCG(4, 4)), exhaust.Words([]int{0, 1}, 6)
	powers, written := regexp.MustCompile(`\^(\d+)`), 0
	for round := range 500 {
		d := minimal(t, randomNFA(r))
		text, err := ab.Regex(t.Context(), d)
		if err != nil {
			t.Fatal(err)
		}
		if text == "" {
			continue
		}
		written++
		inGo := regexp.MustCompile("^(" + strings.NewReplacer(" ", "", "eps", "").Replace(powers.ReplaceAllString(text, "{$1}")) + ")$")
		for _, w := range words {
			var spelt strings.Builder
			for _, letter := range w {
				spelt.WriteString(ab[letter])
			}
			if inGo.MatchString(spelt.String()) != d.acceptsFrom(0, w) {
				t.Fatalf("round %d: /%s/ is wrong on %q", round, text, spelt.String())
			}
		}
	}
	if written < 300 {
		t.Errorf("only %d expressions were short", written)
	}
}

func TestDescriptions(t *testing.T) {
	for _, c := range []struct {
		next           []int
		accepting      []bool
		summary, regex string
	}{
		{[]int{none, none}, []bool{false}, "accepts no word", ""},
		{[]int{none, none}, []bool{true}, "accepts only the empty word", "eps"},
		{[]int{0, 0}, []bool{true}, "accepts every word", "(a | b)*"},
		{[]int{0, none}, []bool{true}, "rejects any b", "a*"},
		{[]int{1, 1, 0, 0}, []bool{true, false}, "length mod 2", "((a | b)^2)*"},
		{[]int{1, none, 0, none}, []bool{true, false}, "length mod 2, rejects any b", "(a a)*"},
		{[]int{0, 1, 1, 0}, []bool{true, false}, "the number of b mod 2", "(a | b a* b)*"},
		{[]int{0, 1, 1, 1}, []bool{false, true}, "checks whether b occurs", "a* b (a | b)*"},
		{[]int{none, 1, 1, 1}, []bool{false, true}, "checks the first letter", "b (a | b)*"},
		{[]int{1, 0, 1, 0}, []bool{true, false}, "checks the last letter", "(a* b)*"},
		{[]int{1, 2, 2, 0, 0, 1}, []bool{true, false, false}, "(#a − #b) mod 3", "(b a | (a | b b) (a b)* (b | a a))*"},
		{[]int{0, 1, none, 1}, []bool{true, true}, "", "a* b*"},
	} {
		d := &DFA{2, c.next, c.accepting}
		regex, err := ab.Regex(t.Context(), d)
		if summary := ab.Summary(d).String(); summary != c.summary || regex != c.regex || err != nil {
			t.Errorf("%v: got %q and /%s/, %v", d, summary, regex, err)
		}
	}
}

func TestASummaryNamesTheDecidingLetters(t *testing.T) {
	for want, d := range map[string]*DFA{
		"the word contains b":                        {2, []int{0, 1, 1, 1}, []bool{false, true}},
		"the word starts with b":                     {2, []int{none, 1, 1, 1}, []bool{false, true}},
		"the word starts with a, unless it is empty": {2, []int{1, none, 1, 1}, []bool{true, true}},
		"the word ends with a":                       {2, []int{1, 0, 1, 0}, []bool{false, true}},
		"the word ends with b, unless it is empty":   {2, []int{1, 0, 1, 0}, []bool{true, false}},
		"the word contains a, and has no b":          {2, []int{1, none, 1, none}, []bool{false, true}},
	} {
		if got := (Alphabet{"a", "b"}).Summary(d).Language(); got != want {
			t.Errorf("%v: got %q", d, got)
		}
	}
}

func TestExploreAcceptsOnlyRuns(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	runs := 0
	for round := range 500 {
		m := randomnet.Machine(r, randomnet.Mixed, 2)
		b, err := boxed.Of(m)
		if err != nil {
			t.Fatal(err)
		}
		a := Explore(b, Scope{Near: 30, Far: 30})
		for _, q := range a.Final {
			path, _ := (&NFA{a.States, a.Initial, []int{q}, a.Edges}).Shortest()
			if _, err := replay.Path(m, term.Of(path...)); err != nil || a.States > 60 {
				t.Fatalf("round %d: %v among %d states: %v", round, path, a.States, err)
			}
			runs++
		}
	}
	if runs < 300 {
		t.Errorf("only %d runs", runs)
	}
}

func unmetered() *budget.Meter { return budget.NewMeter(context.Background(), math.MaxInt64) }
