package replay

import (
	"errors"
	"fmt"
	"math/big"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
)

var errShape = errors.New("the words of the pair differ in more than their exponents")

// Pair checks all that a pair claims: each path is a run of its machine and reads its word, and
// the two words are confusable. It returns the runs.
func Pair(p model.Pair, machines [2]*model.Machine, paths [2]model.Path) ([]model.Run, error) {
	runs, faults := make([]model.Run, 2), Confusable(p)
	for side, word := range []model.Word{p.Left, p.Right} {
		var err error
		if runs[side], err = Path(machines[side], paths[side]); err == nil {
			err = Reads(runs[side], word)
		}
		faults = errors.Join(faults, err)
	}
	if faults != nil {
		return nil, fmt.Errorf("internal error: the confusable pair fails its check: %w", faults)
	}
	return runs, nil
}

// Confusable returns nil if the shapes of the two words show that no automaton with p.States
// states tells them apart, and otherwise what is amiss. In such an automaton a word that is
// repeated n ≥ p.States times acts as it does repeated n + lcm(1, …, p.States) times.
func Confusable(p model.Pair) error {
	return confusable(p.Left, p.Right, num.Of(int64(p.States)), num.Period(p.States))
}

func confusable(left, right model.Word, states, period num.Int) error {
	if len(left) != len(right) {
		return errShape
	}
	for i, f := range left {
		g := right[i]
		if f.Times == nil || g.Times == nil {
			if f.Times != g.Times || f.Atom != g.Atom {
				return errShape
			}
			continue
		}
		if !alike(f.Times, g.Times, states, period) {
			return fmt.Errorf("an automaton with %v states tells the exponent %v from %v", states, f.Times, g.Times)
		}
		if err := confusable(f.Body, g.Body, states, period); err != nil {
			return err
		}
	}
	return nil
}

func alike(left, right *big.Int, states, period num.Int) bool {
	m, n := num.OfBig(left), num.OfBig(right)
	return m.Equal(n) || !num.Min(m, n).Less(states) && m.Sub(n).Mod(period).IsZero()
}
