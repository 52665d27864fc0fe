package member

import (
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
	if run, err := replay.Path(&open, path); err == nil {
		return run, -1, nil
	}
	one := big.NewInt(1)
	runs, fails := new(big.Int), path.Len()
	for {
		middle := new(big.Int).Add(runs, fails)
		if middle.Rsh(middle, 1).Cmp(runs) == 0 {
			break
		}
		if _, err := replay.Path(&open, prefix(path, middle)); err == nil {
			runs = middle
		} else {
			fails = middle
		}
	}
	last := prefix(path, new(big.Int).Add(runs, one))
	for last[len(last)-1].Times != nil {
		last = last[len(last)-1].Body
	}
	run, err = replay.Path(&open, term.Simplify(prefix(path, runs)))
	return run, last[len(last)-1].Atom, err
}

// prefix returns the first n transitions of a path that has no empty powers.
func prefix(path model.Path, n *big.Int) model.Path {
	left := new(big.Int).Set(n)
	for i, f := range path {
		length := path[i : i+1].Len()
		if left.Cmp(length) >= 0 {
			left.Sub(left, length)
			continue
		}
		head := slices.Clone(path[:i])
		if f.Times == nil {
			return head
		}
		whole, rest := new(big.Int).QuoRem(left, f.Body.Len(), new(big.Int))
		if whole.Sign() > 0 {
			head = append(head, term.Power(f.Body, whole))
		}
		return append(head, prefix(f.Body, rest)...)
	}
	return path
}
