package automaton

import (
	"math"
	"math/bits"
	"slices"

	"vass/checker/internal/boxed"
	"vass/checker/internal/graph"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// An Exploration holds some configurations of a machine as an automaton, whose labels are moves.
// It accepts only runs.
type Exploration struct {
	*NFA
	Complete bool   // whether it accepts them all
	Fired    []bool // the moves that were seen to be able to fire
}

// A Scope says how much of a machine to explore.
type Scope struct {
	Near     int  // configurations near the start and with small counters, the likeliest to lie on a run
	Far      int  // steps of walks that go further
	UntilRun bool // whether to stop at the first final configuration
}

// FirstRun returns a short run of m, which has no finite counter, if there is one among so many
// configurations near the start.
func FirstRun(m *model.Machine, limit int) ([]int, bool) {
	b, err := boxed.Of(m)
	if err != nil {
		return nil, false
	}
	return Explore(b, Scope{Near: limit, UntilRun: true}).Shortest()
}

// Explore returns some configurations of m, the same in every run.
func Explore(m *boxed.Machine, scope Scope) Exploration {
	x := newExplorer(m, scope)
	for surplus := range int64(tuning.Surpluses) {
		for _, initial := range m.Initial {
			x.start(initial.Box, surplus, x.scratch)
			if before := x.nfa.States; x.stateOf(initial.State, x.scratch, 0) == before {
				x.nfa.Initial = append(x.nfa.Initial, before)
			}
		}
	}
	for q := x.dequeue(); q != none && !x.done(); q = x.dequeue() {
		for _, i := range x.outgoing.At(int(x.nodes[q].control)) {
			if m.Moves[i].When.Holds(x.valuesOf(q)) {
				x.take(q, i)
			}
		}
	}
	if x.missed && scope.Far > 0 {
		x.wander(scope.Far)
	}
	return Exploration{x.nfa, !x.missed && !x.done(), x.fired}
}

func (x *explorer) done() bool { return x.untilRun && x.nfa.Final != nil }

// take adds the edge for a move that can fire, and returns its end, or none.
func (x *explorer) take(from, move int) int {
	if x.fired[move] = true; !x.fire(&x.m.Moves[move], x.valuesOf(from), x.scratch) {
		return none
	}
	to := x.stateOf(x.m.Moves[move].To, x.scratch, x.nodes[from].depth+1)
	if to != none {
		x.nfa.Edges = append(x.nfa.Edges, Edge{from, to, move})
	}
	return to
}

// An explorer refers to a state of its automaton by its number plus one, so that 0 is none.
type explorer struct {
	m        *boxed.Machine
	finals   graph.Index // by state of m
	missed   bool        // whether a configuration was left out
	outgoing graph.Index
	untilRun bool
	fired    []bool
	scratch  []int64
	limit    int
	scales   []int // for each counter that is not finite, the binary logarithm of its least change
	nfa      *NFA
	nodes    []node  // by state of nfa
	values   []int64 // by state of nfa, then counter
	table    []int32 // of states, by open addressing

	queues [tuning.HighestRank + 1]struct{ first, last int32 } // of the states to expand, by rank
	lowest int                                                 // the queues below it are empty
}

type node struct{ control, depth, next int32 }

func newExplorer(m *boxed.Machine, scope Scope) *explorer {
	room := min(scope.Near, 128)
	x := &explorer{
		m: m, outgoing: m.Outgoing(), untilRun: scope.UntilRun, fired: make([]bool, len(m.Moves)), scratch: make([]int64, len(m.Counters)),
		limit: scope.Near, scales: slices.Repeat([]int{bits.Len64(math.MaxInt64)}, len(m.Counters)),
		nfa: &NFA{Edges: make([]Edge, 0, 2*room)}, nodes: make([]node, 0, room), values: make([]int64, 0, room*len(m.Counters)),
		table: make([]int32, 2<<bits.Len(uint(scope.Near+scope.Far))),
	}
	x.finals = graph.Group(m.States, len(m.Final), func(i int) (int, int) { return m.Final[i].State, i })
	for _, move := range m.Moves {
		for _, e := range move.Effect {
			if !m.Counters[e.Counter].Finite() {
				x.scales[e.Counter] = min(x.scales[e.Counter], bits.Len64(uint64(max(e.Value, -e.Value)))-1)
			}
		}
	}
	return x
}

func (x *explorer) valuesOf(q int) []int64 { return x.values[q*len(x.scales):][:len(x.scales)] }

// start sets values to a valuation of a box that exceeds the one nearest to 0 by surplus, as far as the box allows.
func (x *explorer) start(box boxed.Box, surplus int64, values []int64) {
	for counter := range values {
		v := x.m.On(box, counter)
		if v.Least == boxed.NoLeast {
			v.Least = 0
		}
		values[counter] = min(v.Shift(surplus).Least, v.Most)
		x.missed = x.missed || !v.Single() || v.Most == boxed.NoMost
	}
}

// fire computes after from before. It reports false if a counter would overflow.
func (x *explorer) fire(move *boxed.Move, before, after []int64) bool {
	copy(after, before)
	for _, e := range move.Effect {
		if after[e.Counter] += e.Value; (after[e.Counter] > before[e.Counter]) != (e.Value > 0) {
			x.missed = true
			return false
		}
	}
	for _, e := range move.Sets {
		after[e.Counter] = e.Value
	}
	return true
}

// stateOf returns the state for a configuration, or none if it is new and there is no room.
func (x *explorer) stateOf(control int, values []int64, depth int32) int {
	const golden = 0x9e3779b97f4a7c15
	hash := uint64(control+1) * golden
	for _, v := range values {
		hash = (hash>>29 ^ hash + uint64(v)) * golden
	}
	mask := len(x.table) - 1
	slot := int(hash>>33) & mask
	for ; x.table[slot] != 0; slot = (slot + 1) & mask {
		if q := int(x.table[slot] - 1); int(x.nodes[q].control) == control && slices.Equal(x.valuesOf(q), values) {
			return q
		}
	}
	q := x.nfa.States
	if q >= x.limit {
		x.missed = true
		return none
	}
	x.nfa.States++
	x.table[slot] = int32(q + 1)
	x.nodes, x.values = append(x.nodes, node{control: int32(control), depth: depth}), append(x.values, values...)
	x.enqueue(q, values)
	for _, i := range x.finals.At(control) {
		if x.m.Final[i].Holds(values) {
			x.nfa.Final = append(x.nfa.Final, q)
			break
		}
	}
	return q
}

func (x *explorer) enqueue(q int, values []int64) {
	rank := int(x.nodes[q].depth / 2)
	for i, v := range values {
		rank += int(min(max(v, -v, 0)>>x.scales[i], tuning.HighestRank))
	}
	rank = min(rank, tuning.HighestRank)
	queue := &x.queues[rank]
	if queue.first == 0 {
		queue.first = int32(q + 1)
	} else {
		x.nodes[queue.last-1].next = int32(q + 1)
	}
	queue.last, x.lowest = int32(q+1), min(x.lowest, rank)
}

func (x *explorer) dequeue() int {
	for ; x.lowest <= tuning.HighestRank; x.lowest++ {
		if queue := &x.queues[x.lowest]; queue.first != 0 {
			q := int(queue.first - 1)
			queue.first = x.nodes[q].next
			return q
		}
	}
	return none
}
