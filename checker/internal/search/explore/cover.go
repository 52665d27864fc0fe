package explore

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"vass/checker/internal/model"
)

// A Goal tells Cover what to look for.
type Goal struct {
	Counter int  // one counter, or AnyNatural, or Nothing
	Deep    bool // whether to search depth first, which finds distant pumps but long runs
	Work    int  // the allowance, as a budget.Meter counts it

	Firing []bool // if not nil, the transitions that may fire: stop once all have
}

// The values of Goal.Counter that stand for no one counter.
const (
	AnyNatural = -1 // stop at the first natural counter that is unbounded
	Nothing    = -2 // go on to the end
)

// A Tree is a Karp–Miller tree. Each node stands for reachable configurations. It is pruned of
// nodes that another covers, but a node that has children is never taken back: so the nodes
// of a finished tree are closed under firing, and cover all that is reachable.
type Tree struct {
	Exhaustive bool    // whether its nodes cover every reachable configuration
	Unbounded  int     // the counter of the Goal that has been found unbounded, or Nothing
	Greatest   []int64 // for each counter, its greatest value in a node
	Fired      []bool  // for each transition, whether a node enables it

	*space
	goal    Goal
	nodes   []node
	seen    map[string]int32
	peaks   map[int][]int32 // by state, some nodes with omega that no other of them covers
	loops   map[int32][]loop
	best    int32 // the node in which the counter of the goal is greatest
	urgent  []int32
	pending []int32
	scratch model.Vector
}

type node struct {
	step
	outline
	lightest float64 // the least mass among the node and its ancestors
	depth    int32
}

// An outline sums up a configuration, to pass over most of those that it cannot cover.
type outline struct {
	support uint64  // the counters above 0, modulo 64
	mass    float64 // the sum of the values, roughly
	state   int32
}

// A loop is the way down from an ancestor, which made some counters omega.
type loop struct {
	ancestor int32
	raised   []int
}

const (
	maxPeaks     = 512       // for each state
	nearAncestry = 128       // most nodes are compared with only so many ancestors
	maxNodes     = 1_500_000 // about 250 MB
)

// Cover grows the Karp–Miller tree of m until it meets the goal, is complete, or runs out of work.
// It ignores the integer counters but for that of the goal.
func Cover(ctx context.Context, m *model.Machine, goal Goal) *Tree {
	t := &Tree{
		Unbounded: Nothing, Greatest: make([]int64, len(m.Counters)), Fired: make([]bool, len(m.Transitions)),
		space: newSpace(ctx, m, goal.Work, func(counter int) bool { return counter == goal.Counter }),
		goal:  goal, seen: map[string]int32{}, peaks: map[int][]int32{}, loops: map[int32][]loop{},
	}
	for _, initial := range m.Initial {
		t.add(t.start(initial), root, 0)
	}
	unfired := 0
	for _, wanted := range goal.Firing {
		if wanted {
			unfired++
		}
	}
	var current config
	for t.Unbounded == Nothing && !t.stopped && len(t.urgent)+len(t.pending) > 0 {
		id := t.pop()
		if current = unpack(t.nodes[id].packed, current.values); t.covered(current, t.nodes[id].outline, id) {
			continue
		}
		enabled := t.firable(current)
		for i := range enabled {
			if goal.Deep {
				i = (i + int(bits.Reverse32(uint32(id))>>8)) % len(enabled)
			}
			if next, fits := t.fire(current, enabled[i]); fits && t.Unbounded == Nothing {
				t.add(next, id, enabled[i])
			}
			if !t.Fired[enabled[i]] {
				t.Fired[enabled[i]], unfired = true, unfired-1
			}
		}
		if len(t.nodes) > maxNodes || goal.Firing != nil && unfired == 0 {
			t.stopped, t.lossy = true, true
		}
	}
	t.Exhaustive = !t.lossy && t.Unbounded == Nothing
	return t
}

// Size returns the number of nodes. If the tree is exhaustive and no counter is unbounded,
// that is the number of reachable configurations of the natural counters.
func (t *Tree) Size() int { return len(t.nodes) }

// pop takes the next node to expand. Those that have just gained an omega go first, and in a
// deep search so do those that a new transition leads to.
func (t *Tree) pop() (id int32) {
	switch {
	case len(t.urgent) > 0:
		id, t.urgent = t.urgent[len(t.urgent)-1], t.urgent[:len(t.urgent)-1]
	case t.goal.Deep:
		id, t.pending = t.pending[len(t.pending)-1], t.pending[:len(t.pending)-1]
	default:
		id, t.pending = t.pending[0], t.pending[1:]
	}
	return id
}

