package simplex

import (
	"cmp"
	"math"
	"slices"

	"vass/checker/internal/tuning"
)

// An inverse is the inverse of a basis in product form: a list of pivots.
type inverse struct {
	pivots []eta
	cells  []Cell
	work   int
}

// An eta is a pivot on a column. Its cells in other rows end at end.
type eta struct {
	row, end int32
	size     float64
}

func (v *inverse) reset() { v.pivots, v.cells = v.pivots[:0], v.cells[:0] }

// close makes a pivot of the cells that were appended since the last.
func (v *inverse) close(row int32, size float64) {
	v.pivots = append(v.pivots, eta{row, int32(len(v.cells)), size})
}

// solve multiplies a column by the inverse. Unless filled is nil, it appends there each row that
// stops being zero.
func (v *inverse) solve(x []float64, filled *[]int32) {
	start := int32(0)
	for _, e := range v.pivots {
		if amount := x[e.row]; math.Abs(amount) > negligible {
			amount /= e.size
			x[e.row] = amount
			for _, c := range v.cells[start:e.end] {
				if filled != nil && x[c.At] == 0 {
					*filled = append(*filled, c.At)
				}
				x[c.At] -= amount * c.Value
			}
			v.work += int(e.end - start)
		}
		start = e.end
	}
	v.work += len(v.pivots)
}

// solveTransposed multiplies a row by the inverse.
func (v *inverse) solveTransposed(y []float64) {
	for i, e := range slices.Backward(v.pivots) {
		start := int32(0)
		if i > 0 {
			start = v.pivots[i-1].end
		}
		sum := y[e.row]
		for _, c := range v.cells[start:e.end] {
			sum -= y[c.At] * c.Value
		}
		if sum != 0 {
			sum /= e.size
		}
		y[e.row] = sum
	}
	v.work += len(v.pivots) + len(v.cells)
}

// factorise builds the inverse of the basis anew, and reports whether it could.
func (p *Program) factorise() bool {
	f := factorisation{Program: p, open: make([]bool, len(p.rows)), inRow: make([][]int32, len(p.rows))}
	var columns []int32
	for r, j := range p.basic {
		if int(j) < len(p.columns) {
			columns = append(columns, j)
		}
		slack := int32(len(p.columns) + r)
		if f.open[r] = p.rowOf[slack] < 0; !f.open[r] {
			p.basic[r], p.rowOf[slack] = slack, int32(r)
		}
		p.weights[r] = 1
	}
	p.inverse.reset()
	p.pivots = 0
	clear(p.column)
	return f.run(columns)
}

// A factorisation pivots the basic columns into the rows whose slack is not basic. As most bases
// are nearly triangular, it first peels off the rows and the columns with a single cell, whose
// pivots need no elimination.
type factorisation struct {
	*Program
	open   []bool    // the rows without a pivot
	inRow  [][]int32 // the columns with a cell in each open row, by position
	counts []int32   // how many of those have no pivot
}

type position struct{ row, column int32 }

func (f *factorisation) run(columns []int32) bool {
	f.counts = make([]int32, len(f.rows))
	lengths, total := make([]int32, len(columns)), 0 // in open rows; -1 once placed
	for i, j := range columns {
		for _, c := range f.columns[j] {
			if f.open[c.At] {
				f.counts[c.At]++
				lengths[i]++
				total++
			}
		}
	}
	room := make([]int32, total)
	for r, count := range f.counts {
		f.inRow[r], room = room[:0:count], room[count:]
	}
	for i, j := range columns {
		for _, c := range f.columns[j] {
			if f.open[c.At] {
				f.inRow[c.At] = append(f.inRow[c.At], int32(i))
			}
		}
	}
	f.work += 8 * (total + len(f.rows))
	for _, at := range f.peelRows(columns, lengths) {
		f.place(at)
	}
	last := f.peelColumns(columns, lengths)
	var rest []int32
	for i, length := range lengths {
		if length >= 0 {
			rest = append(rest, int32(i))
		}
	}
	slices.SortFunc(rest, func(a, b int32) int { return cmp.Compare(lengths[a], lengths[b]) })
	for _, i := range rest {
		if !f.eliminate(columns[i]) || len(f.inverse.cells) > tuning.SimplexCells {
			return false
		}
	}
	for _, at := range slices.Backward(last) {
		f.place(at)
	}
	return true
}

func (f *factorisation) peelRows(columns, lengths []int32) (peeled []position) {
	var single []int32
	for r, count := range f.counts {
		if count == 1 {
			single = append(single, int32(r))
		}
	}
	for k := 0; k < len(single); k++ {
		r := single[k]
		if f.counts[r] != 1 {
			continue
		}
		i := f.inRow[r][slices.IndexFunc(f.inRow[r], func(i int32) bool { return lengths[i] >= 0 })]
		peeled, f.open[r], lengths[i] = append(peeled, position{r, columns[i]}), false, -1
		for _, c := range f.columns[columns[i]] {
			if f.counts[c.At]--; f.open[c.At] && f.counts[c.At] == 1 {
				single = append(single, c.At)
			}
		}
	}
	return peeled
}

func (f *factorisation) peelColumns(columns, lengths []int32) (peeled []position) {
	var single []int32
	for i, length := range lengths {
		if length == 1 {
			single = append(single, int32(i))
		}
	}
	for k := 0; k < len(single); k++ {
		i := single[k]
		if lengths[i] != 1 {
			continue
		}
		column := f.columns[columns[i]]
		r := column[slices.IndexFunc(column, func(c Cell) bool { return f.open[c.At] })].At
		peeled, f.open[r], lengths[i] = append(peeled, position{r, columns[i]}), false, -1
		for _, other := range f.inRow[r] {
			if lengths[other] > 0 {
				if lengths[other]--; lengths[other] == 1 {
					single = append(single, other)
				}
			}
		}
	}
	return peeled
}

// place pivots on a column that is zero in the rows of all earlier pivots.
func (f *factorisation) place(at position) {
	var size float64
	for _, c := range f.columns[at.column] {
		if c.At == at.row {
			size = c.Value
		} else {
			f.inverse.cells = append(f.inverse.cells, c)
		}
	}
	f.settle(at, size)
}

func (f *factorisation) settle(at position, size float64) {
	f.inverse.close(at.row, size)
	f.basic[at.row], f.rowOf[at.column], f.open[at.row] = at.column, at.row, false
}

// eliminate pivots on any column, in a sparse row among those where it is large.
func (f *factorisation) eliminate(column int32) bool {
	filled := make([]int32, 0, 32)
	for _, c := range f.columns[column] {
		f.column[c.At], filled = c.Value, append(filled, c.At)
		f.counts[c.At]--
	}
	f.inverse.solve(f.column, &filled)
	largest, row := 0.0, int32(-1)
	for _, r := range filled {
		if f.open[r] {
			largest = max(largest, math.Abs(f.column[r]))
		}
	}
	if !(largest >= leastPivot) {
		return false
	}
	for _, r := range filled {
		if f.open[r] && math.Abs(f.column[r]) >= largest/8 && (row < 0 || f.counts[r] < f.counts[row]) {
			row = r
		}
	}
	size := f.column[row]
	for _, r := range filled {
		if r != row && math.Abs(f.column[r]) > negligible {
			f.inverse.cells = append(f.inverse.cells, Cell{r, f.column[r]})
		}
		f.column[r] = 0
	}
	f.settle(position{row, column}, size)
	return true
}
