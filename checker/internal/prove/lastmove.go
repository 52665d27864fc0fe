package prove

import (
	"slices"

	"vass/checker/internal/verify"
)

// A system beside its monitor often has no bad run because of a fact that some edges establish
// and the others keep: "the monitor's count is at most the room in the bucket" holds whenever the
// count is 0, and "some vote has been no" since the monitor last changed its state. No potential
// says that, since those edges may raise it. But one does on what follows the last of them.
//
// That is, on what follows it up to the fault. So if the fault lies on a cycle, the runs are first
// cut where it first happens.

// byLastMove refutes g by peeling the edges of some kind from the end of its runs.
func (r *refuter) byLastMove(g goal) bool {
	return r.byPeeling(g, true, func(goal) bool { return false })
}

// byFirstFault refutes g by peeling the edges of some kind from the start of its runs, and then byLastMove.
func (r *refuter) byFirstFault(g goal) bool { return r.byPeeling(g, false, r.byLastMove) }

func (r *refuter) byPeeling(g goal, backwards bool, further func(goal) bool) bool {
	view := g.facing(backwards)
	kinds := kindsOfEdge(view)
	if !backwards {
		kinds = slices.Concat(faults(view), kinds)
	}
	for _, kind := range kinds {
		before := len(r.steps)
		r.turn(g, view)
		if r.byChains(r.take(view, peel(view, kind)), further) {
			return true
		}
		if r.steps = r.steps[:before]; r.meter.Out() {
			break
		}
	}
	return false
}

// faults returns, for each counter that no cycle lowers, the edges on cycles that raise it.
func faults(g goal) (kinds [][]int) {
	component, _ := g.components()
	raising, lowered := make([][]int, len(g.Domains)), make([]bool, len(g.Domains))
	for i, e := range g.Edges {
		for _, a := range e.Arcs {
			if component[e.From] == component[e.To] && a.Effect != 0 {
				raising[a.Counter], lowered[a.Counter] = append(raising[a.Counter], i), lowered[a.Counter] || a.Effect < 0
			}
		}
	}
	for c, kind := range raising {
		if kind != nil && !lowered[c] {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

// kindsOfEdge groups the edges on cycles: those that change state, those that fix a finite counter,
// both together, those that fix it at one of its ends, and those that ask more of a counter than
// they take from it.
func kindsOfEdge(g goal) (kinds [][]int) {
	component, _ := g.components()
	var moving []int
	testing := make([][]int, len(g.Domains))
	for i, e := range g.Edges {
		if component[e.From] != component[e.To] {
			continue
		}
		if e.From != e.To {
			moving = append(moving, i)
		}
		for _, a := range e.Arcs {
			domain := g.Domains[a.Counter]
			if finite := domain.Hi < verify.Infinity; finite && a.Lo == a.Hi || !finite && a.Lo > max(0, -a.Effect) {
				testing[a.Counter] = append(testing[a.Counter], i)
			}
		}
	}
	offer := func(kind []int) {
		if len(kind) > 0 && !slices.ContainsFunc(kinds, func(k []int) bool { return slices.Equal(k, kind) }) {
			kinds = append(kinds, kind)
		}
	}
	offer(moving)
	for c, kind := range slices.Backward(testing) { // a monitor's counters come last
		if offer(kind); g.Domains[c].Hi == verify.Infinity {
			continue
		}
		offer(slices.Compact(slices.Sorted(slices.Values(slices.Concat(kind, moving)))))
		for _, end := range [...]int64{g.Domains[c].Lo, g.Domains[c].Hi} {
			offer(slices.DeleteFunc(slices.Clone(kind), func(i int) bool { return g.Arc(g.Edges[i], c).Lo != end }))
		}
	}
	return kinds
}

// byChains splits some goals as far as needed, and refutes each chain by potentials or by a further technique.
func (r *refuter) byChains(goals []goal, further func(goal) bool) bool {
	for _, g := range goals {
		left := r.simplify(g, true)
		if len(left) == 0 {
			continue
		}
		if r.meter.Out() {
			return false
		}
		bridge := optionalBridge(left[0])
		if bridge < 0 && !further(left[0]) || bridge >= 0 && !r.byChains(r.take(left[0], verify.Split{Edge: bridge}), further) {
			return false
		}
	}
	return true
}
