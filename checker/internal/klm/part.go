package klm

import (
	"context"
	"encoding/binary"
	"slices"

	"vass/checker/internal/linear"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// A value is that of a counter between two parts: a known number, or ω.
type value struct {
	n     num.Int
	known bool
}

// A part is a stretch of the paths of a sequence: any path of a graph, or the one move of a bridge.
type part struct {
	*shape
	counters    []int   // those that it touches, in order
	entry, exit []value // for each of them
	wanted      bool    // whether it demands that its counter be unbounded here

	position *position
	owner    *sequence // the only one that may change it
}

// A shape is what a part is apart from its values.
type shape struct {
	digraph
	bridge    *move           // nil for a graph
	component []int           // for each node; the start is in component 0
	traits    []trait         // for each counter of the part
	heights   []linear.Vector // the effect of some path from the start to each node
	key       string
}

// A trait says how a part treats a counter.
type trait struct {
	term.Touch      // for a rigid counter, the effect of every path and what at least it needs
	moving     bool // whether two paths to some node differ in their effect; if not, the counter is rigid
	rising     bool // whether no edge needs anything
	falling    bool // whether no edge needs anything when read backwards
}

// monotone reports whether the counter is high enough all the way if it is at both ends.
func (t trait) monotone() bool { return t.rising || t.falling }

func bridge(m *move) *part {
	p := &part{shape: &shape{bridge: m, key: "\x00" + m.key}}
	for _, t := range m.change {
		p.counters, p.traits = append(p.counters, t.Counter), append(p.traits, trait{Touch: t})
	}
	p.entry, p.exit = make([]value, len(p.counters)), make([]value, len(p.counters))
	return p
}

// newPart returns the part for a trimmed digraph, with every value ω.
func newPart(ctx context.Context, g digraph) *part {
	p := &part{shape: &shape{digraph: g}}
	p.component, _ = g.components()
	key := binary.AppendUvarint(binary.AppendUvarint(nil, uint64(len(g.edges))), uint64(g.end))
	for _, e := range g.edges {
		key = append(binary.AppendUvarint(binary.AppendUvarint(key, uint64(e.from)), uint64(e.to)), e.key...)
		for _, t := range e.change {
			p.counters = append(p.counters, t.Counter)
		}
	}
	slices.Sort(p.counters)
	p.counters, p.key = slices.Compact(p.counters), string(key)
	p.entry, p.exit = make([]value, len(p.counters)), make([]value, len(p.counters))
	p.measure(ctx)
	return p
}

// measure finds the heights and the traits, unless ctx ends first.
func (p *part) measure(ctx context.Context) {
	ended := func(step int) bool { return step%64 == 63 && ctx.Err() != nil }
	t := p.treeFrom(p.start)
	p.heights = make([]linear.Vector, p.nodes)
	for i, node := range t.order[1:] {
		if ended(i) {
			return
		}
		e := p.edges[t.last[node]]
		p.heights[node] = p.heights[e.from].Add(effectOf(e.change))
	}
	p.traits = make([]trait, len(p.counters))
	for i, c := range p.counters {
		effect := p.heights[p.end].At(c)
		p.traits[i] = trait{Touch: term.Touch{Counter: c, Need: num.Max(num.Int{}, effect.Neg()), Effect: effect}, rising: true, falling: true}
	}
	for i, e := range p.edges {
		if ended(i) {
			return
		}
		for _, u := range e.change {
			trait := &p.traits[p.local(u.Counter)]
			trait.rising = trait.rising && u.Need.IsZero()
			trait.falling = trait.falling && u.Backward().Need.IsZero()
		}
		if t.last[e.to] == i {
			continue
		}
		surplus := effectOf(e.change)
		if e.from != e.to {
			surplus = linear.Combine(num.One, surplus.Add(p.heights[e.from]), num.Of(-1), p.heights[e.to])
		}
		for _, u := range surplus {
			p.traits[p.local(u.Var)].moving = true
		}
	}
}

// local returns the place of a counter among those of p, or none.
func (p *part) local(counter int) int {
	if i, ok := slices.BinarySearch(p.counters, counter); ok {
		return i
	}
	return none
}

func (p *part) stronglyConnected() bool { return p.bridge != nil || p.component[p.end] == 0 }

// A position is that of a part in the tree of refinements, which orders the parts.
type position struct {
	parent *position
	rank   int
}

// inOrder lists the parts as they stand in the sequence that they were all refined from.
func inOrder(parts []*part) []*part {
	at := make(map[*position]*part, len(parts))
	children := map[*position][]*position{}
	listed := map[*position]bool{}
	for _, p := range parts {
		at[p.position] = p
		for node := p.position; node != nil && !listed[node]; node = node.parent {
			listed[node], children[node.parent] = true, append(children[node.parent], node)
		}
	}
	var ordered []*part
	for pending := []*position{nil}; len(pending) > 0; {
		node := pending[len(pending)-1]
		if node != nil && at[node] != nil {
			ordered = append(ordered, at[node])
		}
		slices.SortFunc(children[node], func(a, b *position) int { return b.rank - a.rank })
		pending = append(pending[:len(pending)-1], children[node]...)
	}
	return ordered
}
