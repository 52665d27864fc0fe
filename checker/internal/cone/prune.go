package cone

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"vass/checker/internal/linear"
)

// irredundant drops each cycle whose effect is a combination of the others', long ones first.
//
// A cycle outside the lineality space can go if another such lies on every facet that it does.
// One inside can only be a combination of others inside, which is a linear program.
func irredundant(ctx context.Context, dimension int, cycles []Cycle, facets []linear.Vector) ([]Cycle, error) {
	slices.SortStableFunc(cycles, func(a, b Cycle) int {
		return cmp.Or(cmp.Compare(len(a.Edges), len(b.Edges)), slices.Compare(a.Edges, b.Edges))
	})
	off := make([]*big.Int, len(cycles)) // the facets that each does not lie on
	for i, c := range cycles {
		off[i] = new(big.Int)
		for j, f := range facets {
			off[i].SetBit(off[i], j, uint(f.DotSparse(c.Effect).Sign()))
		}
	}
	for i := len(cycles) - 1; i >= 0; i-- {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		var others []linear.Vector // those on the least face that holds cycle i
		var rest big.Int
		redundant := false
		for j, c := range cycles {
			if j != i && rest.AndNot(off[j], off[i]).Sign() == 0 {
				others, redundant = append(others, c.Effect), redundant || off[j].Sign() != 0
			}
		}
		if off[i].Sign() == 0 {
			var err error
			if redundant, err = combines(ctx, dimension, others, cycles[i].Effect); err != nil {
				return nil, err
			}
		}
		if redundant {
			cycles, off = slices.Delete(cycles, i, i+1), slices.Delete(off, i, i+1)
		}
	}
	return cycles, nil
}

// combines reports whether a non-negative combination of vectors is the target.
func combines(ctx context.Context, dimension int, vectors []linear.Vector, target linear.Vector) (bool, error) {
	s := linear.System{Vars: len(vectors), Equations: make([]linear.Equation, dimension)}
	for i, v := range vectors {
		for _, e := range v {
			s.Equations[e.Var].Left = append(s.Equations[e.Var].Left, linear.Entry{Var: i, Value: e.Value})
		}
	}
	for _, e := range target {
		row := &s.Equations[e.Var]
		if !slices.ContainsFunc(row.Left, func(other linear.Entry) bool { return other.Value.Sign() == e.Value.Sign() }) {
			return false, nil
		}
		row.Right = e.Value
	}
	p, err := linear.NewPolyhedron(ctx, s, nil)
	return p != nil, err
}
