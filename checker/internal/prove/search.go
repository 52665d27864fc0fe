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

// survey finds out which ends of the ranges matter, and chooses the base: 0 for a counter that
// the first edge sets, and else the whole domain.
func (s *search) survey() {
	s.lower, s.upper = make([]bool, len(s.Domains)), make([]bool, len(s.Domains))
	for _, e := range s.Edges {
		for i := 0; i < len(e.Arcs) && e.From != verify.Source; i++ {
			a := e.Arcs[i]
			s.lower[a.Counter] = s.lower[a.Counter] || a.Hi < s.Domains[a.Counter].Hi
			s.upper[a.Counter] = s.upper[a.Counter] || a.Lo > s.Domains[a.Counter].Lo
		}
	}
	s.base = slices.Clone(s.Domains)
	first := slices.IndexFunc(s.Edges, func(e verify.Edge) bool { return e.From == verify.Source })
	for _, a := range s.Edges[first].Arcs {
		if zero := (verify.Range{}); a.Lo == a.Hi && zero.Within(s.Domains[a.Counter]) {
			s.base[a.Counter] = s.relaxed(a.Counter, zero)
		}
	}
	for c, r := range s.base {
		if (s.lower[c] || s.upper[c]) && r.Lo != r.Hi {
			s.loose++
		}
	}
}

// relaxed returns r without the ends that do not matter.
func (s *search) relaxed(counter int, r verify.Range) verify.Range {
	if !s.lower[counter] {
		r.Lo = s.Domains[counter].Lo
	}
	if !s.upper[counter] {
		r.Hi = s.Domains[counter].Hi
	}
	return r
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
		if !s.spend(16 + 4*len(s.scratch)) {
			return false
		}
	}
	for _, b := range box {
		s.current[b.Counter] = s.base[b.Counter]
	}
	s.nodes[id].Hints, s.items = hints, s.items+len(hints)
	return s.spend(2*len(edges) + len(box))
}

func (s *search) stays(e *verify.Edge) bool {
	for _, a := range e.Arcs {
		if r := s.current[a.Counter]; a.Effect != 0 && !a.Meet(r).Shift(a.Effect).Within(r) {
			return false
		}
	}
	return true
}

// after returns the box after an edge from the current one. It is valid until the next call.
func (s *search) after(box verify.Box, e *verify.Edge) verify.Box {
	next := s.scratch[:0]
	put := func(c int, r verify.Range) {
		if r = s.relaxed(c, r); r != s.base[c] {
			next = append(next, verify.Arc{Counter: c, Range: r})
		}
	}
	for _, a := range e.Arcs {
		for ; len(box) > 0 && box[0].Counter <= a.Counter; box = box[1:] {
			if box[0].Counter < a.Counter {
				put(box[0].Counter, box[0].Range)
			}
		}
		put(a.Counter, a.Meet(s.current[a.Counter]).Shift(a.Effect))
	}
	for _, b := range box {
		put(b.Counter, b.Range)
	}
	s.scratch = next
	return next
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
	s.spend(64 + 4*len(n.Box))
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

// everywhere reports whether the ranges of two boxes are related, for each counter that either lists.
func (s *search) everywhere(a, b verify.Box, related func(counter int, a, b verify.Range) bool) bool {
	s.spend(4)
	for len(a) > 0 || len(b) > 0 {
		var c int
		if len(b) == 0 || len(a) > 0 && a[0].Counter < b[0].Counter {
			c = a[0].Counter
		} else {
			c = b[0].Counter
		}
		x, y := s.base[c], s.base[c]
		if len(a) > 0 && a[0].Counter == c {
			x, a = a[0].Range, a[1:]
		}
		if len(b) > 0 && b[0].Counter == c {
			y, b = b[0].Range, b[1:]
		}
		if !related(c, x, y) {
			return false
		}
	}
	return true
}

// widen lets the counters of n go on for ever as they have gone since an ancestor, if none that
// can run out has fallen. It reports whether that changed anything.
func (s *search) widen(n *node) (changed bool) {
	repeats := func(c int, now, then verify.Range) bool {
		domain := s.Domains[c]
		return now == then || domain == verify.Integers || now.Hi >= then.Hi && !s.few(domain)
	}
	for id := n.parent; id > verify.Sink; id = s.nodes[id].parent {
		earlier := &s.nodes[id]
		if s.spend(2); earlier.State != n.State || !s.everywhere(n.Box, earlier.Box, repeats) {
			continue
		}
		var box verify.Box
		grown := false
		s.everywhere(n.Box, earlier.Box, func(c int, now, then verify.Range) bool {
			r, domain := now, s.Domains[c]
			if now.Hi > then.Hi {
				r.Hi = domain.Hi
			}
			if now.Lo < then.Lo && domain == verify.Integers {
				r.Lo = domain.Lo
			}
			if grown = grown || r != now; r != s.base[c] {
				box = append(box, verify.Arc{Counter: c, Range: r})
			}
			return true
		})
		if grown {
			*n, changed = s.newNode(n.parent, n.State, box), true
		}
	}
	return changed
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

// A queue is a heap of nodes, by rank and then by age.
type (
	queue []entry
	entry struct {
		rank float64
		node int
	}
)

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(e any)   { *q = append(*q, e.(entry)) }

func (q queue) Less(i, j int) bool {
	return q[i].rank < q[j].rank || q[i].rank == q[j].rank && q[i].node < q[j].node
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
