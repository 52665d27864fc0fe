package klm_test

import (
	"context"
	"flag"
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

var rounds = flag.Int("rounds", 1500, "random machines for each test")

// searchFinds reports whether m has an accepting run on which no counter exceeds 4 in magnitude.
func searchFinds(m *model.Machine) bool {
	silent := *m
	silent.Transitions = slices.Clone(m.Transitions)
	for i := range silent.Transitions {
		silent.Transitions[i].Letter = ""
	}
	finds, _ := exhaust.Accepts(&silent, nil, 4)
	return finds
}

// decide returns whether the problem was decided within a fixed effort, and its witness.
func decide(t *testing.T, p klm.Problem) (*klm.Witness, bool) {
	t.Helper()
	p.Effort = 3000
	w, _, err := klm.Decide(t.Context(), p)
	if _, spent := budget.Spent(err); err != nil && !spent {
		t.Fatal(err)
	}
	return w, err == nil
}

func TestReachFindsEveryRunAndOnlyRuns(t *testing.T) {
	found, undecided := 0, 0
	for seed := range *rounds {
		r := rand.New(rand.NewPCG(1, uint64(seed)))
		m := randomnet.Machine(r, randomnet.Kind(seed%4), 3)
		w, decided := decide(t, klm.Problem{Machine: m})
		switch {
		case !decided:
			undecided++
		case w == nil && searchFinds(m):
			t.Fatalf("seed %d: missed a run of %+v", seed, m)
		case w != nil:
			found++
			path, _ := w.Path(t.Context(), 0)
			if _, err := replay.Path(m, path); err != nil {
				t.Fatalf("seed %d: %v is no run of %+v: %v", seed, path, m, err)
			}
		}
	}
	t.Logf("%d found, %d undecided", found, undecided)
	if found < *rounds/4 || undecided > *rounds/100 {
		t.Errorf("of %d machines, %d had a run and %d were left undecided", *rounds, found, undecided)
	}
}

// An expiring context ends once it has been asked a number of times.
type expiring struct {
	context.Context
	looks int
}

func (e *expiring) Err() error {
	if e.looks--; e.looks < 0 {
		return context.Canceled
	}
	return nil
}

func TestAnInterruptedSearchNeverRefutes(t *testing.T) {
	interrupted := 0
	for seed := range *rounds / 10 {
		p := klm.Problem{Machine: randomnet.Machine(rand.New(rand.NewPCG(4, uint64(seed))), randomnet.Kind(seed%4), 2)}
		if w, _ := decide(t, p); w == nil {
			continue
		}
		for looks := range 200 {
			w, _, err := klm.Decide(&expiring{context.WithoutCancel(t.Context()), looks}, p)
			if w != nil {
				break
			} else if interrupted++; err == nil {
				t.Fatalf("seed %d: no run of %+v, and no error, after %d looks at the context", seed, p.Machine, looks)
			}
		}
	}
	if interrupted < *rounds/2 {
		t.Errorf("only %d searches were interrupted", interrupted)
	}
}

func TestPairsReplayAndAreConfusable(t *testing.T) {
	pairs, undecided := 0, 0
	for seed := range *rounds {
		r := rand.New(rand.NewPCG(2, uint64(seed)))
		states := 1 + r.IntN(3)
		skeleton := randomnet.Skeleton(r, states, states+2+r.IntN(4))
		k := randomnet.Decorate(r, skeleton, randomnet.Kind(seed%4), 1+r.IntN(2))
		l := randomnet.Decorate(r, skeleton, randomnet.Kind(seed/4%4), 1+r.IntN(2))
		p, _ := product.Of(t.Context(), k, l)
		sides := slices.Concat(slices.Repeat([]klm.Side{klm.Left}, len(k.Counters)), slices.Repeat([]klm.Side{klm.Right}, len(l.Counters)))
		w, decided := decide(t, klm.Problem{Machine: p.Machine, Sides: sides})
		switch {
		case !decided:
			undecided++
			t.Log(seed)
		case w == nil && searchFinds(p.Machine):
			t.Fatalf("seed %d: separated %+v and %+v, which share a word", seed, k, l)
		case w != nil:
			pairs++
			if err := checkPair(t.Context(), w, p, k, l); err != nil {
				t.Fatalf("seed %d: %+v and %+v: %v", seed, k, l, err)
			}
		}
	}
	t.Logf("%d pairs, %d undecided", pairs, undecided)
	if pairs < *rounds/10 || undecided > *rounds/100 {
		t.Errorf("of %d problems, %d had a pair and %d were left undecided", *rounds, pairs, undecided)
	}
}

func checkPair(ctx context.Context, w *klm.Witness, p *product.Product, k, l *model.Machine) error {
	patterns, err := w.Patterns(ctx)
	if err != nil {
		return err
	}
	var blocks []model.Block
	for i, r := range patterns[0] {
		other := patterns[1][i]
		blocks = append(blocks, model.Block{Root: model.WordOf(p.Machine, r.Body), Paths: [2]term.Pattern[int]{
			{{Body: p.Left(r.Body), Times: r.Times}}, {{Body: p.Right(other.Body), Times: other.Times}},
		}})
	}
	_, err = replay.Family([2]*model.Machine{k, l}, blocks)
	return err
}

func TestUnboundedTakesEachGroupAsOftenAsAsked(t *testing.T) {
	// Each turn of the first loop pays for one of the second. The third can be paid for twice.
	m := &model.Machine{
		States: []string{"q"}, Counters: []model.Counter{{Name: "x"}, {Name: "y"}},
		Initial: []model.Config{{Constraints: []model.Constraint{{Counter: 1, Value: 2}}}}, Final: []model.Config{{}},
		Transitions: []model.Transition{
			{Effect: model.Vector{{Counter: 0, Value: 1}}},
			{Effect: model.Vector{{Counter: 0, Value: -1}}},
			{Effect: model.Vector{{Counter: 1, Value: -1}}},
		},
	}
	if got, err := klm.Unbounded(t.Context(), m, [][]int{{0}, {2}}); err != nil || got.Found {
		t.Errorf("the third loop is unbounded: %v, %v", got.Path, err)
	}
	got, err := klm.Unbounded(t.Context(), m, [][]int{{0}, {1, 2}})
	if err != nil || !got.Found {
		t.Fatalf("the first two loops are bounded: %v", err)
	}
	path, _ := got.Witness.Path(t.Context(), 50)
	turns := map[int]int{}
	for transition := range path.All() {
		turns[transition]++
	}
	if _, err := replay.Path(m, path); err != nil || turns[0] < 50 || turns[1]+turns[2] < 50 {
		t.Errorf("path %v: %v", path, err)
	}
}
