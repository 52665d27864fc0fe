package prove

import (
	"encoding/binary"
	"slices"

	"vass/checker/internal/tuning"
	"vass/checker/internal/verify"
)

// unpumpable returns the smallest Karp–Miller graph of a component of a chain in which no cycle
// raises all the changing counters that have one value on entry, or nil if none is small enough.
// Each component of such a graph keeps one more counter constant.
func (r *refuter) unpumpable(g goal) (best *verify.Unfold) {
	component, _ := g.components()
	most := int(min(r.work/tuning.ProofNodeWork, tuning.ProofSearchItems/int64(g.size())))
	for i, e := range g.Edges {
		if component[e.From] == component[e.To] || e.To == verify.Sink {
			continue
		}
		k := karpMiller{refuter: r, goal: g, component: component, entry: i, most: most}
		if u := k.graph(); u != nil {
			best, most = u, len(k.nodes)
		}
	}
	return best
}

// A karpMiller graph merges equal nodes only, so that it keeps the paths of its component apart.
type karpMiller struct {
	*refuter
	goal
	component []int
	entry     int // the bridge into the component
	most      int // nodes

	watched []int
	nodes   []graphNode
	number  map[string]int
}

// A graphNode has a value for each watched counter, or omega.
type graphNode struct {
	state, parent int
	values        []int64
}

const omega = verify.Infinity

// graph returns the unfolding of the component, unless it can pump or has too many nodes.
func (k *karpMiller) graph() *verify.Unfold {
	entry := k.Edges[k.entry]
	inside := func(q int) bool { return k.component[q] == k.component[entry.To] }
	changes := make([]bool, len(k.Domains))
	for _, e := range k.Edges {
		for _, a := range e.Arcs {
			changes[a.Counter] = changes[a.Counter] || a.Effect != 0 && inside(e.From) && inside(e.To)
		}
	}
	var start []int64
	for _, a := range entry.Arcs {
		if changes[a.Counter] && a.Lo == a.Hi && k.Domains[a.Counter] != verify.Integers {
			k.watched, start = append(k.watched, a.Counter), append(start, a.Shift(a.Effect).Lo)
		}
	}
	k.number = map[string]int{}
	k.add(graphNode{entry.To, -1, start})

	// The other states keep their numbers, and the graph comes after them.
	u, leaving := &verify.Unfold{Nodes: make([]verify.Node, k.States)}, k.Leaving()
	for q := range u.Nodes {
		u.Nodes[q].State = q
		for _, i := range leaving[q] {
			if to := k.Edges[i].To; i == k.entry {
				u.Nodes[q].Hints = append(u.Nodes[q].Hints, verify.Hint{Edge: i, To: k.States})
			} else if to != q {
				u.Nodes[q].Hints = append(u.Nodes[q].Hints, verify.Hint{Edge: i, To: to})
			}
		}
	}
	for id := 0; id < len(k.nodes); id++ {
		n := k.nodes[id]
		if len(k.nodes) > k.most {
			k.starved = true
			return nil
		}
		node := verify.Node{State: n.state, Box: k.box(n.values)}
		for _, i := range leaving[n.state] {
			e := k.Edges[i]
			next, enabled := k.fire(n.values, e)
			if !enabled {
				continue
			}
			to := e.To
			if inside(to) {
				k.accelerate(id, to, next)
				to = k.States + k.add(graphNode{to, id, next})
			}
			node.Hints = append(node.Hints, verify.Hint{Edge: i, To: to})
		}
		u.Nodes = append(u.Nodes, node)
	}
	if k.pumps() {
		return nil
	}
	return u
}

// pumps reports whether a node in the state of entry has omega for every counter that varies there.
func (k *karpMiller) pumps() bool {
	first, varies := k.nodes[0], make([]bool, len(k.watched))
	seen := map[int][]int64{}
	for _, n := range k.nodes {
		if seen[n.state] == nil {
			seen[n.state] = n.values
		}
		for i, v := range n.values {
			varies[i] = varies[i] || v != seen[n.state][i]
		}
	}
	return slices.ContainsFunc(k.nodes, func(n graphNode) bool {
		for i, v := range n.values {
			if varies[i] && v != omega {
				return false
			}
		}
		return n.state == first.state
	})
}

func (k *karpMiller) box(values []int64) (box verify.Box) {
	for i, v := range values {
		if v != omega {
			box = append(box, verify.Arc{Counter: k.watched[i], Range: verify.Range{Lo: v, Hi: v}})
		}
	}
	return box
}

func (k *karpMiller) fire(values []int64, e verify.Edge) ([]int64, bool) {
	k.spend(8 + 4*len(values))
	next := slices.Clone(values)
	for i, v := range values {
		if a := k.Arc(e, k.watched[i]); v != omega {
			r := a.Meet(verify.Range{Lo: v, Hi: v})
			if r.Empty() {
				return nil, false
			}
			next[i] = r.Shift(a.Effect).Lo
		}
	}
	return next, true
}

// accelerate puts omega where values exceed those of an ancestor in the same state.
// A counter with few values is counted out instead.
func (k *karpMiller) accelerate(parent, state int, values []int64) {
	for id := parent; id >= 0; id = k.nodes[id].parent {
		earlier := k.nodes[id]
		covers := earlier.state == state
		for i := 0; i < len(values) && covers; i++ {
			covers = earlier.values[i] == values[i] || earlier.values[i] < values[i] && !k.few(k.Domains[k.watched[i]])
		}
		for i := 0; i < len(values) && covers; i++ {
			if earlier.values[i] < values[i] {
				values[i] = omega
			}
		}
	}
}

func (k *karpMiller) add(n graphNode) int {
	key := binary.AppendUvarint(nil, uint64(n.state))
	for _, v := range n.values {
		key = binary.AppendVarint(key, v)
	}
	id, known := k.number[string(key)]
	if !known {
		id, k.nodes = len(k.nodes), append(k.nodes, n)
		k.number[string(key)] = id
	}
	return id
}

// few reports whether a domain is small enough for this round to list its values.
func (r *refuter) few(domain verify.Range) bool {
	if domain.Hi == verify.Infinity {
		return false
	}
	few := domain.Hi-domain.Lo < r.work/tuning.ProofNodeWork
	r.starved = r.starved || !few
	return few
}
