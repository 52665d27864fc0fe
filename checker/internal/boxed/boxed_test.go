package boxed

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"vass/checker/internal/budget"
	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
	"vass/checker/internal/model"
)

func of(t *testing.T, m *model.Machine) *Machine {
	t.Helper()
	b, err := Of(m)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func valid(t *testing.T, b *Machine) *model.Machine {
	t.Helper()
	m := b.Model()
	if err := model.ValidateMachine(m); err != nil {
		t.Fatal(err)
	}
	return m
}

func accepts(m *model.Machine, word []string) bool {
	accepted, _ := exhaust.Accepts(m, word, randomnet.Widest+1)
	return accepted
}

func TestAProductAcceptsTheWordsOfBoth(t *testing.T) {
	r, common := rand.New(rand.NewPCG(1, 1)), 0
	for round := range 400 {
		skeleton := randomnet.Skeleton(r, 1+r.IntN(2), 5)
		k := randomnet.WithFinite(r, randomnet.Decorate(r, skeleton, randomnet.Kind(r.IntN(4)), r.IntN(2)), r.IntN(2))
		l := randomnet.WithFinite(r, skeleton, 1)
		p, err := Beside(budget.NewMeter(t.Context(), math.MaxInt64), of(t, k), of(t, l))
		if err != nil {
			t.Fatal(err)
		}
		for _, word := range exhaust.Words(randomnet.Letters, 3) {
			want := accepts(k, word) && accepts(l, word)
			if got := p.States > 0 && accepts(valid(t, p.Machine), word); got != want {
				t.Fatalf("round %d: the product accepts %v: %v", round, word, got)
			} else if want {
				common++
			}
		}
	}
	if common < 100 {
		t.Errorf("only %d common words", common)
	}
}

func TestAComplementHasTheRejectedWords(t *testing.T) {
	r, deterministic := rand.New(rand.NewPCG(2, 2)), 0
	for round := range 600 {
		m := randomnet.Finite(r, 0, 2)
		m.Transitions = slices.DeleteFunc(m.Transitions, func(t model.Transition) bool { return t.Letter == "" && t.From >= t.To })
		b := of(t, m)
		c, err := b.Complement(budget.NewMeter(t.Context(), math.MaxInt64), randomnet.Letters)
		if err != nil {
			t.Fatal(err)
		}
		if b.Deterministic() {
			deterministic++
		}
		complement := valid(t, c)
		for _, word := range exhaust.Words(randomnet.Letters, 3) {
			if in, out := accepts(m, word), accepts(complement, word); !in && !out || in && out && b.Deterministic() {
				t.Fatalf("round %d: %v is in the language: %v, and in the complement: %v", round, word, in, out)
			}
		}
	}
	if deterministic < 30 {
		t.Errorf("only %d deterministic machines", deterministic)
	}
}

// timers returns a machine whose counters often move together, over ranges that are wide enough for bounds to leap.
func timers(r *rand.Rand) *Machine {
	m := &Machine{States: 1 + r.IntN(3), Counters: slices.Repeat([]Counter{{Domain: Interval{-2, 9}}}, 3), Initial: []Region{{}}}
	for counter := range m.Counters {
		m.Initial[0].Box = append(m.Initial[0].Box, Limit{counter, Point(r.Int64N(2))})
	}
	for range 3 + r.IntN(6) {
		move, gain, sets := Move{From: r.IntN(m.States), To: r.IntN(m.States)}, r.Int64N(4)-1, r.IntN(4) == 0
		for counter, c := range m.Counters {
			if r.IntN(5) == 0 {
				gain, sets = r.Int64N(4)-1, r.IntN(4) == 0
			}
			if e := (model.Entry{Counter: counter, Value: gain}); sets {
				move.Sets = append(move.Sets, e)
			} else if gain != 0 {
				move.Effect = append(move.Effect, e)
				move.When, _ = m.Narrow(move.When, counter, c.Domain.Shift(-gain))
			}
			if least := r.Int64N(12) - 2; r.IntN(4) == 0 {
				move.When, _ = m.Narrow(move.When, counter, Interval{least, least + r.Int64N(8)})
			}
		}
		m.Moves = append(m.Moves, move)
	}
	return m
}

// firings counts the moves from all reachable configurations of some timers.
func firings(m *Machine) (count int) {
	start := [4]int64{m.Initial[0].Box[0].Least, m.Initial[0].Box[1].Least, m.Initial[0].Box[2].Least, 0}
	seen := map[[4]int64]bool{start: true}
	for pending := [][4]int64{start}; len(pending) > 0; pending = pending[1:] {
		for _, move := range m.Moves {
			at := pending[0]
			if at[3] != int64(move.From) || !move.When.Holds(at[:]) {
				continue
			}
			for _, e := range move.Effect {
				at[e.Counter] += e.Value
			}
			for _, e := range move.Sets {
				at[e.Counter] = e.Value
			}
			if count, at[3] = count+1, int64(move.To); !seen[at] {
				seen[at], pending = true, append(pending, at)
			}
		}
	}
	return count
}

func TestNarrowingKeepsEveryRun(t *testing.T) {
	r, dropped := rand.New(rand.NewPCG(3, 3)), 0
	for round := range 3000 {
		m := timers(r)
		narrow, kept, err := m.Narrowed(budget.NewMeter(t.Context(), 1e6))
		if err != nil || firings(narrow) != firings(m) {
			t.Fatalf("round %d: %v", round, err)
		}
		dropped += len(m.Moves) - len(kept)
	}
	if dropped < 3000 {
		t.Errorf("only %d moves were dropped", dropped)
	}
}

func TestNarrowingSeesThatTwinsAgree(t *testing.T) {
	const top = 1e15
	both := func(v Interval) Box { return Box{{0, v}, {1, v}} }
	m := &Machine{
		States: 1, Counters: slices.Repeat([]Counter{{Domain: Interval{0, top}}}, 2), Initial: []Region{{0, both(Point(0))}},
		Final: []Region{{0, Box{{0, Point(7)}, {1, Interval{8, top}}}}, {0, Box{{0, Point(7)}}}},
		Moves: []Move{
			{Sets: []model.Entry{{Counter: 0, Value: top}, {Counter: 1, Value: top}}},
			{When: both(Interval{1, top}), Effect: model.Vector{{Counter: 0, Value: -1}, {Counter: 1, Value: -1}}},
		},
	}
	narrow, _, err := m.Narrowed(budget.NewMeter(t.Context(), 1000))
	if err != nil || len(narrow.Final) != 1 || !slices.Equal(narrow.Final[0].Box, both(Point(7))) {
		t.Errorf("got %v, %v", narrow, err)
	}
}

func TestDeterminisingKeepsTheLanguage(t *testing.T) {
	r, changed := rand.New(rand.NewPCG(4, 4)), 0
	for round := range 600 {
		m := randomnet.Finite(r, 0, 2)
		b := of(t, m)
		d, _, err := b.Determinised(budget.NewMeter(t.Context(), 1e6), 20)
		if err != nil {
			continue
		}
		same := valid(t, d)
		if !d.Deterministic() || slices.ContainsFunc(exhaust.Words(randomnet.Letters, 3), func(word []string) bool { return accepts(m, word) != accepts(same, word) }) {
			t.Fatalf("round %d: %v became %v", round, m, same)
		}
		if !b.Deterministic() && len(d.Final) > 0 {
			changed++
		}
	}
	if changed < 30 {
		t.Errorf("only %d machines had choices to lose", changed)
	}
}

func TestShiftKeepsToAMachineWord(t *testing.T) {
	for _, c := range []struct {
		from Interval
		by   int64
		want Interval
	}{
		{Interval{0, NoMost}, -5, Interval{-5, NoMost}},
		{Interval{NoLeast, 3}, 5, Interval{NoLeast, 8}},
		{Interval{0, 7}, math.MaxInt64, Interval{NoMost, NoMost}},
		{Interval{-7, 0}, -math.MaxInt64, Interval{NoLeast, -math.MaxInt64}},
	} {
		if got := c.from.Shift(c.by); got != c.want {
			t.Errorf("%v + %d is %v", c.from, c.by, got)
		}
	}
}

func TestDeterminismIsThatNoTwoMovesOverlap(t *testing.T) {
	r, deterministic := rand.New(rand.NewPCG(7, 7)), 0
	for round := range 2000 {
		m := &Machine{States: 1, Counters: slices.Repeat([]Counter{{Domain: Interval{0, 7}}}, 3)}
		m.Initial = []Region{{Box: Box{{0, Point(0)}, {1, Point(0)}, {2, Point(0)}}}}
		want := true
		for range 2 + r.IntN(5) {
			var when Box
			for range r.IntN(6) {
				least := r.Int64N(8)
				when, _ = m.Narrow(when, r.IntN(3), Interval{least, least + r.Int64N(3)})
			}
			want = want && !slices.ContainsFunc(m.Moves, func(other Move) bool { return m.Overlap(when, other.When) })
			m.Moves = append(m.Moves, Move{Letter: "a", When: when})
		}
		if got := m.Deterministic(); got != want {
			t.Fatalf("round %d: %v is deterministic: %v", round, m.Moves, got)
		} else if want {
			deterministic++
		}
	}
	if deterministic < 100 {
		t.Errorf("only %d are deterministic", deterministic)
	}
}

func TestManyCasesAreToldApartOrRefused(t *testing.T) {
	const counters = 15 // each doubles the cases, and there is no allowance for comparing each two
	m := &model.Machine{States: []string{""}, Initial: []model.Config{{}}, Transitions: []model.Transition{{Letter: "a"}}}
	var holes model.Config
	for c := range counters {
		m.Counters = append(m.Counters, model.Counter{Finite: &model.Domain{Most: 9, Wraps: true}})
		m.Transitions[0].Effect = append(m.Transitions[0].Effect, model.Entry{Counter: c, Value: 1})
		holes.Constraints = append(holes.Constraints, model.Constraint{Counter: c, Relation: model.Differs, Value: 5})
	}
	if b := of(t, m); len(b.Moves) != 1<<counters || !b.Deterministic() {
		t.Errorf("%d moves are not found to be deterministic", len(b.Moves))
	}
	m.Final = slices.Repeat([]model.Config{holes}, 3)
	if _, err := Of(m); err == nil {
		t.Error("the cases of all final configurations together have no limit")
	}
}

func TestTheGreatestLowerBoundIsNotTakenForOneValue(t *testing.T) {
	far := model.Config{Constraints: []model.Constraint{{Relation: model.AtLeast, Value: math.MaxInt64}}}
	if b, err := Of(&model.Machine{States: []string{""}, Counters: make([]model.Counter, 1), Final: []model.Config{far}}); err == nil {
		t.Errorf("it ends in %v", b.Model().Final)
	}
}
