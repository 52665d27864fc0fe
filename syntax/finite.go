package syntax

import (
	"math"

	"vass/checker"
	"vass/grammar"
)

// domain returns the values of a finite counter, or nil for any other.
func (r *resolver) domain(c *grammar.CounterDeclaration) *checker.Domain {
	switch {
	case c.Modulus != nil:
		k, ok := r.number(*c.Modulus)
		if ok && k < 1 {
			r.report(errorAt(outOfRange, r.numberSpan(*c.Modulus), "a modulus is at least 1, and this is %d", k))
		}
		return &checker.Domain{Most: max(k, 1) - 1, Wraps: true}
	case c.Values != nil:
		least, ok := r.number(c.Values.From)
		most, alsoOK := r.number(c.Values.To)
		span := Span{r.numberSpan(c.Values.From).Start, r.numberSpan(c.Values.To).End}
		switch {
		case !ok || !alsoOK:
		case least > most:
			r.report(errorAt(outOfRange, span, "the range %d..%d holds no value", least, most))
		case most-least < 0:
			r.report(errorAt(outOfRange, span, "the ends of this range are more than 2^63-1 apart"))
		default:
			return &checker.Domain{Least: least, Most: most}
		}
		return &checker.Domain{Least: -math.MaxInt64, Most: math.MaxInt64}
	}
	return nil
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
