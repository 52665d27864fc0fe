package term

import (
	"cmp"
	"strings"

	"vass/checker/internal/num"
)

// An Affine is the number Slope·N + Constant.
type Affine struct{ Slope, Constant num.Int }

// Once is the number 1, whatever N is.
var Once = Affine{Constant: num.One}

// At returns the value of a for some N.
func (a Affine) At(n num.Int) num.Int { return a.Slope.Mul(n).Add(a.Constant) }

// Add returns a + b.
func (a Affine) Add(b Affine) Affine {
	return Affine{a.Slope.Add(b.Slope), a.Constant.Add(b.Constant)}
}

// Sub returns a - b.
func (a Affine) Sub(b Affine) Affine {
	return Affine{a.Slope.Sub(b.Slope), a.Constant.Sub(b.Constant)}
}

// Scale returns k·a.
func (a Affine) Scale(k num.Int) Affine { return Affine{a.Slope.Mul(k), a.Constant.Mul(k)} }

// Sign returns the sign that a has for all large N.
func (a Affine) Sign() int { return cmp.Or(a.Slope.Sign(), a.Constant.Sign()) }

// Equal reports whether a and b agree for every N.
func (a Affine) Equal(b Affine) bool { return a.Sub(b).Sign() == 0 }

// String writes a as an exponent: "3", "N", "2N" or "(2N-1)".
func (a Affine) String() string {
	growth := a.Slope.String() + "N"
	switch {
	case a.Slope.IsZero():
		return a.Constant.String()
	case a.Slope.IsOne():
		growth = "N"
	}
	switch a.Constant.Sign() {
	case 1:
		return "(" + growth + "+" + a.Constant.String() + ")"
	case -1:
		return "(" + growth + a.Constant.String() + ")"
	}
	return growth
}

// A Pattern is a term for each N, such as a^N (b^3 c)^(2N+1). Only its outermost exponents depend on N.
type Pattern[T comparable] []Repeat[T]

// A Repeat is one factor of a Pattern.
type Repeat[T comparable] struct {
	Body  Term[T]
	Times Affine
}

// At returns the term for some N. Each exponent that depends on N stays a power of its own.
func (p Pattern[T]) At(n num.Int) Term[T] {
	var t Term[T]
	for _, r := range p {
		if r.Times.Equal(Once) {
			t = append(t, r.Body...)
		} else {
			t = append(t, Power(r.Body, r.Times.At(n).Big()))
		}
	}
	return t
}

// String writes p as a term is written, with N in its exponents.
func (p Pattern[T]) String() string {
	if len(p) == 0 {
		return Term[T]{}.String()
	}
	parts := make([]string, len(p))
	for i, r := range p {
		switch {
		case r.Times.Equal(Once):
			parts[i] = r.Body.String()
		case len(r.Body) == 1 && r.Body[0].Times == nil:
			parts[i] = r.Body.String() + "^" + r.Times.String()
		default:
			parts[i] = "(" + r.Body.String() + ")^" + r.Times.String()
		}
	}
	return strings.Join(parts, " ")
}
