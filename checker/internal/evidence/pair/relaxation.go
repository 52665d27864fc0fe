package pair

import (
	"math"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/invariant"
	"vass/checker/internal/linear"
	"vass/checker/internal/linear/simplex"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

const (
	tolerance = 1e-6
	faint     = 1e-9 // a fraction that may be real, if a batch is large
)

// A relaxation is a linear program in floating point: the least sum of variables that have lower
// bounds, subject to rows. It only suggests solutions.
type relaxation struct {
	*simplex.Program
	rows   [][]simplex.Cell // each divided by its scale
	scales []float64
	senses []simplex.Sense
	bounds []float64 // of the rows
	lower  []float64 // of the variables
	meter  *budget.Meter
}

// relax returns the program of some rows, with their constants.
func relax(variables int, rows []row, meter *budget.Meter) *relaxation {
	r := &relaxation{
		rows: make([][]simplex.Cell, len(rows)), scales: make([]float64, len(rows)), senses: make([]simplex.Sense, len(rows)),
		bounds: make([]float64, len(rows)), lower: make([]float64, variables), meter: meter,
	}
	heights, cells := make([]int, variables), 0
	for _, row := range rows {
		for _, e := range row.weights {
			heights[e.Var]++
			cells++
		}
	}
	room, columns := make([]simplex.Cell, 2*cells), make([][]simplex.Cell, variables)
	for v, height := range heights {
		columns[v], room = room[:0:height], room[height:]
	}
	for i, row := range rows {
		r.rows[i], room = room[:0:len(row.weights)], room[len(row.weights):]
		r.scales[i] = scaleOf(row.weights)
		for _, e := range row.weights {
			weight := e.Value.Float() / r.scales[i]
			r.rows[i] = append(r.rows[i], simplex.Cell{At: int32(e.Var), Value: weight})
			columns[e.Var] = append(columns[e.Var], simplex.Cell{At: int32(i), Value: weight})
		}
		r.bounds[i] = -row.constant.Float() / r.scales[i]
		if row.exact {
			r.senses[i] = simplex.Exactly
		}
	}
	r.Program = simplex.New(len(rows), columns)
	return r
}

// scaleOf returns the least magnitude among the weights.
func scaleOf(weights linear.Vector) float64 {
	scale := 1.0
	for i, e := range weights {
		if w := math.Abs(e.Value.Float()); i == 0 || w < scale {
			scale = w
		}
	}
	return scale
}

// solve reports whether there seems to be a solution.
func (r *relaxation) solve() (bool, error) {
	work := len(r.rows)
	for i, cells := range r.rows {
		bound := r.bounds[i]
		for _, c := range cells {
			bound -= c.Value * r.lower[c.At]
		}
		r.SetRow(i, r.senses[i], bound)
		work += len(cells) / 2
	}
	if err := r.meter.Spend(work); err != nil {
		return false, err
	}
	return r.Solve(r.meter)
}

func (r *relaxation) value(variable int) float64 { return r.lower[variable] + r.Value(variable) }

func fraction(x float64) float64 { return math.Abs(x - math.Round(x)) }

// multiple returns the least multiple of the solution that seems to be whole, or nil if it is too great to tell.
func (r *relaxation) multiple() []num.Int {
	values := make([]float64, len(r.lower))
	for v := range values {
		values[v] = r.value(v)
	}
	whole := invariant.Multiple(values)
	if whole == nil {
		return nil
	}
	point := make([]num.Int, len(whole))
	for v, n := range whole {
		point[v] = num.Of(n)
	}
	return point
}

// smallWhole returns a whole solution of a cone: the least multiple of that at hand, or a smaller
// one that comes of rounding some variables up. A thousandth of a batch had better become one batch
// than make everything else a thousand times as large.
func (r *relaxation) smallWhole() []num.Int {
	best, lower := r.exactMultiple(), slices.Clone(r.lower)
	defer copy(r.lower, lower)
	for range tuning.SlopeRoundings {
		least := -1
		for v := range r.lower {
			if fraction(r.value(v)) > faint && (least < 0 || r.value(v) < r.value(least)) {
				least = v
			}
		}
		if least < 0 {
			break
		}
		r.lower[least] = math.Ceil(r.value(least))
		if ok, _ := r.solve(); !ok {
			break
		}
		if point := r.exactMultiple(); best == nil || point != nil && total(point).Less(total(best)) {
			best = point
		}
	}
	return best
}

// exactMultiple is multiple, but nil if that takes a small value for 0.
func (r *relaxation) exactMultiple() []num.Int {
	point := r.multiple()
	for v, n := range point {
		if n.IsZero() && r.value(v) > faint {
			return nil
		}
	}
	return point
}

func total(point []num.Int) (sum num.Int) {
	for _, n := range point {
		sum = sum.Add(n)
	}
	return sum
}
