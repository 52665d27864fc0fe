package checker

import (
	"context"
	"math/big"
	"slices"

	"vass/checker/internal/cone"
	"vass/checker/internal/finite"
	"vass/checker/internal/lang"
	"vass/checker/internal/lang/product"
	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
)

// A Cone holds the non-negative combinations of the effects of the cycles in one strongly
// connected component. Guards play no part. Each of its vectors has an entry for each of Counters.
type Cone struct {
	Machine  *Machine
	States   []int // the component, in ascending order
	Counters []int // the axes; of more than three counters, only those that the component changes

	Generators []Generator  // none is a combination of the others; the cone {0} has none
	Facets     [][]*big.Int // the cone is the x with ⟨f, x⟩ ≥ 0 for each of Facets
	Equations  [][]*big.Int // and ⟨e, x⟩ = 0 for each of Equations
	Lineality  [][]*big.Int // a basis of the largest linear space in the cone
	Lattice    [][]*big.Int // a basis of the integer combinations of the effects, in Hermite form

	// Drift is nil if the cone is a linear space. Otherwise it is a u with ⟨u, x⟩ > 0 for every x
	// in the cone that is outside the lineality space, and ⟨u, x⟩ = 0 for the rest.
	Drift []*big.Int
}

// A Generator of a cone is the Effect of a simple Cycle.
type Generator struct {
	Effect []*big.Int
	Cycle  Path
	Word   Word // what Cycle reads
}

// Cones returns the cone of each strongly connected component of m. No transition leads from
// a component to an earlier one. A counter that wraps or is assigned is no axis, as its effects do not add up.
func Cones(ctx context.Context, m *Machine) ([]Cone, error) {
	return analyse(ctx, model.ValidateMachine(m), func(ctx context.Context) ([]Cone, error) {
		linear, erratic := finite.Linear(m)
		steady, axes := *linear, []int{}
		place := make([]int, len(erratic))
		steady.Counters, steady.Transitions = nil, slices.Clone(linear.Transitions)
		for i, c := range linear.Counters {
			if place[i] = len(axes); !erratic[i] {
				steady.Counters, axes = append(steady.Counters, c), append(axes, i)
			}
		}
		for i, t := range steady.Transitions {
			steady.Transitions[i].Effect = nil
			for _, e := range t.Effect {
				steady.Transitions[i].Effect = append(steady.Transitions[i].Effect, Entry{Counter: place[e.Counter], Value: e.Value})
			}
		}
		cones, err := conesOf(ctx, &steady, 0, len(axes), false)
		for i, c := range cones {
			cones[i].Machine, cones[i].Counters = m, slices.Clone(c.Counters)
			for j, counter := range c.Counters {
				cones[i].Counters[j] = axes[counter]
			}
		}
		return cones, err
	})
}

// DriftCones returns the cones that Algorithm 1 of Czerwiński and Zetzsche starts from when it
// separates k and l: those of the components of their product that have a cycle, in the counters
// of the side that has integer counters only. If neither side is such, there are none.
func DriftCones(ctx context.Context, k, l *Language) ([]Cone, error) {
	return analyse(ctx, validateLanguages(k, l), func(ctx context.Context) ([]Cone, error) {
		left, err := lang.Compile(ctx, k.expr)
		if err != nil {
			return nil, err
		}
		right, err := lang.Compile(ctx, l.expr)
		if err != nil || left.Class != lang.Integer && right.Class != lang.Integer {
			return nil, err
		}
		p, err := product.Of(ctx, left.Machine, right.Machine)
		if err != nil {
			return nil, err
		}
		if right.Class == lang.Integer {
			return conesOf(ctx, p.Machine, p.LeftCounters, len(p.Machine.Counters), true)
		}
		return conesOf(ctx, p.Machine, 0, p.LeftCounters, true)
	})
}

// conesOf returns the cones of m in the counters from first up to end, of all its components
// or of the cyclic ones.
func conesOf(ctx context.Context, m *Machine, first, end int, cyclic bool) (cones []Cone, _ error) {
	for _, part := range cone.Components(m, first, end) {
		if cyclic && len(part.Transitions) == 0 {
			continue
		}
		c, err := cone.Of(ctx, part.Graph)
		if err != nil {
			return nil, err
		}
		cones = append(cones, exportCone(m, part, c))
	}
	return cones, nil
}

func exportCone(m *Machine, part cone.Component, c *cone.Cone) Cone {
	dense := func(v linear.Vector) []*big.Int {
		out := make([]*big.Int, len(part.Counters))
		for i := range out {
			out[i] = new(big.Int).Set(v.At(i).Big())
		}
		return out
	}
	all := func(vectors []linear.Vector) (out [][]*big.Int) {
		for _, v := range vectors {
			out = append(out, dense(v))
		}
		return out
	}
	out := Cone{
		Machine: m, States: part.States, Counters: part.Counters,
		Facets: all(c.Facets), Equations: all(c.Equations), Lineality: all(c.Lineality), Lattice: all(c.Lattice),
	}
	if c.Drift != nil {
		out.Drift = dense(c.Drift)
	}
	for _, g := range c.Generators {
		cycle := term.Map(term.Of(g.Edges...), func(edge int) (int, bool) { return part.Transitions[edge], true })
		out.Generators = append(out.Generators, Generator{dense(g.Effect), cycle, model.WordOf(m, cycle)})
	}
	return out
}
