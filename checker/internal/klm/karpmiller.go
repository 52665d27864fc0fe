package klm

import (
	"context"
	"encoding/binary"
	"slices"

	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// A karpMiller is the Karp–Miller graph of a projection. It is deterministic, and has a path for every run.
type karpMiller struct {
	projection
	markings []marking
	arcs     []edge
	number   map[string]int
	patterns [][]bool // the sets of counters that are ω together in some marking
	top      int      // a marking that is ω throughout, or none; the search ends at the first
}

// A marking is a node of a Karp–Miller graph, with the way it was found.
type marking struct {
	node          int
	values        []value
	parent, edge  int
	accelerations []acceleration
	lightest      num.Int // the least weight of this marking or an ancestor
}

// An acceleration is where the way from an ancestor raises the counters, so they become ω.
type acceleration struct {
	ancestor int
	before   []value
}

// explore builds the Karp–Miller graph of v, or returns nil once it has more than limit markings.
// Markings with more ω go first, so that the top is met early if there is one.
func (v projection) explore(ctx context.Context, limit int) *karpMiller {
	c := &karpMiller{projection: v, number: map[string]int{}, top: none}
	queues := make([][]int, len(v.initial)+1) // by the number of finite values
	add := func(m marking) int {
		n, finite := len(c.markings), 0
		pattern := make([]bool, len(m.values))
		for i, x := range m.values {
			if pattern[i] = !x.known; x.known {
				finite++
			}
		}
		if finite == 0 {
			c.top = n
		}
		if !slices.ContainsFunc(c.patterns, func(p []bool) bool { return slices.Equal(p, pattern) }) {
			c.patterns = append(c.patterns, pattern)
		}
		m.lightest = c.lightestUpTo(m)
		c.markings, c.number[string(m.key(pattern))], queues[finite] = append(c.markings, m), n, append(queues[finite], n)
		return n
	}
	add(marking{node: v.start, values: v.initial, parent: none})
	for c.top == none {
		i := slices.IndexFunc(queues, func(q []int) bool { return len(q) > 0 })
		if i < 0 {
			break
		}
		from := queues[i][0]
		queues[i] = queues[i][1:]
		for _, e := range v.out.At(c.markings[from].node) {
			if len(c.markings) > limit || ctx.Err() != nil {
				return nil
			}
			values, ok := v.fire(c.markings[from].values, e)
			if !ok {
				continue
			}
			m := marking{node: v.edges[e].to, values: values, parent: from, edge: e}
			to := c.find(m)
			if to == none && c.accelerate(&m) {
				to = c.find(m)
			}
			if to == none {
				to = add(m)
			}
			if c.arcs = append(c.arcs, edge{from, to, v.edges[e].move}); c.top != none {
				break
			}
		}
	}
	return c
}

// key encodes m with ω for the counters of a pattern.
func (m marking) key(pattern []bool) []byte {
	key := binary.AppendUvarint(make([]byte, 0, 64), uint64(m.node))
	for i, x := range m.values {
		key = value{x.n, x.known && !pattern[i]}.appendKey(key)
	}
	return key
}

// find returns a marking that agrees with m wherever it is finite itself, or none.
func (c *karpMiller) find(m marking) int {
	for _, pattern := range slices.Backward(c.patterns) {
		if n, ok := c.number[string(m.key(pattern))]; ok {
			return n
		}
	}
	return none
}

// weight adds up some values, on the counters that are finite in m.
func (m marking) weight(values []value) (sum num.Int) {
	for i, x := range m.values {
		if x.known {
			sum = sum.Add(values[i].n)
		}
	}
	return sum
}

func (c *karpMiller) lightestUpTo(m marking) num.Int {
	least := m.weight(m.values)
	if m.parent != none && m.accelerations == nil {
		return num.Min(least, c.markings[m.parent].lightest)
	}
	for up := m.parent; up != none; up = c.markings[up].parent {
		least = num.Min(least, m.weight(c.markings[up].values))
	}
	return least
}

// accelerate puts ω wherever m exceeds an ancestor that it covers, and reports whether it did.
// It can exceed only a lighter one, so a counter with its complement is unfolded in linear time.
func (c *karpMiller) accelerate(m *marking) bool {
	if !c.markings[m.parent].lightest.Less(m.weight(m.values)) {
		return false
	}
	for up := m.parent; up != none; up = c.markings[up].parent {
		ancestor := c.markings[up].values
		covers, exceeds := c.markings[up].node == m.node, false
		for i := 0; covers && i < len(ancestor); i++ {
			if x := m.values[i]; x.known {
				covers, exceeds = !x.n.Less(ancestor[i].n), exceeds || ancestor[i].n.Less(x.n)
			}
		}
		if !covers || !exceeds {
			continue
		}
		m.accelerations = append(m.accelerations, acceleration{up, m.values})
		m.values = slices.Clone(m.values)
		for i, x := range m.values {
			if x.known && ancestor[i].n.Less(x.n) {
				m.values[i] = value{}
			}
		}
	}
	return len(m.accelerations) > 0
}

// pump returns the edges of a cycle that can fire from the start and raises every counter.
// It follows the way to the top backwards, and repeats each acceleration as often as the rest needs.
func (c *karpMiller) pump() term.Term[int] {
	if len(c.initial) == 0 {
		return nil
	}
	changeAlong := func(edges []int) (sum term.Change) {
		for _, e := range edges {
			sum = sum.Then(c.changes[e])
		}
		return sum
	}
	required := make([]num.Int, len(c.initial))
	for i, x := range c.initial {
		required[i] = x.n.Add(num.One)
	}
	prepend := func(d term.Change) {
		for _, t := range d {
			required[t.Counter] = num.Max(t.Need, required[t.Counter].Sub(t.Effect))
		}
	}
	home := c.treeFrom(c.markings[c.top].node).pathTo(c.start)
	prepend(changeAlong(home))
	mirrored := term.Reverse(term.Of(home...))
	for at := c.top; c.markings[at].parent != none; at = c.markings[at].parent {
		for _, l := range slices.Backward(c.markings[at].accelerations) {
			var cycle []int
			for up := at; up != l.ancestor; up = c.markings[up].parent {
				cycle = append(cycle, c.markings[up].edge)
			}
			slices.Reverse(cycle)
			round := changeAlong(cycle)
			var rounds num.Int
			for _, t := range round {
				if x := l.before[t.Counter]; x.known && t.Effect.Sign() > 0 {
					rounds = num.Max(rounds, required[t.Counter].Sub(x.n).DivUp(t.Effect))
				}
			}
			prepend(round.Repeated(rounds))
			mirrored = append(mirrored, term.Power(term.Reverse(term.Of(cycle...)), rounds.Big()))
		}
		prepend(c.changes[c.markings[at].edge])
		mirrored = append(mirrored, term.Of(c.markings[at].edge)...)
	}
	return term.Simplify(term.Reverse(mirrored))
}

// unfolded returns the paths of the Karp–Miller graph from its root to any marking at the end of the projection.
func (c *karpMiller) unfolded() digraph {
	g := digraph{nodes: len(c.markings) + 1, end: len(c.markings), edges: c.arcs}
	finish := newMove(nil, nil)
	for n, m := range c.markings {
		if m.node == c.end {
			g.edges = append(g.edges, edge{n, g.end, finish})
		}
	}
	return g
}
