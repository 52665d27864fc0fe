package finite

import (
	"slices"

	"vass/checker/internal/model"
)

// What follows needs a lowering that keeps values: one made by Lower.

// Resting returns the condition that no transition of Source is under way, or nil if none ever is.
func (l *Lowering) Resting() *model.Condition {
	if len(l.Plain.States) == len(l.Source.States) {
		return nil
	}
	c := &model.Condition{Kind: model.InState, Indices: make([]int, len(l.Source.States))}
	for q := range c.Indices {
		c.Indices[q] = q
	}
	return c
}

// Extremal is Resting for the extremes of a sum of counters. It also holds while initial values are
// being chosen, since the least and the greatest choice of each are both allowed.
func (l *Lowering) Extremal() *model.Condition {
	c := l.Resting()
	for _, start := range l.Plain.Initial {
		if l.Midway(start.State) {
			c.Indices = append(c.Indices, start.State)
		}
	}
	return c
}

// Goal returns a target and a condition that Plain reaches exactly if Source reaches the given
// ones. Either condition may be nil.
func (l *Lowering) Goal(target model.Config, c *model.Condition) (model.Config, *model.Condition) {
	if l.Plain == l.Source {
		return target, c
	}
	var hulls []way
	var parts []*model.Condition
	for _, d := range demands(l.Source, target) {
		x := l.layouts[d.Counter]
		w := way{counter: d.Counter, from: whole(x.Domain)}
		if len(d.From) == 1 && (x.room != absent || single(d.From)) {
			w.from = d.From[0]
		} else if !slices.Equal(d.From, []Span{w.from}) {
			parts = append(parts, l.among(d.Counter, d.From))
		}
		hulls = append(hulls, w)
	}
	if resting := l.Resting(); resting != nil && target.State == model.AnyState {
		parts = append(parts, resting)
	}
	if c != nil {
		parts = append(parts, l.rewriter().rewrite(c, true))
	}
	if target = l.config(target, hulls, !target.Free, false); len(parts) == 0 {
		return target, nil
	}
	return target, joined(model.And, parts)
}

// A rewriter pushes negations inwards, so that a comparison of a finite counter becomes a lower
// bound on it or on its complement: the kind of goal that searches are best at.
type rewriter struct {
	*Lowering
	done map[polarised]*model.Condition
}

type polarised struct {
	condition *model.Condition
	holds     bool
}

func (l *Lowering) rewriter() rewriter { return rewriter{l, map[polarised]*model.Condition{}} }

// rewrite returns the plain form of c, or of its negation.
func (r rewriter) rewrite(c *model.Condition, holds bool) *model.Condition {
	key := polarised{c, holds}
	if r.done[key] == nil {
		r.done[key] = r.rewritten(c, holds)
	}
	return r.done[key]
}

func (r rewriter) rewritten(c *model.Condition, holds bool) *model.Condition {
	switch c.Kind {
	case model.Not:
		return r.rewrite(c.Args[0], !holds)
	case model.And, model.Or:
		parts := make([]*model.Condition, len(c.Args))
		for i, arg := range c.Args {
			parts[i] = r.rewrite(arg, holds)
		}
		return joined(dual(c.Kind, holds), parts)
	case model.Enabled:
		return r.enabled(c.Indices, holds)
	case model.Compare:
		if len(c.Sum) == 1 && c.Sum[0].Value == 1 && r.layouts[c.Sum[0].Counter].Domain != nil {
			counter := c.Sum[0].Counter
			return r.test(counter, Allowed(r.layouts[counter].Domain, []model.Constraint{{Relation: c.Is, Value: c.Value}}), holds)
		}
	case model.InState:
	}
	return stated(c, holds)
}

// enabled returns the plain form of the condition that one of some transitions can fire, or none.
func (r rewriter) enabled(transitions []int, holds bool) *model.Condition {
	simple := &model.Condition{Kind: model.Enabled}
	var parts []*model.Condition
	for _, i := range transitions {
		t := r.Source.Transitions[i]
		changes := Changes(r.Source, t)
		if len(changes) == 0 {
			simple.Indices = append(simple.Indices, i)
			continue
		}
		var needs []*model.Condition
		if len(r.Source.States) > 1 {
			needs = append(needs, stated(&model.Condition{Kind: model.InState, Indices: []int{t.From}}, holds))
		}
		for _, need := range model.Need(r.Source, t) {
			needs = append(needs, stated(atLeast(need.Counter, 1, need.Value), holds))
		}
		for _, c := range changes {
			needs = append(needs, r.test(c.Counter, c.From, holds))
		}
		parts = append(parts, joined(dual(model.And, holds), needs))
	}
	if len(simple.Indices) > 0 {
		parts = append(parts, stated(simple, holds))
	}
	return joined(dual(model.Or, holds), parts)
}

// test returns the condition that a finite counter lies in some spans, or in none of them.
func (l *Lowering) test(counter int, spans []Span, inside bool) *model.Condition {
	if inside {
		return l.among(counter, spans)
	}
	d := l.layouts[counter]
	rest := []Span{whole(d.Domain)}
	for _, s := range spans {
		last := rest[len(rest)-1]
		if rest = rest[:len(rest)-1]; last.Least < s.Least {
			rest = append(rest, Span{last.Least, s.Least - 1})
		}
		if s.Most < d.Most {
			rest = append(rest, Span{s.Most + 1, d.Most})
		}
	}
	return l.among(counter, rest)
}

func (l *Lowering) among(counter int, spans []Span) *model.Condition {
	x := l.layouts[counter]
	var options []*model.Condition
	for _, s := range spans {
		var bounds []*model.Condition
		if s.Least > x.Least {
			bounds = append(bounds, atLeast(x.low, 1, x.needed(s)))
		}
		if s.Most < x.Most && x.room != absent {
			bounds = append(bounds, atLeast(x.room, 1, x.Most-s.Most))
		} else if s.Most < x.Most {
			bounds = append(bounds, atLeast(counter, -1, -s.Most))
		}
		options = append(options, joined(model.And, bounds))
	}
	return joined(model.Or, options)
}

func atLeast(counter int, weight, value int64) *model.Condition {
	return &model.Condition{Kind: model.Compare, Sum: model.Vector{{Counter: counter, Value: weight}}, Is: model.AtLeast, Value: value}
}

func joined(kind model.ConditionKind, parts []*model.Condition) *model.Condition {
	if len(parts) == 1 {
		return parts[0]
	}
	return &model.Condition{Kind: kind, Args: parts}
}

// dual returns kind, which is And or Or, or under a negation the other.
func dual(kind model.ConditionKind, holds bool) model.ConditionKind {
	if (kind == model.And) == holds {
		return model.And
	}
	return model.Or
}

func stated(c *model.Condition, holds bool) *model.Condition {
	if holds {
		return c
	}
	return &model.Condition{Kind: model.Not, Args: []*model.Condition{c}}
}
