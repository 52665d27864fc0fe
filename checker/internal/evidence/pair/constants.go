package pair

import (
	"vass/checker/internal/budget"
	"vass/checker/internal/linear"
	"vass/checker/internal/num"
)

// chooseConstants solves, in small integers, the rows that cannot grow, with one exponent for
// each block. The constant of a cycle that can grow may be negative.
func (x *solution) chooseConstants(cones [2]cone, meter *budget.Meter) bool {
	var p program
	first := [2]int{0, len(x.halves[left].cycles)}
	renamed := func(side int, weights linear.Vector) linear.Vector {
		out := make(linear.Vector, len(weights))
		for i, e := range weights {
			out[i] = linear.Entry{Var: first[side] + e.Var, Value: e.Value}
		}
		return out
	}
	for side, h := range x.halves {
		for j := range h.cycles {
			p.signed = append(p.signed, cones[side].lower[j] > 0)
		}
		for i, r := range h.rows {
			if cones[side].bounds[i] == 0 {
				p.rows = append(p.rows, row{weights: renamed(side, r.weights), constant: r.constant, exact: r.exact})
			}
		}
	}
	for _, b := range x.blocks {
		difference := row{weights: b.weights[left].Add(renamed(right, b.weights[right]).Neg()), constant: b.fixed[left].Sub(b.fixed[right]), exact: true}
		if len(difference.weights) > 0 {
			p.rows = append(p.rows, difference)
		}
		if x.demand == naturalConstants {
			p.rows = append(p.rows, row{weights: b.weights[left], constant: b.fixed[left]})
		}
	}
	values, ok := p.solve(meter)
	if ok {
		x.constants = [2][]num.Int{values[:first[right]], values[first[right]:len(p.signed)]}
	}
	return ok
}
