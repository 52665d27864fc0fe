package syntax

import (
	"slices"

	"vass/checker"
	"vass/grammar"
)

// weights adds up the terms of each counter in v, and reports whether they are known.
func (r *resolver) weights(v linear) (sum checker.Vector, ok bool) {
	slices.SortStableFunc(v.terms, func(a, b checker.Entry) int { return a.Counter - b.Counter })
	for _, term := range v.terms {
		last := len(sum) - 1
		if last < 0 || sum[last].Counter != term.Counter {
			sum = append(sum, term)
		} else if sum[last].Value, ok = add(sum[last].Value, term.Value); !ok {
			r.report(tooLarge(v.span))
			return nil, false
		}
	}
	return tidy(sum), v.known
}

// sum resolves one side of a comparison. A name that is both a counter and a constant is the
// counter on the left, and the constant on the right.
func (r *resolver) sum(in *scope, s *grammar.Sum, right bool) linear {
	c := calculation{resolver: r, operands: len(s.Rest) + 1}
	c.operator = func(i int) string { return s.Rest[i-1].Operator }
	c.operand = func(i int) (linear, bool) {
		summand := &s.First
		if i > 0 {
			summand = &s.Rest[i-1].Summand
		}
		v := r.summand(in, summand, right)
		v.span = r.s.extent(summand)
		return v, summand.Minus
	}
	return c.sum()
}

func quantityAt(s *grammar.Summand) reference { return reference{len(s.Parts), int(s.Name), s.Index} }

// summand resolves a summand without its sign.
func (r *resolver) summand(in *scope, s *grammar.Summand, right bool) (v linear) {
	var counters []int
	switch {
	case s.Digits != 0:
		v.constant, v.known = r.digits(int(s.Digits))
	case s.Total != nil:
		counters, _, v.known = r.find(in, Counter, counterAt(s.Total), r.spell(counterAt(s.Total)))
	case s.Group != nil:
		if t := &s.Group.Terms[0].Terms[0]; len(s.Group.Terms) == 1 && len(s.Group.Terms[0].Terms) == 1 && t.Nots == nil && t.Left != nil && t.Right == nil {
			return r.sum(in, t.Left, right)
		}
		r.report(errorAt(badCondition, r.s.extent(s), "this is a condition, but a number or a sum of counters belongs here"))
	case s.Parts == nil && s.Index == nil && r.isAmbiguous(in, int(s.Name)):
	case s.Parts == nil && s.Index == nil && r.isNumber(in, r.name(int(s.Name)), right):
		v.constant, v.known = r.constant(int(s.Name))
	default:
		var counter int
		if counter, v.known = r.counter(in, quantityAt(s)); v.known {
			counters = []int{counter}
		}
	}
	for _, counter := range counters {
		v.terms = append(v.terms, checker.Entry{Counter: counter, Value: 1})
	}
	return v
}

// isAmbiguous reports, with an error, whether token t of a sum names both a variable and a counter.
func (r *resolver) isAmbiguous(in *scope, t int) bool {
	name := r.name(t)
	v := r.variable(name)
	if v == nil || in.of.holders(Counter, spelling{stem: name, full: name}) == nil {
		return false
	}
	r.report(errorAt(ambiguousName, r.s.span(t), "%s is both a variable and a counter of %s; rename the variable", called(name), in.called()).
		withNote(Location{Span: v.span}, "declared here"))
	return true
}

// isNumber reports whether a name in a sum is that of a variable or a constant.
func (r *resolver) isNumber(in *scope, name string, right bool) bool {
	if r.variable(name) != nil {
		return true
	}
	if r.kindOfName(name) != Const {
		return r.instanceOf == nil && r.linker.file.partial && in.of.holders(Counter, spelling{stem: name, full: name}) == nil
	}
	return right || in.of.holders(Counter, spelling{stem: name, full: name}) == nil
}
