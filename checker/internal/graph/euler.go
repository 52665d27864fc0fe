package graph

import (
	"slices"

	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// A flow says how often each edge is taken, but not in which order. Euler's theorem finds one.
// The numbers may be huge, so the walk is written as a few simple cycles with exponents.

// A loop is a simple cycle, with how often it is taken.
type loop struct {
	edges  []int
	rounds num.Int
}

// loopsOf writes a circulation, which it uses up, as simple cycles.
func loopsOf(nodes int, from, to []int, flow []num.Int) []loop {
	var found []loop
	out := Group(nodes, len(flow), func(e int) (int, int) { return from[e], e })
	position := make([]int, nodes) // on the trail, plus one
	for first := range flow {
		for flow[first].Sign() > 0 {
			var trail []int
			e := first
			for position[from[e]] == 0 {
				trail = append(trail, e)
				position[from[e]] = len(trail)
				next := out.At(to[e])
				e = next[slices.IndexFunc(next, func(e int) bool { return flow[e].Sign() > 0 })]
			}
			cycle := trail[position[from[e]]-1:]
			for _, e := range trail {
				position[from[e]] = 0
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

// Euler returns a walk that follows a path from a node, and takes the edges as often again as a
// circulation says, which it uses up. The circulation must connect all nodes.
func Euler(nodes int, ends func(edge int) (from, to int), start int, path []int, flow []num.Int) (w term.Term[int]) {
	from, to := make([]int, len(flow)), make([]int, len(flow))
	for e := range flow {
		from[e], to[e] = ends(e)
	}
	loops := loopsOf(nodes, from, to, flow)
	through := make([][]int, nodes)
	for i, l := range loops {
		for _, e := range l.edges {
			through[from[e]] = append(through[from[e]], i)
		}
	}
	met, placed := make([]bool, nodes), make([]bool, len(loops))
	var visit func(node int)
	follow := func(edges []int) {
		for _, e := range edges {
			w = append(w, term.Factor[int]{Atom: e})
			visit(to[e])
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
			first := slices.IndexFunc(edges, func(e int) bool { return from[e] == node })
			cycle := slices.Concat(edges[first:], edges[:first])
			if slices.ContainsFunc(cycle, func(e int) bool { return !met[to[e]] }) {
				follow(cycle)
				rounds = rounds.Sub(num.One)
			}
			if rounds.Sign() > 0 {
				w = append(w, term.Power(term.Of(cycle...), rounds.Big()))
			}
		}
	}
	visit(start)
	follow(path)
	return w
}
