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
	shared := make([]bool, len(x.pieces)) // alone in its block, and so the same on both sides
	for _, b := range x.blocks {
		if len(b.weights) == 1 {
			shared[b.weights[0].Var] = true
		}
	}
	variables := [2][]int{make([]int, len(x.pieces)), make([]int, len(x.pieces))}
	for j := range x.pieces {
		for side, c := range cones {
			if side == right && shared[j] {
				variables[right][j] = variables[left][j]
			} else if x.free[side][j] {
				variables[side][j], p.signed = len(p.signed), append(p.signed, c.lower[j] > 0)
			}
		}
	}
	renamed := func(side int, weights linear.Vector) linear.Vector {
		out := make(linear.Vector, len(weights))
		for i, e := range weights {
			out[i] = linear.Entry{Var: variables[side][e.Var], Value: e.Value}
		}
		return out
	}
	for side, rows := range x.rows {
		for i, r := range rows {
			if cones[side].bounds[i] == 0 {
				p.rows = append(p.rows, row{renamed(side, r.weights), r.constant, r.exact})
			}
		}
	}
	for _, b := range x.blocks {
		if len(b.weights) > 1 {
			p.rows = append(p.rows, row{weights: renamed(left, b.weights).Add(renamed(right, b.weights).Neg()), exact: true})
		}
	}
	values, ok := p.solve(meter)
	for side := range variables {
		x.constants[side] = make([]num.Int, len(x.pieces))
		for j, v := range variables[side] {
			if ok && x.free[side][j] {
				x.constants[side][j] = values[v]
			}
		}
	}
	return ok
}
