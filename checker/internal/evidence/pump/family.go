// Package pump turns one run into a family of runs, such as a^N b^2N, along which counters or
// letters grow without bound.
package pump

import (
	"errors"
	"fmt"
	"slices"

	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// A Family gives a path for each N ≥ 1.
type Family term.Pattern[int]

func pumped[T comparable](r term.Repeat[T]) bool { return !r.Times.Slope.IsZero() }

// repeatsOf returns a repeat for each factor of t. None is pumped.
func repeatsOf[T comparable](t term.Term[T]) []term.Repeat[T] {
	repeats := make([]term.Repeat[T], len(t))
	for i, f := range t {
		if repeats[i] = (term.Repeat[T]{Body: t[i : i+1], Times: term.Once}); f.Times != nil {
			repeats[i] = term.Repeat[T]{Body: f.Body, Times: term.Affine{Constant: num.OfBig(f.Times)}}
		}
	}
	return repeats
}

func instance[T comparable](p []term.Repeat[T], n num.Int) term.Term[T] {
	return term.Pattern[T](p).At(n)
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

// Check confirms that m accepts the paths of f, and that every measure grows along them. The first
// path, in which an exponent may be 0, is replayed as it is, and the others with N as a symbol.
func (f Family) Check(m *model.Machine, measures ...Measure) error {
	first, second := f.At(num.One), f.At(num.Of(2))
	_, err := replay.Path(m, first)
	if err == nil {
		var from num.Int
		if _, from, err = replay.Pattern(m, term.Pattern[int](f)); err == nil && num.Of(2).Less(from) {
			err = fmt.Errorf("it holds only from N = %v", from)
		}
	}
	if err != nil {
		return fmt.Errorf("internal error: a pumping run does not replay: %w", err)
	}
	if slices.ContainsFunc(measures, func(g Measure) bool { return !g.Of(first).Less(g.Of(second)) }) {
		return errors.New("internal error: a pumping run does not pump")
	}
	return nil
}
