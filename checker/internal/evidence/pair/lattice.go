package pair

import (
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/linear"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

// solvable reports whether the exact rows have an integer solution, whatever its signs.
func (p program) solvable(meter *budget.Meter) bool {
	s := linear.System{Vars: len(p.signed)}
	for _, r := range p.rows {
		if r.exact {
			s.Equations = append(s.Equations, linear.Equation{Left: r.weights, Right: r.constant.Neg()})
		}
	}
	if meter.Spend(tuning.LatticeWork*s.Vars*len(s.Equations)) != nil {
		return false
	}
	lattice, _, _ := linear.NewLattice(meter.Context(), s, nil)
	return lattice != nil
}

// anySolution works on the lattice of solutions, in exact arithmetic. It copes with large
// coefficients, where branch and bound does not.
func (p program) anySolution(meter *budget.Meter) ([]num.Int, bool) {
	s := linear.System{Vars: len(p.signed)}
	var natural []int
	for v, signed := range p.signed {
		if !signed {
			natural = append(natural, v)
		}
	}
	for _, r := range p.rows {
		weights := r.weights
		if !r.exact {
			weights = append(slices.Clip(weights), linear.Entry{Var: s.Vars, Value: num.One.Neg()})
			natural, s.Vars = append(natural, s.Vars), s.Vars+1
		}
		s.Equations = append(s.Equations, linear.Equation{Left: weights, Right: r.constant.Neg()})
	}
	if meter.Spend(tuning.LatticeWork*s.Vars*len(s.Equations)+tuning.ExactProgramWork*len(natural)*len(natural)) != nil {
		return nil, false
	}
	ctx := meter.Context()
	lattice, _, _ := linear.NewLattice(ctx, s, natural)
	if lattice == nil {
		return nil, false
	}
	region, _ := lattice.NonNegative(ctx)
	if region == nil {
		return nil, false
	}
	values, _, _ := region.Solve(ctx, tuning.LatticeBranches)
	if values == nil {
		return nil, false
	}
	shrink(values, s, natural, meter)
	return values, true
}

// shrink moves a solution of s towards the origin along short solutions of the homogeneous
// system, which come from reducing each vector of a basis by the others.
func shrink(values []num.Int, s linear.System, natural []int, meter *budget.Meter) {
	all := make([]int, s.Vars)
	for v := range all {
		all[v] = v
	}
	lattice, _, _ := linear.NewLattice(meter.Context(), s, all)
	if lattice == nil {
		return
	}
	basis := make([][]num.Int, len(lattice.Parameters))
	for i, parameter := range lattice.Parameters {
		for _, f := range lattice.Forms {
			basis[i] = append(basis[i], f.Weights.At(parameter))
		}
	}
	pass := s.Vars * len(basis) * len(basis)
	for shorter := true; shorter && int64(pass) < meter.Left()/tuning.ConstantShare && meter.Spend(pass) == nil; {
		shorter = false
		for i, b := range basis {
			for j, c := range basis {
				shorter = i != j && reduce(c, b, nil) || shorter
			}
			shorter = reduce(values, b, natural) || shorter
		}
	}
}

// reduce subtracts from x the multiple of b that shortens it most while the given coordinates stay
// natural, and reports whether that changes x.
func reduce(x, b []num.Int, natural []int) bool {
	var along, square num.Int
	for v := range x {
		along, square = along.Add(x[v].Mul(b[v])), square.Add(b[v].Mul(b[v]))
	}
	if !square.Less(along.Add(along).Abs()) {
		return false
	}
	times := along.Add(along).Add(square).Div(square.Add(square))
	for _, v := range natural {
		switch b[v].Sign() {
		case 1:
			times = num.Min(times, x[v].Div(b[v]))
		case -1:
			times = num.Max(times, x[v].DivUp(b[v]))
		}
	}
	for v := range x {
		x[v] = x[v].Sub(times.Mul(b[v]))
	}
	return !times.IsZero()
}