func (t *Tree) add(c config, parent int32, transition int) {
	if t.known(c) {
		return
	}
	id := int32(len(t.nodes))
	n := node{step: step{parent: parent, transition: int32(transition)}, outline: outlineOf(c), lightest: math.MaxFloat64}
	if t.covered(c, n.outline, id) {
		return
	}
	if parent != root {
		n.depth, n.lightest = t.nodes[parent].depth+1, t.nodes[parent].lightest
	}
	loops := t.accelerate(c, &n)
	if len(loops) > 0 && t.known(c) {
		return
	}
	n.packed, n.lightest = string(t.pack(c)), min(n.lightest, n.mass)
	t.nodes = append(t.nodes, n)
	if key := t.keyOf(c); len(key) == len(n.packed) {
		t.seen[n.packed] = id
	} else {
		t.seen[string(key)] = id
	}
	if len(loops) > 0 {
		t.loops[id] = loops
	}
	if len(loops) > 0 || t.goal.Deep && parent != root && !t.Fired[transition] {
		t.urgent = append(t.urgent, id)
	} else {
		t.pending = append(t.pending, id)
	}
	t.note(c, id)
}

// keyOf spells c without its integer counter, of which only the greatest value matters.
func (t *Tree) keyOf(c config) []byte {
	if t.tracksInteger() {
		t.scratch = slices.DeleteFunc(append(t.scratch[:0], c.values...), func(e model.Entry) bool { return e.Counter == t.goal.Counter })
		c.values = t.scratch
	}
	return t.pack(c)
}

func (t *Tree) tracksInteger() bool {
	return t.goal.Counter >= 0 && t.m.Counters[t.goal.Counter].Integer
}

func (t *Tree) known(c config) bool {
	id, ok := t.seen[string(t.keyOf(c))]
	return ok && (!t.tracksInteger() || atMost(c.values, t.valuesOf(id)))
}

// valuesOf returns the values in a node, in a buffer that the next call reuses.
func (t *Tree) valuesOf(id int32) model.Vector {
	t.scratch = unpack(t.nodes[id].packed, t.scratch).values
	t.spend(len(t.scratch))
	return t.scratch
}

// covered reports whether a peak other than the node self covers c.
func (t *Tree) covered(c config, o outline, self int32) bool {
	peaks := t.peaks[c.state]
	t.spend(len(peaks) / 4)
	return slices.ContainsFunc(peaks, func(peak int32) bool {
		return peak != self && o.support&^t.nodes[peak].support == 0 && atMost(c.values, t.valuesOf(peak))
	})
}

// accelerate makes omega each counter in which c, the configuration of n, exceeds an ancestor
// that it covers. It returns the loops that do so, in order.
func (t *Tree) accelerate(c config, n *node) (loops []loop) {
	reach := int32(nearAncestry)
	if n.depth%nearAncestry == 0 {
		reach = n.depth & -n.depth * 2
	}
	for id := n.parent; id != root && reach > 0 && t.nodes[id].lightest < n.mass; id, reach = t.nodes[id].parent, reach-1 {
		t.spend(1)
		a := &t.nodes[id]
		if a.state != n.state || a.mass >= n.mass || a.support&^n.support != 0 {
			continue
		}
		old := t.valuesOf(id)
		if !atMost(old, c.values) {
			continue
		}
		var raised []int
		for i, e := range c.values {
			if e.Value != omega && e.Value > model.At(old, e.Counter) {
				c.values[i].Value, raised = omega, append(raised, e.Counter)
			}
		}
		if len(raised) > 0 {
			loops, n.outline = append(loops, loop{id, raised}), outlineOf(c)
		}
	}
	return loops
}

// note records the values of a new node.
func (t *Tree) note(c config, id int32) {
	if x := t.goal.Counter; x >= 0 {
		if v := model.At(c.values, x); id == 0 || v > t.Greatest[x] {
			t.Greatest[x], t.best = v, id
		}
	}
	infinite := false
	for _, e := range c.values {
		t.Greatest[e.Counter] = max(t.Greatest[e.Counter], e.Value)
		if e.Value != omega {
			continue
		}
		infinite = true
		if t.Unbounded == Nothing && (t.goal.Counter == AnyNatural || t.goal.Counter == e.Counter) {
			t.Unbounded, t.best = e.Counter, id
		}
	}
	if !infinite {
		return
	}
	support := t.nodes[id].support
	peaks := slices.DeleteFunc(t.peaks[c.state], func(peak int32) bool {
		return t.nodes[peak].support&^support == 0 && atMost(t.valuesOf(peak), c.values)
	})
	if len(peaks) < maxPeaks {
		peaks = append(peaks, id)
	}
	t.peaks[c.state] = peaks
}

func outlineOf(c config) outline {
	const omegaMass = 1 << 32
	o := outline{state: int32(c.state)}
	for _, e := range c.values {
		if e.Value > 0 {
			o.support |= 1 << (e.Counter % 64)
		}
		if e.Value == omega {
			o.mass += omegaMass
		} else {
			o.mass += float64(e.Value)
		}
	}
	return o
}

// atMost reports whether u ≤ v in every coordinate.
func atMost(u, v model.Vector) bool {
	for len(u) > 0 || len(v) > 0 {
		var a, b int64
		switch {
		case len(v) == 0 || len(u) > 0 && u[0].Counter < v[0].Counter:
			a, u = u[0].Value, u[1:]
		case len(u) == 0 || v[0].Counter < u[0].Counter:
			b, v = v[0].Value, v[1:]
		default:
			a, b, u, v = u[0].Value, v[0].Value, u[1:], v[1:]
		}
		if a > b {
			return false
		}
	}
	return true
}
