package relax

import (
	"math"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/petri"
)

// Live reports for each transition of n whether the tokens that it needs are possible in pairs.
func (r *Pairs) Live(n *petri.Net) []bool {
	live, beside := make([]bool, len(n.Transitions)), make([]uint64, r.words)
	for t, arcs := range n.Transitions {
		live[t] = r.enables(arcs, beside)
	}
	return live
}

// Groups divides the places of n, none of which is signed, so that those of a group of two or more never
// hold more than one token together. It joins the places between which a live transition moves a token,
// first where that leaves no choice. So it tends to find the variables and the program counters of the
// system from which the net was made. If the meter runs out, the groups are smaller.
func (r *Pairs) Groups(meter *budget.Meter, n *petri.Net, live []bool) (groups [][]int32) {
	g := grouping{Pairs: r, groupOf: make([]int32, n.Places()), members: make([][]int32, n.Places()), met: slices.Clone(r.rows)}
	for p := range int32(n.Places()) {
		g.groupOf[p], g.members[p] = p, []int32{p}
	}
	for _, choices := range []int{1, 2, 4, math.MaxInt} {
		for joined := true; joined; {
			joined = false
			for t, arcs := range n.Transitions {
				if !live[t] || meter.Spend(g.work+len(arcs)) != nil {
					g.work = 0
					continue
				}
				if moves := g.moves(arcs); len(moves) > 0 && len(moves) <= choices {
					g.join(moves[0][0], moves[0][1])
					joined = true
				}
			}
		}
	}
	return slices.DeleteFunc(g.members, func(group []int32) bool { return group == nil })
}

// A grouping numbers each group by one of its places.
type grouping struct {
	*Pairs
	groupOf []int32
	members [][]int32
	met     []uint64 // like the rows of the pairs, for the places of each group together
	work    int
}

func (g *grouping) metBy(group int32) []uint64 { return g.met[int(group)*g.words:][:g.words] }

// moves returns the groups that could be joined, of which a transition only lowers one and only raises the other.
func (g *grouping) moves(arcs []petri.Arc) (moves [][2]int32) {
	var lowered, raised []int32
	for _, a := range arcs {
		if has(g.row(a.Place), a.Place) {
			continue
		} else if a.Effect < 0 {
			lowered = append(lowered, g.groupOf[a.Place])
		} else if a.Effect > 0 {
			raised = append(raised, g.groupOf[a.Place])
		}
	}
	g.work = 8 + 2*len(lowered)*len(raised)
	for _, from := range lowered {
		if slices.Contains(raised, from) {
			continue
		}
		for _, to := range raised {
			g.work += len(g.members[to])
			if !slices.Contains(lowered, to) && !slices.ContainsFunc(g.members[to], func(p int32) bool { return has(g.metBy(from), int(p)) }) {
				moves = append(moves, [2]int32{from, to})
			}
		}
	}
	return moves
}

func (g *grouping) join(a, b int32) {
	a, b = min(a, b), max(a, b)
	for _, p := range g.members[b] {
		g.groupOf[p] = a
	}
	for i, word := range g.metBy(b) {
		g.metBy(a)[i] |= word
	}
	g.work += g.words + len(g.members[b])
	g.members[a], g.members[b] = append(g.members[a], g.members[b]...), nil
}
