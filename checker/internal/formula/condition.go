package formula

import (
	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

// Of returns the formula of a valid condition on m, which has no finite counters. Its first places
// are the counters of m. If m has several states, inState gives the formula for being in one.
func Of(m *model.Machine, c *model.Condition, inState func(state int) *Formula) (*Formula, error) {
	t := translator{m, inState, map[signed]*Formula{}}
	if len(m.States) == 1 {
		t.inState = func(int) *Formula { return True }
	}
	f := t.of(c, true)
	if f.size > tuning.FormulaSize {
		return nil, budget.Exceeded("written out, the condition has more than %d terms", tuning.FormulaSize)
	}
	return f, nil
}

type translator struct {
	m       *model.Machine
	inState func(int) *Formula
	known   map[signed]*Formula
}

// A signed condition is asked to have a truth value.
type signed struct {
	*model.Condition
	truth bool
}

func (t translator) of(c *model.Condition, truth bool) (f *Formula) {
	if f = t.known[signed{c, truth}]; f != nil {
		return f
	}
	switch c.Kind {
	case model.Not:
		return t.of(c.Args[0], !truth)
	case model.And, model.Or:
		args, kind := make([]*Formula, len(c.Args)), Any
		for i, a := range c.Args {
			args[i] = t.of(a, truth)
		}
		if truth == (c.Kind == model.And) {
			kind = All
		}
		f = Join(kind, args...)
	default:
		if f = t.atom(c); !truth {
			f = Not(f)
		}
	}
	t.known[signed{c, truth}] = f
	return f
}

func (t translator) atom(c *model.Condition) *Formula {
	if c.Kind == model.Compare {
		return t.comparison(c.Sum, c.Is, num.Of(c.Value))
	}
	cases := make([]*Formula, len(c.Indices))
	for i, index := range c.Indices {
		if c.Kind == model.InState {
			cases[i] = t.inState(index)
			continue
		}
		transition := t.m.Transitions[index]
		needs := []*Formula{t.inState(transition.From)}
		for _, e := range model.Need(t.m, transition) {
			needs = append(needs, AtLeast(Unit(e.Counter), num.Of(e.Value)))
		}
		cases[i] = Join(All, needs...)
	}
	return Join(Any, cases...)
}

func (t translator) comparison(sum model.Vector, is model.Relation, value num.Int) *Formula {
	switch is {
	case model.AtLeast:
		return t.bySigns(AtLeast(sum, value))
	case model.AtMost:
		return t.bySigns(AtMost(sum, value))
	case model.Anything:
		return True
	}
	equal := Join(All, t.comparison(sum, model.AtLeast, value), t.comparison(sum, model.AtMost, value))
	if is == model.Differs {
		return Not(equal)
	}
	return equal
}

// bySigns settles an atom such as x + y ≥ 0 or −x ≥ 1 on natural counters.
func (t translator) bySigns(f *Formula) *Formula {
	if f.Kind != Atom {
		return f
	}
	atZero := f.Least.Sign() <= 0
	for _, e := range f.Sum {
		if t.m.Counters[e.Counter].Integer || (e.Value > 0) != atZero {
			return f
		}
	}
	return Constant(atZero)
}
