package prove

import (
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
	"vass/checker/internal/verify"
)

// A timer has a twin in its monitor, and the two agree. No potential says so, since both are set
// now and then, and no box, since they take a million values. So keep, in each state, a floor under
// each finite counter, under each sum of two that some edge keeps constant, and under their negations.

// byRelations refutes g by such floors, and what they leave by the other techniques.
// The view is g, or g reversed, so that it runs forwards.
func (r *refuter) byRelations(g, view goal) bool {
	step := &verify.Relate{Sums: relatedSums(view), Floors: make([]model.Vector, view.States)}
	if step.Sums == nil || !r.spend(view.States*len(step.Sums)) || !r.settle(view, step) {
		return false
	}
	r.turn(g, view)
	left := r.take(view, step)
	if len(left) > 0 && !left[0].finer(view) {
		return false
	}
	return r.byChains(left, func(g goal) bool { return r.byLastMove(g) || r.decompose(g) })
}

// relatedSums returns the sums to keep floors under, single counters first, or nil if no edge changes two finite counters.
func relatedSums(g goal) (sums []model.Vector) {
	var pairs []model.Vector
	seen, related := map[[2]model.Entry]bool{}, make([]bool, len(g.Domains))
	for _, e := range g.Edges {
		changed := slices.DeleteFunc(slices.Clone(e.Arcs), func(a verify.Arc) bool { return a.Effect == 0 || g.Domains[a.Counter].Hi == verify.Infinity })
		for i := 0; i < len(changed) && len(pairs) < tuning.ProofRelations; i++ {
			for _, b := range changed[i+1:] {
				a := changed[i]
				d, _ := num.GCD(num.Of(a.Effect), num.Of(b.Effect)).Int64()
				d = either(b.Effect > 0, d, -d)
				if pair := [2]model.Entry{{Counter: a.Counter, Value: b.Effect / d}, {Counter: b.Counter, Value: -a.Effect / d}}; !seen[pair] {
					seen[pair], related[a.Counter], related[b.Counter], pairs = true, true, true, append(pairs, pair[:])
				}
			}
		}
	}
	for c := range related {
		if related[c] {
			sums = append(sums, model.Vector{{Counter: c, Value: 1}})
		}
	}
	var signed []model.Vector
	for _, sum := range append(sums, pairs...) {
		negated := slices.Clone(sum)
		for i := range negated {
			negated[i].Value *= -1
		}
		signed = append(signed, sum, negated)
	}
	return signed
}

// settle lowers the floors until every edge keeps them. One that keeps falling leaps to what the
// ranges of the edge allow. A state that is never entered gets floors that contradict each other.
func (r *refuter) settle(g goal, step *verify.Relate) bool {
	leaving, falls, queued := g.Leaving(), make([][]int, g.States), make([]bool, g.States)
	bare := &verify.Relate{Sums: step.Sums, Floors: make([]model.Vector, g.States)}
	for queue := []int{verify.Source}; len(queue) > 0; queue = queue[1:] {
		queued[queue[0]] = false
		for _, i := range leaving[queue[0]] {
			if !r.spend(tuning.ProofGlance * len(step.Sums)) {
				return false
			}
			e, possible := step.Confine(g.System, g.Edges[i])
			if !possible || e.To == verify.Sink {
				continue
			}
			fresh := falls[e.To] == nil
			if fresh {
				falls[e.To], step.Floors[e.To] = make([]int, len(step.Sums)), make(model.Vector, len(step.Sums))
			}
			for k, floor := range step.Floors[e.To] {
				least := step.Least(g.System, e, k)
				if !fresh && least >= floor.Value {
					continue
				}
				if falls[e.To][k]++; falls[e.To][k] > either(len(step.Sums[k]) == 1, 2, tuning.ProofFloorFalls) {
					least = bare.Least(g.System, g.Edges[i], k)
				}
				if step.Floors[e.To][k] = (model.Entry{Counter: k, Value: least}); !queued[e.To] {
					queued[e.To], queue = true, append(queue, e.To)
				}
			}
		}
	}
	for q := verify.FirstState; q < g.States; q++ {
		if falls[q] == nil {
			step.Floors[q] = model.Vector{{Counter: 0, Value: 1}, {Counter: 1, Value: 0}}
		}
	}
	return true
}
