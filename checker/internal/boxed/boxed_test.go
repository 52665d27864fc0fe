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

// shortWords returns those of up to three letters.
func shortWords() [][]string {
	words := [][]string{nil}
	for i := 0; len(words[i]) < 3; i++ {
		for _, letter := range randomnet.Letters {
			words = append(words, append(slices.Clip(words[i]), letter))
		}
	}
	return words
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
		for _, word := range shortWords() {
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
		for _, word := range shortWords() {
			if in, out := accepts(m, word), accepts(complement, word); !in && !out || in && out && b.Deterministic() {
				t.Fatalf("round %d: %v is in the language: %v, and in the complement: %v", round, word, in, out)
			}
		}
	}
	if deterministic < 30 {
		t.Errorf("only %d deterministic machines", deterministic)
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
