package klm

import (
	"slices"

	"vass/checker/internal/tuning"
)

// dropUnfirable takes out the edges that need more of a counter than any path to them leaves,
// reading q forwards or backwards. It reports whether it changed q, and whether a path is left.
//
// Both sides may be used at once: a path is wrong for one side at the first such edge that it
// takes, and the edge says for which.
func (s *search) dropUnfirable(q *sequence, backward bool) (changed, alive bool) {
	ceilings := make([]value, len(q.counters))
	order := slices.All(q.parts)
	if backward {
		order = slices.Backward(q.parts)
	}
	rests := map[int]digraph{}
	for j, p := range order {
		near, far := p.entry, p.exit
		if backward {
			near, far = far, near
		}
		var tracked []int
		for i, c := range p.counters {
			if near[i].known && !q.counters[c].integer {
				ceilings[c] = near[i]
			}
			if ceilings[c].known {
				tracked = append(tracked, c)
			}
		}
		if len(tracked) == 0 {
			continue
		}
		fired, passable := s.raise(p, backward, tracked, ceilings)
		for i, c := range p.counters {
			if far[i].known {
				passable = passable && (!ceilings[c].known || !ceilings[c].n.Less(far[i].n))
				ceilings[c] = value{}
			}
		}
		if !passable {
			return true, false
		}
		if slices.Contains(fired, false) {
			rests[j] = p.keeping(func(e int) bool { return fired[e] })
		}
	}
	for j := len(q.parts) - 1; j >= 0; j-- {
		if rest, ok := rests[j]; ok && !q.replace(j, rest) {
			return true, false
		}
	}
	return len(rests) > 0, true
}

// raise moves the ceilings of the tracked counters across a part. It returns the edges that can
// fire below them, and whether the far end can be reached.
func (s *search) raise(p *part, backward bool, tracked []int, ceilings []value) (fired []bool, passable bool) {
	g := p.digraph
	if p.bridge != nil {
		g = just(p.bridge)
	}
	if g.nodes*len(tracked) > tuning.CeilingCells {
		for _, c := range tracked {
			ceilings[c] = value{}
		}
		return nil, true
	}
	v := g.projection(backward, tracked, func(c int) value { return ceilings[c] })
	at := make([][]value, v.nodes)
	at[v.start] = v.initial
	fired = make([]bool, len(v.edges))
	// Without a cycle that raises it, a ceiling rests after a round for each node, once no new edge fires.
	dirty := make([]bool, v.nodes)
	dirty[v.start] = true
	for stale := 0; slices.Contains(dirty, true) && !s.stopped(); stale++ {
		for node := range dirty {
			if !dirty[node] {
				continue
			}
			dirty[node] = false
			for _, e := range v.out.At(node) {
				s.spend(len(tracked))
				next, ok := v.fire(at[node], e)
				if !ok {
					continue
				}
				to := v.edges[e].to
				if !fired[e] {
					fired[e], stale = true, 0
				}
				if at[to] == nil {
					at[to], dirty[to] = next, true
				} else if lift(at[to], next, to == node || stale > min(v.nodes, tuning.CeilingRounds)) {
					dirty[to] = true
				}
			}
		}
	}
	if at[v.end] == nil {
		return nil, false
	}
	for i, c := range tracked {
		ceilings[c] = at[v.end][i]
	}
	return fired, true
}

// lift raises ceilings to some values, or to ω if widen is set, and reports whether any rose.
func lift(ceilings, values []value, widen bool) (rose bool) {
	for i, x := range values {
		if ceilings[i].known && (!x.known || ceilings[i].n.Less(x.n)) {
			if ceilings[i], rose = x, true; widen {
				ceilings[i] = value{}
			}
		}
	}
	return rose
}

// narrow takes the steps that need no branching and no linear algebra, and reports whether a path is left.
func (s *search) narrow(q *sequence) bool {
	for quiet, backward := 0, false; quiet < 2; backward = !backward {
		if s.stopped() || !s.tighten(q) {
			return false
		}
		changed, alive := s.dropUnfirable(q, backward)
		if !alive {
			return false
		}
		if quiet++; changed {
			quiet = 0
			s.grounds.Taken[Fix]++
		}
	}
	return true
}
