package klm

import (
	"context"
	"slices"

	"vass/checker/internal/graph"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A solution of the equations may dip below zero on its way. Lambert's pumping lemma mends that: in
// each part, a pump u first lifts the counters out of danger, a pump v lowers them at the end, and
// between them a cycle w makes up for both, so that together they add a multiple of a ray.

// commonRun builds one run for both sides, which share the ray h. In each part it is u^k σ w^k v^k,
// where σ follows the solution plus r·h, and w follows R·h less the pumps.
func (l leaf) commonRun(ctx context.Context, wanted num.Int) ([]passage, error) {
	passages := make([]passage, len(l.parts))
	r := num.Max(l.middleScale(), l.levelScale(wanted))
	for try, scale := 0, r; try < tuning.UnpumpedTries; try, scale = try+1, num.Max(num.One, scale.Add(scale)) {
		for j := range l.graphs {
			passages[j] = common(l.middle(j, scale))
		}
		if l.replays(passages) {
			return passages, nil
		}
	}
	ups, downs, spent := l.pumpWalks()
	// R is so large that w exists, and that the levels grow faster than the pumps can use them up.
	scale := l.cycleScale(0, spent)
	for j := range l.graphs {
		for _, t := range changeOf(ups[j]) {
			scale = num.Max(scale, num.One.Sub(t.Effect))
		}
		for _, t := range changeOf(downs[j]) {
			scale = num.Max(scale, num.One.Add(t.Effect))
		}
	}
	middles, cycles := make([]walk, len(l.parts)), make([]walk, len(l.parts))
	for j := range l.graphs {
		middles[j], cycles[j] = l.middle(j, r), l.cycle(j, 0, scale, spent)
	}
	// Only k grows: the dip of w grows with R, so raising both would never end.
	for k := num.One; ctx.Err() == nil; k = k.Add(k) {
		for j := range l.graphs {
			passages[j] = common(slices.Concat(power(ups[j], k), middles[j], power(cycles[j], k), power(downs[j], k)))
		}
		if l.replays(passages) {
			return passages, nil
		}
	}
	return nil, context.Cause(ctx)
}

// confusableRuns builds a run for each side, which have the rays g and h. With p for M turns of
// both pumps, the cycle x follows R·g - h - p, and y follows R·h - g - p. In each part
//
//	the left takes   u^(M(R+1)N) σ x^(RN) y^N v^(M(R+1)N),  which adds (R²-1)N·g to σ, and
//	the right takes  u^(M(R+1)N) σ x^N y^(RN) v^(M(R+1)N),  which adds (R²-1)N·h.
//
// The pumps outweigh the foreign ray if M is large, and the levels outweigh the pumps if then R
// is. The solution may be negative, so σ adds some μ(R²-1)·g to it, and the constants of the
// exponents, which the sides share, take that away again.
func (l leaf) confusableRuns(ctx context.Context) ([]passage, error) {
	ups, downs, pumped := l.pumpWalks()
	borrowed := l.middleScale()
	build := func(m, stretch num.Int) []passage {
		var spent [2][]num.Int
		for v, turns := range pumped {
			for side := range spent {
				spent[side] = append(spent[side], turns.Mul(m).Add(l.rays[1-side][v]))
			}
		}
		r := num.Max(num.Of(2), num.Max(l.cycleScale(0, spent[0]), l.cycleScale(1, spent[1]))).Mul(stretch)
		gain, pumping := r.Mul(r).Sub(num.One), m.Mul(r.Add(num.One))
		mu := borrowed.DivUp(gain)
		passages := make([]passage, len(l.parts))
		for j := range l.graphs {
			add := func(body walk, left, right num.Int) {
				for side, slope := range [2]num.Int{left, right} {
					times := term.Affine{Slope: slope, Constant: mu.Mul(left).Neg()}
					passages[j][side] = append(passages[j][side], term.Repeat[*move]{Body: body, Times: times})
				}
			}
			add(ups[j], pumping, pumping)
			for side, once := range common(l.middle(j, mu.Mul(gain))) {
				passages[j][side] = append(passages[j][side], once...)
			}
			add(l.cycle(j, 0, r, spent[0]), r, num.One)
			add(l.cycle(j, 1, r, spent[1]), num.One, r)
			add(downs[j], pumping, pumping)
		}
		return passages
	}
	for bound := num.One; ; bound = bound.Add(bound) {
		for m := num.One; !bound.Less(m); m = m.Add(m) {
			if ctx.Err() != nil {
				return nil, context.Cause(ctx)
			}
			if passages := build(m, bound.Div(m)); l.replays(passages) {
				return passages, nil
			}
		}
	}
}

// graphs yields the parts that are no bridges.
func (l leaf) graphs(yield func(int, *part) bool) {
	for j, p := range l.parts {
		if p.bridge == nil && !yield(j, p) {
			return
		}
	}
}

// pumpWalks returns u and v for each part, and how often they take each edge, by variable.
func (l leaf) pumpWalks() (ups, downs []walk, turns []num.Int) {
	ups, downs, turns = make([]walk, len(l.parts)), make([]walk, len(l.parts)), make([]num.Int, l.Vars)
	for j, p := range l.graphs {
		up, down := l.pumps[j].cycles()
		own := turns[l.first[j]:]
		term.Each(slices.Concat(up, down), func(e int, times num.Int) { own[e] = own[e].Add(times) })
		ups[j], downs[j] = p.walkOf(up), p.walkOf(down)
	}
	return ups, downs, turns
}

// spine returns a shortest path through p.
func (p *part) spine() []int { return p.treeFrom(p.start).pathTo(p.end) }

// beside returns how often each edge of part j is taken beside a path.
func (l leaf) beside(j int, path []int, turns func(v int) num.Int) []num.Int {
	flow := make([]num.Int, len(l.parts[j].edges))
	for e := range flow {
		flow[e] = turns(l.first[j] + e)
	}
	for _, e := range path {
		flow[e] = flow[e].Sub(num.One)
	}
	return flow
}

// scaleFor returns the least multiple of a side's ray that must be added to a flow through part j
// to make it a connected circulation.
func (l leaf) scaleFor(j, side int, flow []num.Int) (scale num.Int) {
	for e, turns := range flow {
		if edge := l.parts[j].edges[e]; edge.from != edge.to {
			turns = turns.Sub(num.One)
		}
		scale = num.Max(scale, turns.Neg().DivUp(l.rays[side][l.first[j]+e]))
	}
	return scale
}

// middle returns σ for part j: a walk that follows the solution plus r times the left ray.
func (l leaf) middle(j int, r num.Int) walk {
	p := l.parts[j]
	spine := p.spine()
	return p.euler(p.start, spine, l.beside(j, spine, func(v int) num.Int { return l.solution[v].Add(r.Mul(l.rays[0][v])) }))
}

// middleScale returns the least r for which σ exists in every part.
func (l leaf) middleScale() (r num.Int) {
	for j, p := range l.graphs {
		r = num.Max(r, l.scaleFor(j, 0, l.beside(j, p.spine(), l.suggests)))
	}
	return r
}

// levelScale returns the least r for which σ leaves no level negative, or below what is wanted.
func (l leaf) levelScale(wanted num.Int) (r num.Int) {
	for v, x := range l.variables {
		lack := l.solution[v].Neg()
		if slices.Contains(l.wanted, v) {
			lack = lack.Add(wanted)
		}
		if x.isLevel() {
			r = num.Max(r, lack.DivUp(num.Min(l.rays[0][v], l.rays[1][v])))
		}
	}
	return r
}

// cycle returns a cycle at the end of part j that follows a multiple of a side's ray, less what is spent.
func (l leaf) cycle(j, side int, scale num.Int, spent []num.Int) walk {
	p := l.parts[j]
	return p.euler(p.end, nil, l.beside(j, nil, func(v int) num.Int { return scale.Mul(l.rays[side][v]).Sub(spent[v]) }))
}

// cycleScale returns the least positive multiple for which that cycle exists in every part.
func (l leaf) cycleScale(side int, spent []num.Int) num.Int {
	scale := num.One
	for j := range l.graphs {
		scale = num.Max(scale, l.scaleFor(j, side, l.beside(j, nil, func(v int) num.Int { return spent[v].Neg() })))
	}
	return scale
}

func (g digraph) euler(from int, path []int, flow []num.Int) walk {
	return g.walkOf(graph.Euler(g.nodes, g.ends, from, path, flow))
}

func power(w walk, k num.Int) walk {
	if len(w) == 0 {
		return nil
	}
	return walk{term.Power(w, k.Big())}
}
