package relax

import (
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/linear/simplex"
	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/tuning"
)

// A Support holds every run to a target: each uses only the Alive transitions, and ends in Target.
type Support struct {
	Alive  []bool
	Target petri.Target
}

// Continuous looks, as Fraca and Haddad do, at the runs to a target in which transitions may fire
// by fractions. It returns their support, or nil if there are none.
//
// It asks for a solution of the state equation, scaled by some λ ≥ 1, that takes every transition
// and exceeds every inexact goal by at least 1. If there is none, Farkas's lemma gives an invariant
// that is at its bound in the target. So no run takes a transition that lowers it, or exceeds a
// goal that it weighs. That may leave other transitions unusable, and so on.
func Continuous(meter *budget.Meter, n *petri.Net, target petri.Target) (*Support, error) {
	narrow := *n
	narrow.Targets = []petri.Target{target}
	alive := slices.Repeat([]bool{true}, len(n.Transitions))
	var scaled []simplex.Cell
	eachRow(n, n.Initial, target, func(p int, _ simplex.Sense, bound float64) {
		if bound != 0 {
			scaled = append(scaled, simplex.Cell{At: int32(p), Value: -bound})
		}
	})
	program, size := simplex.New(n.Places(), append(columnsOf(n.Transitions), scaled)), n.Size()
	for {
		for changed := true; changed; changed = narrow.KeepUsable(alive) {
			if err := meter.Spend(tuning.ContinuousCost * size); err != nil {
				return nil, err
			}
		}
		if _, barred := n.Barred(target, n.Drifts(alive)); barred {
			return nil, nil
		}
		demandAll(program, &narrow, alive)
		solvable, err := program.Solve(meter)
		if err != nil {
			return nil, err
		}
		if solvable {
			break
		}
		v, lowering, ok := confirm(n, n.Transitions, alive, program.Farkas())
		surplus, bounded := v.surplus(n, target)
		if !ok || !bounded || surplus.Sign() < 0 {
			break
		}
		if surplus.Sign() > 0 {
			return nil, nil
		}
		tighter := tighten(target, v.Weights)
		if len(lowering) == 0 && slices.Equal(tighter, target) {
			break
		}
		target, narrow.Targets[0] = tighter, tighter
		for _, t := range lowering {
			alive[t] = false
		}
	}
	return &Support{alive, target}, nil
}

// demandAll sets the rows for the variables less their lower bounds of 1.
func demandAll(program *simplex.Program, n *petri.Net, alive []bool) {
	total := make([]float64, n.Places())
	for t, arcs := range n.Transitions {
		if !alive[t] {
			program.Forbid(t)
			continue
		}
		for _, a := range arcs {
			total[a.Place] += float64(a.Effect)
		}
	}
	eachRow(n, n.Initial, n.Targets[0], func(p int, sense simplex.Sense, bound float64) {
		if sense == simplex.AtLeast {
			bound++
		}
		program.SetRow(p, sense, bound-total[p])
	})
}

// tighten returns the markings of a target with no more than it asks on the weighted places.
func tighten(target petri.Target, weights model.Vector) petri.Target {
	var tighter petri.Target
	for _, w := range weights {
		for len(target) > 0 && target[0].Place < w.Counter {
			tighter, target = append(tighter, target[0]), target[1:]
		}
		goal := petri.Goal{Place: w.Counter, Exact: true}
		if len(target) > 0 && target[0].Place == w.Counter {
			goal.Value, target = target[0].Value, target[1:]
		}
		tighter = append(tighter, goal)
	}
	return append(tighter, target...)
}
