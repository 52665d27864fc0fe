package cone

import (
	"context"
	"slices"

	"vass/checker/internal/graph"
	"vass/checker/internal/linear"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

const none = -1

func (g Graph) cycle(edges []int) Cycle {
	// Start at the least node, so that a cycle always reads the same.
	first := 0
	var entries []linear.Entry
	for i, e := range edges {
		if entries = append(entries, g.Edges[e].Effect...); g.Edges[e].From < g.Edges[edges[first]].From {
			first = i
		}
	}
	return Cycle{slices.Concat(edges[first:], edges[:first]), linear.Sum(entries)}
}

func (g Graph) outgoing() graph.Index {
	return graph.Group(g.Nodes, len(g.Edges), func(e int) (int, int) { return g.Edges[e].From, e })
}

// negativeCycle returns a cycle on whose effect a form is negative, if there is one.
// It is Bellman and Ford's algorithm with a queue, in which any cycle among the edges that last
// lowered a node is negative.
func (g Graph) negativeCycle(ctx context.Context, form linear.Vector) (Cycle, bool, error) {
	if ctx.Err() != nil {
		return Cycle{}, false, context.Cause(ctx)
	}
	weights := make([]num.Int, len(g.Edges))
	for i, e := range g.Edges {
		if weights[i] = form.DotSparse(e.Effect); e.From == e.To && weights[i].Sign() < 0 {
			return g.cycle([]int{i}), true, nil
		}
	}
	out, distance, via := g.outgoing(), make([]num.Int, g.Nodes), slices.Repeat([]int{none}, g.Nodes)
	queue, queued := make([]int, g.Nodes), slices.Repeat([]bool{true}, g.Nodes)
	for node := range queue {
		queue[node] = node
	}
	for visits := 1; len(queue) > 0; visits++ {
		node := queue[0]
		queue, queued[node] = queue[1:], false
		for _, e := range out.At(node) {
			if to, d := g.Edges[e].To, distance[node].Add(weights[e]); d.Less(distance[to]) {
				if distance[to], via[to] = d, e; !queued[to] {
					queue, queued[to] = append(queue, to), true
				}
			}
		}
		if visits%g.Nodes > 0 {
			continue
		}
		if edges := g.cycleAmong(via); edges != nil {
			return g.cycle(edges), true, nil
		} else if ctx.Err() != nil {
			return Cycle{}, false, context.Cause(ctx)
		}
	}
	return Cycle{}, false, nil
}

// cycleAmong returns a cycle, if there is one, of the edges that via names for their ends.
func (g Graph) cycleAmong(via []int) (edges []int) {
	walk := slices.Repeat([]int{none}, g.Nodes)
	for start := range g.Nodes {
		node := start
		for ; walk[node] == none && via[node] != none; node = g.Edges[via[node]].From {
			walk[node] = start
		}
		if walk[node] != start {
			continue
		}
		for at := node; at != node || edges == nil; at = g.Edges[via[at]].From {
			edges = append(edges, via[at])
		}
		slices.Reverse(edges)
		return edges
	}
	return nil
}

// cancellingCycles returns cycles, none without effect, of which a positive combination has no
// effect. They are the parts of a circulation without effect that uses all the edges that any does.
func (g Graph) cancellingCycles(ctx context.Context) (cycles []Cycle, err error) {
	if g.Dimension < tuning.ConeCancelsFrom {
		return nil, nil
	}
	s := linear.System{Vars: len(g.Edges), Equations: make([]linear.Equation, g.Dimension+g.Nodes)}
	for i, e := range g.Edges {
		column := slices.Clip(e.Effect)
		if e.From != e.To {
			column = append(column, linear.Entry{Var: g.Dimension + e.From, Value: num.One.Neg()}, linear.Entry{Var: g.Dimension + e.To, Value: num.One})
		}
		for _, entry := range column {
			s.Equations[entry.Var].Left = append(s.Equations[entry.Var].Left, linear.Entry{Var: i, Value: entry.Value})
		}
	}
	circulations, err := linear.NewCone(ctx, s)
	if err != nil {
		return nil, err
	}
	flow, err := circulations.WidestRay(ctx)
	for err == nil {
		via := slices.Repeat([]int{none}, g.Nodes)
		for i, e := range slices.Backward(g.Edges) {
			if flow[i].Sign() > 0 {
				via[e.To] = i
			}
		}
		edges := g.cycleAmong(via)
		if edges == nil {
			break
		}
		least := flow[slices.MinFunc(edges, func(a, b int) int { return flow[a].Cmp(flow[b]) })]
		for _, e := range edges {
			flow[e] = flow[e].Sub(least)
		}
		if c := g.cycle(edges); len(c.Effect) > 0 {
			cycles = append(cycles, c)
		}
		err = context.Cause(ctx)
	}
	return cycles, err
}

// fundamentalEffects returns the effects of the cycles, taken without regard to direction, that
// the edges close with a spanning tree. As g is strongly connected, they generate its lattice.
func (g Graph) fundamentalEffects() (effects []linear.Vector) {
	out, potential, reached := g.outgoing(), make([]linear.Vector, g.Nodes), make([]bool, g.Nodes)
	reached[0] = true
	for pending := []int{0}; len(pending) > 0; pending = pending[1:] {
		for _, i := range out.At(pending[0]) {
			e := g.Edges[i]
			if arrival := potential[e.From].Add(e.Effect); reached[e.To] {
				effects = append(effects, arrival.Add(potential[e.To].Neg()))
			} else {
				potential[e.To], reached[e.To], pending = arrival, true, append(pending, e.To)
			}
		}
	}
	return effects
}
