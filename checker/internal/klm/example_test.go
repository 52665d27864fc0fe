package klm_test

import (
	"testing"

	"vass/checker/internal/klm"
	"vass/checker/internal/model"
)

// The example in the documentation of the package, with its two variations.
func TestTheWorkedExample(t *testing.T) {
	const x, y, z = 0, 1, 2
	product := func(yTaken, yFinal, zTaken int64) klm.Problem {
		a := model.Vector{{Counter: x, Value: 1}, {Counter: y, Value: 2}}
		b := model.Vector{{Counter: x, Value: -1}, {Counter: y, Value: -yTaken}}
		if zTaken > 0 {
			b = append(b, model.Entry{Counter: z, Value: -zTaken})
		}
		return klm.Problem{Sides: []klm.Side{klm.Left, klm.Right, klm.Left}, Machine: &model.Machine{
			States: make([]string, 3), Counters: make([]model.Counter, 3),
			Initial:     []model.Config{{Constraints: []model.Constraint{{Counter: z, Value: 5}}}},
			Final:       []model.Config{{State: 2, Constraints: []model.Constraint{{Counter: y, Value: yFinal}, {Counter: z, Relation: model.Anything}}}},
			Transitions: []model.Transition{{To: 1, Effect: a}, {From: 1, To: 1, Effect: a}, {From: 1, To: 2, Effect: b}, {From: 2, To: 2, Effect: b}},
		}}
	}
	if w, g, err := klm.Decide(t.Context(), product(1, 0, 0)); w == nil || g.Sequences != 1 {
		t.Errorf("the first sequence is not perfect: %+v, %v", g, err)
	}
	if w, g, err := klm.Decide(t.Context(), product(2, 1, 0)); w != nil || len(g.Moduli) != 1 || g.Moduli[0].String() != "2" {
		t.Errorf("it is not closed modulo 2: %+v, %v", g, err)
	}
	if w, g, err := klm.Decide(t.Context(), product(1, 0, 1)); w != nil || g.Sequences != 1 || g.Taken[klm.Unbalanced] != 1 {
		t.Errorf("it is not closed by its bounded loops: %+v, %v", g, err)
	}
}
