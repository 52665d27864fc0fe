package pair

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"vass/checker/internal/budget"
	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/klm"
	"vass/checker/internal/lang/product"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
)

const states = 3

// refuted reports whether an exhaustive search shows that m rejects a short word.
func refuted(m *model.Machine, w model.Word) bool {
	if w.Len().Cmp(big.NewInt(40)) > 0 {
		return false
	}
	accepts, exact := exhaust.Accepts(m, slices.Collect(w.All()), 30)
	return exact && !accepts
}

func TestPairsExistExactlyWhereNothingSeparates(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var inseparable, patterns int
	for round := range 600 {
		skeleton := randomnet.Skeleton(r, 1+r.IntN(3), 3+r.IntN(4))
		k := randomnet.Decorate(r, skeleton, randomnet.Kind(r.IntN(4)), 1+r.IntN(2))
		l := randomnet.Decorate(r, skeleton, randomnet.Kind(r.IntN(4)), 1)
		prod, err := product.Of(t.Context(), k, l)
		if err != nil {
			t.Fatal(err)
		}
		sides := slices.Concat(slices.Repeat([]klm.Side{klm.Left}, len(k.Counters)), []klm.Side{klm.Right})
		witness, _, err := klm.Decide(t.Context(), klm.Problem{Machine: prod.Machine, Sides: sides, Effort: 200})
		if err != nil {
			continue
		}
		if witness == nil {
			if e, err := Flat(t.Context(), prod, k, l, states); !errors.Is(err, budget.ErrGaveUp) {
				t.Fatalf("round %d: separable, but got %v, %v", round, e.Pair, err)
			}
			continue
		}
		var raw Raw
		if raw.Left, raw.Right, err = witness.Pair(t.Context(), states); err != nil {
			t.Fatal(err)
		}
		e, err := Readable(t.Context(), prod, k, l, states, raw)
		if err != nil || replay.Confusable(e.Pair) != nil || refuted(k, e.Pair.Left) || refuted(l, e.Pair.Right) {
			t.Fatalf("round %d: %v, %v", round, e.Pair, err)
		}
		if inseparable++; e.Pair.LeftPattern != "" {
			patterns++
		}
	}
	if inseparable < 100 || patterns < inseparable*95/100 {
		t.Errorf("%d of %d pairs have a pattern", patterns, inseparable)
	}
}

func TestShortenKeepsARunAndNeverLengthensIt(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	shortened := 0
	for round := range 400 {
		m := randomnet.Machine(r, randomnet.Kind(r.IntN(4)), 2)
		witness, _, err := klm.Decide(t.Context(), klm.Problem{Machine: m, Effort: 200})
		if err != nil || witness == nil {
			continue
		}
		long, err := witness.Path(t.Context(), 5)
		if err != nil {
			t.Fatal(err)
		}
		for _, short := range []model.Path{Shorten(t.Context(), m, long), cut(t.Context(), m, long)} {
			order := short.Len().Cmp(long.Len())
			if _, err := replay.Path(m, short); err != nil || order > 0 {
				t.Fatalf("round %d: %v became %v: %v", round, long, short, err)
			}
			shortened -= order
		}
	}
	if shortened < 20 {
		t.Errorf("only %d paths became shorter", shortened)
	}
}

func TestRoll(t *testing.T) {
	for text, want := range map[string]string{
		"":           "eps",
		"abc":        "a b c",
		"aaab":       "a^3 b",
		"ababc":      "(a b)^2 c",
		"caabaabaab": "c (a^2 b)^3",
	} {
		var word model.Word
		for _, letter := range text {
			word = append(word, term.Of(string(letter))...)
		}
		if got := Roll(word).String(); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestTidyKeepsTwoWordsInStep(t *testing.T) {
	word := func(m, n int64) model.Word {
		a := func(times int64) factor { return term.Power(term.Of("a"), big.NewInt(times)) }
		return model.Word{{Atom: "a"}, a(m), term.Power(term.Of("c"), new(big.Int)), a(1), {Atom: "b"}, term.Power(model.Word{a(2)}, big.NewInt(n))}
	}
	u, v := tidy(word(6, 3), word(12, 9))
	if u.String() != "a^8 b a^6" || v.String() != "a^14 b a^18" {
		t.Errorf("got %v and %v", u, v)
	}
}
