// Package simplex solves sparse linear programs in floating point, by the revised dual simplex
// method. Its results are hints: whoever decides by one must confirm it in exact arithmetic.
package simplex

import (
	"math"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/tuning"
)

// A Cell is a coefficient in a row or a column.
type Cell struct {
	At    int32
	Value float64
}

// A Sense says how a row compares with its bound.
type Sense uint8

// The senses. Each is also a range of the variable that takes up the difference.
const (
	AtLeast Sense = iota
	Exactly
	Anything
)

const (
	negligible = 1e-11
	leastPivot = 1e-7
	tolerance  = 1e-7
)

// A Program minimises the sum of x ≥ 0 subject to rows A·x that are compared with bounds.
// The bounds may change between solutions, and each solution starts from the last basis.
//
// With a slack variable for each row, the rows read s - A·x = -bound. The slacks are numbered
// after the columns.
type Program struct {
	columns, rows [][]Cell // of -A
	bounds        []float64
	ranges        []Sense   // of each variable
	costs         []float64 // reduced, of each variable
	basic         []int32   // the variable of each row
	rowOf         []int32   // of each variable, or -1
	values        []float64 // of the basic variables
	weights       []float64 // Devex reference weights of the rows
	inverse       inverse
	pivots        int  // since the last factorisation
	stale         bool // whether a row with a basic column has been added since
	work          int

	multipliers []float64 // a row of the inverse
	tableau     []float64 // that row times each variable's column
	touched     []int32   // where tableau may not be zero
	column      []float64
}

// New returns a program with the given columns, whose rows are all "at least 0".
// It takes the columns over.
func New(rows int, columns [][]Cell) *Program {
	variables := len(columns) + rows
	floats := make([]float64, 5*rows+2*variables)
	cut := func(n int) (part []float64) {
		part, floats = floats[:n:n], floats[n:]
		return part
	}
	p := &Program{
		columns: columns, rows: make([][]Cell, rows),
		bounds: cut(rows), values: cut(rows), weights: cut(rows), multipliers: cut(rows), column: cut(rows),
		costs: cut(variables), tableau: cut(variables),
		ranges: make([]Sense, variables), basic: make([]int32, rows), rowOf: make([]int32, variables),
	}
	cells := 0
	for _, column := range columns {
		for _, c := range column {
			p.basic[c.At]++
		}
		cells += len(column)
	}
	room := make([]Cell, cells)
	for r, count := range p.basic {
		p.rows[r], room = room[:0:count], room[count:]
	}
	for j, column := range columns {
		columns[j] = slices.Clip(column)
		for i, c := range column {
			column[i].Value = -c.Value
			p.rows[c.At] = append(p.rows[c.At], Cell{int32(j), -c.Value})
		}
	}
	p.restart()
	return p
}

// restart goes back to the basis of slacks.
func (p *Program) restart() {
	for j := range p.columns {
		// Costs that differ a little keep the method from cycling.
		p.costs[j], p.rowOf[j] = 1+float64(uint32(j+1)*2654435761)/(1<<42), -1
	}
	for r := range p.basic {
		slack := len(p.columns) + r
		p.basic[r], p.rowOf[slack], p.costs[slack], p.weights[r] = int32(slack), int32(r), 0, 1
	}
	p.inverse.reset()
	p.pivots = 0
}

// SetRow gives a row its sense and its bound.
func (p *Program) SetRow(row int, sense Sense, bound float64) {
	p.ranges[len(p.columns)+row], p.bounds[row] = sense, bound
}

// AddRow adds a row that may hold anything. Its cells are numbered by column, and may repeat one.
func (p *Program) AddRow(cells []Cell) {
	slices.SortFunc(cells, func(a, b Cell) int { return int(a.At - b.At) })
	number, slack := int32(len(p.rows)), int32(len(p.columns)+len(p.rows))
	var row []Cell
	for i, sum := 0, 0.0; i < len(cells); i++ {
		j := cells[i].At
		if sum -= cells[i].Value; sum != 0 && (i+1 == len(cells) || cells[i+1].At != j) {
			row, p.columns[j], sum = append(row, Cell{j, sum}), append(p.columns[j], Cell{number, sum}), 0
		}
	}
	p.rows, p.basic, p.rowOf, p.ranges = append(p.rows, row), append(p.basic, slack), append(p.rowOf, number), append(p.ranges, Anything)
	for _, list := range []*[]float64{&p.bounds, &p.values, &p.weights, &p.multipliers, &p.column, &p.costs, &p.tableau} {
		*list = append(*list, 0)
	}
	p.weights[number] = 1
	p.stale = p.stale || slices.ContainsFunc(row, func(c Cell) bool { return p.rowOf[c.At] >= 0 })
	p.work += 8 * len(cells)
}

// Forbid fixes a column at 0.
func (p *Program) Forbid(column int) { p.ranges[column] = Exactly }

// Value returns a column's value in the solution.
func (p *Program) Value(column int) float64 {
	if r := p.rowOf[column]; r >= 0 {
		return p.values[r]
	}
	return 0
}

// Whole returns the whole number that a value of a solution stands for, if it is near enough to one.
func Whole(value float64) (whole int64, near bool) {
	const nearly = 1e-3
	rounded := math.Round(value)
	return int64(rounded), math.Abs(value-rounded) <= nearly && math.Abs(rounded) < 1<<62
}

