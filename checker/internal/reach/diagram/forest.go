// Package diagram builds the set of all reachable markings of a bounded net as a decision diagram.
//
// It exists for the nets that have far too many markings to list, and whose invariants are not
// linear. Their parts act mostly on their own, so a diagram of some thousand nodes holds 10^20
// markings. Once it is built, it answers every condition and every bound on that net.
package diagram

import (
	"math/bits"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/tuning"
)

// A node is a set of markings of the places at its level and below. Every path visits every level.
type node = int32

const (
	empty node = 0 // at any level
	end   node = 1 // below the lowest level
)

// An edge leads to the markings of the lower places that go with a value of the node's own.
type edge struct {
	value int32
	child node
}

// A forest holds nodes, each set once. When its meter runs out or it grows too large, its operations
// set stopped and return sets that mean nothing, but they remember nothing false.
type forest struct {
	edges  []edge  // of each node in turn, sorted by value
	starts []int32 // of each node in edges, and one more
	slots  []slot  // open addressing
	unions table
	stack  []edge // of the nodes that are being built

	meter   *budget.Meter
	stopped error
}

type slot struct {
	hash uint32
	node node
}

func newForest() forest {
	return forest{starts: []int32{0, 0, 0}, slots: make([]slot, 256)}
}

func (f *forest) size() int { return len(f.starts) - 1 }

func (f *forest) bytes() int {
	return 8*cap(f.edges) + 4*cap(f.starts) + 8*len(f.slots) + f.unions.bytes()
}

func (f *forest) edgesOf(n node) []edge { return f.edges[f.starts[n]:f.starts[n+1]] }

// spend reports whether an operation on so many edges may go on.
func (f *forest) spend(edges int) bool {
	if f.stopped == nil {
		f.stopped = f.meter.Spend(tuning.DiagramNodeCost + tuning.DiagramEdgeCost*edges)
	}
	return f.stopped == nil
}

// push gives the node that is being built an edge, unless that leads nowhere.
func (f *forest) push(value int32, child node) {
	if child != empty {
		f.stack = append(f.stack, edge{value, child})
	}
}

// pop returns the node with the edges that were pushed since the stack had a height.
func (f *forest) pop(height int) node {
	edges := f.stack[height:]
	if f.stack = f.stack[:height]; len(edges) == 0 || f.stopped != nil {
		return empty
	}
	var sum uint64
	for _, e := range edges {
		sum = (bits.RotateLeft64(sum, 23) + uint64(e.child)<<16 + uint64(e.value)) * odd
	}
	hash, mask := uint32(sum>>32), uint32(len(f.slots)-1)
	i := hash & mask
	for ; f.slots[i].node != empty; i = (i + 1) & mask {
		if s := f.slots[i]; s.hash == hash && slices.Equal(f.edgesOf(s.node), edges) {
			return s.node
		}
	}
	n := node(f.size())
	f.edges = append(roomy(f.edges, len(edges)), edges...)
	f.starts, f.slots[i] = append(roomy(f.starts, 1), int32(len(f.edges))), slot{hash, n}
	if 2*f.size() > len(f.slots) {
		f.rehash()
	}
	return n
}

// roomy makes room in a list by doubling it, since append would copy a long one again and again.
func roomy[T any](list []T, more int) []T {
	if len(list)+more > cap(list) {
		return slices.Grow(list, len(list)+more)
	}
	return list
}

func (f *forest) rehash() {
	old := f.slots
	f.slots = make([]slot, 2*len(old))
	mask := uint32(len(f.slots) - 1)
	for _, s := range old {
		if s.node != empty {
			i := s.hash & mask
			for f.slots[i].node != empty {
				i = (i + 1) & mask
			}
			f.slots[i] = s
		}
	}
}

func (f *forest) union(a, b node) node {
	if a > b {
		a, b = b, a
	}
	if a == empty || a == b {
		return b
	}
	if known, ok := f.unions.get(a, b); ok {
		return known
	}
	left, right, height := f.edgesOf(a), f.edgesOf(b), len(f.stack)
	if !f.spend(len(left) + len(right)) {
		return empty
	}
	for len(left) > 0 && len(right) > 0 {
		switch l, r := left[0], right[0]; {
		case l.value < r.value:
			f.stack, left = append(f.stack, l), left[1:]
		case l.value > r.value:
			f.stack, right = append(f.stack, r), right[1:]
		default:
			f.push(l.value, f.union(l.child, r.child))
			left, right = left[1:], right[1:]
		}
	}
	f.stack = append(append(f.stack, left...), right...)
	return f.remember(&f.unions, a, b, f.pop(height))
}

// remember notes the result of an operation, and returns it.
func (f *forest) remember(t *table, a, b int32, result node) node {
	if f.stopped == nil {
		t.put(a, b, result)
	}
	return result
}

// childAt returns where the edge with a value leads.
func childAt(edges []edge, value int32) node {
	if i, ok := slices.BinarySearchFunc(edges, value, func(e edge, v int32) int { return int(e.value - v) }); ok {
		return edges[i].child
	}
	return empty
}

// contains reports whether a node holds the marking with the given values, from the lowest level up to its own.
func (f *forest) contains(n node, values []int32) bool {
	for level := len(values) - 1; level >= 0 && n != empty; level-- {
		n = childAt(f.edgesOf(n), values[level])
	}
	return n != empty
}

// copyOf copies a node of another forest. It notes the copy of each node in copies.
func (f *forest) copyOf(other *forest, n node, copies []node) node {
	if n == end {
		return end
	}
	if copies[n] == empty {
		height := len(f.stack)
		for _, e := range other.edgesOf(n) {
			f.push(e.value, f.copyOf(other, e.child, copies))
		}
		copies[n] = f.pop(height)
	}
	return copies[n]
}

const odd = 0x9e3779b97f4a7c15

// A table maps a node that is not empty, and a number, to a node. The zero value is ready.
type table struct {
	entries []entry // open addressing
	used    int
}

type entry struct{ a, b, result int32 }

func (t *table) bytes() int { return 12 * len(t.entries) }

func (t *table) find(a, b int32) *entry {
	mask := len(t.entries) - 1
	for i := int((uint64(a)<<32|uint64(uint32(b)))*odd>>(64-bits.Len(uint(mask)))) & mask; ; i = (i + 1) & mask {
		if e := &t.entries[i]; e.a == a && e.b == b || e.a == empty {
			return e
		}
	}
}

func (t *table) get(a, b int32) (node, bool) {
	if t.used == 0 {
		return empty, false
	}
	e := t.find(a, b)
	return e.result, e.a != empty
}

func (t *table) put(a, b int32, result node) {
	if t.used++; 3*t.used > 2*len(t.entries) {
		old := t.entries
		t.entries = make([]entry, max(64, 2*len(old)))
		for _, e := range old {
			if e.a != empty {
				*t.find(e.a, e.b) = e
			}
		}
	}
	*t.find(a, b) = entry{a, b, result}
}
