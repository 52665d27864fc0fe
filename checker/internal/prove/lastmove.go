package prove

import (
	"slices"

	"vass/checker/internal/verify"
)

// A system beside its monitor often has no bad run because of a fact that some edges establish
// and the others keep: "the monitor's count is at most the room in the bucket" holds whenever the
// count is 0, and "some vote has been no" since the monitor last changed its state. No potential
// says that, since those edges may raise it. But one does on what follows the last of them.

// byLastMove refutes g by peeling the edges of some kind from the end of its runs.
// The view is g, or g reversed, so that it runs backwards.
func (r *refuter) byLastMove(g, view goal) bool {
	for _, kind := range kindsOfEdge(view) {
		before := len(r.steps)
		r.turn(g, view)
		if r.byChains(r.take(view, peel(view, kind))) {
			return true
		}
		if r.steps = r.steps[:before]; r.meter.Out() {
			break
		}
	}
	return false
}

// kindsOfEdge groups the edges on cycles: those that change state, those that fix a finite counter,
// both together, and those that ask more of a counter than they take from it.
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
		if offer(kind); g.Domains[c].Hi < verify.Infinity {
			offer(slices.Compact(slices.Sorted(slices.Values(slices.Concat(kind, moving)))))
		}
	}
	return kinds
}

// byChains refutes some goals by potentials alone, after splitting them as far as needed.
func (r *refuter) byChains(goals []goal) bool {
	for _, g := range goals {
		left := r.simplify(g, true)
		if len(left) == 0 {
			continue
		}
		bridge := optionalBridge(left[0])
		if bridge < 0 || r.meter.Out() || !r.byChains(r.take(left[0], verify.Split{Edge: bridge})) {
			return false
		}
	}
	return true
}
