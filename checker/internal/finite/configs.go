package finite

import (
	"cmp"
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// demands returns the values that c allows each finite counter of m, as changes that change nothing.
func demands(m *model.Machine, c model.Config) (all []Change) {
	for i, counter := range m.Counters {
		if counter.Finite != nil {
			all = append(all, Change{Counter: i, From: Allowed(counter.Finite, model.ConstraintsOn(c, i))})
		}
	}
	return all
}

func unmet(demands []Change) bool {
	return slices.ContainsFunc(demands, func(c Change) bool { return len(c.From) == 0 })
}

// initial adds the plain form of an initial configuration. A value that it leaves open starts at
// its least, in a state with a loop that raises it.
func (b *builder) initial(number int, c model.Config) {
	all := demands(b.Source, c)
	if unmet(all) {
		return
	}
	var least []way
	var open []Change
	for _, d := range all {
		s := hull(d.From)
		if least = append(least, way{counter: d.Counter, from: Span{s.Least, s.Least}}); s.Least < s.Most {
			open = append(open, d)
		}
	}
	if len(open) > 0 {
		start := model.AddState(b.Plain)
		for _, d := range open {
			s := hull(d.From)
			b.add(choosing, b.taking(model.Transition{From: start, To: start}, way{d.Counter, Span{b.layouts[d.Counter].Least, s.Most - 1}, 1}))
		}
		b.transition(inner, model.Transition{From: start, To: c.State}, slices.DeleteFunc(open, func(d Change) bool { return len(d.From) == 1 }))
		c.State = start
	}
	b.Plain.Initial, b.starts = append(b.Plain.Initial, b.config(c, least, true, true)), append(b.starts, number)
}

// final adds the plain forms of a final configuration.
func (b *builder) final(c model.Config) {
	all := demands(b.Source, c)
	if unmet(all) {
		return
	}
	choices := [][]way{nil}
	for _, d := range all {
		ways := b.ways(d)
		if len(ways) > 1 && len(ways)*len(choices) > tuning.SplitWays {
			tested := model.AddState(b.Plain)
			b.transition(inner, model.Transition{From: c.State, To: tested}, []Change{d})
			c.State, ways = tested, []way{{counter: d.Counter, from: hull(d.From)}}
		}
		choices = extended(choices, ways)
	}
	// Lower bounds on a counter and its complement pin both, and keep a coverability language one.
	exact := !c.Free && !Regular(b.Source)
	for _, choice := range choices {
		b.Plain.Final = append(b.Plain.Final, b.config(c, choice, exact, false))
	}
}

// config returns c with each finite counter held to the span of its way. A single value is
// demanded exactly if that is asked for, or if there is no other means.
func (l *Lowering) config(c model.Config, ways []way, exact, initial bool) model.Config {
	c.Constraints = slices.DeleteFunc(slices.Clone(c.Constraints), func(k model.Constraint) bool { return l.layouts[k.Counter].Domain != nil })
	demand := func(counter int, relation model.Relation, value int64) {
		if counter != absent && (value != 0 || c.Free == (relation == model.Exactly)) {
			c.Constraints = append(c.Constraints, model.Constraint{Counter: counter, Relation: relation, Value: value})
		}
	}
	for _, w := range ways {
		x := l.layouts[w.counter]
		if w.from.Least == w.from.Most && (exact || x.room == absent && w.from.Most < x.Most) {
			demand(x.low, model.Exactly, w.from.Least-x.base)
			demand(x.room, model.Exactly, x.Most-w.from.Most)
		} else {
			demand(x.low, model.AtLeast, x.needed(w.from))
			demand(x.room, model.AtLeast, x.Most-w.from.Most)
		}
		if initial {
			demand(x.signed, model.Exactly, w.from.Least)
		} else {
			demand(x.signed, model.Anything, 0)
		}
	}
	slices.SortFunc(c.Constraints, func(a, b model.Constraint) int { return cmp.Compare(a.Counter, b.Counter) })
	return c
}
