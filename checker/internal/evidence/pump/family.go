// Package pump turns one run into a family of runs, such as a^N b^2N, along which counters or
// letters grow without bound.
package pump

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// A Family gives a path for each N ≥ 1.
type Family []piece[int]

// A piece is its body, repeated base + slope·N times. The base is at least minus the slope.
type piece[T comparable] struct {
	body        term.Term[T]
	base, slope num.Int
}

func (p piece[T]) pumped() bool { return !p.slope.IsZero() }

// piecesOf returns a piece for each factor of t. None is pumped.
func piecesOf[T comparable](t term.Term[T]) []piece[T] {
	pieces := make([]piece[T], len(t))
	for i, f := range t {
		if pieces[i] = (piece[T]{body: t[i : i+1], base: num.One}); f.Times != nil {
			pieces[i] = piece[T]{body: f.Body, base: num.OfBig(f.Times)}
		}
	}
	return pieces
}

func instance[T comparable](pieces []piece[T], n num.Int) (t term.Term[T]) {
	for _, p := range pieces {
		if times := p.base.Add(p.slope.Mul(n)); times.IsOne() {
			t = append(t, p.body...)
		} else {
			t = append(t, term.Power(p.body, times.Big()))
		}
	}
	return t
}

// A Measure is what a transition adds to something that is to grow.
type Measure func(transition int) int64

// Of returns what a whole path adds.
func (measure Measure) Of(path model.Path) num.Int {
	var sum num.Int
	term.Each(path, func(t int, times num.Int) { sum = sum.Add(num.Of(measure(t)).Mul(times)) })
	return sum
}

// Effect measures a counter of m.
func Effect(m *model.Machine, counter int) Measure {
	return func(t int) int64 { return model.At(m.Transitions[t].Effect, counter) }
}

// At returns the path of f for N = n.
func (f Family) At(n num.Int) model.Path { return instance(f, n) }

// Check confirms that m accepts the paths of f, and that every measure grows along them.
//
// From N = 2 on no exponent is 0, and what a path needs of a counter is a maximum of linear
// functions of N. So it is enough to replay the first two paths, and one whose N is far above
// every number in the machine and the family.
func (f Family) Check(m *model.Machine, measures ...Measure) error {
	first := f.At(num.One)
	far := num.OfBig(new(big.Int).Lsh(big.NewInt(1), uint(256+f.At(num.Of(2)).Len().BitLen())))
	for _, path := range []model.Path{first, f.At(num.Of(2)), f.At(far)} {
		if _, err := replay.Path(m, path); err != nil {
			return fmt.Errorf("internal error: a pumping run does not replay: %w", err)
		}
	}
	if slices.ContainsFunc(measures, func(g Measure) bool { return !g.Of(first).Less(g.Of(f.At(far))) }) {
		return errors.New("internal error: a pumping run does not pump")
	}
	return nil
}
