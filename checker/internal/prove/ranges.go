package prove

import (
	"context"
	"slices"

	"vass/checker/internal/tuning"
	"vass/checker/internal/verify"
)

// ranges returns an unfolding with one node for each state that can be entered, whose box holds
// the values there. It drops the edges that need what never comes, which is the siphon argument,
// and in a reversed goal the trap argument. It also fixes the counters that no cycle changes.
// It returns nil for a goal that is too large, or if ctx ends.
func ranges(ctx context.Context, g goal) *verify.Unfold {
	if g.States*len(g.Domains) > tuning.ProofRanges {
		return nil
	}
	boxes, leaving := reachedRanges(ctx, g), g.Leaving()
	if ctx.Err() != nil {
		return nil
	}
	u, node := &verify.Unfold{Closed: boxes[verify.Sink] == nil}, make([]int, g.States)
	for q, box := range boxes {
		if box == nil && q != verify.Sink {
			continue
		}
		n := verify.Node{State: q}
		for c := 0; c < len(box) && q >= verify.FirstState; c++ {
			if box[c] != g.Domains[c] {
				n.Box = append(n.Box, verify.Arc{Counter: c, Range: box[c]})
			}
		}
		node[q], u.Nodes = len(u.Nodes), append(u.Nodes, n)
	}
	for i, n := range u.Nodes {
		for _, edge := range leaving[n.State] {
			if e := &g.Edges[edge]; e.To != e.From && enables(boxes[e.From], e) {
				u.Nodes[i].Hints = append(u.Nodes[i].Hints, verify.Hint{Edge: edge, To: node[e.To]})
			}
		}
	}
	return u
}

func enables(box []verify.Range, e *verify.Edge) bool {
	for _, a := range e.Arcs {
		if a.Meet(box[a.Counter]).Empty() {
			return false
		}
	}
	return true
}

// reachedRanges returns a range for each counter in each state, or nil for a state that is never entered.
// Where an edge on a cycle widens a range, it is widened as far as that edge could ever take it.
// If ctx ends, the ranges are unfinished.
func reachedRanges(ctx context.Context, g goal) [][]verify.Range {
	component, count := g.components()
	inner, onward := make([][]int, count), make([][]int, count)
	for i, e := range g.Edges {
		if k := component[e.From]; k == component[e.To] {
			inner[k] = append(inner[k], i)
		} else {
			onward[k] = append(onward[k], i)
		}
	}
	boxes, after := make([][]verify.Range, g.States), make([]verify.Range, len(g.Domains))
	boxes[verify.Source] = append([]verify.Range{}, g.Domains...)
	follow := func(e *verify.Edge, cyclic bool) (changed bool) {
		from, to := boxes[e.From], boxes[e.To]
		if from == nil || !enables(from, e) {
			return false
		}
		if e.From != e.To {
			copy(after, from)
		}
		for _, a := range e.Arcs {
			c := a.Counter
			if after[c] = a.Meet(from[c]).Shift(a.Effect); cyclic && to != nil && a.Effect != 0 {
				after[c] = widened(to[c], after[c], a.Shift(a.Effect))
			}
			if e.From == e.To && !after[c].Within(to[c]) {
				to[c], changed = join(to[c], after[c]), true
			}
		}
		if to == nil {
			boxes[e.To] = slices.Clone(after)
			return true
		}
		for c := 0; c < len(to) && e.From != e.To; c++ {
			if !after[c].Within(to[c]) {
				to[c], changed = join(to[c], after[c]), true
			}
		}
		return changed
	}
	for k := range count {
		for changed := true; changed && ctx.Err() == nil; {
			changed = false
			for _, i := range inner[k] {
				changed = follow(&g.Edges[i], true) || changed
			}
		}
		for _, i := range onward[k] {
			follow(&g.Edges[i], false)
		}
	}
	return boxes
}

func join(r, s verify.Range) verify.Range {
	return verify.Range{Lo: min(r.Lo, s.Lo), Hi: max(r.Hi, s.Hi)}
}

// widened returns r, with each end that is beyond old moved to that of limit.
func widened(old, r, limit verify.Range) verify.Range {
	if r.Lo < old.Lo {
		r.Lo = limit.Lo
	}
	if r.Hi > old.Hi {
		r.Hi = limit.Hi
	}
	return r
}
