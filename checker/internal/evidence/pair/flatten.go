package pair

import (
	"iter"
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/term"
)

// flattenings yields schemes with the shape of a path: its innermost powers are the cycles, and
// the others are written out a few times.
func (s *search) flattenings(path model.Path) iter.Seq[scheme] {
	return func(yield func(scheme) bool) {
		m := s.product.Machine
		for _, rounds := range []int{1, 2, 4} {
			pieces := flatten(m, nil, path, rounds)
			if len(pieces) == 0 {
				return
			}
			first, last := pieces[0].path, pieces[len(pieces)-1].path
			for _, initial := range m.Initial {
				for _, final := range m.Final {
					fits := initial.State == m.Transitions[first[0]].From && final.State == m.Transitions[last[len(last)-1]].To
					if fits && !yield(scheme{initial, final, pieces}) {
						return
					}
				}
			}
		}
	}
}

func flatten(m *model.Machine, pieces []*piece, path model.Path, rounds int) []*piece {
	for _, f := range path {
		switch {
		case f.Times == nil:
			pieces = append(pieces, newPiece(m, []int{f.Atom}, false))
		case len(f.Body) == 0 || f.Times.Sign() == 0:
		case f.Times.BitLen() == 1:
			pieces = flatten(m, pieces, f.Body, rounds)
		case slices.ContainsFunc(f.Body, func(g term.Factor[int]) bool { return g.Times != nil }):
			for i := 0; i < rounds && len(pieces) <= maxPieces; i++ {
				pieces = flatten(m, pieces, f.Body, rounds)
			}
		default:
			pieces = append(pieces, newPiece(m, slices.Collect(f.Body.All()), true))
		}
	}
	return pieces
}
