package paper

import (
	"context"
	"slices"

	"vass/checker/internal/klm"
	"vass/checker/internal/lang/product"
	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
)

// Integer decides separability from a machine whose counters are all integers (Section 6).
func Integer(ctx context.Context, p *product.Product) (Finding, error) {
	runs, grounds := klm.Begin(ctx, klm.Problem{Machine: p.Machine, Sides: sides(p.LeftCounters, len(p.Machine.Counters))})
	var f Finding
	inseparable, err := algorithm1(ctx, runs, func(u linear.Vector) { f.addDirection(u, p.LeftCounters) })
	f.Separable, f.Grounds = !inseparable, *grounds
	return f, err
}

// algorithm1 reports whether some runs cannot be separated from Z_n.
//
// The core cuts them into modular envelopes, and passes over those that lie in some M_k. If the
// cone of another is a linear space, no D_{u,k} helps either. Otherwise the cone lies in a half
// space along some u: the walks whose effect along u is not 0 lie in D_{u,k}, and the rest have a
// cone of one dimension less. Level stands for the paper's transduction T_{U,ℓ} into that hyperplane.
func algorithm1(ctx context.Context, runs *klm.Sequence, used func(u linear.Vector)) (bool, error) {
	return runs.AnyEnvelope(func(envelope *klm.Sequence) (bool, error) {
		u, err := drift(ctx, envelope)
		if u == nil {
			return true, err
		}
		used(u)
		return algorithm1(ctx, envelope.Level(u), used)
	})
}

// drift returns a direction in which no cycle of an envelope falls and one rises, or nil if its
// cone is a linear space (Farkas' lemma). The cycles are not listed: none falls exactly if, with a
// potential on the nodes, no edge does.
func drift(ctx context.Context, envelope *klm.Sequence) (linear.Vector, error) {
	nodes, edges := envelope.Graph()
	rises, potentials := 0, len(edges) // the first variable of each kind
	direction := potentials + nodes
	system := linear.System{Vars: direction}
	var total linear.Vector
	for i, e := range edges {
		entries := []linear.Entry{
			{Var: rises + i, Value: num.Of(-1)},
			{Var: potentials + e.From, Value: num.One},
			{Var: potentials + e.To, Value: num.Of(-1)},
		}
		for _, x := range e.Effect {
			entries = append(entries, linear.Entry{Var: direction + x.Var, Value: x.Value})
			system.Vars = max(system.Vars, direction+x.Var+1)
		}
		system.Equations = append(system.Equations, linear.Equation{Left: linear.Sum(entries)})
		total = append(total, linear.Entry{Var: rises + i, Value: num.One})
	}
	system.Equations = append(system.Equations, linear.Equation{Left: total, Right: num.One})
	free := append(make([]bool, potentials), slices.Repeat([]bool{true}, system.Vars-potentials)...)
	solutions, err := linear.NewPolyhedron(ctx, system, free)
	if solutions == nil {
		return nil, err
	}
	point, _ := solutions.Vertex()
	var u []linear.Entry
	for counter, weight := range point[direction:] {
		u = append(u, linear.Entry{Var: counter, Value: weight})
	}
	return linear.Sum(u).Primitive(), nil
}

// addDirection notes u, counted from the first right counter, unless its numbers are too large to show.
func (f *Finding) addDirection(u linear.Vector, first int) {
	var v model.Vector
	for _, e := range u {
		weight, small := e.Value.Int64()
		if !small {
			return
		}
		v = append(v, model.Entry{Counter: e.Var - first, Value: weight})
	}
	if !slices.ContainsFunc(f.Directions, func(w model.Vector) bool { return slices.Equal(v, w) }) {
		f.Directions = append(f.Directions, v)
	}
}
