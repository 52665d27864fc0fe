package klm

import (
	"iter"
	"math"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/invariant"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

const unlimited = math.MaxInt

// The pumps of a part are two Karp–Miller graphs that have a top: forwards from its entry, and backwards from its exit.
type pumps [2]*karpMiller

// cycles returns the edges of the cycle that raises the counters from the entry, and of the one
// that lowers them to the exit.
func (p pumps) cycles() (up, down term.Term[int]) { return p[0].pump(), term.Reverse(p[1].pump()) }

// pumpsOf returns the pumps of the parts of q, which are strongly connected, or else the child
// with the smallest unfolding of one that has none. Past the limit on markings it gives up on a part.
func (s *search) pumpsOf(q *sequence, limit int) ([]pumps, iter.Seq[*sequence]) {
	found := make([]pumps, len(q.parts))
	for size := tuning.FirstUnfolding; s.err == nil; size *= 4 {
		if s.effort > 0 && size > tuning.FirstUnfolding+tuning.NodesPerSequence*s.effort && limit == unlimited {
			s.failed(budget.ErrGaveUp)
			break
		}
		complete := true
		var smallest *digraph
		var at int
		for j, p := range q.parts {
			for way := range found[j] {
				if p.bridge != nil || found[j][way] != nil {
					continue
				}
				c := s.karpMillerOf(p, way == 1, size)
				if found[j][way], complete = c, complete && c != nil; c == nil || c.top != none {
					continue
				}
				g, passable := c.oriented(way == 1).trimmed()
				if !passable {
					return nil, func(yield func(*sequence) bool) { yield(nil) }
				}
				if smallest == nil || len(g.edges) < len(smallest.edges) {
					smallest, at = &g, j
				}
			}
		}
		if smallest != nil {
			return nil, func(yield func(*sequence) bool) { yield(q.replaced(at, *smallest)) }
		}
		if complete || size >= limit {
			break
		}
	}
	return found, nil
}

func (c *karpMiller) oriented(backward bool) digraph {
	if backward {
		return c.unfolded().reversed()
	}
	return c.unfolded()
}

// karpMillerOf returns a Karp–Miller graph of at most limit markings that settles whether p has a pump, or nil.
// That some of its counters cannot grow together settles it too, and makes a smaller Karp–Miller graph.
func (s *search) karpMillerOf(p *part, backward bool, limit int) *karpMiller {
	values := p.entry
	if backward {
		values = p.exit
	}
	var tracked []int
	for i, c := range p.counters {
		if values[i].known && p.traits[i].moving && !p.traits[i].monotone() && !s.counters[c].integer {
			tracked = append(tracked, c)
		}
	}
	initial := func(c int) value { return values[p.local(c)] }
	if !s.spend(limit * len(tracked) * (len(tracked) + tuning.MarkingWork)) {
		return nil
	}
	all := p.projection(backward, tracked, initial)
	if c := all.explore(s.ctx, limit); c != nil || s.stopped() {
		return c
	}
	if len(tracked) < 2 {
		return nil
	}
	var subsets [][]int
	if conserved := s.conserved(all, tracked); len(conserved) > 0 && len(conserved) < len(tracked) {
		subsets = append(subsets, conserved)
	}
	subsets = slices.AppendSeq(subsets, slices.Chunk(tracked, 1))
	for _, subset := range subsets {
		if c := p.projection(backward, subset, initial).explore(s.ctx, limit); c != nil && c.top == none || s.stopped() {
			return c
		}
	}
	return nil
}

// conserved returns a few of the counters of v of which some weighted sum grows along no cycle, or none.
func (s *search) conserved(v projection, tracked []int) []int {
	edges := make([]invariant.Edge, len(v.edges))
	for i, e := range v.edges {
		edges[i] = invariant.Edge{From: e.from, To: e.to, Effect: effectOf(v.changes[i])}
	}
	weights, err := invariant.Conserved(s.ctx, len(tracked), v.nodes, edges)
	s.failed(err)
	var support []int
	for _, e := range weights {
		support = append(support, tracked[e.Var])
	}
	return support
}
