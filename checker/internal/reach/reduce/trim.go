package reduce

import (
	"math"
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/petri"
)

// trim drops the transitions that cannot fire or cannot help, the targets that cannot be met,
// and the places that then hinder nothing.
func trim(n *petri.Net) (*petri.Net, lift) {
	alive := all(len(n.Transitions))
	n.KeepUsable(alive)
	drifts := n.Drifts(alive)
	targets := make([]petri.Target, 0, len(n.Targets))
	for _, t := range n.Targets {
		if _, barred := n.Barred(t, drifts); !barred {
			targets = append(targets, t)
		}
	}
	condition := n.Condition
	if condition != nil {
		settled := *n
		settled.Condition = n.Settle(condition, drifts)
		n = &settled
	}
	places, transitions := relevant(n, alive, drifts, targets)
	if n.Condition == condition && len(targets) == len(n.Targets) && !slices.Contains(places, false) && !slices.Contains(transitions, false) {
		return nil, nil
	}
	return restrict(n, places, transitions, targets)
}

// relevant returns the cone of influence of the targets. A place is in it if it may fail a goal,
// or the need of a transition in it. A live transition is in it if it raises such a place, or
// lowers one that has an exact goal. Leaving the others out of a run leaves it a run.
func relevant(n *petri.Net, alive []bool, drifts []petri.Drift, targets []petri.Target) (places, transitions []bool) {
	places, transitions = make([]bool, n.Places()), make([]bool, len(alive))
	exact := n.Exact()
	var pending []int
	want := func(p int, least int64, exactly bool) {
		if d := drifts[p]; !places[p] && (d.Falls || n.Initial[p] < least || exactly && d.Rises) {
			places[p], pending = true, append(pending, p)
		}
	}
	for _, t := range targets {
		for _, g := range t {
			want(g.Place, g.Value, g.Exact)
		}
	}
	n.EachTerm(func(e model.Entry) { want(e.Counter, math.MaxInt64, true) })
	if len(pending) == 0 {
		return places, transitions
	}
	helpers := n.ByPlace(func(a petri.Arc) bool { return a.Effect > 0 || a.Effect < 0 && exact[a.Place] })
	for i := 0; i < len(pending); i++ {
		for _, t := range helpers[pending[i]] {
			if !alive[t] || transitions[t] {
				continue
			}
			transitions[t] = true
			for _, a := range n.Transitions[t] {
				if a.Takes() {
					want(a.Place, a.Need, false)
				}
			}
		}
	}
	return places, transitions
}
