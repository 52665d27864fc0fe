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
	"vass/checker/internal/num"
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
	var inseparable, plain int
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
		search := NewSearch(prod, [2]*model.Machine{k, l})
		if witness == nil {
			if _, err := search.Find(t.Context(), 1); !errors.Is(err, budget.ErrGaveUp) {
				t.Fatalf("round %d: separable, but the search ends with %v", round, err)
			}
			continue
		}
		paths, err := witness.Patterns(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		blocks, err := search.Simplify(t.Context(), paths)
		if err != nil {
			t.Fatal(err)
		}
		checkPair(t, search.machines(), search.blocksOf(paths))
		checkPair(t, search.machines(), blocks)
		if inseparable++; search.Plain(blocks) {
			plain++
		}
	}
	if inseparable < 100 || plain < inseparable*98/100 {
		t.Errorf("%d of %d pairs have a plain pattern", plain, inseparable)
	}
}

// checkPair holds the shown patterns against the runs, and against an exhaustive search, for the first few N.
func checkPair(t *testing.T, machines [2]*model.Machine, blocks []model.Block) {
	t.Helper()
	e, err := Show(machines, blocks, states)
	if err != nil {
		t.Fatal(err)
	}
	if e.Pair == nil {
		return
	}
	if e.Pair.From > 1 && RunsAt(machines, e.Family, num.Of(e.Pair.From-1)) != nil {
		t.Errorf("%+v holds for a lesser N", e.Pair)
	}
	for n := e.Pair.From; n < e.Pair.From+3; n++ {
		runs := RunsAt(machines, e.Family, num.Of(n))
		for side, pattern := range wordsOf(machines, blocks) {
			if word := pattern.At(num.Of(n)); runs == nil || replay.Reads(runs[side], word) != nil || refuted(machines[side], word) {
				t.Fatalf("%+v fails for N = %d", e.Pair, n)
			}
		}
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
