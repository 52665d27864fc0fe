// Package linear solves sparse linear systems exactly: over the non-negative rationals by the
// simplex method, and over the integers by unimodular elimination.
package linear

import (
	"cmp"
	"slices"

	"vass/checker/internal/num"
)

// A Vector is sparse and immutable: its entries are sorted by variable, and none is zero.
type Vector []Entry

// An Entry is one coordinate of a Vector.
type Entry struct {
	Var   int
	Value num.Int
}

// An Equation says that the variables, weighted by Left, add up to Right.
type Equation struct {
	Left  Vector
	Right num.Int
}

// A System is a set of equations in the variables 0, 1, …, Vars-1.
type System struct {
	Vars      int
	Equations []Equation
}

// Sum returns the vector that adds up entries, which may come in any order. It reuses their slice.
func Sum(entries []Entry) Vector {
	slices.SortFunc(entries, func(a, b Entry) int { return cmp.Compare(a.Var, b.Var) })
	v := entries[:0]
	for _, e := range entries {
		if n := len(v) - 1; n >= 0 && v[n].Var == e.Var {
			v[n].Value = v[n].Value.Add(e.Value)
		} else {
			v = append(v, e)
		}
	}
	return slices.DeleteFunc(v, func(e Entry) bool { return e.Value.IsZero() })
}

// Unit returns the vector that is 1 at one variable.
func Unit(variable int) Vector { return Vector{{variable, num.One}} }

// At returns one coordinate of v.
func (v Vector) At(variable int) num.Int {
	low, high := 0, len(v)
	for low < high {
		if mid := (low + high) >> 1; v[mid].Var < variable {
			low = mid + 1
		} else {
			high = mid
		}
	}
	if low < len(v) && v[low].Var == variable {
		return v[low].Value
	}
	return num.Int{}
}

// Dot returns the scalar product of v with a dense vector.
func (v Vector) Dot(dense []num.Int) num.Int {
	var sum num.Int
	for _, e := range v {
		sum = sum.Add(e.Value.Mul(dense[e.Var]))
	}
	return sum
}

// DotSparse returns the scalar product of v and w.
func (v Vector) DotSparse(w Vector) (sum num.Int) {
	if len(v) > len(w) {
		v, w = w, v
	}
	for _, e := range v {
		sum = sum.Add(e.Value.Mul(w.At(e.Var)))
	}
	return sum
}

// Scale returns a·v.
func (v Vector) Scale(a num.Int) Vector { return Combine(a, v, num.Int{}, nil) }

// Neg returns -v.
func (v Vector) Neg() Vector { return v.Scale(num.Of(-1)) }

// Add returns v + w.
func (v Vector) Add(w Vector) Vector { return Combine(num.One, v, num.One, w) }

// Combine returns a·v + b·w.
func Combine(a num.Int, v Vector, b num.Int, w Vector) Vector {
	out := make(Vector, 0, len(v)+len(w)-shared(v, w))
	for len(v) > 0 || len(w) > 0 {
		var e Entry
		switch {
		case len(w) == 0 || len(v) > 0 && v[0].Var < w[0].Var:
			e, v = Entry{v[0].Var, a.Mul(v[0].Value)}, v[1:]
		case len(v) == 0 || w[0].Var < v[0].Var:
			e, w = Entry{w[0].Var, b.Mul(w[0].Value)}, w[1:]
		default:
			e, v, w = Entry{v[0].Var, a.Mul(v[0].Value).Add(b.Mul(w[0].Value))}, v[1:], w[1:]
		}
		if !e.Value.IsZero() {
			out = append(out, e)
		}
	}
	return out
}

// shared counts the variables that both vectors mention.
func shared(v, w Vector) (n int) {
	for i, j := 0, 0; i < len(v) && j < len(w); {
		a, b := v[i].Var, w[j].Var
		if a <= b {
			i++
		}
		if b <= a {
			j++
		}
		if a == b {
			n++
		}
	}
	return n
}

// Equal reports whether v = w.
func (v Vector) Equal(w Vector) bool {
	return slices.EqualFunc(v, w, func(a, b Entry) bool { return a.Var == b.Var && a.Value.Equal(b.Value) })
}

// content returns the greatest common divisor of the coordinates of v and of also.
func (v Vector) content(also num.Int) num.Int {
	g := also.Abs()
	for i := 0; i < len(v) && !g.IsOne(); i++ {
		g = num.GCD(g, v[i].Value)
	}
	return g
}

// Primitive returns the shortest integer vector in the direction of v.
func (v Vector) Primitive() Vector { return Equation{Left: slices.Clone(v)}.reduced().Left }

// reduced divides q, in place, by the greatest common divisor of its numbers.
func (q Equation) reduced() Equation {
	if g := q.Left.content(q.Right); !g.IsOne() && !g.IsZero() {
		for i := range q.Left {
			q.Left[i].Value = q.Left[i].Value.Div(g)
		}
		q.Right = q.Right.Div(g)
	}
	return q
}

// without returns a positive multiple of q from which a multiple of pivot has taken a variable.
// The variable's weight in pivot is positive.
func (q Equation) without(variable int, pivot Equation) Equation {
	a := q.Left.At(variable)
	if a.IsZero() {
		return q
	}
	p := pivot.Left.At(variable)
	g := num.GCD(a, p)
	p, a = p.Div(g), a.Div(g).Neg()
	return Equation{Combine(p, q.Left, a, pivot.Left), p.Mul(q.Right).Add(a.Mul(pivot.Right))}.reduced()
}
