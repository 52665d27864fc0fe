package klm

import (
	"math/big"
	"slices"

	"vass/checker/internal/graph"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// The counters see only the changes along a path, so a digraph may give way to any other with the
// same sequences of changes. Plain edges are then like the silent edges of an automaton.

// simplified returns a digraph with the same sequences of changes and no more edges.
func (g digraph) simplified() digraph {
	if slices.ContainsFunc(g.edges, edge.plain) {
		g = g.contracted().shortcut()
	}
	type shape struct {
		from, to int
		change   string
	}
	seen := make(map[shape]bool, len(g.edges))
	return g.keeping(func(i int) bool {
		e := g.edges[i]
		s := shape{e.from, e.to, e.key}
		repeated := seen[s]
		seen[s] = true
		return !repeated
	})
}

func (g digraph) plainOnly() digraph {
	return g.keeping(func(e int) bool { return g.edges[e].plain() })
}

// contracted makes one node of the nodes that plain edges connect strongly, and numbers the nodes
// so that plain edges lead upwards. Each edge takes in the plain paths from and to the nodes that stay.
func (g digraph) contracted() digraph {
	plain := g.plainOnly()
	component, count := plain.components()
	hubs := make([]int, count)
	for node := range g.nodes {
		hubs[component[node]] = node
	}
	hubs[component[g.end]] = g.end
	hubs[component[g.start]] = g.start
	inner := plain.keeping(func(e int) bool { return component[plain.edges[e].from] == component[plain.edges[e].to] })
	outward, inward := inner.treeFrom(hubs...), inner.reversed().treeFrom(hubs...)
	fromHub := func(node int) model.Path { return pathOf(inner.walkOf(term.Of(outward.pathTo(node)...))) }
	toHub := func(node int) model.Path { return pathOf(inner.walkOf(term.Reverse(term.Of(inward.pathTo(node)...)))) }

	out := digraph{nodes: count, start: component[g.start], end: component[g.end]}
	for _, e := range g.edges {
		from, to := component[e.from], component[e.to]
		if from == to && e.plain() {
			continue
		}
		if e.from != hubs[from] || e.to != hubs[to] {
			e.move = e.along(slices.Concat(fromHub(e.from), e.path, toHub(e.to)))
		}
		out.edges = append(out.edges, edge{from, to, e.move})
	}
	if g.end != hubs[out.end] {
		out.edges = append(out.edges, edge{out.end, count, newMove(nil, fromHub(g.end))})
		out.end, out.nodes = count, count+1
	}
	return out
}

// shortcut replaces the plain edges, which lead upwards, by the transitive reduction of what they
// connect, unless that has more edges. Two machines that skip silently through n stages have
// exponentially many paths in their product, and one afterwards.
func (g digraph) shortcut() digraph {
	plain := g.plainOnly()
	out := g.keeping(func(e int) bool { return !g.edges[e].plain() })
	stops := []int{g.start, g.end} // the nodes at which something can happen
	for _, e := range out.edges {
		stops = append(stops, e.from, e.to)
	}
	slices.Sort(stops)
	if stops = slices.Compact(stops); len(stops)*g.nodes > tuning.ClosureBits {
		return g
	}

	next := plain.leaving()
	reached := make([]big.Int, g.nodes) // the stops that plain edges lead to
	beyond := make([]big.Int, g.nodes)  // those of them that lie behind another
	for node := g.nodes - 1; node >= 0; node-- {
		for _, e := range next.At(node) {
			to := plain.edges[e].to
			reached[node].Or(&reached[node], &reached[to])
			if stop, ok := slices.BinarySearch(stops, to); ok {
				reached[node].SetBit(&reached[node], stop, 1)
				beyond[node].Or(&beyond[node], &reached[to])
			} else {
				beyond[node].Or(&beyond[node], &beyond[to])
			}
		}
	}
	var nearest big.Int
	for _, from := range stops {
		for nearest.AndNot(&reached[from], &beyond[from]); nearest.Sign() > 0; {
			stop := int(nearest.TrailingZeroBits())
			nearest.SetBit(&nearest, stop, 0)
			if len(out.edges) == len(g.edges) {
				return g
			}
			path := plain.follow(next, from, stops[stop], func(node int) bool { return reached[node].Bit(stop) == 1 })
			out.edges = append(out.edges, edge{from, stops[stop], plain.edges[0].along(path)})
		}
	}
	return out
}

// follow returns a path of an acyclic graph, given a test for the nodes that lead to its end.
func (g digraph) follow(next graph.Index, from, to int, leads func(node int) bool) model.Path {
	var path model.Path
	for from != to {
		out := next.At(from)
		e := g.edges[out[slices.IndexFunc(out, func(e int) bool { return g.edges[e].to == to || leads(g.edges[e].to) })]]
		path, from = append(path, e.path...), e.to
	}
	return path
}
