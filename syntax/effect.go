package syntax

import (
	"cmp"
	"slices"

	"vass/checker"
	"vass/grammar"
)

// A mention is a statement that uses a counter, and the token at which it updates it, if it does.
type mention struct {
	line   *grammar.Line
	update grammar.Counter
}

// room returns an empty vector with room for n entries, cut from a larger allocation.
func (b *body) room(n int) checker.Vector {
	if len(b.entries) < n {
		b.entries = make([]checker.Entry, max(n, min(len(b.block.lines), 1024)))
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

func (b *body) guard(guards []grammar.Constraint) (checker.Vector, []checker.Constraint) {
	v := b.room(len(guards))
	var tests []checker.Constraint
	for _, g := range guards {
		c, ok := b.constraint(&b.scope, g)
		if !ok {
			continue
		}
		b.mentioned[c.Counter] = mention{line: b.s.Line}
		switch counter := b.counters[c.Counter]; {
		case counter.Finite != nil:
			tests = append(tests, c)
		case counter.Integer:
			b.report(errorAt(integerGuard, b.constraintSpan(g), "an `integer vass` has no guards: testing counters that may go negative would make every question undecidable"))
		case c.Relation != checker.AtLeast:
			b.upperTest(g, c)
		default:
			v = append(v, checker.Entry{Counter: c.Counter, Value: max(c.Value, 0)})
		}
	}
	slices.SortStableFunc(tests, byCounter)
	return tidy(v), tests
}

func (b *body) updates(out *checker.Transition, updates []grammar.Update) {
	v := b.room(len(updates))
	for _, u := range updates {
		counter, known := b.counter(&b.scope, u.Counter)
		value, _ := b.number(u.Value)
		if u.Operator == "-=" {
			value = -value
		}
		if !known {
			continue
		}
		if last := b.mentioned[counter]; last.line == b.s.Line && last.update != 0 {
			b.report(errorAt(updatedTwice, b.s.span(int(u.Counter)), "%s is updated twice in this transition; write one update with the sum, and `when` for what it needs", called(b.of.counters.names[counter])).
				withNote(Location{Span: b.s.span(int(last.update))}, "also updated here"))
		}
		b.mentioned[counter] = mention{b.s.Line, u.Counter}
		switch c := b.counters[counter]; {
		case u.Operator != ":=":
			v = append(v, checker.Entry{Counter: counter, Value: value})
		case c.Finite == nil:
			b.report(errorAt(zeroTest, b.s.span(int(u.Counter)+1), "only a finite counter can be set; declare a range, as in %s", code(c.Name+" in 0..9")))
		case c.Finite.Wraps:
			out.Sets = append(out.Sets, checker.Entry{Counter: counter, Value: modulo(value, c.Finite.Most+1)})
		case value < c.Finite.Least || value > c.Finite.Most:
			b.report(errorAt(outOfRange, b.numberSpan(u.Value), "%d is outside the range %d..%d of %s", value, c.Finite.Least, c.Finite.Most, called(c.Name)))
		default:
			out.Sets = append(out.Sets, checker.Entry{Counter: counter, Value: value})
		}
	}
	slices.SortFunc(out.Sets, func(a, b checker.Entry) int { return a.Counter - b.Counter })
	out.Effect = tidy(v)
}

// modulo returns the remainder of a by a positive k, which is never negative.
func modulo(a, k int64) int64 {
	if a %= k; a < 0 {
		a += k
	}
	return a
}

func (b *body) vector(numbers []grammar.Number) checker.Vector {
	names := b.of.counters.names
	if len(numbers) != len(names) {
		open := b.s.find("(")
		b.report(errorAt(vectorLength, b.s.spanOf(open, b.s.find(")")+1), "this vector has %s, but %s has %s",
			plural(len(numbers), "entry", "entries"), called(b.owner), plural(len(names), "counter", "counters")))
	}
	var v checker.Vector
	for i, n := range numbers {
		if value, _ := b.number(n); value != 0 && i < len(names) {
			v = append(v, checker.Entry{Counter: i, Value: value})
			b.mentioned[i] = mention{line: b.s.Line}
		}
	}
	return v
}
