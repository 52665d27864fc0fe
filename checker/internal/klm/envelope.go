package klm

import (
	"context"
	"slices"

	"vass/checker/internal/invariant"
	"vass/checker/internal/linear"
)

// A Sequence is a set of runs of a problem. The graphs of a perfect one are a modular envelope:
// modulo any number, its runs have all the effects that its paths with the right values have.
type Sequence struct {
	search   *search
	sequence *sequence
	normals  []linear.Vector
}

// Begin returns all runs of p, and the account that is kept of their decomposition.
func Begin(ctx context.Context, p Problem) (*Sequence, *Grounds) {
	s, root := begin(ctx, p)
	return &Sequence{search: s, sequence: root}, s.grounds
}

// AnyEnvelope reports whether v can be refined to a perfect sequence that accept accepts.
// Where v falls into independent pieces, each is refined and offered alone.
func (v *Sequence) AnyEnvelope(accept func(envelope *Sequence) (bool, error)) (bool, error) {
	outer := v.search
	s := &search{ctx: outer.ctx, err: outer.err, counters: outer.counters, effort: outer.effort, grounds: outer.grounds, normals: v.normals, accept: accept}
	q := v.sequence
	if q != nil {
		q = q.fork()
	}
	return s.decide(q)
}

// InHyperplane returns the runs of an envelope whose effect in direction u is that of a solution of its
// equations. No cycle of the envelope may fall in that direction, so those that rise are taken
// boundedly often, and will be unrolled.
func (v *Sequence) InHyperplane(u linear.Vector) *Sequence {
	return &Sequence{v.search, v.sequence, append(slices.Clip(v.normals), u)}
}

// Drift returns a direction, over the counters of neither side, in which no cycle of an envelope
// falls and one rises. It is nil if the cone of the envelope is a linear space.
func (v *Sequence) Drift() (linear.Vector, error) {
	var edges []invariant.Edge
	nodes := 0
	for _, p := range v.sequence.parts {
		for _, e := range p.edges {
			effect := slices.DeleteFunc(effectOf(e.change), func(x linear.Entry) bool { return v.search.counters[x.Var].side != Neither })
			edges = append(edges, invariant.Edge{From: nodes + e.from, To: nodes + e.to, Effect: effect})
		}
		nodes += p.nodes
	}
	return invariant.Drift(v.search.ctx, len(v.search.counters), nodes, edges)
}
