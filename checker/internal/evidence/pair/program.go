package pair

import (
	"cmp"
	"math"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/linear"
	"vass/checker/internal/linear/simplex"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

// A program asks for small integers that satisfy some rows.
type program struct {
	signed []bool // by variable: whether it may be negative
	rows   []row
}

// A branch bounds one column, on top of the bounds of its parent.
type branch struct {
	parent    *branch
	column    int
	low, high float64
	rank      float64 // the lowest is taken first
}

// solve searches by branch and bound, best first. Variable v is column 2v less column 2v+1.
func (p program) solve(meter *budget.Meter) ([]num.Int, bool) {
	r := p.relax(meter)
	pending, share := []*branch{nil}, meter.Used()+meter.Left()/tuning.ConstantShare
	for visited := 0; len(pending) > 0; visited++ {
		if visited == tuning.ConstantBranches || visited > 0 && meter.Used() > share {
			return p.anySolution(meter)
		}
		at := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		p.impose(r, at)
		ok, err := r.solve()
		if err != nil {
			return nil, false
		}
		if !ok {
			continue
		}
		column, total, fractions := 0, 0.0, 0.0
		for c := range r.lower {
			x := r.value(c)
			total, fractions = total+x, fractions+fraction(x)
			if fraction(x) > fraction(r.value(column)) {
				column = c
			}
		}
		if fractions < tolerance {
			if values := p.read(r); values != nil {
				return values, true
			}
			return p.anySolution(meter)
		}
		if at == nil && !p.solvable(meter) {
			return nil, false
		}
		x := r.value(column)
		pending = append(pending,
			&branch{at, column, 0, math.Floor(x), total + fractions},
			&branch{at, column, math.Ceil(x), math.Inf(1), total + fractions})
		slices.SortStableFunc(pending, func(a, b *branch) int { return cmp.Compare(b.rank, a.rank) })
	}
	return nil, false
}

// relax returns the relaxation of p, with a last row for the upper bound of each column.
func (p program) relax(meter *budget.Meter) *relaxation {
	columns := 2 * len(p.signed)
	rows := make([]row, 0, len(p.rows)+columns)
	for _, r := range p.rows {
		weights := make(linear.Vector, 0, 2*len(r.weights))
		for _, e := range r.weights {
			weights = append(weights, linear.Entry{Var: 2 * e.Var, Value: e.Value})
			if p.signed[e.Var] {
				weights = append(weights, linear.Entry{Var: 2*e.Var + 1, Value: e.Value.Neg()})
			}
		}
		rows = append(rows, row{weights: weights, constant: r.constant, exact: r.exact})
	}
	caps := make(linear.Vector, columns)
	for c := range caps {
		caps[c] = linear.Entry{Var: c, Value: num.One.Neg()}
		rows = append(rows, row{weights: caps[c : c+1]})
	}
	return relax(columns, rows, meter)
}

// impose gives r the bounds of a branch. Of the two columns of a variable, only one may be positive.
func (p program) impose(r *relaxation, b *branch) {
	senses, bounds := r.senses[len(p.rows):], r.bounds[len(p.rows):]
	for c := range r.lower {
		r.lower[c], senses[c] = 0, simplex.Anything
	}
	atMost := func(c int, high float64) {
		if senses[c] == simplex.Anything || -high > bounds[c] {
			senses[c], bounds[c] = simplex.AtLeast, -high
		}
	}
	for ; b != nil; b = b.parent {
		if b.low == 0 {
			atMost(b.column, b.high)
		} else {
			r.lower[b.column] = max(r.lower[b.column], b.low)
			atMost(b.column^1, 0)
		}
	}
}

// read returns the solution of r, or nil if it only seems to be one. A millionth of a large batch is within the tolerance.
func (p program) read(r *relaxation) []num.Int {
	columns := r.multiple()
	if columns == nil {
		return nil
	}
	values := make([]num.Int, len(p.signed))
	for v := range values {
		values[v] = columns[2*v].Sub(columns[2*v+1])
	}
	for _, r := range p.rows {
		if sign := r.weights.Dot(values).Add(r.constant).Sign(); sign < 0 || sign > 0 && r.exact {
			return nil
		}
	}
	return values
}
