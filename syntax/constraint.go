package syntax

import (
	"math"
	"slices"

	"vass/checker"
	"vass/grammar"
)

func (b *body) endpoint(e *grammar.Endpoint) {
	config, states := checker.Config{Free: e.Final && b.of.cover}, []int{0}
	switch {
	case e.State != nil && e.Final:
		states = b.states(nil, e.State)
	case e.State != nil:
		states = b.entering(nil, e.State)
	case b.namesState:
		b.report(errorAt(missingState, b.s.span(0), "%s has states, so %s needs one, as in `%s p`", b.called(), code(b.s.text(0)), b.s.text(0)))
	}
	if b.counting("with", e.With != nil) {
		config.Constraints = b.constraints(e.With)
	}
	if !b.broken && !b.sketch && !config.Free {
		b.checkRanges(config.Constraints, e.Final)
	}
	configs, lines := &b.machine.Initial, &b.of.initial
	if e.Final {
		configs, lines = &b.machine.Final, &b.of.final
	}
	if b.copies(len(states), len(config.Constraints)) {
		for _, config.State = range states {
			*configs, *lines = append(*configs, config), append(*lines, int32(b.s.index))
		}
	}
}

// constraintCost is that of a constraint on one member of a family, as if it were written: `x = 1,`.
var constraintCost = expansion{tokens: 4}

// constraints resolves what follows "with". A member that is named by itself does not go with its family.
func (b *body) constraints(written []grammar.Constraint) (out []checker.Constraint) {
	type mention struct {
		span  Span
		whole bool
	}
	var inFamilies []checker.Constraint
	seen := map[int]mention{}
	for i := range written {
		w, x := &written[i], counterAt(&written[i].Counter)
		counters, whole, _ := b.find(&b.scope, Counter, x, b.spell(x))
		c, span := b.comparison(w), b.s.spanOf(x.tokens())
		if whole && !b.charge(constraintCost.times(len(counters)), span) {
			continue
		}
		for _, c.Counter = range counters {
			counter, k := b.machine.Counters[c.Counter], c
			first, again := seen[c.Counter]
			switch b.mention(c.Counter, 0); {
			case counter.Finite != nil:
			case boundsAbove(c.Relation):
				b.upperTest(w, c)
			case again && first.whole == whole && (!b.sketch || x.index == nil):
				b.report(errorAt(duplicate, span, "%s already has a constraint here", called(counter.Name)).withNote(Location{Span: first.span}, "its first constraint"))
			case c.Value < 0 && !counter.Integer:
				if k.Value = 0; c.Relation == checker.Exactly {
					b.report(errorAt(outOfRange, b.s.extent(&w.Value), "%s is never negative; only the counters of an `integer vass` can be", code(b.s.at(span))))
				}
			}
			if !again || !whole {
				seen[c.Counter] = mention{span, whole}
			}
			if whole {
				inFamilies = append(inFamilies, k)
			} else {
				out = append(out, k)
			}
		}
	}
	out = append(out, slices.DeleteFunc(inFamilies, func(c checker.Constraint) bool { return !seen[c.Counter].whole })...)
	slices.SortStableFunc(out, byCounter)
	return out
}

func byCounter(a, b checker.Constraint) int { return a.Counter - b.Counter }

// comparison resolves a constraint but for its counter.
func (b *body) comparison(w *grammar.Constraint) checker.Constraint {
	value, _ := b.number(&w.Value)
	is, value, fits := relation(w.Operator, value)
	if !fits {
		b.report(tooLarge(b.s.extent(&w.Value)))
	}
	return checker.Constraint{Relation: is, Value: value}
}

func (b *body) constraintSpan(w *grammar.Constraint) Span {
	return Span{b.s.spanOf(counterAt(&w.Counter).tokens()).Start, b.s.extent(&w.Value).End}
}

