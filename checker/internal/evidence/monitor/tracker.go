package monitor

import (
	"math"

	"vass/checker/internal/automaton"
	"vass/checker/internal/budget"
)

// A Kind is the shape of a basic separator.
type Kind int

// The kinds.
const (
	Modulo   Kind = iota // M_k: the effect is not 0 modulo k
	Bounded              // B_k or B_{i,k}: the counter goes wrong before it exceeds k
	Mirrored             // the same, read from the end
	Drift                // D_{u,k}: the effect along u is not 0, and no infix loses more than k
)

// A tracker is a finite automaton that follows a projection along a path and rejects the paths of one
// basic separator, none of which is a run. It starts at 0 and must end at 0, or else be lost.
type tracker struct {
	kind       Kind
	projection *projection
	k          int64
}

// lost is the state of a tracker that can no longer rule anything out.
const lost = math.MinInt64

// maxDrift keeps the states of a drift tracker within a machine word.
const maxDrift = 1 << 20

// step returns the next state, or false if the path is ruled out.
func (m tracker) step(state int64, c change) (int64, bool) {
	if state == lost {
		return lost, true
	}
	switch m.kind {
	case Modulo:
		if c.open {
			return lost, true
		}
		return (state + c.effect%m.k + m.k) % m.k, true
	case Drift:
		return m.drift(state, c), true
	case Mirrored:
		c = c.mirrored()
	}
	if c.open || c.effect > m.k-state {
		return lost, state >= c.before
	}
	return state + c.effect, state >= c.before
}

// drift keeps the highest value so far, and the fall since, as peak·(k+1) + fall. After a peak
// above k the value cannot return to 0 without falling too far, so all such peaks count as k+1.
func (m tracker) drift(state int64, c change) int64 {
	peak, fall := state/(m.k+1), state%(m.k+1)
	switch {
	case c.open || c.effect < fall-m.k:
		return lost
	case c.effect <= fall:
		fall -= c.effect
	default:
		peak, fall = min(peak+min(c.effect-fall, m.k+1), m.k+1), 0
	}
	return peak*(m.k+1) + fall
}

func (m tracker) accepts(state int64) bool {
	return state == lost || state == 0 || m.kind == Drift && state/(m.k+1) == state%(m.k+1)
}

// excludes reports whether m rejects a path of moves.
func (m tracker) excludes(path []int) bool {
	var state int64
	for i := range path {
		if m.kind == Mirrored {
			i = len(path) - 1 - i
		}
		var ok bool
		if state, ok = m.step(state, m.projection.changes[path[i]]); !ok {
			return true
		}
	}
	return !m.accepts(state)
}

// restrict returns an automaton for the paths of moves that both paths and m accept, or nil if
// the meter runs out.
func (m tracker) restrict(paths *automaton.NFA, meter *budget.Meter) *automaton.NFA {
	if m.kind == Mirrored {
		paths = paths.Reverse()
	}
	type node struct {
		at    int
		state int64
	}
	var nodes []node
	numbers := make(map[node]int, 2*paths.States)
	number := func(n node) int {
		i, ok := numbers[n]
		if !ok {
			i = len(nodes)
			numbers[n], nodes = i, append(nodes, n)
		}
		return i
	}
	out, index, final := &automaton.NFA{}, paths.Index(), make([]bool, paths.States)
	for _, q := range paths.Final {
		final[q] = true
	}
	for _, q := range paths.Initial {
		out.Initial = append(out.Initial, number(node{at: q}))
	}
	for i := 0; i < len(nodes); i++ {
		n := nodes[i]
		if final[n.at] && m.accepts(n.state) {
			out.Final = append(out.Final, i)
		}
		if meter.Spend(1+2*len(index.At(n.at))) != nil {
			return nil
		}
		for _, e := range index.At(n.at) {
			edge := paths.Edges[e]
			if state, ok := m.step(n.state, m.projection.changes[edge.Label]); ok {
				out.Edges = append(out.Edges, automaton.Edge{From: i, To: number(node{edge.To, state}), Label: edge.Label})
			}
		}
	}
	out.States = len(nodes)
	if m.kind == Mirrored {
		out = out.Reverse()
	}
	return out.Trim()
}

// against returns the tracker of a kind with the least parameter that excludes path, if there is one.
func (g *projection) against(kind Kind, path []int) (tracker, bool) {
	m := tracker{kind: kind, projection: g}
	var value, peak int64
	for i := range path {
		c := g.changes[path[i]]
		if kind == Mirrored {
			c = g.changes[path[len(path)-1-i]].mirrored()
		}
		if (kind == Bounded || kind == Mirrored) && value < c.before {
			m.k = peak
			return m, true
		}
		if c.open || max(value, -value, c.effect, -c.effect) > math.MaxInt64/4 {
			return m, false
		}
		value += c.effect
		peak = max(peak, value)
		m.k = max(m.k, peak-value)
	}
	switch {
	case value == 0:
		return m, false
	case kind == Drift:
		m.k = max(m.k, 1)
		return m, m.k < maxDrift
	case kind == Modulo:
		for m.k = 2; value%m.k == 0; {
			m.k++
		}
	default:
		m.k = peak
	}
	return m, true
}
