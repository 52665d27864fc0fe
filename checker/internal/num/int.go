// Package num provides exact numbers that cost a machine word until they outgrow it.
package num

import (
	"cmp"
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// An Int is an immutable integer of any size. The zero value is 0.
//
// Invariant: big is nil exactly when the magnitude is at most math.MaxInt64.
type Int struct {
	small int64
	big   *big.Int
}

// One is the integer 1.
var One = Int{small: 1}

// Of returns v as an Int.
func Of(v int64) Int {
	if v == math.MinInt64 {
		return Int{big: big.NewInt(v)}
	}
	return Int{small: v}
}

// OfBig returns v as an Int. The caller must not change v afterwards.
func OfBig(v *big.Int) Int {
	if v.IsInt64() {
		return Of(v.Int64())
	}
	return Int{big: v}
}

// Big returns x as a big.Int, which the caller must not change.
func (x Int) Big() *big.Int {
	if x.big != nil {
		return x.big
	}
	return big.NewInt(x.small)
}

// Int64 returns x, and whether its magnitude is at most math.MaxInt64.
func (x Int) Int64() (int64, bool) { return x.small, x.big == nil }

// Float returns the floating-point number nearest to x, for guesses.
func (x Int) Float() float64 {
	if x.big == nil {
		return float64(x.small)
	}
	f, _ := x.big.Float64()
	return f
}

// IsZero reports whether x is 0.
func (x Int) IsZero() bool { return x.small == 0 && x.big == nil }

// IsOne reports whether x is 1.
func (x Int) IsOne() bool { return x.small == 1 }

// Sign returns -1, 0 or 1.
func (x Int) Sign() int {
	if x.big != nil {
		return x.big.Sign()
	}
	return cmp.Compare(x.small, 0)
}

// Cmp returns the sign of x - y.
func (x Int) Cmp(y Int) int {
	if x.big == nil && y.big == nil {
		return cmp.Compare(x.small, y.small)
	}
	return x.Big().Cmp(y.Big())
}

// Equal reports whether x = y.
func (x Int) Equal(y Int) bool { return x.Cmp(y) == 0 }

// Less reports whether x < y.
func (x Int) Less(y Int) bool { return x.Cmp(y) < 0 }

// Neg returns -x.
func (x Int) Neg() Int {
	if x.big == nil {
		return Int{small: -x.small}
	}
	return Int{big: new(big.Int).Neg(x.big)}
}

// Abs returns |x|.
func (x Int) Abs() Int {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Add returns x + y.
func (x Int) Add(y Int) Int {
	if x.big == nil && y.big == nil {
		if s := x.small + y.small; (s > x.small) == (y.small > 0) && s != math.MinInt64 {
			return Int{small: s}
		}
	}
	return OfBig(new(big.Int).Add(x.Big(), y.Big()))
}

// Sub returns x - y.
func (x Int) Sub(y Int) Int { return x.Add(y.Neg()) }

// Mul returns x · y.
func (x Int) Mul(y Int) Int {
	if x.big == nil && y.big == nil {
		if hi, lo := bits.Mul64(magnitude(x.small), magnitude(y.small)); hi == 0 && lo <= math.MaxInt64 {
			return Int{small: x.small * y.small}
		}
	}
	return OfBig(new(big.Int).Mul(x.Big(), y.Big()))
}

// Div returns x / y rounded down.
func (x Int) Div(y Int) Int {
	if x.big == nil && y.big == nil {
		q := x.small / y.small
		if q*y.small != x.small && (x.small < 0) != (y.small < 0) {
			q--
		}
		return Int{small: q}
	}
	q, r := new(big.Int).QuoRem(x.Big(), y.Big(), new(big.Int))
	if r.Sign() != 0 && r.Sign() != y.Sign() {
		return OfBig(q).Sub(One)
	}
	return OfBig(q)
}

// DivUp returns x / y rounded up.
func (x Int) DivUp(y Int) Int { return x.Neg().Div(y).Neg() }

// Mod returns x - y · x.Div(y), which is 0 or has the sign of y.
func (x Int) Mod(y Int) Int { return x.Sub(y.Mul(x.Div(y))) }

// String returns x in decimal.
func (x Int) String() string {
	if x.big != nil {
		return x.big.String()
	}
	return strconv.FormatInt(x.small, 10)
}

// GCD returns the greatest common divisor of x and y, which is not negative.
func GCD(x, y Int) Int {
	if x.big != nil || y.big != nil {
		return OfBig(new(big.Int).GCD(nil, nil, x.Big(), y.Big()))
	}
	a, b := magnitude(x.small), magnitude(y.small)
	for b != 0 {
		a, b = b, a%b
	}
	return Int{small: int64(a)}
}

// LCM returns the least common multiple of the positive x and y.
func LCM(x, y Int) Int { return x.Div(GCD(x, y)).Mul(y) }

// Max returns the greater of x and y.
func Max(x, y Int) Int {
	if x.Less(y) {
		return y
	}
	return x
}

// Min returns the lesser of x and y.
func Min(x, y Int) Int {
	if y.Less(x) {
		return y
	}
	return x
}

func magnitude(v int64) uint64 {
	if v < 0 {
		return uint64(-v)
	}
	return uint64(v)
}

// AppendKey appends an encoding of x to key, such that different sequences of numbers give different keys.
func (x Int) AppendKey(key []byte) []byte {
	if x.big == nil {
		return binary.AppendVarint(key, x.small)
	}
	return append(x.big.Append(binary.AppendVarint(key, math.MinInt64), 16), ';')
}

// Period returns the least common multiple of 1, …, n.
func Period(n int) Int {
	period := One
	for i := 2; i <= n; i++ {
		period = LCM(period, Of(int64(i)))
	}
	return period
}
