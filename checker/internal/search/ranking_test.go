package search

import (
	"errors"
	"testing"

	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
	"vass/checker/internal/tuning"
)

func TestOneMarkingCannotOverrunTheMeterFar(t *testing.T) {
	const size = 5000 // transitions, each of which moves as many atoms
	n := &petri.Net{Signed: []bool{false}, Initial: []int64{0}, Targets: []petri.Target{nil}}
	var atoms []*formula.Formula
	for i := range int64(size) {
		n.Transitions = append(n.Transitions, []petri.Arc{{Effect: i + 1}})
		atoms = append(atoms, formula.AtLeast(formula.Unit(0), num.Of(10*size+i)))
	}
	meter := budget.NewMeter(t.Context(), 1_000_000)
	_, err := NewSpace(n).NewStubborn(formula.Join(formula.All, atoms...)).Run(meter)
	if !errors.Is(err, budget.ErrGaveUp) || meter.Used() > 2*tuning.RankingWork {
		t.Errorf("%v after a work of %d", err, meter.Used())
	}
}
