package klm

import (
	"context"
	"slices"

	"vass/checker/internal/graph"
	"vass/checker/internal/term"
)

// An edge is a move between two nodes.
type edge struct {
	from, to int
	*move
}

// A digraph is the paths of a graph from start to end.
type digraph struct {
	nodes, start, end int
	edges             []edge
}

// just returns the digraph whose only path is m.
func just(m *move) digraph { return digraph{nodes: 2, end: 1, edges: []edge{{0, 1, m}}} }

func (g digraph) ends(e int) (from, to int) { return g.edges[e].from, g.edges[e].to }

// leaving indexes the edges by their source.
func (g digraph) leaving() graph.Index {
	return graph.Group(g.nodes, len(g.edges), func(e int) (int, int) { return g.edges[e].from, e })
}

func (g digraph) components() (component []int, count int) {
	return graph.Components(g.nodes, graph.Group(g.nodes, len(g.edges), g.ends).At)
}

// between returns the same graph with other ends.
func (g digraph) between(start, end int) digraph {
	g.start, g.end = start, end
	return g
}

// keeping returns g with only the edges that keep accepts, by index.
func (g digraph) keeping(keep func(e int) bool) digraph {
	var edges []edge
	for i, e := range g.edges {
		if keep(i) {
			edges = append(edges, e)
		}
	}
	g.edges = edges
	return g
}

// reversed returns the graph with its edges and its ends turned round, and the moves as they are.
func (g digraph) reversed() digraph {
	g.edges = slices.Clone(g.edges)
	for i, e := range g.edges {
		g.edges[i] = edge{e.to, e.from, e.move}
	}
	return g.between(g.end, g.start)
}

// trimmed drops what lies on no path from start to end, and reports whether there is a path.
func (g digraph) trimmed() (digraph, bool) {
	alive := graph.Between(g.nodes, len(g.edges), g.ends, []int{g.start}, []int{g.end})
	if !alive[g.start] {
		return digraph{}, false
	}
	return g.keeping(func(e int) bool { return alive[g.edges[e].from] && alive[g.edges[e].to] }).renumbered(make([]int, g.nodes)), true
}

// renumbered numbers the nodes in the order in which they appear, changing the edges in place.
// The numbers already given, plus one, are in seen.
func (g digraph) renumbered(seen []int) digraph {
	g.nodes = 0
	number := func(node int) int {
		if seen[node] == 0 {
			g.nodes++
			seen[node] = g.nodes
		}
		return seen[node] - 1
	}
	g.start = number(g.start)
	for i, e := range g.edges {
		g.edges[i] = edge{number(e.from), number(e.to), e.move}
	}
	g.end = number(g.end)
	return g
}

// parts cuts a trimmed digraph at the edges that every path takes once, which become bridges.
// They are unfinished if ctx has ended.
func (g digraph) parts(ctx context.Context) []*part {
	component, count := g.components()
	crossing := make([]int, count) // the number of edges that lead past the end of each component
	for _, e := range g.edges {
		crossing[component[e.from]]++
		crossing[component[e.to]]--
	}
	piece := make([]int, count)
	for c := 1; c < count; c++ {
		crossing[c] += crossing[c-1]
		if piece[c] = piece[c-1]; crossing[c-1] == 1 {
			piece[c]++
		}
	}
	pieces := make([]digraph, piece[count-1]+1)
	bridges := make([]*move, len(pieces))
	pieces[0].start, pieces[len(pieces)-1].end = g.start, g.end
	for _, e := range g.edges {
		if from, to := piece[component[e.from]], piece[component[e.to]]; from == to {
			pieces[from].edges = append(pieces[from].edges, e)
		} else {
			pieces[from].end, bridges[from], pieces[to].start = e.from, e.move, e.to
		}
	}
	var parts []*part
	seen := make([]int, g.nodes)
	for i, p := range pieces {
		if len(p.edges) > 0 {
			parts = append(parts, newPart(ctx, p.renumbered(seen)))
		}
		if bridges[i] != nil {
			parts = append(parts, bridge(bridges[i]))
		}
	}
	return parts
}

// A tree holds, for each node that its roots reach, the last edge of a shortest path to it.
type tree struct {
	digraph
	last  []int // none at a root
	order []int // the nodes reached, nearest first
}

const none = -1

func (g digraph) treeFrom(roots ...int) tree {
	t := tree{g, make([]int, g.nodes), slices.Clone(roots)}
	reached := make([]bool, g.nodes)
	for _, root := range roots {
		reached[root], t.last[root] = true, none
	}
	out := g.leaving()
	for i := 0; i < len(t.order); i++ {
		for _, e := range out.At(t.order[i]) {
			if to := g.edges[e].to; !reached[to] {
				reached[to], t.last[to], t.order = true, e, append(t.order, to)
			}
		}
	}
	return t
}

// pathTo returns the edges from a root to a node that is reached.
func (t tree) pathTo(node int) []int {
	var path []int
	for e := t.last[node]; e != none; e = t.last[t.edges[e].from] {
		path = append(path, e)
	}
	slices.Reverse(path)
	return path
}

func (g digraph) walkOf(edges term.Term[int]) walk {
	return term.Map(edges, func(e int) (*move, bool) { return g.edges[e].move, true })
}
