package member

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"vass/checker/internal/budget"
	"vass/checker/internal/enginetest/randomnet"
	"vass/checker/internal/evidence/pump"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
)

// Each machine is made to end where a random path with nested powers does, so it accepts its word.
func TestPlansAreRunsOfTheWordAndSeldomMissing(t *testing.T) {
	const machines = 60
	r, planned := rand.New(rand.NewPCG(1, 2)), 0
	for range machines {
		m := randomnet.Decorate(r, randomnet.Skeleton(r, 1, 5), randomnet.Integer, 2)
		power := func(body ...term.Factor[int]) term.Factor[int] { return term.Power(body, big.NewInt(2+r.Int64N(1000))) }
		loop := func() term.Factor[int] { return power(term.Of(r.IntN(5), r.IntN(5))...) }
		path := model.Path{loop(), power(loop(), loop()), loop()}
		m.Counters[0].Integer = false
		m.Initial, m.Final = []model.Config{{Free: true}}, []model.Config{{Free: true}}
		run, err := replay.Path(m, path)
		if err != nil {
			t.Fatal(err)
		}
		m.Initial = []model.Config{{Constraints: []model.Constraint{{Value: run.Values[0].Int64()}}}}
		m.Final = []model.Config{{Constraints: []model.Constraint{
			{Value: run.Values[0].Int64() + effect(m, path, 0)}, {Counter: 1, Value: effect(m, path, 1)},
		}}}
		word := model.WordOf(m, path)
		found, err := plan(t.Context(), m, word)
		if errors.Is(err, budget.ErrGaveUp) {
			continue
		}
		if planned++; err == nil {
			run, err = replay.Path(m, found)
		}
		if err != nil || replay.Reads(run, word) != nil {
			t.Fatalf("%v in %+v: got %v, %v", word, m, found, err)
		}
	}
	if planned < machines*9/10 {
		t.Errorf("only %d of %d words were planned", planned, machines)
	}
}

func effect(m *model.Machine, path model.Path, counter int) int64 {
	sum, _ := pump.Effect(m, counter).Of(path).Int64()
	return sum
}
