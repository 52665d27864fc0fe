package invariant

import (
	"context"
	"slices"

	"vass/checker/internal/linear"
	"vass/checker/internal/num"
)

// An Edge of a graph adds Effect to some counters.
type Edge struct {
	From, To int
	Effect   linear.Vector
}

// Conserved returns weights for a few counters, none negative and not all 0, whose sum grows along
// no cycle of a graph. It returns nil if there are none.
func Conserved(ctx context.Context, counters, nodes int, edges []Edge) (linear.Vector, error) {
	return extreme(ctx, counters, nodes, edges, false)
}

// Drift returns a direction, of any signs, in which no cycle of a graph falls and one rises, given
// that every edge lies on a cycle. By Farkas' lemma, it is nil just if the cycles span a linear space.
func Drift(ctx context.Context, counters, nodes int, edges []Edge) (linear.Vector, error) {
	weights, err := extreme(ctx, counters, nodes, edges, true)
	return weights.Neg(), err
}

// extreme returns the weights at a vertex of those that no cycle raises. The cycles are not listed:
// none does exactly if, with a potential on the nodes, no edge does. Signed weights must fall along
// some edge, and others must not all be 0.
func extreme(ctx context.Context, counters, nodes int, edges []Edge, signed bool) (linear.Vector, error) {
	drops := counters + nodes // the variable of the first edge
	system := linear.System{Vars: drops + len(edges)}
	var total linear.Vector
	for v := range system.Vars {
		if signed && v >= drops || !signed && v < counters {
			total = append(total, linear.Entry{Var: v, Value: num.One})
		}
	}
	system.Equations = append(system.Equations, linear.Equation{Left: total, Right: num.One})
	for i, e := range edges {
		system.Equations = append(system.Equations, linear.Equation{Left: linear.Sum(append(slices.Clone(e.Effect),
			linear.Entry{Var: counters + e.To, Value: num.One},
			linear.Entry{Var: counters + e.From, Value: num.Of(-1)},
			linear.Entry{Var: drops + i, Value: num.One}))})
	}
	solutions, err := linear.NewPolyhedron(ctx, system, slices.Repeat([]bool{signed}, drops))
	if solutions == nil {
		return nil, err
	}
	point, _ := solutions.Vertex()
	weights := make([]linear.Entry, counters)
	for counter := range weights {
		weights[counter] = linear.Entry{Var: counter, Value: point[counter]}
	}
	return linear.Sum(weights).Primitive(), nil
}
