package verify

import (
	"context"
	"math/big"
	"sort"

	"vass/checker/internal/model"
)

// A measured is a word with the position at which each of its factors ends.
type measured struct {
	word   model.Word
	ends   []*big.Int
	bodies []*measured // of the factors that are powers
	length *big.Int
}

func measure(w model.Word) *measured {
	m := &measured{w, make([]*big.Int, len(w)), make([]*measured, len(w)), zero}
	for i, f := range w {
		length := one
		if f.Times != nil {
			m.bodies[i] = measure(f.Body)
			length = product(m.bodies[i].length, f.Times)
		}
		m.length = sum(m.length, length)
		m.ends[i] = m.length
	}
	return m
}

// A stretch is a power around a position: it has a period, and so many letters before the position
// and from there on.
type stretch struct{ period, before, after *big.Int }

// at returns the letter at a position, and the powers around it.
func (m *measured) at(position *big.Int) (letter string, around []stretch) {
	for {
		i := sort.Search(len(m.ends), func(i int) bool { return m.ends[i].Cmp(position) > 0 })
		if m.bodies[i] == nil {
			return m.word[i].Atom, around
		}
		s := stretch{m.bodies[i].length, position, new(big.Int).Sub(m.ends[i], position)}
		if i > 0 {
			s.before = new(big.Int).Sub(position, m.ends[i-1])
		}
		m, position, around = m.bodies[i], new(big.Int).Mod(s.before, s.period), append(around, s)
	}
}

// sameWord reports whether two words are equal when written out. It compares them letter by
// letter, and leaps by the theorem of Fine and Wilf: once a stretch with period p and one with
// period q have agreed on p + q letters, they agree until one of them ends.
func sameWord(ctx context.Context, u, v model.Word) bool {
	a, b := measure(u), measure(v)
	if heed(ctx); a.length.Cmp(b.length) != 0 {
		return false
	}
	for position := zero; position.Cmp(a.length) < 0; heed(ctx) {
		x, left := a.at(position)
		y, right := b.at(position)
		if x != y {
			return false
		}
		leap := one
		for _, s := range left {
			for _, t := range right {
				if lesser(s.before, t.before).Cmp(sum(s.period, t.period)) >= 0 && lesser(s.after, t.after).Cmp(leap) > 0 {
					leap = lesser(s.after, t.after)
				}
			}
		}
		position = sum(position, leap)
	}
	return true
}

func lesser(a, b *big.Int) *big.Int {
	if a.Cmp(b) < 0 {
		return a
	}
	return b
}
