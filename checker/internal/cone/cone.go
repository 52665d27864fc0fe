// Package cone computes the cone and the lattice of the effects of the cycles in a strongly
// connected component, without listing the cycles.
//
// It keeps the facets of the cone of the cycles that it has met, by the double description
// method, and asks of each facet whether any cycle lies beyond it: that is a cycle of negative
// weight, which Bellman and Ford find. When none does, the cone is complete.
package cone

import (
	"context"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/linear"
	"vass/checker/internal/tuning"
)

// A Graph is strongly connected. The variables of its effects are below Dimension.
type Graph struct {
	Nodes, Dimension int
	Edges            []Edge
}

// An Edge of a Graph has an Effect.
type Edge struct {
	From, To int
	Effect   linear.Vector
}

// A Cycle is a simple cycle of a Graph.
type Cycle struct {
	Edges  []int
	Effect linear.Vector
}

// A Cone holds the non-negative combinations of the effects of the cycles of a Graph.
type Cone struct {
	Generators []Cycle         // none is a combination of the others
	Facets     []linear.Vector // not negative on the cone
	Equations  []linear.Vector // zero on the cone
	Lineality  []linear.Vector // a basis of its largest linear space
	Lattice    []linear.Vector // a basis of the integer combinations, in Hermite form
	Drift      linear.Vector   // positive on the cone but for that space; nil if that is all
}

// Of returns the cone of g.
func Of(ctx context.Context, g Graph) (*Cone, error) {
	if g.Dimension > tuning.ConeDimensions {
		return nil, budget.Exceeded("a cone has at most %d dimensions, not %d", tuning.ConeDimensions, g.Dimension)
	}
	d, cycles, err := describe(ctx, g)
	if err != nil {
		return nil, err
	}
	c := &Cone{Facets: d.facets()}
	if c.Generators, err = irredundant(ctx, g.Dimension, cycles, c.Facets); err != nil {
		return nil, err
	}
	var level []linear.Vector
	c.Drift, level = c.drift()
	if c.Equations, err = spaceBasis(ctx, d.lines); err != nil {
		return nil, err
	}
	if c.Lineality, err = spaceBasis(ctx, level); err != nil {
		return nil, err
	}
	c.Lattice, err = hermite(ctx, g.fundamentalEffects())
	return c, err
}

// describe returns the facets of the cone of g, and cycles that generate it.
func describe(ctx context.Context, g Graph) (*dual, []Cycle, error) {
	d := newDual(g.Dimension)
	// Starting with cycles that cancel each other spares the many facets that would come and go.
	cycles, err := g.cancellingCycles(ctx)
	if err != nil {
		return nil, nil, err
	}
	for _, c := range cycles {
		d.addLine(c.Effect)
	}
	for {
		c, found, err := d.beyond(func(f linear.Vector) (Cycle, bool, error) { return g.negativeCycle(ctx, f) })
		if err != nil || !found {
			return d, cycles, err
		}
		if err := d.add(ctx, c.Effect); err != nil {
			return nil, nil, err
		}
		cycles = append(cycles, c)
	}
}

// drift returns the direction of drift, and the generators that are level in it. The sum of the
// facets is such a direction; the sum of the other generators, if it is one too, points into the cone.
func (c *Cone) drift() (direction linear.Vector, level []linear.Vector) {
	var normal, inward linear.Vector
	for _, f := range c.Facets {
		normal = normal.Add(f)
	}
	for _, g := range c.Generators {
		if normal.DotSparse(g.Effect).IsZero() {
			level = append(level, g.Effect)
		} else {
			inward = inward.Add(g.Effect.Primitive())
		}
	}
	if len(normal) == 0 {
		return nil, level
	}
	if slices.ContainsFunc(c.Generators, func(g Cycle) bool { return inward.DotSparse(g.Effect).Sign() != normal.DotSparse(g.Effect).Sign() }) {
		return normal.Primitive(), level
	}
	return inward.Primitive(), level
}
