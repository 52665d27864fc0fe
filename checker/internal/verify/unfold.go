package verify

import "slices"

// Unfold lists sets of configurations, its Nodes, that hold every run: whatever edge can be taken
// from a node leads into a node, or to where Sink cannot be reached. The nodes become the states.
//
// If it is Closed, no edge leads into Sink, and nothing is left to show. The nodes may then be
// markings, those of a Karp–Miller tree or, after Reverse, the basis of a backward search.
type Unfold struct {
	Closed bool
	Base   Box         // what a node asks of the counters that its own box leaves out
	Bars   []Potential // no edge but those from Source raises one, so below its level in Sink no run goes on
	Nodes  []Node      // the first two are all of Source and all of Sink
}

// A Box gives ranges to some counters, in their order. It has no effects.
type Box []Arc

// A Node is the configurations of a State that are in a Box.
type Node struct {
	State int
	Box   Box
	Hints []Hint // in the order of their edges; an edge without one leads back into the node
}

// A Hint says that an Edge leads into the node To or, if that is negative, below the bar -1-To.
type Hint struct{ Edge, To int }

// An unfolding checks the edges from one node at a time.
type unfolding struct {
	*Unfold
	s       *System
	base    []Range // for each counter
	current []Range // for each counter, in the node
	boxes   []Box   // of each node, with Base undone in the first two
}

// Apply returns the system whose states are the nodes, or none if u is Closed.
func (u *Unfold) Apply(s *System) []*System {
	f := u.begin(s)
	out, leaving := newSystem(s.ctx, len(u.Nodes), s.Domains), s.Leaving()
	for from, n := range u.Nodes {
		heed(s.ctx)
		for _, b := range f.boxes[from] {
			f.current[b.Counter] = b.Range
		}
		hints := n.Hints
		for _, i := range leaving[n.State] {
			e, to := &s.Edges[i], from
			if len(hints) > 0 && hints[0].Edge == i {
				to, hints = hints[0].To, hints[1:]
			}
			switch {
			case !f.enables(e):
			case to < 0 && !f.below(e, &u.Bars[-1-to]):
				fail("from node %d, edge %d does not lead below bar %d", from, i, -1-to)
			case to >= 0 && !f.leads(e, from, to):
				fail("from node %d, edge %d does not lead into node %d", from, i, to)
			case to == Sink && u.Closed:
				fail("from node %d, edge %d ends a run", from, i)
			case to >= 0 && !u.Closed:
				out.keep(s.narrow(Edge{from, to, e.Letter, e.Arcs}, f.known(e, from, to)...))
			}
		}
		require(len(hints) == 0, "a hint of node %d is out of place", from)
		for _, b := range f.boxes[from] {
			f.current[b.Counter] = f.base[b.Counter]
		}
	}
	if u.Closed {
		return nil
	}
	return []*System{out}
}

// begin checks the bars, and the states of the nodes.
func (u *Unfold) begin(s *System) *unfolding {
	for b := range u.Bars {
		u.Bars[b].total()
		for i, e := range s.Edges {
			if e.From != Source && s.Rise(&u.Bars[b], e) > 0 {
				fail("edge %d can raise bar %d", i, b)
			}
		}
	}
	f := &unfolding{Unfold: u, s: s, base: slices.Clone(s.Domains), boxes: make([]Box, len(u.Nodes))}
	var everything Box
	for _, b := range u.Base {
		f.base[b.Counter], everything = b.Range, append(everything, Arc{b.Counter, s.Domains[b.Counter], 0})
	}
	f.current = slices.Clone(f.base)
	require(len(u.Nodes) >= FirstState, "the first two nodes are missing")
	for i, n := range u.Nodes {
		if f.boxes[i] = n.Box; i < FirstState {
			f.boxes[i] = everything
		}
		if min(i, FirstState) != min(n.State, FirstState) || i < FirstState && len(n.Box) > 0 {
			fail("node %d is wrong: the first two, and no others, are in the first two states, and have no box", i)
		}
	}
	return f
}

// enables reports whether e can be taken from some configuration of the node.
func (f *unfolding) enables(e *Edge) bool {
	for _, a := range e.Arcs {
		if a.Meet(f.current[a.Counter]).Empty() {
			return false
		}
	}
	return true
}

// after returns the values that a counter can have after e.
func (f *unfolding) after(e *Edge, counter int) Range {
	a := f.s.Arc(*e, counter)
	return a.Meet(f.current[counter]).Shift(a.Effect)
}

// below reports whether a bar is below its level in Sink after e.
func (f *unfolding) below(e *Edge, bar *Potential) bool {
	most := bar.Levels[e.To].Constant
	for _, w := range bar.At(e.To) {
		most = plus(most, f.after(e, w.Counter).most(w.Value))
	}
	return most < bar.Levels[Sink].Constant
}

// leads reports whether e leads from one node into another. A counter that neither box lists,
// and that e leaves alone, has its range from Base in both.
func (f *unfolding) leads(e *Edge, from, to int) bool {
	if f.Nodes[to].State != e.To {
		return false
	}
	if to == from {
		return !slices.ContainsFunc(e.Arcs, func(a Arc) bool {
			return !a.Meet(f.current[a.Counter]).Shift(a.Effect).Within(f.current[a.Counter])
		})
	}
	misses := func(a Arc) bool { return !f.after(e, a.Counter).Within(Find(f.boxes[to], a.Counter, f.base).Range) }
	return !slices.ContainsFunc(f.boxes[to], misses) && !slices.ContainsFunc(e.Arcs, misses) && !slices.ContainsFunc(f.boxes[from], misses)
}

// known returns, as arcs, what the node says of the counters when e is taken: of all that it
// restricts or, on a loop, only of those on which e has an arc.
func (f *unfolding) known(e *Edge, from, to int) (arcs []Arc) {
	lists := [][]Arc{f.Base, f.boxes[from]}
	if to == from {
		lists = [][]Arc{e.Arcs}
	}
	for _, list := range lists {
		for _, a := range list {
			if r := f.current[a.Counter]; !f.s.Arc(*e, a.Counter).Within(r) {
				arcs = append(arcs, Arc{a.Counter, r, 0})
			}
		}
	}
	return arcs
}
