package pair

import (
	"iter"
	"math/big"
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// flattenings yields schemes with the shape of a path of the product. Its innermost powers are the
// cycles, and the others are written out a few times. In the last schemes they are cycles as well.
func (s *Search) flattenings(pattern term.Pattern[int]) iter.Seq[scheme] {
	return func(yield func(scheme) bool) {
		m := s.product.Machine
		var path model.Path
		for _, r := range pattern {
			if r.Times.Equal(term.Once) {
				path = append(path, r.Body...)
			} else {
				path = append(path, term.Power(r.Body, big.NewInt(2))) // any exponent that makes it a power
			}
		}
		if path = term.Simplify(path); len(path) == 0 {
			return
		}
		from, to := m.Transitions[firstOf(path)].From, m.Transitions[firstOf(term.Reverse(path))].To
		for _, f := range []flattening{{s, 1, false}, {s, 2, false}, {s, 1, true}} {
			pieces := f.add(nil, path)
			for _, initial := range m.Initial {
				for _, final := range m.Final {
					if initial.State == from && final.State == to && !yield(scheme{initial, final, pieces}) {
						return
					}
				}
			}
		}
	}
}

// firstOf returns the first transition of a simplified path that is not empty.
func firstOf(path model.Path) int {
	for path[0].Times != nil {
		path = path[0].Body
	}
	return path[0].Atom
}

type flattening struct {
	*Search
	rounds int  // how often an outer power is written out
	whole  bool // whether it is also a cycle
}

func (f flattening) add(pieces []*piece, path model.Path) []*piece {
	for _, factor := range path {
		nested := slices.ContainsFunc(factor.Body, func(g term.Factor[int]) bool { return g.Times != nil })
		switch {
		case len(pieces) > tuning.SchemePieces:
		case factor.Times == nil:
			pieces = append(pieces, f.shares(model.Path{factor}, false)...)
		case !nested || f.whole:
			pieces = append(pieces, f.shares(factor.Body, true)...)
		}
		for i := 0; nested && i < f.rounds; i++ {
			pieces = flattening{f.Search, f.rounds, false}.add(pieces, factor.Body)
		}
	}
	return pieces
}
