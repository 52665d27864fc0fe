package member

import (
	"context"
	"math/big"
	"slices"

	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
)

// Stuck returns the longest beginning of a path that m can run, and the transition that follows it,
// or -1 if that is the whole path. The path starts in an initial state.
func Stuck(m *model.Machine, path model.Path) (run model.Run, next int, err error) {
	open := *m
	open.Final = []model.Config{{State: model.AnyState, Free: true}}
	for first := range path.All() {
		open.Initial = slices.DeleteFunc(slices.Clone(m.Initial), func(c model.Config) bool { return c.State != m.Transitions[first].From })
		break
	}
	n, _ := longest(path, nil, func(p model.Path) (bool, error) {
		_, err := replay.Path(&open, p)
		return err == nil, nil
	})
	head, next, more := Cut(path, n)
	if run, err = replay.Path(&open, head); !more {
		next = -1
	}
	return run, next, err
}

// Locate returns how far a word gets, by bisection. It needs a test of whether a machine has a run that reads a word.
// The number of letters that are known to be readable may be nil.
func Locate(ctx context.Context, word model.Word, readable *big.Int, reads func(context.Context, model.Word) (bool, error)) (*Halt, error) {
	n, err := longest(word, readable, func(w model.Word) (bool, error) { return reads(ctx, w) })
	return &Halt{Read: n}, err
}

// longest returns the length of the longest beginning of t that passes a test, which all shorter ones then pass.
// A length that is known to pass, unless nil, is taken to be the likely answer.
func longest[T comparable](t term.Term[T], likely *big.Int, test func(term.Term[T]) (bool, error)) (*big.Int, error) {
	passes, fails := new(big.Int), new(big.Int).Add(t.Len(), big.NewInt(1))
	middle := t.Len()
	if likely != nil {
		passes, middle = likely, new(big.Int).Add(likely, big.NewInt(1))
	}
	for ; middle.Cmp(passes) > 0 && middle.Cmp(fails) < 0; middle = new(big.Int).Rsh(new(big.Int).Add(passes, fails), 1) {
		head, _, _ := Cut(t, middle)
		switch ok, err := test(head); {
		case err != nil:
			return nil, err
		case ok:
			passes = middle
		default:
			fails = middle
		}
	}
	return passes, nil
}

// Cut returns the first n atoms of t, and the next if there is one.
func Cut[T comparable](t term.Term[T], n *big.Int) (head term.Term[T], next T, more bool) {
	left := new(big.Int).Set(n)
	for i, f := range t {
		if length := t[i : i+1].Len(); left.Cmp(length) >= 0 {
			left.Sub(left, length)
			continue
		}
		if head, next = slices.Clone(t[:i]), f.Atom; f.Times != nil {
			whole, rest := new(big.Int).QuoRem(left, f.Body.Len(), new(big.Int))
			var part term.Term[T]
			part, next, _ = Cut(f.Body, rest)
			head = append(append(head, term.Power(f.Body, whole)), part...)
		}
		return term.Simplify(head), next, true
	}
	return term.Simplify(t), next, false
}
