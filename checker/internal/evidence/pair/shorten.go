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
			path = cut(ctx, m, term.Roll(path))
		}
	}
	return term.Roll(path)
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
