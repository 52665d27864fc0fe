// Package paper carries out the decision procedures of Czerwiński and Zetzsche, "An Approach to
// Regular Separability in Vector Addition Systems" (LICS 2020).
//
// Each takes the product of any machine, on the left, with one of its class, on the right. By the
// transduction lemma, the question is then about the paths of the product, and the right side is
// the generator of its class: D_1, C_n or Z_n, read off the effects on the right counters.
package paper

import (
	"slices"

	"vass/checker/internal/klm"
	"vass/checker/internal/model"
)

// A Finding is the result of a procedure.
type Finding struct {
	Separable  bool
	Common     bool           // whether the procedure met a common word
	Directions []model.Vector // the u of the D_{u,k} that were used, over the right machine's counters
	Grounds    klm.Grounds
}

// sides puts the counters before first on both sides, and the rest on neither.
func sides(first, all int) []klm.Side {
	return append(slices.Repeat([]klm.Side{klm.Both}, first), slices.Repeat([]klm.Side{klm.Neither}, all-first)...)
}

// A draft is a copy of a normalised machine that is being extended.
type draft struct{ model.Machine }

func (d *draft) counter(k model.Counter) int {
	d.Counters = append(d.Counters, k)
	return len(d.Counters) - 1
}

func (d *draft) add(t model.Transition) int {
	d.Transitions = append(d.Transitions, t)
	return len(d.Transitions) - 1
}

func (d *draft) loop(state int, effect model.Vector) int {
	return d.add(model.Transition{From: state, To: state, Effect: effect})
}

func unit(counter int, value int64) model.Vector {
	if value == 0 {
		return nil
	}
	return model.Vector{{Counter: counter, Value: value}}
}
