package petri

import "math"

// KeepUsable clears in alive some transitions that occur in no run of live transitions to a
// target, and reports whether there were any.
//
// An arc that needs more than a place starts with must come after a transition that raises the
// place. Likewise an arc that leaves more than any target allows must come before one that
// lowers it. These are the siphon and trap conditions of continuous reachability.
func (n *Net) KeepUsable(alive []bool) bool {
	forwards := n.KeepSupplied(alive)
	most := n.ceilings()
	backwards := most != nil && n.keepSupplied(alive, -1, func(a Arc) bool {
		return !n.Signed[a.Place] && most[a.Place] != math.MaxInt64 && a.Need-most[a.Place] > -a.Effect
	})
	return forwards || backwards
}

// KeepSupplied is the half of KeepUsable that looks forwards, and so ignores the targets.
func (n *Net) KeepSupplied(alive []bool) bool {
	return n.keepSupplied(alive, 1, func(a Arc) bool { return a.Need > n.Initial[a.Place] })
}

// ceilings returns the greatest value that the targets allow each place, or nil if they limit none.
func (n *Net) ceilings() []int64 {
	var most, exact []int64
	for _, t := range n.Targets {
		for _, g := range t {
			if g.Exact {
				if most == nil {
					most, exact = make([]int64, n.Places()), make([]int64, n.Places())
				}
				most[g.Place] = max(most[g.Place], g.Value)
				exact[g.Place]++
			}
		}
	}
	for p, count := range exact {
		if int(count) < len(n.Targets) {
			most[p] = math.MaxInt64
		}
	}
	return most
}

// keepSupplied keeps the least set of live transitions in which each arc that waits is on a place
// that an earlier transition changes with the given sign.
func (n *Net) keepSupplied(alive []bool, sign int64, waits func(Arc) bool) (changed bool) {
	waiting, missing := n.ByPlace(waits), make([]int32, len(alive))
	for _, list := range waiting {
		for _, t := range list {
			missing[t]++
		}
	}
	ready := make([]int32, 0, len(alive))
	for t, count := range missing {
		if count == 0 && alive[t] {
			ready = append(ready, int32(t))
		}
	}
	for i := 0; i < len(ready); i++ {
		for _, a := range n.Transitions[ready[i]] {
			if a.Effect*sign <= 0 {
				continue
			}
			for _, t := range waiting[a.Place] {
				if missing[t]--; missing[t] == 0 && alive[t] {
					ready = append(ready, t)
				}
			}
			waiting[a.Place] = nil
		}
	}
	for t, count := range missing {
		if count > 0 && alive[t] {
			alive[t], changed = false, true
		}
	}
	return changed
}

// A Drift says in which directions the live transitions change a place.
type Drift struct{ Rises, Falls bool }

// Drifts returns the drift of each place.
func (n *Net) Drifts(alive []bool) []Drift {
	drifts := make([]Drift, n.Places())
	for t, arcs := range n.Transitions {
		if !alive[t] {
			continue
		}
		for _, a := range arcs {
			d := &drifts[a.Place]
			d.Rises, d.Falls = d.Rises || a.Effect > 0, d.Falls || a.Effect < 0
		}
	}
	return drifts
}

// Barred returns a goal of t that its place cannot drift to, if there is one.
func (n *Net) Barred(t Target, drifts []Drift) (Goal, bool) {
	for _, g := range t {
		if v, d := n.Initial[g.Place], drifts[g.Place]; v < g.Value && !d.Rises || g.Exact && v > g.Value && !d.Falls {
			return g, true
		}
	}
	return Goal{}, false
}
