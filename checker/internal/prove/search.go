package prove

import (
	"container/heap"
	"encoding/binary"
	"slices"

	"vass/checker/internal/tuning"
	"vass/checker/internal/verify"
)

// closeFrom ends the proof of g with a closed set of a view of it, in one direction or the other.
// It widens first, as Karp and Miller do. If that loses too much, it tries without.
func (r *refuter) closeFrom(g, view goal) bool {
	var sieve *sieve
	if view.backwards {
		sieve = newSieve(r, view)
	}
	for _, widens := range []bool{true, false} {
		s := search{refuter: r, goal: view, widens: widens, sieve: sieve}
		if s.close() {
			r.turn(g, view)
			r.steps = append(r.steps, s.unfolding())
			return true
		}
		if r.found || r.meter.Out() || !s.widened {
			break
		}
	}
	return false
}

// A search lists boxes until every edge leads from one into another. What they are depends on
// the goal: markings if the end of a run is exact, the nodes of a coverability tree if it only
// has lower limits, and in the reversed goal the minimal markings of a backward search.
//
// The engine's searches keep no record of where each transition leads, and know no upper tests.
type search struct {
	*refuter
	goal
	widens  bool
	sieve   *sieve // may be nil
	widened bool

	base         []verify.Range // of a counter that a box leaves out
	lower, upper []bool         // whether that end of a counter's range can keep an edge from being taken
	loose        int            // the counters that matter, and that base does not fix

	nodes   []node
	exact   map[string]int
	wide    [][]int // for each state, the nodes that may hold others
	pending queue
	items   int

	current []verify.Range
	scratch verify.Box
	key     []byte
}

// A node is a box in a state. Once it is known to be inside another node or below a bar, it stands for that.
type node struct {
	verify.Node
	parent, standsFor int
	narrower, wider   uint64 // hashes of the counters in which the box is so, compared with the base
}

// close reports whether it has found a closed set.
func (s *search) close() bool {
	s.survey()
	leaving := s.Leaving()
	s.exact, s.wide = map[string]int{}, make([][]int, s.States)
	s.nodes = []node{{parent: -1}, {Node: verify.Node{State: verify.Sink}, parent: -1, standsFor: verify.Sink}}
	for c, r := range s.base {
		if r != s.Domains[c] {
			s.nodes[verify.Source].Box = append(s.nodes[verify.Source].Box, verify.Arc{Counter: c, Range: s.Domains[c]})
		}
	}
	s.current, s.pending = slices.Clone(s.base), queue{{}}
	for len(s.pending) > 0 {
		id := heap.Pop(&s.pending).(entry).node
		if id != verify.Source && s.replace(id) {
			continue
		}
		if !s.expand(id, leaving[s.nodes[id].State]) || s.items > tuning.ProofSearchItems {
			return false
		}
	}
	return true
}

// expand finds where some edges lead from a node. It fails if one ends a run, or the work is spent.
func (s *search) expand(id int, edges []int) bool {
	box := s.nodes[id].Box
	for _, b := range box {
		s.current[b.Counter] = b.Range
	}
	var hints []verify.Hint
	for _, i := range edges {
		e := &s.Edges[i]
		if !enables(s.current, e) || e.From == e.To && s.stays(e) {
			continue
		}
		if e.To == verify.Sink {
			s.found = !s.widened
			return false
		}
		hints = append(hints, verify.Hint{Edge: i, To: s.place(id, e.To, s.after(box, e))})
		if !s.spend(tuning.ProofEdgeCost + tuning.ProofRangeCost*len(s.scratch)) {
			return false
		}
	}
	for _, b := range box {
		s.current[b.Counter] = s.base[b.Counter]
	}
	s.nodes[id].Hints, s.items = hints, s.items+len(hints)
	return s.spend(2*len(edges) + len(box))
}

// place returns a node that holds a box, or a bar that it is below. It makes a node if there is none.
func (s *search) place(parent, state int, box verify.Box) int {
	if id, known := s.exact[string(s.keyOf(state, box))]; known {
		return id
	}
	if s.sieve != nil {
		if bar := s.sieve.known(s, state, box); bar >= 0 {
			return -1 - bar
		}
	}
	n := s.newNode(parent, state, box)
	if id := s.holder(&n); id >= 0 {
		return id
	}
	n.Box = slices.Clone(box)
	if s.widens && s.widen(&n) {
		s.widened = true
		if id, known := s.exact[string(s.keyOf(state, n.Box))]; known {
			return id
		}
	}
	return s.add(n)
}

