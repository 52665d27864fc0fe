package syntax

import (
	"math"
	"math/bits"
	"strconv"

	"vass/checker"
	"vass/grammar"
)

// A linear is a weighted sum of counters, plus a constant. No number in it exceeds math.MaxInt64 in magnitude.
type linear struct {
	terms    []checker.Entry // in any order, and a counter may recur
	constant int64
	known    bool // false after an error, and in a sketch where it depends on a variable
	span     Span
}

// number returns the value of n, and whether that is known.
func (r *resolver) number(n *grammar.Number) (int64, bool) {
	if n.Rest == nil {
		return r.atom(&n.First)
	}
	c := calculation{resolver: r, operands: len(n.Rest) + 1}
	c.operator = func(i int) string { return n.Rest[i-1].Operator }
	c.operand = func(i int) (linear, bool) {
		a := &n.First
		if i > 0 {
			a = &n.Rest[i-1].Atom
		}
		value, known := r.magnitude(a)
		return linear{constant: value, known: known, span: r.s.extent(a)}, a.Minus
	}
	v := c.sum()
	return v.constant, v.known
}

func (r *resolver) atom(a *grammar.Atom) (int64, bool) {
	value, known := r.magnitude(a)
	if a.Minus {
		value = -value
	}
	return value, known
}

// magnitude returns the value of an atom without its sign.
func (r *resolver) magnitude(a *grammar.Atom) (int64, bool) {
	switch {
	case a.Group != nil:
		return r.number(a.Group)
	case a.Const != 0:
		return r.constant(int(a.Const))
	}
	return r.digits(int(a.Digits))
}

func (r *resolver) digits(t int) (int64, bool) {
	value, err := strconv.ParseInt(r.s.text(t), 10, 64)
	if err != nil {
		r.report(tooLarge(r.s.span(t)))
		return 0, false
	}
	return value, true
}

func tooLarge(span Span) Diagnostic {
	return errorAt(outOfRange, span, "this number is too large: the limit is %d (2^63-1)", int64(math.MaxInt64))
}

// constant returns the value of the variable or constant that token t names.
func (r *resolver) constant(t int) (int64, bool) {
	if v := r.variable(r.name(t)); v != nil {
		return v.value, !r.sketch
	}
	m, ok := r.lookup(t, Const)
	return m.number, ok
}

// exponent returns the value of a number of repetitions.
func (r *resolver) exponent(a *grammar.Atom) int64 {
	value, _ := r.atom(a)
	if value < 0 {
		r.report(negativeExponent(r.s.extent(a)))
	}
	return max(value, 0)
}

func negativeExponent(span Span) Diagnostic {
	return errorAt(outOfRange, span, "an exponent cannot be negative")
}

// A calculation applies the operators between some operands: `^` first and from the right, then
// signs, then `*` and `%`, then `+` and `-`.
type calculation struct {
	*resolver
	operands int
	operand  func(i int) (magnitude linear, minus bool)
	operator func(i int) string // before operand i
	next     int
}

// follows returns the next operator, or "" at the end.
func (c *calculation) follows() string {
	if c.next == c.operands {
		return ""
	}
	return c.operator(c.next)
}

func (c *calculation) sum() linear {
	v := c.product()
	for operator := c.follows(); operator != ""; operator = c.follows() {
		v = c.combine(v, operator, c.product())
	}
	return v
}

func (c *calculation) product() linear {
	v := c.power()
	for operator := c.follows(); operator == "*" || operator == "%"; operator = c.follows() {
		v = c.combine(v, operator, c.power())
	}
	return v
}

func (c *calculation) power() linear {
	v, minus := c.operand(c.next)
	if c.next++; c.follows() == "^" {
		v = c.combine(v, "^", c.power())
	}
	if minus && c.charge(expansion{tokens: len(v.terms)}, v.span) {
		v.scale(-1)
	}
	return v
}

// combine applies an operator. It uses up the terms of both sides.
func (r *resolver) combine(a linear, operator string, b linear) linear {
	span := Span{a.span.Start, b.span.End}
	fault, fits := Diagnostic{}, true
	switch counted := len(a.terms)+len(b.terms) > 0; {
	case operator == "*" && len(a.terms) > 0 && len(b.terms) > 0:
		fault = errorAt(notLinear, span, "counters cannot be multiplied with each other, only with a number")
	case counted && operator == "%":
		fault = errorAt(notLinear, span, "`%%` applies to numbers only; to count modulo k, declare a counter `mod k`")
	case counted && operator == "^":
		fault = errorAt(notLinear, span, "`^` applies to numbers only")
	case !r.charge(expansion{tokens: len(b.terms)}, span):
		return linear{span: span}
	case !a.known || !b.known:
		return linear{terms: append(a.terms, b.terms...), span: span}
	case operator == "*":
		if len(b.terms) > 0 {
			a, b = b, a
		}
		fits = !r.charge(expansion{tokens: len(a.terms)}, span) || a.scale(b.constant)
	case operator == "%" && b.constant == 0:
		fault = errorAt(outOfRange, span, "there is no remainder modulo 0")
	case operator == "%":
		a.constant = modulo(a.constant, max(b.constant, -b.constant))
	case operator == "^" && b.constant < 0:
		fault = negativeExponent(b.span)
	case operator == "^":
		a.constant, fits = power(a.constant, b.constant)
	default:
		if operator == "-" {
			b.scale(-1)
		}
		a.terms = append(a.terms, b.terms...)
		a.constant, fits = add(a.constant, b.constant)
	}
	if !fits {
		fault = tooLarge(span)
	}
	if fault.Code != "" {
		r.report(fault)
		return linear{span: span}
	}
	a.span = span
	return a
}

// scale multiplies v by k, and reports whether the result fits.
func (v *linear) scale(k int64) (fits bool) {
	v.constant, fits = multiply(v.constant, k)
	for i := 0; fits && i < len(v.terms); i++ {
		v.terms[i].Value, fits = multiply(v.terms[i].Value, k)
	}
	return fits
}

func add(a, b int64) (sum int64, fits bool) {
	return a + b, b >= 0 && a <= math.MaxInt64-b || b < 0 && a >= -math.MaxInt64-b
}

func multiply(a, b int64) (product int64, fits bool) {
	high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
	return a * b, high == 0 && low <= math.MaxInt64
}

func power(base, exponent int64) (result int64, fits bool) {
	if exponent > 64 {
		exponent = 64 + exponent%2 // as good for 0, 1 and -1, and too much for any other base
	}
	for result, fits = 1, true; fits && exponent > 0; exponent-- {
		result, fits = multiply(result, base)
	}
	return result, fits
}

// modulo returns the remainder of a by a positive k, which is never negative.
func modulo(a, k int64) int64 {
	if a %= k; a < 0 {
		a += k
	}
	return a
}
