package pair

import (
	"context"
	"math/big"
	"slices"

	"vass/checker/internal/automaton"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// Shorten returns an accepting path of m that is no longer than the accepting path given, with its
// repetitions as powers. Its effort is small and bounded.
func Shorten(ctx context.Context, m *model.Machine, path model.Path) model.Path {
	if path.Len().Cmp(big.NewInt(tuning.ShortRun)) > 0 && ctx.Err() == nil {
		run, found := automaton.FirstRun(m, tuning.ShortenWork/(tuning.ShortenStepWork+len(m.Counters)+len(m.Transitions)))
		if found && big.NewInt(int64(len(run))).Cmp(path.Len()) <= 0 {
			path = term.Of(run...)
		} else {
			path = cut(ctx, m, Roll(path))
		}
	}
	return Roll(path)
}

// cut leaves out stretches of a path, and then halves its exponents, as long as it still replays.
func cut(ctx context.Context, m *model.Machine, path model.Path) model.Path {
	work := tuning.ShortenWork
	adopt := func(shorter model.Path) bool {
		work -= tuning.ReplayWork + tuning.ReplayFactorWork*len(shorter) + len(m.Counters)/tuning.ReplayCounters
		_, err := replay.Path(m, shorter)
		if err == nil {
			path = shorter
		}
		return err == nil
	}
	more := func() bool { return work > 0 && ctx.Err() == nil }
	for width := len(path) / 2; width > 0; width = max(width/2, min(width-1, 3)) {
		for i := 0; i+width <= len(path) && more(); {
			if !adopt(slices.Concat(path[:i], path[i+width:])) {
				i += max(1, width/2)
			}
		}
	}
	for i := 0; i < len(path) && more(); {
		f := path[i]
		if f.Times == nil || f.Times.BitLen() < 2 ||
			!adopt(slices.Concat(path[:i], model.Path{term.Power(f.Body, new(big.Int).Rsh(f.Times, 1))}, path[i+1:])) {
			i++
		}
	}
	return path
}

// Roll returns the same sequence with its repetitions as powers: "a b a b c" as "(a b)^2 c".
func Roll[T comparable](t term.Term[T]) term.Term[T] {
	t = term.Simplify(t)
	if t.Len().Cmp(big.NewInt(tuning.RolledLength)) > 0 {
		return t
	}
	if rolled := roll(slices.Collect(t.All())); size(rolled) < size(t) {
		return rolled
	}
	return t
}

func roll[T comparable](atoms []T) (t term.Term[T]) {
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
			t = append(t, term.Factor[T]{Atom: atoms[0]})
		} else {
			t = append(t, term.Power(roll(atoms[:period]), big.NewInt(int64(times))))
		}
		atoms = atoms[period*times:]
	}
	return t
}

// size counts the atoms of t as it is written.
func size[T comparable](t term.Term[T]) (atoms int) {
	for _, f := range t {
		atoms += max(1, size(f.Body))
	}
	return atoms
}
