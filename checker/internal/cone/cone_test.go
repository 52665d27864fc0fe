package cone

import (
	"math/rand/v2"
	"slices"
	"testing"

	"vass/checker/internal/linear"
	"vass/checker/internal/num"
)

func randomGraph(r *rand.Rand) Graph {
	g := Graph{Nodes: 1 + r.IntN(4), Dimension: 1 + r.IntN(5)}
	bias := r.Int64N(2)
	for i := range g.Nodes + r.IntN(8) {
		e := Edge{From: r.IntN(g.Nodes), To: r.IntN(g.Nodes)}
		if i < g.Nodes {
			e.From, e.To = i, (i+1)%g.Nodes
		}
		for v := range g.Dimension {
			e.Effect = e.Effect.Add(linear.Unit(v).Scale(num.Of((r.Int64N(5+bias) - 2) * r.Int64N(2))))
		}
		g.Edges = append(g.Edges, e)
	}
	return g
}

// allCycles lists the simple cycles of g, each from its least node.
func allCycles(g Graph) (cycles []Cycle) {
	var extend func(edges, nodes []int)
	extend = func(edges, nodes []int) {
		for i, e := range g.Edges {
			switch longer := append(slices.Clip(edges), i); {
			case e.From != nodes[len(nodes)-1]:
			case e.To == nodes[0]:
				cycles = append(cycles, g.cycle(longer))
			case e.To > nodes[0] && !slices.Contains(nodes, e.To):
				extend(longer, append(slices.Clip(nodes), e.To))
			}
		}
	}
	for node := range g.Nodes {
		extend(nil, []int{node})
	}
	return cycles
}

func effects(cycles []Cycle) (vectors []linear.Vector) {
	for _, c := range cycles {
		vectors = append(vectors, c.Effect)
	}
	return vectors
}

func withOpposites(vectors []linear.Vector) []linear.Vector {
	both := slices.Clone(vectors)
	for _, v := range vectors {
		both = append(both, v.Neg())
	}
	return both
}

// combining is the system that says that a combination of vectors is the target.
func combining(vectors []linear.Vector, target linear.Vector) linear.System {
	s := linear.System{Vars: len(vectors), Equations: make([]linear.Equation, 5)}
	for row := range s.Equations {
		s.Equations[row].Right = target.At(row)
		for i, v := range vectors {
			s.Equations[row].Left = s.Equations[row].Left.Add(linear.Unit(i).Scale(v.At(row)))
		}
	}
	return s
}

func inCone(t *testing.T, vectors []linear.Vector, v linear.Vector) bool {
	p, err := linear.NewPolyhedron(t.Context(), combining(vectors, v), nil)
	if err != nil {
		t.Fatal(err)
	}
	return p != nil
}

func inLattice(t *testing.T, vectors []linear.Vector, v linear.Vector) bool {
	l, _, err := linear.NewLattice(t.Context(), combining(vectors, v), nil)
	if err != nil {
		t.Fatal(err)
	}
	return l != nil
}

func without(vectors []linear.Vector, i int) []linear.Vector {
	return slices.Concat(vectors[:i], vectors[i+1:])
}

func TestConesAgreeWithTheListOfAllCycles(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		g := randomGraph(r)
		c, err := Of(t.Context(), g)
		if err != nil {
			t.Fatal(err)
		}
		check := func(ok bool, claim string) {
			t.Helper()
			if !ok {
				t.Fatalf("%s: not so for %v with %+v", claim, g, c)
			}
		}
		cycles := allCycles(g)
		all, generators := effects(cycles), effects(c.Generators)
		for i, generator := range c.Generators {
			check(slices.ContainsFunc(cycles, func(c Cycle) bool { return slices.Equal(c.Edges, generator.Edges) }), "a generator is a cycle")
			check(!inCone(t, without(generators, i), generator.Effect), "a generator is needed")
		}
		for i, f := range c.Facets {
			check(!inCone(t, append(without(c.Facets, i), withOpposites(c.Equations)...), f), "a facet is needed")
		}
		for _, v := range withOpposites(c.Lineality) {
			check(inCone(t, all, v), "the lineality space is in the cone")
		}
		for _, v := range c.Lattice {
			check(inLattice(t, all, v), "the cycles generate the lattice")
		}
		points := slices.Clone(all)
		for range 10 {
			points = append(points, all[r.IntN(len(all))].Add(g.Edges[r.IntN(len(g.Edges))].Effect.Scale(num.Of(r.Int64N(3)-1))))
		}
		for _, v := range points {
			inside := !slices.ContainsFunc(append(withOpposites(c.Equations), c.Facets...), func(f linear.Vector) bool { return f.DotSparse(v).Sign() < 0 })
			check(inside == inCone(t, all, v) && inside == inCone(t, generators, v), "facets, generators and cycles give one cone")
		}
		for _, v := range all {
			level := inCone(t, all, v.Neg())
			check(level == inCone(t, withOpposites(c.Lineality), v), "the lineality space is the largest")
			check(level == c.Drift.DotSparse(v).IsZero() && c.Drift.DotSparse(v).Sign() >= 0, "all else drifts")
			check(inLattice(t, c.Lattice, v), "the lattice holds the cycles")
		}
	}
}

func TestCyclesAreNotListed(t *testing.T) {
	// A ring of 200 forks has 2^200 cycles, whose effects lie on one line.
	g := Graph{Nodes: 200, Dimension: 2}
	for node := range g.Nodes {
		for axis := range g.Dimension {
			g.Edges = append(g.Edges, Edge{node, (node + 1) % g.Nodes, linear.Unit(axis)})
		}
	}
	c, err := Of(t.Context(), g)
	if err != nil || len(c.Generators) != 2 || len(c.Facets) != 2 || !c.Lattice[1].Equal(linear.Unit(1).Scale(num.Of(200))) {
		t.Errorf("got %+v, %v", c, err)
	}
}
