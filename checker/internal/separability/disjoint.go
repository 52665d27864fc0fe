package separability

import (
	"context"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/reach"
	"vass/checker/internal/wording"
)

// A widening makes the two languages larger, and puts them in classes in which disjoint means separable.
type widening struct {
	treat   func(counter int) treatment
	regular int // the side that it makes regular, or neither if it makes both coverability languages
}

const neither = -1

// A treatment is what a widening does to a counter.
type treatment int

const (
	kept    treatment = iota
	covered           // may end above its final value
	dropped
)

// byDisjointness looks for a common word. If there is none, that settles the matter for two
// coverability languages (Czerwiński, Lasota, Meyer, Muskalla, Narayan Kumar and Saivasan, 2018),
// and if one side is regular. Bounded counters count as states. Other languages are widened to such.
func (c contest) byDisjointness(ctx context.Context) (Verdict, error) {
	common, err := reach.Decide(ctx, c.Machine)
	if err != nil {
		return Verdict{}, err
	}
	if common.Found {
		v := c.begin(common.Method)
		v.Reason, v.Refute = wording.SharedWord{Sides: c.Names}.String(), c.refutation(lead{word: &common.Path})
		v.say(wording.CommonPath{})
		return v, nil
	}

	bounded := make([]bool, len(c.Machine.Counters))
	if w, ok := c.idleWidening(bounded); ok {
		return c.disjointAfter(w, common), nil
	}
	if bounded, err = c.bounded(budget.TakingTurns(ctx)); err != nil {
		return Verdict{}, err
	}
	if w, ok := c.idleWidening(bounded); ok {
		return c.disjointAfter(w, common), nil
	}
	var attempts []attempt
	for _, w := range c.widenings(bounded) {
		attempts = append(attempts, func(ctx context.Context) (Verdict, error) {
			common, err := reach.Decide(ctx, w.apply(c.Machine))
			if err == nil && common.Found {
				return c.byNearMiss(ctx, common.Path, func(counter int) bool { return w.alters(c.Machine, counter) })
			}
			return c.disjointAfter(w, common), err
		})
	}
	return budget.First(ctx, attempts...)
}

func (c contest) disjointAfter(w widening, proof reach.Result) Verdict {
	fact := wording.DisjointEnough{Sides: c.called, Why: proof.Reason}
	if w.regular != neither {
		fact.Regular = c.called[w.regular]
	}
	for counter := range c.Machine.Counters {
		fact.Widened = fact.Widened || w.alters(c.Machine, counter)
	}
	v := c.begin(proof.Method)
	v.Separable, v.Reason, v.Steps = true, fact.String(), append(v.Steps, fact.Steps()...)
	return v
}

func (c contest) widenings(bounded []bool) []widening {
	regular := func(side int) widening {
		return widening{func(counter int) treatment {
			if !bounded[counter] && (counter < c.LeftCounters) == (side == left) {
				return dropped
			}
			return kept
		}, side}
	}
	covering := widening{func(counter int) treatment {
		switch {
		case bounded[counter]:
			return kept
		case c.Machine.Counters[counter].Integer:
			return dropped
		}
		return covered
	}, neither}
	return []widening{regular(left), regular(right), covering}
}

// idleWidening returns a widening that leaves the languages as they are, if there is one.
func (c contest) idleWidening(bounded []bool) (widening, bool) {
	for _, w := range c.widenings(bounded) {
		idle := true
		for counter := range c.Machine.Counters {
			idle = idle && !w.alters(c.Machine, counter)
		}
		if idle {
			return w, true
		}
	}
	return widening{}, false
}

func (w widening) alters(m *model.Machine, counter int) bool {
	pins := func(f model.Config) bool { return model.ConstraintOn(f, counter).Relation == model.Exactly }
	return w.treat(counter) == dropped || w.treat(counter) == covered && slices.ContainsFunc(m.Final, pins)
}

func (w widening) apply(m *model.Machine) *model.Machine {
	wide := *m
	isDropped := func(e model.Entry) bool { return w.treat(e.Counter) == dropped }
	wide.Transitions = slices.Clone(m.Transitions)
	for i, t := range m.Transitions {
		wide.Transitions[i].Guard = slices.DeleteFunc(slices.Clone(t.Guard), isDropped)
		wide.Transitions[i].Effect = slices.DeleteFunc(slices.Clone(t.Effect), isDropped)
	}
	wide.Final = make([]model.Config, len(m.Final))
	for i, f := range m.Final {
		wide.Final[i] = model.Config{State: f.State, Free: true}
		for counter := range m.Counters {
			k := model.ConstraintOn(f, counter)
			if w.treat(counter) == dropped || k.Relation == model.Anything {
				continue
			}
			if w.treat(counter) == covered {
				k.Relation = model.AtLeast
			}
			wide.Final[i].Constraints = append(wide.Final[i].Constraints, k)
		}
	}
	return &wide
}