// Total returns the sum of the solution.
func (p *Program) Total() float64 {
	total := 0.0
	for r, j := range p.basic {
		if int(j) < len(p.columns) {
			total += p.values[r]
		}
	}
	return total
}

// Farkas returns, after Solve found no solution, weights y for the rows such that y·bounds is
// positive and y·A is positive on no column that is not forbidden. A weight is negative only on an
// exact row. They are valid until the next Solve.
func (p *Program) Farkas() []float64 { return p.multipliers }

// Solve reports whether the program seems to have a solution. It returns budget.ErrGaveUp if it
// stalls or loses its precision.
func (p *Program) Solve(meter *budget.Meter) (bool, error) {
	if p.stale && !p.factorise() {
		p.restart()
	}
	p.stale = false
	p.evaluate()
	for range tuning.SimplexPivots + tuning.SimplexPivotsPerRow*len(p.rows) {
		work := p.work + p.inverse.work + len(p.rows)
		p.work, p.inverse.work = 0, 0
		if err := meter.Spend(work / 2); err != nil {
			return false, err
		}
		row := p.leaving()
		if row < 0 {
			return true, nil
		}
		variable := p.entering(row)
		if variable < 0 {
			return false, nil
		}
		if stable := p.pivot(row, variable); !stable || p.pivots >= tuning.SimplexRebuild {
			if !stable && p.pivots == 0 || !p.factorise() {
				break
			}
			p.evaluate()
		}
	}
	p.restart()
	return false, budget.ErrGaveUp
}

func (p *Program) evaluate() {
	for r, b := range p.bounds {
		p.values[r] = -b
	}
	p.inverse.solve(p.values, nil)
}

// leaving returns the row whose variable is farthest out of its range, or -1.
func (p *Program) leaving() int {
	row, worst := -1, 0.0
	for r, v := range p.values {
		if math.Abs(v) <= tolerance || v*v <= worst*p.weights[r] {
			continue
		}
		if s := p.ranges[p.basic[r]]; s == Exactly || s == AtLeast && v < 0 {
			row, worst = r, v*v/p.weights[r]
		}
	}
	return row
}

// price computes a row of the tableau, with the sign that makes its value negative.
func (p *Program) price(row int) {
	clear(p.multipliers)
	p.multipliers[row] = -math.Copysign(1, p.values[row])
	p.inverse.solveTransposed(p.multipliers)
	for _, j := range p.touched {
		p.tableau[j] = 0
	}
	p.touched = p.touched[:0]
	for r, y := range p.multipliers {
		if math.Abs(y) <= negligible {
			continue
		}
		slack := int32(len(p.columns) + r)
		p.tableau[slack], p.touched = y, append(p.touched, slack)
		for _, c := range p.rows[r] {
			old := p.tableau[c.At]
			if old == 0 {
				p.touched = append(p.touched, c.At)
			}
			// A sum that cancels must stay apart from a cell that was never touched.
			if p.tableau[c.At] = old + y*c.Value; p.tableau[c.At] == 0 {
				p.tableau[c.At] = negligible * negligible
			}
		}
		p.work += 2 * len(p.rows[r])
	}
	p.work += len(p.rows) + 4*len(p.touched)
}

// entering returns the variable that brings a row into range at the least cost, or -1.
func (p *Program) entering(row int) int32 {
	p.price(row)
	variable, least, largest := int32(-1), math.Inf(1), 0.0
	for _, j := range p.touched {
		size := -p.tableau[j]
		if p.ranges[j] == Anything {
			size = math.Abs(size)
		}
		if size < leastPivot || p.rowOf[j] >= 0 || p.ranges[j] == Exactly {
			continue
		}
		if ratio := max(0, p.costs[j]) / size; ratio < least-negligible || ratio < least+negligible && size > largest {
			variable, least, largest = j, ratio, size
		}
	}
	return variable
}

// pivot makes a variable the basic one of a row, unless rounding has made that unsafe.
func (p *Program) pivot(row int, variable int32) bool {
	clear(p.column)
	if int(variable) < len(p.columns) {
		for _, c := range p.columns[variable] {
			p.column[c.At] = c.Value
		}
	} else {
		p.column[int(variable)-len(p.columns)] = 1
	}
	p.inverse.solve(p.column, nil)
	size := p.column[row]
	if !(math.Abs(math.Abs(size/p.tableau[variable])-1) < 1e-5) {
		return false
	}
	if step := max(0, p.costs[variable]) / -p.tableau[variable]; step > 0 {
		for _, j := range p.touched {
			p.costs[j] += step * p.tableau[j]
		}
	}
	p.costs[variable] = 0
	amount, weight := p.values[row]/size, p.weights[row]/(size*size)
	for r, v := range p.column {
		if r != row && math.Abs(v) > negligible {
			p.values[r] -= amount * v
			p.weights[r] = max(p.weights[r], weight*v*v)
			p.inverse.cells = append(p.inverse.cells, Cell{int32(r), v})
		}
	}
	p.inverse.close(int32(row), size)
	p.values[row], p.weights[row] = amount, max(weight, 1)
	p.rowOf[p.basic[row]] = -1
	p.basic[row], p.rowOf[variable] = variable, int32(row)
	p.pivots++
	p.work += len(p.rows)
	return true
}
