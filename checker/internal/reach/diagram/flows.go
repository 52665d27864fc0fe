package diagram

import (
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/petri"
)

// A flow is a weighted sum of places that no transition changes. Here it only says which places belong
// together, so its weights are taken modulo a prime.
type flow []weight // sorted by index

type weight struct {
	index int32
	value uint32
}

const prime = 1<<31 - 1

// cancel returns a combination of two sums that is 0 where they have the weights x and y.
func cancel(a, b flow, x, y uint32) flow {
	sum := make(flow, 0, len(a)+len(b)-2)
	for len(a)+len(b) > 0 {
		var index int32
		var value uint64
		fromA, fromB := len(b) == 0 || len(a) > 0 && a[0].index <= b[0].index, len(a) == 0 || len(b) > 0 && b[0].index <= a[0].index
		if fromA {
			index, value, a = a[0].index, uint64(a[0].value)*uint64(y), a[1:]
		}
		if fromB {
			index, value, b = b[0].index, value+uint64(b[0].value)*uint64(prime-x), b[1:]
		}
		if value %= prime; value != 0 {
			sum = append(sum, weight{index, uint32(value)})
		}
	}
	return sum
}

// flowsOf returns a basis of the flows under the live transitions, or as much of one as the meter allows.
func flowsOf(meter *budget.Meter, n *petri.Net, live []bool) (flows []flow) {
	// A row has the effects of the transitions on a sum of places, and after those the sum.
	count, rows := int32(len(n.Transitions)), make([]flow, n.Places())
	for t, arcs := range n.Transitions {
		for _, a := range arcs {
			if a.Effect != 0 && live[t] {
				rows[a.Place] = append(rows[a.Place], weight{int32(t), uint32((a.Effect + prime) % prime)})
			}
		}
	}
	pivots := make([]flow, count)
	for p, row := range rows {
		row = append(row, weight{count + int32(p), 1})
		for row[0].index < count && pivots[row[0].index] != nil {
			pivot := &pivots[row[0].index]
			if meter.Spend(len(row)+len(*pivot)) != nil {
				return flows
			} else if len(row) < len(*pivot) {
				row, *pivot = *pivot, row
			}
			row = cancel(row, *pivot, row[0].value, (*pivot)[0].value)
		}
		if row[0].index < count {
			pivots[row[0].index] = row
			continue
		}
		for i := range row {
			row[i].index -= count
		}
		flows = append(flows, row)
	}
	return flows
}

// narrowest returns the places of each flow in the basis that spans the fewest levels: the one in which
// no two flows begin, and no two end, at the same level (Amparore, Ciardo, Donatelli and Miner).
func narrowest(meter *budget.Meter, flows []flow, places []int32, levels []int32) (supports [][]int32) {
	first, final := make([]flow, len(places)), make([]flow, len(places))
	for _, f := range flows {
		f = slices.Clone(f)
		for i, w := range f {
			f[i].index = levels[w.index]
		}
		slices.SortFunc(f, func(a, b weight) int { return int(a.index - b.index) })
		for first[f[0].index] != nil && meter.Spend(2*len(f)) == nil {
			pivot := first[f[0].index]
			f = cancel(f, pivot, f[0].value, pivot[0].value)
		}
		first[f[0].index] = f
	}
	for _, f := range slices.Backward(first) {
		if f == nil {
			continue
		}
		for final[f[len(f)-1].index] != nil && meter.Spend(2*len(f)) == nil {
			pivot := final[f[len(f)-1].index]
			f = cancel(f, pivot, f[len(f)-1].value, pivot[len(pivot)-1].value)
		}
		support := make([]int32, len(f))
		for i, w := range f {
			support[i] = places[w.index]
		}
		final[f[len(f)-1].index], supports = f, append(supports, support)
	}
	return supports
}
