package prove

import (
	"slices"

	"vass/checker/internal/verify"
)

// A system beside its monitor often has no bad run because of a fact that some edges establish
// and the others keep: "the monitor's count is at most the room in the bucket" holds whenever the
// count is 0, and "some vote has been no" since the monitor last changed its state. No potential
// says that, since those edges may raise it. But one does on what follows the last of them.

// byLastMove refutes g by peeling, from the end of its runs, the edges of some kind.
// The view is g, or g reversed, so that it runs backwards.
func (r *refuter) byLastMove(g, view goal) bool {
	component, _ := view.components()
	kinds := []func(verify.Edge) bool{func(e verify.Edge) bool { return e.From != e.To }}
	for c, domain := range view.Domains {
		if domain.Hi < verify.Infinity && domain.Lo < domain.Hi {
			pins := func(e verify.Edge) bool { return view.Arc(e, c).Lo == view.Arc(e, c).Hi }
			kinds = append(kinds, pins, func(e verify.Edge) bool { return pins(e) || e.From != e.To })
		}
	}
	var tried [][]bool
	for _, kind := range kinds {
		chosen := make([]bool, len(view.Edges))
		for i, e := range view.Edges {
			chosen[i] = component[e.From] == component[e.To] && kind(e)
		}
		if !slices.Contains(chosen, true) || slices.ContainsFunc(tried, func(t []bool) bool { return slices.Equal(t, chosen) }) {
			continue
		}
		tried = append(tried, chosen)
		before := len(r.steps)
		r.turn(g, view)
		if r.byChains(r.take(view, peel(view, func(edge int) bool { return chosen[edge] }))) {
			return true
		}
		if r.steps = r.steps[:before]; r.meter.Out() {
			break
		}
	}
	return false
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