// upperTest reports a comparison that bounds from above a counter that is not finite.
func (b *body) upperTest(w *grammar.Constraint, c checker.Constraint) {
	if b.unsure {
		return
	}
	span, counter := b.constraintSpan(w), b.s.spanOf(counterAt(&w.Counter).tokens())
	text := code(b.s.at(span))
	if w.Operator == "!=" && b.s.source[b.s.extent(&w.Value).Start:span.End] == "0" && !b.machine.Counters[c.Counter].Integer {
		positive := b.s.at(counter) + " >= 1"
		b.report(errorAt(badSyntax, span, "only a finite counter is compared by `!=`").withGuess(positive))
		return
	}
	b.report(errorAt(ZeroTest, span, "%s amounts to a zero test, which only a finite counter allows; %s", text, b.rangeHint(&w.Counter)))
}

func (b *body) rangeHint(c *grammar.CounterRef) string {
	name := b.s.text(int(c.Name))
	if c.Index != nil || b.of.counters.families[b.name(int(c.Name))] != nil {
		name += "[…]"
	}
	return "declare its range, as in " + code(name+" in 0..9")
}

// checkRanges reports the finite counters to which the sorted constraints of a line leave no value.
func (b *body) checkRanges(constraints []checker.Constraint, final bool) {
	if !b.charge(expansion{tokens: len(b.finite)}, b.s.span(0)) {
		return
	}
	for _, i := range b.finite {
		from, _ := slices.BinarySearchFunc(constraints, checker.Constraint{Counter: i}, byCounter)
		to, _ := slices.BinarySearchFunc(constraints, checker.Constraint{Counter: i + 1}, byCounter)
		c, own := b.machine.Counters[i], constraints[from:to]
		switch d := *c.Finite; {
		case len(own) == 0 && !final:
			b.checkZero(i, b.s.span(0), "give it a value after `with`")
		case len(own) == 0 && (d.Least > 0 || d.Most < 0):
			b.report(warningAt(impossible, b.s.span(0), "this line leaves out %s, which must then be 0, outside its range %d..%d", called(c.Name), d.Least, d.Most))
		case satisfiable(d, own):
		case final:
			b.report(warningAt(impossible, b.s.span(0), "this line leaves %s no value in its range %d..%d", called(c.Name), d.Least, d.Most))
		default:
			b.report(errorAt(outOfRange, b.s.span(0), "this line leaves %s no value in its range %d..%d", called(c.Name), d.Least, d.Most))
		}
	}
}

// checkZero reports a counter that cannot start at 0.
func (b *body) checkZero(counter int, span Span, advice string) {
	if c := b.machine.Counters[counter]; !b.sketch && c.Finite != nil && (c.Finite.Least > 0 || c.Finite.Most < 0) {
		b.report(errorAt(outOfRange, span, "%s would start at 0, outside its range %d..%d; %s", called(c.Name), c.Finite.Least, c.Finite.Most, advice))
	}
}

// relation turns a comparison with a value into one that is not strict. It fails at the ends of the numbers.
func relation(operator string, value int64) (checker.Relation, int64, bool) {
	switch operator {
	case "=":
		return checker.Exactly, value, true
	case "!=":
		return checker.Differs, value, true
	case "<=":
		return checker.AtMost, value, true
	case "<":
		return checker.AtMost, value - 1, value > -math.MaxInt64
	case ">":
		return checker.AtLeast, value + 1, value < math.MaxInt64
	}
	return checker.AtLeast, value, true
}

// satisfiable reports whether a value of d meets some constraints on its counter.
func satisfiable(d checker.Domain, constraints []checker.Constraint) bool {
	for _, c := range constraints {
		if c.Relation == checker.Exactly || c.Relation == checker.AtLeast {
			d.Least = max(d.Least, c.Value)
		}
		if c.Relation == checker.Exactly || c.Relation == checker.AtMost {
			d.Most = min(d.Most, c.Value)
		}
	}
	barred := map[int64]bool{}
	for _, c := range constraints {
		if c.Relation == checker.Differs && d.Least <= c.Value && c.Value <= d.Most {
			barred[c.Value] = true
		}
	}
	return d.Least <= d.Most && uint64(d.Most-d.Least) >= uint64(len(barred))
}
