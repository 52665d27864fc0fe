package term

import (
	"math/big"
	"slices"

	"vass/checker/internal/tuning"
)

// Roll returns the same sequence with its repetitions as powers: "a b a b c" as "(a b)^2 c".
func Roll[T comparable](t Term[T]) Term[T] {
	t = Simplify(t)
	if t.Len().Cmp(big.NewInt(tuning.RolledLength)) > 0 {
		return t
	}
	if rolled := roll(slices.Collect(t.All())); size(rolled) < size(t) {
		return rolled
	}
	return t
}

func roll[T comparable](atoms []T) (t Term[T]) {
	for len(atoms) > 0 {
		period, times := 1, 1
		for p := 1; p <= tuning.RolledPeriod && 2*p <= len(atoms); p++ {
			n := 1
			for (n+1)*p <= len(atoms) && slices.Equal(atoms[:p], atoms[n*p:(n+1)*p]) {
				n++
			}
			if n > 1 && n*p > times*period {
				period, times = p, n
			}
		}
		if times == 1 {
			t = append(t, Factor[T]{Atom: atoms[0]})
		} else {
			t = append(t, Power(roll(atoms[:period]), big.NewInt(int64(times))))
		}
		atoms = atoms[period*times:]
	}
	return t
}

// size counts the atoms of t as it is written.
func size[T comparable](t Term[T]) (atoms int) {
	for _, f := range t {
		atoms += max(1, size(f.Body))
	}
	return atoms
}