func (s *search) keyOf(state int, box verify.Box) []byte {
	s.key = binary.AppendUvarint(s.key[:0], uint64(state))
	for _, b := range box {
		s.key = binary.AppendVarint(binary.AppendUvarint(s.key, uint64(b.Counter)), b.Lo)
		s.key = binary.AppendVarint(s.key, b.Hi-b.Lo)
	}
	return s.key
}

func (s *search) newNode(parent, state int, box verify.Box) node {
	n := node{Node: verify.Node{State: state, Box: box}, parent: parent, standsFor: len(s.nodes)}
	for _, b := range box {
		bit := uint64(1) << (uint64(b.Counter) * 0x9e3779b97f4a7c15 >> 58)
		if !s.base[b.Counter].Within(b.Range) {
			n.narrower |= bit
		}
		if !b.Within(s.base[b.Counter]) {
			n.wider |= bit
		}
	}
	return n
}

// add files a node. Those that ask least of the counters are expanded first, since they hold most.
func (s *search) add(n node) int {
	id, loose, rank := len(s.nodes), s.loose, 0.0
	for _, b := range n.Box {
		base := s.base[b.Counter]
		if base.Lo != base.Hi {
			loose--
		}
		if b.Lo != b.Hi {
			loose++
		}
		if b.Hi == verify.Infinity && base.Hi != verify.Infinity {
			rank -= 1 << 20
		} else if b.Lo > base.Lo && base.Lo > -verify.Infinity {
			rank += float64(b.Lo) - float64(base.Lo)
		}
	}
	if loose > 0 {
		s.wide[n.State] = append(s.wide[n.State], id)
	}
	s.nodes, s.items = append(s.nodes, n), s.items+8+len(n.Box)
	s.exact[string(s.keyOf(n.State, n.Box))] = id
	heap.Push(&s.pending, entry{rank, id})
	s.spend(tuning.ProofNodeCost + tuning.ProofRangeCost*len(n.Box))
	return id
}

// holder returns another node that holds n, or -1.
func (s *search) holder(n *node) int {
	candidates := s.wide[n.State]
	for i, id := range slices.Backward(candidates) {
		m := &s.nodes[id]
		if m.narrower&^n.narrower == 0 && n.wider&^m.wider == 0 && m.standsFor == id && id != n.standsFor &&
			s.everywhere(n.Box, m.Box, func(_ int, r, outer verify.Range) bool { return r.Within(outer) }) {
			s.spend(len(candidates) - i)
			return id
		}
	}
	s.spend(len(candidates))
	return -1
}

// replace lets a node that is about to be expanded stand for something that holds it, if it can.
func (s *search) replace(id int) bool {
	n := &s.nodes[id]
	if holder := s.holder(n); holder >= 0 {
		n.standsFor = holder
		return true
	}
	if s.sieve == nil {
		return false
	}
	if bar := s.sieve.find(s, n.State, n.Box); bar >= 0 {
		n.standsFor = -1 - bar
		return true
	}
	if box, ok := s.sieve.impossiblePair(s, n.State, n.Box); ok {
		to := s.place(-1, n.State, box)
		s.nodes[id].standsFor = to
		return to != id
	}
	return false
}

// unfolding returns the closed set, without the nodes and bars that it can do without.
func (s *search) unfolding() *verify.Unfold {
	u := &verify.Unfold{Closed: true}
	for _, b := range s.nodes[verify.Source].Box {
		u.Base = append(u.Base, verify.Arc{Counter: b.Counter, Range: s.base[b.Counter]})
	}
	order, number := []int{verify.Source, verify.Sink}, map[int]int{}
	for i := 0; i < len(order); i++ {
		n := s.nodes[order[i]].Node
		if i == verify.Source {
			n.Box = nil
		}
		for j, h := range n.Hints {
			to := h.To
			for to >= 0 && s.nodes[to].standsFor != to {
				to = s.nodes[to].standsFor
			}
			if _, known := number[to]; !known && to >= 0 {
				number[to], order = len(order), append(order, to)
			} else if !known {
				number[to], u.Bars = -1-len(u.Bars), append(u.Bars, s.sieve.bars[-1-to].Potential)
			}
			n.Hints[j].To = number[to]
		}
		u.Nodes = append(u.Nodes, n)
	}
	return u
}
