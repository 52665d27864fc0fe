package search

import "vass/checker/internal/petri"

// A wiring lists the arcs of a net by place, for the searches that follow a change to what it affects.
type wiring struct {
	changes          [][]change // of each transition
	needs            [][]need   // of each place
	raising, falling [][]int32  // for each place, the transitions that do that to it
	largest          int64      // magnitude of an effect
}

type change struct {
	place  int32
	amount int64
}

type need struct {
	transition int32
	least      int64
}

func wire(n *petri.Net) *wiring {
	w := &wiring{
		changes: make([][]change, len(n.Transitions)), needs: make([][]need, n.Places()),
		raising: n.ByPlace(func(a petri.Arc) bool { return a.Effect > 0 }),
		falling: n.ByPlace(func(a petri.Arc) bool { return a.Effect < 0 }),
	}
	size := n.Size()
	changes, needs := make([]change, 0, size), make([]need, size)
	for p, takers := range n.ByPlace(petri.Arc.Takes) {
		w.needs[p], needs = needs[:0:len(takers)], needs[len(takers):]
	}
	for t, arcs := range n.Transitions {
		start := len(changes)
		for _, a := range arcs {
			if a.Effect != 0 {
				changes, w.largest = append(changes, change{int32(a.Place), a.Effect}), max(w.largest, a.Effect, -a.Effect)
			}
			if a.Takes() {
				w.needs[a.Place] = append(w.needs[a.Place], need{int32(t), a.Need})
			}
		}
		w.changes[t] = changes[start:]
	}
	return w
}
