package pair

import (
	"math/big"

	"vass/checker/internal/model"
	"vass/checker/internal/term"
)

// tidy rewrites two words of one shape in step: it drops the powers 0, opens the powers 1,
// multiplies out a power of a power, and merges neighbours with one base.
func tidy(u, v model.Word) (model.Word, model.Word) {
	if len(u) != len(v) {
		return u, v
	}
	var out [2]model.Word
	for i, f := range u {
		g := v[i]
		if f.Times == nil || g.Times == nil {
			out = push(out, f, g)
			continue
		}
		x, y := tidy(f.Body, g.Body)
		both := func(n int64) bool { return f.Times.IsInt64() && f.Times.Int64() == n && f.Times.Cmp(g.Times) == 0 }
		switch {
		case len(x) != len(y):
			return u, v
		case len(x) == 0 || both(0):
		case both(1):
			for j := range x {
				out = push(out, x[j], y[j])
			}
		case len(x) == 1 && x[0].Times != nil && y[0].Times != nil:
			out = push(out, raise(x[0], f.Times), raise(y[0], g.Times))
		default:
			out = push(out, term.Power(x, f.Times), term.Power(y, g.Times))
		}
	}
	return out[left], out[right]
}

type factor = term.Factor[string]

func raise(f factor, times *big.Int) factor {
	return term.Power(f.Body, new(big.Int).Mul(f.Times, times))
}

// push appends a factor to each word, or merges both with their neighbours.
func push(words [2]model.Word, f, g factor) [2]model.Word {
	if last := len(words[left]) - 1; last >= 0 {
		x, mergesLeft := merge(words[left][last], f)
		y, mergesRight := merge(words[right][last], g)
		if mergesLeft && mergesRight {
			words[left][last], words[right][last] = x, y
			return words
		}
	}
	return [2]model.Word{append(words[left], f), append(words[right], g)}
}

func merge(f, g factor) (factor, bool) {
	for _, h := range []*factor{&f, &g} {
		if h.Times == nil {
			*h = term.Power(model.Word{*h}, big.NewInt(1))
		}
	}
	return term.Power(f.Body, new(big.Int).Add(f.Times, g.Times)), term.Equal(f.Body, g.Body)
}
