package pair

import (
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/linear"
	"vass/checker/internal/linear/simplex"
)

// A cone holds the slopes that one side may give to its cycles. Its rows are those of the side,
// without their constants, and then the blocks. A cycle or a row that must grow has the bound 1.
type cone struct {
	*relaxation
	blocks int // the first of their rows
}

// widestCones returns cones in which everything must grow that can, given that a block grows on
// both sides or on neither.
func widestCones(sys *system, meter *budget.Meter) (cones [2]cone, ok bool) {
	for side, h := range sys.halves {
		all := append(make([]row, 0, len(h.rows)+len(sys.blocks)), h.rows...)
		for _, b := range sys.blocks {
			all = append(all, row{weights: b.weights[side]})
		}
		c := cone{relax(len(h.cycles), all, meter), len(h.rows)}
		for i, r := range h.rows {
			if c.bounds[i] = 1; r.exact || r.flat || sys.demand == noSlopes {
				c.bounds[i] = 0
			}
		}
		for j := range h.cycles {
			if c.lower[j] = 1; h.flat[j] || sys.demand == noSlopes {
				c.flatten(j)
			}
		}
		cones[side] = c
	}
	for stale := [2]bool{true, true}; stale[left] || stale[right]; {
		for side, c := range cones {
			if stale[side] && !c.widen(&sys.halves[side]) {
				return cones, false
			}
			stale[side], sys.halves[side].wish = false, nil
			other := cones[1-side]
			for _, b := range sys.blocks {
				if !c.grows(b.weights[side]) && other.grows(b.weights[1-side]) {
					stale[1-side] = true
					for _, e := range b.weights[1-side] {
						other.flatten(e.Var)
					}
				}
			}
		}
	}
	// What cannot grow here cannot in a narrower system either.
	for side, c := range cones {
		h := &sys.halves[side]
		h.rows, h.flat = slices.Clone(h.rows), slices.Clone(h.flat)
		for i := range h.rows {
			h.rows[i].flat = c.bounds[i] == 0
		}
		for j := range h.flat {
			h.flat[j] = c.lower[j] == 0
		}
	}
	return cones, true
}

func (c cone) grows(weights linear.Vector) bool {
	return slices.ContainsFunc(weights, func(e linear.Entry) bool { return c.lower[e.Var] > 0 })
}

func (c cone) flatten(cycle int) {
	c.lower[cycle] = 0
	c.Forbid(cycle)
}

// widen withdraws the demands that cannot be met. By Farkas's lemma a failure comes with a sum
// of cycles and rows, with positive weights, that is 0 on the whole cone.
func (c cone) widen(h *half) bool {
	sums := make([]float64, len(c.lower))
	for c.allows(h) {
		if ok, err := c.solve(); ok || err != nil {
			return ok
		}
		clear(sums)
		progress := false
		if h.afterCircuits > 0 {
			h.wish = map[int]float64{}
		}
		for i, y := range c.Farkas() {
			if h.wish != nil && h.afterCircuits <= i && i < c.blocks {
				h.wish[h.rows[i].counter] += y / c.scales[i]
			}
			if y > tolerance && c.senses[i] == simplex.AtLeast && c.bounds[i] > 0 {
				c.bounds[i], progress = 0, true
			}
			for _, cell := range c.rows[i] {
				sums[cell.At] += y * cell.Value
			}
		}
		for j, sum := range sums {
			if sum < -tolerance && c.lower[j] > 0 {
				c.flatten(j)
				progress = true
			}
		}
		if !progress {
			return false
		}
	}
	return false
}

// allows reports whether all that must grow still may.
func (c cone) allows(h *half) bool {
	for j, p := range h.cycles {
		if p.circuit != nil && c.lower[j] == 0 {
			return false
		}
	}
	for i, r := range h.rows {
		if r.grows && c.bounds[i] == 0 {
			return false
		}
	}
	return true
}

// chooseSlopes picks the least slopes that make up for the negative constants, of cycles and of rows.
func (x *solution) chooseSlopes(cones [2]cone) bool {
	for side, c := range cones {
		for j, constant := range x.constants[side] {
			if constant.Sign() >= 0 && x.halves[side].cycles[j].circuit == nil {
				c.lower[j] = 0
			}
		}
		for i, r := range x.halves[side].rows {
			if !r.grows && r.weights.Dot(x.constants[side]).Add(r.constant).Sign() >= 0 {
				c.bounds[i] = 0
			}
		}
	}
	for stale := [2]bool{true, true}; stale[left] || stale[right]; {
		for side, c := range cones {
			if stale[side] {
				if ok, _ := c.solve(); !ok {
					return false
				}
				if x.slopes[side] = c.smallWhole(); x.slopes[side] == nil {
					return false
				}
			}
			stale[side] = false
			other := cones[1-side]
			for i, b := range x.blocks {
				if bound := &other.bounds[other.blocks+i]; *bound == 0 && !b.weights[side].Dot(x.slopes[side]).IsZero() {
					*bound, stale[1-side] = 1, true
				}
			}
		}
	}
	return true
}
