package separability

import (
	"fmt"

	"vass/checker/internal/klm"
	"vass/checker/internal/wording"
)

func (v *Verdict) say(fact fmt.Stringer) { v.Steps = append(v.Steps, wording.Sentence(fact)) }

// begin returns a verdict whose reasoning opens with the product.
func (c contest) begin(method string) Verdict {
	v := Verdict{Method: method}
	v.say(wording.ProductSize{Sides: c.called, States: len(c.Machine.States), Transitions: len(c.Machine.Transitions)})
	return v
}

// explainClosing says why every sequence was closed.
func (c contest) explainClosing(v *Verdict, g klm.Grounds) {
	fact := wording.Closed{
		Sides: c.called, NoPath: g.Taken[klm.NoPath] > 0,
		Modulo: g.Taken[klm.Modulo], Unbalanced: g.Taken[klm.Unbalanced], Blocked: g.Taken[klm.Blocked],
		Refined: refinements(g), Narrowed: g.Taken[klm.Fix] > 0,
	}
	if len(g.Counters) < len(c.Machine.Counters) {
		for _, counter := range g.Counters {
			fact.Counters = append(fact.Counters, c.Machine.Counters[counter].Name)
		}
	}
	for _, k := range g.Moduli {
		fact.Moduli = append(fact.Moduli, k.String())
	}
	v.Reason, v.Steps, v.Hints.Moduli = fact.String(), append(v.Steps, fact.Steps()...), moduliOf(g)
}

func moduliOf(g klm.Grounds) (moduli []int64) {
	for _, k := range g.Moduli {
		if small, ok := k.Int64(); ok {
			moduli = append(moduli, small)
		}
	}
	return moduli
}

// explainSurvivor says what a perfect sequence shows.
func (c contest) explainSurvivor(v *Verdict, g klm.Grounds) {
	explainSteps(v, g)
	v.Reason, v.Steps = wording.Confused{}.String(), append(v.Steps, wording.Perfect{Sides: c.called}.Steps()...)
}

func explainSteps(v *Verdict, g klm.Grounds) { v.Steps = append(v.Steps, refinements(g).Steps()...) }

func refinements(g klm.Grounds) wording.Refinements {
	return wording.Refinements{
		Sequences: g.Sequences, Splits: g.Taken[klm.Split], Saturations: g.Taken[klm.Saturate],
		Unrollings: g.Taken[klm.Unroll], Unfoldings: g.Taken[klm.Unfold],
	}
}
