package invariant

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"vass/checker/internal/automaton"
	"vass/checker/internal/boxed"
	"vass/checker/internal/budget"
	"vass/checker/internal/enginetest/randomnet"
	"vass/checker/internal/model"
)

var rounds = flag.Int("rounds", 1500, "random machines that the invariants are held against")

func boxedOf(t *testing.T, m *model.Machine) *boxed.Machine {
	t.Helper()
	b, err := boxed.Of(m)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func randomSystem(r *rand.Rand, skeleton *model.Machine) *model.Machine {
	return randomnet.WithFinite(r, randomnet.Decorate(r, skeleton, randomnet.Kind(r.IntN(4)), r.IntN(3)), r.IntN(2))
}

func TestNoRunIsNeverSaidOfAMachineWithOne(t *testing.T) {
	r, meter := rand.New(rand.NewPCG(1, 1)), budget.NewMeter(t.Context(), math.MaxInt64)
	var withRun, shown int
	for round := range *rounds {
		skeleton := randomnet.Skeleton(r, 1+r.IntN(3), 4+r.IntN(4))
		p, err := boxed.Beside(meter, boxedOf(t, randomSystem(r, skeleton)), boxedOf(t, randomnet.WithFinite(r, skeleton, 1)))
		if err != nil {
			t.Fatal(err)
		}
		none, err := NoRun(meter, p, nil)
		switch found := len(automaton.Explore(p.Machine, automaton.Scope{Near: 300, UntilRun: true}).Final) > 0; {
		case err != nil || none && found:
			t.Fatalf("round %d: a run is excluded: %v", round, err)
		case found:
			withRun++
		case none:
			shown++
		}
	}
	if without := *rounds - withRun; withRun < *rounds/5 || shown < without*3/4 {
		t.Errorf("%d machines have a run; of the other %d, %d are shown to have none", withRun, without, shown)
	}
}

// someRuns returns the words of short runs of m, by the numbers of their letters.
func someRuns(m *boxed.Machine, letters automaton.Alphabet) (words [][]int) {
	x := automaton.Explore(m, automaton.Scope{Near: 30, Far: 60}).Relabel(letters.Labels(m))
	for _, final := range x.Final {
		word, _ := (&automaton.NFA{States: x.States, Initial: x.Initial, Final: []int{final}, Edges: x.Edges}).Shortest()
		words = append(words, word)
	}
	return words
}

func weigh(weights []int64, word []int) (total int64) {
	for _, letter := range word {
		total += weights[letter]
	}
	return total
}

func TestTalliesHoldTheCountsOfEveryRun(t *testing.T) {
	r, meter, letters := rand.New(rand.NewPCG(2, 2)), budget.NewMeter(t.Context(), math.MaxInt64), randomnet.Letters
	finite := 0
	for round := range *rounds / 3 {
		m := boxedOf(t, randomSystem(r, randomnet.Skeleton(r, 1+r.IntN(3), 4+r.IntN(3))))
		weights := []int64{r.Int64N(3) - 1, r.Int64N(3) - 1, r.Int64N(3)}
		rangeOf := func(tallies ...*Tally) boxed.Interval {
			all := boxed.None()
			for _, tally := range tallies {
				v, err := tally.Range(meter, weights)
				if err != nil {
					t.Fatal(err)
				}
				all = all.Hull(v)
			}
			return all
		}
		words, prefixes := rangeOf(NewTally(m, letters, Word)), rangeOf(NewTally(m, letters, Prefix))
		windows, suffixes := rangeOf(NewTally(m, letters, Window)), rangeOf(NewTally(m, letters, Suffix))
		beforeB := rangeOf(Rounds(m, letters, []string{"a"}, "b")...)
		for _, word := range someRuns(m, letters) {
			i, j := r.IntN(len(word)+1), r.IntN(len(word)+1)
			ok := words.Has(weigh(weights, word)) && prefixes.Has(weigh(weights, word[:i])) &&
				suffixes.Has(weigh(weights, word[i:])) && windows.Has(weigh(weights, word[min(i, j):max(i, j)]))
			for restart, at := 0, 0; at < len(word); at++ {
				if word[at] == 0 {
					restart = at + 1
				}
				ok = ok && (word[at] != 1 || beforeB.Has(weigh(weights, word[restart:at])))
			}
			if !ok {
				t.Fatalf("round %d: %v is outside a range", round, word)
			}
			if windows.Most != boxed.NoMost && len(word) > 1 {
				finite++
			}
		}
	}
	if finite < 30 {
		t.Errorf("only %d words met a bound", finite)
	}
}

func TestRatios(t *testing.T) {
	for _, c := range []struct {
		values []float64
		want   []int64
	}{
		{[]float64{0.5, -1.0 / 3, 1e-14}, []int64{3, -2, 0}},
		{[]float64{2e6, 1400.0000000001, 2}, []int64{1000000, 700, 1}},
		{[]float64{0, 0}, []int64{0, 0}},
		{[]float64{1, math.NaN()}, nil},
	} {
		if got := Ratios(c.values); !slices.Equal(got, c.want) {
			t.Errorf("Ratios(%v) = %v", c.values, got)
		}
	}
}
