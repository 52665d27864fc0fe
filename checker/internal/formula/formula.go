// Package formula holds conditions in the one form that every procedure reads: conjunctions and
// disjunctions of inequalities "sum ≥ number", without negations. That form is as large as the
// condition, whereas a disjunctive normal form of "no transition can fire" is exponential.
package formula

import (
	"encoding/binary"
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

// A Formula holds in some markings. It is never changed once it is built.
type Formula struct {
	Kind  Kind
	Args  []*Formula   // of All and Any: at least two, and of another kind, but in True and False
	Sum   model.Vector // an Atom holds where this sum, whose weights have no common factor,
	Least num.Int      // is at least this number
	size  int
}

// A Kind says which fields of a Formula count.
type Kind int8

// The kinds of formula.
const (
	Atom Kind = iota
	All
	Any
)

// The only formulas without atoms.
var (
	True  = &Formula{Kind: All}
	False = &Formula{Kind: Any}
)

// Size returns the number of connectives and terms of f, if shared parts are written out.
func (f *Formula) Size() int { return f.size }

// AtLeast returns the formula sum ≥ least.
func AtLeast(sum model.Vector, least num.Int) *Formula {
	if len(sum) == 0 {
		return Constant(least.Sign() <= 0)
	}
	var factor num.Int
	for i := 0; i < len(sum) && !factor.IsOne(); i++ {
		factor = num.GCD(factor, num.Of(sum[i].Value))
	}
	if divisor, _ := factor.Int64(); divisor > 1 {
		sum, least = slices.Clone(sum), least.DivUp(factor)
		for i := range sum {
			sum[i].Value /= divisor
		}
	}
	return &Formula{Sum: sum, Least: least, size: len(sum)}
}

// AtMost returns the formula sum ≤ most.
func AtMost(sum model.Vector, most num.Int) *Formula { return AtLeast(Minus(sum), most.Neg()) }

// Minus returns a sum with the opposite weights.
func Minus(sum model.Vector) model.Vector {
	opposite := make(model.Vector, len(sum))
	for i, e := range sum {
		opposite[i] = model.Entry{Counter: e.Counter, Value: -e.Value}
	}
	return opposite
}

// Unit returns the sum of one place.
func Unit(place int) model.Vector { return model.Vector{{Counter: place, Value: 1}} }

// Key spells a sum for use in a map.
func Key(sum model.Vector) string {
	key := make([]byte, 0, 32)
	for _, e := range sum {
		key = binary.AppendVarint(binary.AppendUvarint(key, uint64(e.Counter)), e.Value)
	}
	return string(key)
}

// Constant returns True or False.
func Constant(truth bool) *Formula {
	if truth {
		return True
	}
	return False
}

// Join returns the formula of kind All or Any with the given arguments.
func Join(kind Kind, args ...*Formula) *Formula {
	f := &Formula{Kind: kind, Args: make([]*Formula, 0, len(args)), size: 1}
	for _, a := range args {
		switch f.size = min(f.size+a.size, tuning.FormulaSize+1); {
		case a.Kind == kind && f.size <= tuning.FormulaSize, a == Constant(kind == All):
			f.Args = append(f.Args, a.Args...)
		case a == Constant(kind != All):
			return a
		default:
			f.Args = append(f.Args, a)
		}
	}
	switch len(f.Args) {
	case 0:
		return Constant(kind == All)
	case 1:
		return f.Args[0]
	}
	return f
}

// Not returns the formula that holds where f does not.
func Not(f *Formula) *Formula {
	if f.Kind == Atom {
		return AtMost(f.Sum, f.Least.Sub(num.One))
	}
	args := make([]*Formula, len(f.Args))
	for i, a := range f.Args {
		args[i] = Not(a)
	}
	return Join(All+Any-f.Kind, args...)
}

// Map returns f with a formula in place of each atom.
func (f *Formula) Map(image func(atom *Formula) *Formula) *Formula {
	if f.Kind == Atom {
		return image(f)
	}
	args := make([]*Formula, len(f.Args))
	for i, a := range f.Args {
		if args[i] = a.Map(image); args[i] == Constant(f.Kind != All) {
			return args[i]
		}
	}
	if slices.Equal(args, f.Args) {
		return f
	}
	return Join(f.Kind, args...)
}

// Each visits the atoms of f.
func (f *Formula) Each(visit func(atom *Formula)) {
	if f.Kind == Atom {
		visit(f)
	}
	for _, a := range f.Args {
		a.Each(visit)
	}
}

// Holds reports whether f holds where each place has the given value.
func (f *Formula) Holds(value func(place int) num.Int) bool {
	if f.Kind == Atom {
		return !Weigh(f.Sum, value).Less(f.Least)
	}
	decisive := f.Kind == Any
	return slices.ContainsFunc(f.Args, func(a *Formula) bool { return a.Holds(value) == decisive }) == decisive
}

// Weigh returns a sum where each place has the given value.
func Weigh(sum model.Vector, value func(place int) num.Int) (total num.Int) {
	for _, e := range sum {
		total = total.Add(num.Of(e.Value).Mul(value(e.Counter)))
	}
	return total
}

// Reasons returns atoms of f that hold at the given values, as f does, and that together imply f.
func (f *Formula) Reasons(value func(place int) num.Int) (atoms []*Formula) {
	if f.Kind == Atom {
		return []*Formula{f}
	}
	for _, a := range f.Args {
		if f.Kind == All {
			atoms = append(atoms, a.Reasons(value)...)
		} else if a.Holds(value) {
			return a.Reasons(value)
		}
	}
	return atoms
}

// Range returns a magnitude of values up to which the sums of all atoms of f, with their numbers,
// add up within 64 bits. It is negative if there is none.
func (f *Formula) Range() int64 {
	room, weight := num.Of(1<<62), num.One
	f.Each(func(a *Formula) {
		room = room.Sub(a.Least.Abs())
		for _, e := range a.Sum {
			weight = weight.Add(num.Of(e.Value).Abs())
		}
	})
	most, _ := num.Max(room.Div(weight), num.Of(-1)).Int64()
	return most
}
