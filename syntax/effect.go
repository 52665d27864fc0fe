package syntax

import (
	"cmp"
	"slices"

	"vass/checker"
	"vass/grammar"
	"vass/internal/english"
)

// A mention is the turn of a statement that uses a counter, and the token at which it updates it, if it does.
type mention struct{ turn, update int }

func (b *body) mention(counter, update int) { b.mentioned[counter] = mention{b.turn, update} }

// room returns an empty vector with room for n entries, cut from a larger allocation.
func (b *body) room(n int) checker.Vector {
	if len(b.entries) < n {
		b.entries = make([]checker.Entry, max(n, min(len(b.block.lines)+b.turn, 1024)))
	}
	v := b.entries[:0:n]
	b.entries = b.entries[n:]
	return v
}

// tidy sorts a vector, and keeps of each counter its greatest entry, unless that is zero.
func tidy(v checker.Vector) checker.Vector {
	if len(v) > 1 {
		slices.SortFunc(v, func(a, b checker.Entry) int { return cmp.Or(a.Counter-b.Counter, cmp.Compare(b.Value, a.Value)) })
		v = slices.CompactFunc(v, func(a, b checker.Entry) bool { return a.Counter == b.Counter })
	}
	if v = slices.DeleteFunc(v, func(e checker.Entry) bool { return e.Value == 0 }); len(v) == 0 {
		return nil
	}
	return slices.Clip(v)
}

func (b *body) guard(out *checker.Transition, guards []grammar.Constraint) {
	v := b.room(len(guards))
	for i := range guards {
		g := &guards[i]
		counter, known := b.counter(&b.scope, counterAt(&g.Counter))
		c := b.comparison(g)
		if c.Counter = counter; !known {
			continue
		}
		b.mention(counter, 0)
		switch declared := b.machine.Counters[counter]; {
		case declared.Finite != nil:
			out.Tests = append(out.Tests, c)
		case declared.Integer:
			b.report(errorAt(integerGuard, b.constraintSpan(g), "an `integer vass` tests only finite counters: testing those that may go negative would make every question undecidable"))
		case c.Relation != checker.AtLeast:
			b.upperTest(g, c)
		default:
			v = append(v, checker.Entry{Counter: counter, Value: max(c.Value, 0)})
		}
	}
	slices.SortStableFunc(out.Tests, byCounter)
	out.Guard = tidy(v)
}

func (b *body) updates(out *checker.Transition, updates []grammar.Update) {
	v := b.room(len(updates))
	for i := range updates {
		u, x := &updates[i], counterAt(&updates[i].Counter)
		counter, known := b.counter(&b.scope, x)
		value, _ := b.number(&u.Value)
		if u.Operator == "-=" {
			value = -value
		}
		if !known {
			continue
		}
		if last := b.mentioned[counter]; last.turn == b.turn && last.update != 0 && (!b.sketch || x.index == nil) {
			b.report(errorAt(updatedTwice, b.s.spanOf(x.tokens()), "%s is updated twice in this transition; write one update with the sum, and `when` for what it needs", called(b.of.counters.names[counter])).
				withNote(Location{Span: b.s.span(last.update)}, "also updated here"))
		}
		if b.mention(counter, x.name); u.Operator == ":=" {
			b.set(out, u, checker.Entry{Counter: counter, Value: value})
		} else {
			v = append(v, checker.Entry{Counter: counter, Value: value})
		}
	}
	slices.SortFunc(out.Sets, func(a, b checker.Entry) int { return a.Counter - b.Counter })
	out.Effect = tidy(v)
}

// set gives a finite counter a value. Outside the range, it keeps the transition from firing.
func (b *body) set(out *checker.Transition, u *grammar.Update, e checker.Entry) {
	switch c := b.machine.Counters[e.Counter]; {
	case b.unsure:
	case c.Finite == nil:
		span := Span{b.s.spanOf(counterAt(&u.Counter).tokens()).Start, b.s.extent(&u.Value).End}
		b.report(errorAt(ZeroTest, span, "only a finite counter can be set; %s", b.rangeHint(&u.Counter)))
	case b.sketch:
	case c.Finite.Wraps:
		out.Sets = append(out.Sets, checker.Entry{Counter: e.Counter, Value: modulo(e.Value, c.Finite.Most+1)})
	case e.Value < c.Finite.Least || e.Value > c.Finite.Most:
		b.report(warningAt(impossible, b.s.extent(&u.Value), "%d is outside the range %d..%d of %s, so this transition never fires", e.Value, c.Finite.Least, c.Finite.Most, called(c.Name)))
		out.Tests = append(out.Tests, checker.Constraint{Counter: e.Counter, Value: e.Value})
		slices.SortStableFunc(out.Tests, byCounter)
	default:
		out.Sets = append(out.Sets, e)
	}
}

func (b *body) vector(numbers []grammar.Number) checker.Vector {
	names := b.of.counters.names
	if b.sketch || b.unsure {
		b.vectors = true // which entry is whose may depend on a variable
	} else if len(numbers) != len(names) {
		from, _ := numbers[0].Tokens()
		_, to := numbers[len(numbers)-1].Tokens()
		b.report(errorAt(vectorLength, b.s.spanOf(from-1, to+1), "this vector has %s, but %s has %s",
			english.CountAs(len(numbers), "entry", "entries"), b.called(), english.Count(len(names), "counter")))
	}
	var v checker.Vector
	for i := range numbers {
		if value, _ := b.number(&numbers[i]); value != 0 && i < len(names) {
			v = append(v, checker.Entry{Counter: i, Value: value})
			b.mention(i, 0)
		}
	}
	return v
}
