package relax

import (
	"math/bits"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/tuning"
)

// Pairs holds each two places that a reachable marking may mark together, and a place with itself
// if it may hold two tokens. It is the h² relaxation of Haslum and Geffner: a transition is taken
// to fire if each pair of the tokens that it needs is possible.
type Pairs struct {
	signed []bool
	words  int
	marked []uint64
	rows   []uint64
}

// FindPairs returns the pairs of n, or nil if it has too many places.
func FindPairs(meter *budget.Meter, n *petri.Net) (*Pairs, error) {
	if n.Places() > tuning.PairPlaces {
		return nil, nil
	}
	words := (n.Places() + 63) / 64
	r := &Pairs{n.Signed, words, make([]uint64, words), make([]uint64, words*n.Places())}
	var start []petri.Arc
	for p, v := range n.Initial {
		if v > 0 && !n.Signed[p] {
			start = append(start, petri.Arc{Place: p, Effect: v})
		}
	}
	// A transition is looked at again if a place that it needs has new partners. One that needs
	// none is filed under the number of places.
	round, changedIn := int32(1), make([]int32, n.Places()+1)
	changed := func(p int) { changedIn[p], changedIn[n.Places()] = round, round }
	beside := make([]uint64, words)
	r.fire(start, beside, changed)
	for ; changedIn[n.Places()] >= round-1; round++ {
		for _, arcs := range n.Transitions {
			work, free, stale := len(arcs), true, false
			for _, a := range arcs {
				if a.Takes() {
					free, stale = false, stale || changedIn[a.Place] >= round-1
				}
			}
			if (free || stale) && r.enables(arcs, beside) {
				r.fire(arcs, beside, changed)
				work *= 2 + words
			}
			if err := meter.Spend(work); err != nil {
				return nil, err
			}
		}
	}
	return r, nil
}

func has(set []uint64, p int) bool { return set[p/64]>>(p%64)&1 != 0 }

func put(set []uint64, p int) { set[p/64] |= 1 << (p % 64) }

func (r *Pairs) row(p int) []uint64 { return r.rows[p*r.words : (p+1)*r.words] }

// enables reports whether the needs of a transition are possible in pairs, and sets beside to the
// places that may hold a further token.
func (r *Pairs) enables(arcs []petri.Arc, beside []uint64) bool {
	copy(beside, r.marked)
	for _, a := range arcs {
		if !a.Takes() {
			continue
		}
		row := r.row(a.Place)
		if !has(beside, a.Place) || a.Need > 1 && !has(row, a.Place) {
			return false
		}
		for i, word := range row {
			beside[i] &= word
		}
	}
	return true
}

// fire pairs the tokens that a transition leaves with each other and with those beside them.
func (r *Pairs) fire(arcs []petri.Arc, beside []uint64, changed func(int)) {
	for _, a := range arcs {
		if !a.Leaves() {
			continue
		}
		p, row := a.Place, r.row(a.Place)
		pair := func(q int) {
			if !has(row, q) {
				put(row, q)
				put(r.row(q), p)
				changed(p)
				changed(q)
			}
		}
		if !has(r.marked, p) {
			put(r.marked, p)
			changed(p)
		}
		for i, word := range beside {
			for fresh := word &^ row[i]; fresh != 0; fresh &= fresh - 1 {
				pair(64*i + bits.TrailingZeros64(fresh))
			}
		}
		for _, b := range arcs {
			if b.Leaves() && (b.Place != p || b.Need-1 > -b.Effect) {
				pair(b.Place)
			}
		}
	}
}

// Admit reports whether every pair of the tokens of a marking is possible.
func (r *Pairs) Admit(marking model.Vector) bool {
	return !slices.ContainsFunc(marking, func(e model.Entry) bool { return !r.AdmitOn(e, marking) })
}

// AdmitOn is Admit for the pairs that involve one entry of the marking.
func (r *Pairs) AdmitOn(e model.Entry, marking model.Vector) bool {
	if r.signed[e.Counter] || e.Value == 0 {
		return true
	}
	row := r.row(e.Counter)
	for _, f := range marking {
		if !has(row, f.Counter) && (f.Counter != e.Counter || e.Value > 1) && !r.signed[f.Counter] {
			return false
		}
	}
	return has(r.marked, e.Counter)
}
