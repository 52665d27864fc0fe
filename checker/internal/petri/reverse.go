package petri

// Reversed returns the net whose runs are the mirror images of those of n, or nil unless n has one
// target and that is one marking.
func (n *Net) Reversed() *Net {
	if len(n.Targets) != 1 || len(n.Targets[0]) != n.Places() {
		return nil
	}
	r := &Net{Signed: n.Signed, Initial: make([]int64, n.Places()), Targets: []Target{make(Target, n.Places())}}
	for p, g := range n.Targets[0] {
		if !g.Exact {
			return nil
		}
		r.Initial[p], r.Targets[0][p] = g.Value, Goal{p, n.Initial[p], true}
	}
	room := make([]Arc, 0, n.Size())
	r.Transitions = make([][]Arc, len(n.Transitions))
	for t, arcs := range n.Transitions {
		start := len(room)
		for _, a := range arcs {
			if !n.Signed[a.Place] {
				var ok bool
				if a.Need, ok = Add(a.Need, a.Effect); !ok {
					return nil
				}
			}
			room = append(room, Arc{a.Place, a.Need, -a.Effect})
		}
		r.Transitions[t] = room[start:]
	}
	return r
}
