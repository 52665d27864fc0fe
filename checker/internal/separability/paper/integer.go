package paper

import (
	"context"
	"slices"

	"vass/checker/internal/klm"
	"vass/checker/internal/lang/product"
	"vass/checker/internal/linear"
	"vass/checker/internal/model"
)

// Integer decides separability from a machine whose counters are all integers (Section 6).
func Integer(ctx context.Context, p *product.Product) (Finding, error) {
	runs, grounds := klm.Begin(ctx, klm.Problem{Machine: p.Machine, Sides: sides(p.LeftCounters, len(p.Machine.Counters))})
	var f Finding
	inseparable, err := algorithm1(runs, func(u linear.Vector) { f.addDirection(u, p.LeftCounters) })
	f.Separable, f.Grounds = !inseparable, *grounds
	return f, err
}

// algorithm1 reports whether some runs cannot be separated from Z_n.
//
// The core cuts them into modular envelopes, and passes over those that lie in some M_k. If the
// cone of another is a linear space, no D_{u,k} helps either. Otherwise the cone lies in a half
// space along some u: the walks whose effect along u is not 0 lie in D_{u,k}, and the rest have a
// cone of one dimension less. InHyperplane stands for the paper's transduction T_{U,ℓ}.
func algorithm1(runs *klm.Sequence, used func(u linear.Vector)) (bool, error) {
	return runs.AnyEnvelope(func(envelope *klm.Sequence) (bool, error) {
		u, err := envelope.Drift()
		if len(u) == 0 {
			return true, err
		}
		used(u)
		return algorithm1(envelope.InHyperplane(u), used)
	})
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
