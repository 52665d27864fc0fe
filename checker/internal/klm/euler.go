package klm

import (
	"slices"

	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// A solution says how often each edge is taken, but not in which order. Euler's theorem finds one.
// The numbers may be huge, so the walk is written as a few simple cycles with exponents.

// A loop is a simple cycle, with how often it is taken.
type loop struct {
	edges  []int
	rounds num.Int
}

// loops writes a circulation, which it uses up, as simple cycles.
func (g region) loops(flow []num.Int) []loop {
	var found []loop
	out := g.leaving()
	position := make([]int, g.nodes) // on the trail, plus one
	for first := range flow {
		for flow[first].Sign() > 0 {
			var trail []int
			e := first
			for position[g.edges[e].from] == 0 {
				trail = append(trail, e)
				position[g.edges[e].from] = len(trail)
				next := out.At(g.edges[e].to)
				e = next[slices.IndexFunc(next, func(e int) bool { return flow[e].Sign() > 0 })]
			}
			cycle := trail[position[g.edges[e].from]-1:]
			for _, e := range trail {
				position[g.edges[e].from] = 0
			}
			rounds := flow[cycle[0]]
			for _, e := range cycle {
				rounds = num.Min(rounds, flow[e])
			}
			for _, e := range cycle {
				flow[e] = flow[e].Sub(rounds)
			}
			found = append(found, loop{cycle, rounds})
		}
	}
	return found
}

// euler returns a walk that follows a path from a node, and takes the edges as often again as a
// circulation says, which it uses up. The circulation must connect all nodes.
func (g region) euler(from int, path []int, flow []num.Int) (w walk) {
	loops := g.loops(flow)
	through := make([][]int, g.nodes)
	for i, l := range loops {
		for _, e := range l.edges {
			through[g.edges[e].from] = append(through[g.edges[e].from], i)
		}
	}
	met, placed := make([]bool, g.nodes), make([]bool, len(loops))
	var visit func(node int)
	follow := func(edges []int) {
		for _, e := range edges {
			w = append(w, term.Of(g.edges[e].move)...)
			visit(g.edges[e].to)
		}
	}
	visit = func(node int) {
		if met[node] {
			return
		}
		met[node] = true
		for _, i := range through[node] {
			if placed[i] {
				continue
			}
			placed[i] = true
			edges, rounds := loops[i].edges, loops[i].rounds
			first := slices.IndexFunc(edges, func(e int) bool { return g.edges[e].from == node })
			cycle := slices.Concat(edges[first:], edges[:first])
			if slices.ContainsFunc(cycle, func(e int) bool { return !met[g.edges[e].to] }) {
				follow(cycle)
				rounds = rounds.Sub(num.One)
			}
			w = append(w, power(g.walkOf(term.Of(cycle...)), rounds)...)
		}
	}
	visit(from)
	follow(path)
	return w
}

func power(w walk, k num.Int) walk {
	if len(w) == 0 || k.IsZero() {
		return nil
	}
	return walk{term.Power(w, k.Big())}
}
