package pair

import (
	"iter"
	"slices"

	"vass/checker/internal/automaton"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
)

// A scheme is a sequence of pieces between two configurations of the product.
type scheme struct {
	initial, final model.Config
	pieces         []*piece
}

const (
	maxPieces      = 600
	maxCycleLength = 6
	maxCycles      = 16 // at one state, beside those of one transition
	maxWalks       = 2000
	maxCells       = 200_000 // walks times counters
)

// A style says how rich the schemes on a path are.
type style struct {
	rounds int  // how often each cycle appears at a state
	joined bool // whether two cycles in turn count as a cycle
	visits int  // how often the path may pass one state
}

// A weaver makes schemes from some transitions of a machine.
type weaver struct {
	m        *model.Machine
	outgoing [][]int
	distance []int      // from each state to a final one, or -1
	steps    []*piece   // by transition, made when first needed
	cycles   [][]*piece // by state, likewise
	style
}

// A walk is the start of a scheme, linked backwards.
type walk struct {
	before  *walk
	initial model.Config
	state   int
	length  int
	pieces  []*piece // since before
	top     ceiling
}

// schemes yields schemes on short paths of the product, the plainest first. With a guide, they
// use only its transitions.
func (s *search) schemes(guide model.Path) iter.Seq[scheme] {
	return func(yield func(scheme) bool) {
		m := s.product.Machine
		w := weaver{m: m, outgoing: model.Outgoing(m), steps: make([]*piece, len(m.Transitions))}
		if guide != nil {
			used := make([]bool, len(m.Transitions))
			term.Map(guide, func(t int) (int, bool) { used[t] = true; return t, false })
			for q, out := range w.outgoing {
				w.outgoing[q] = slices.DeleteFunc(out, func(t int) bool { return !used[t] })
			}
		}
		w.measure()
		styles := []style{{1, false, 1}, {2, false, 1}, {2, true, 1}, {1, false, 2}}
		for i, style := range styles {
			w.style, w.cycles = style, make([][]*piece, len(m.States))
			share := s.meter.Used() + (s.work-s.meter.Used())/int64(len(styles)-i)
			for candidate := range w.all {
				if !yield(candidate) {
					return
				}
				if s.meter.Used() > share {
					break
				}
			}
		}
	}
}

// measure finds how many transitions lead from each state to a final one.
func (w *weaver) measure() {
	a := &automaton.NFA{States: len(w.m.States)}
	for _, out := range w.outgoing {
		for _, t := range out {
			a.Edges = append(a.Edges, automaton.Edge{From: w.m.Transitions[t].To, To: w.m.Transitions[t].From})
		}
	}
	for _, final := range w.m.Final {
		a.Initial = append(a.Initial, final.State)
	}
	w.distance = a.Distances()
}

// all yields the schemes of the current style, by the length of their paths. It is an A* search,
// depth first among walks that promise the same length.
func (w *weaver) all(yield func(scheme) bool) {
	var promising [][]*walk // by that length
	room := min(maxWalks, maxCells/(1+len(w.m.Counters)))
	push := func(next *walk) {
		if d := w.distance[next.state]; d >= 0 {
			for len(promising) <= next.length+d {
				promising = append(promising, nil)
			}
			promising[next.length+d], room = append(promising[next.length+d], next), room-1
		}
	}
	for _, initial := range w.m.Initial[:min(len(w.m.Initial), room/2)] {
		push(&walk{initial: initial, state: initial.State, top: ceilingOf(w.m, initial)})
	}
	for length := 0; length < len(promising); {
		last := len(promising[length]) - 1
		if last < 0 {
			length++
			continue
		}
		at := promising[length][last]
		promising[length] = promising[length][:last]
		if len(w.outgoing[at.state]) > maxPieces {
			continue
		}
		w.hang(at)
		for _, final := range w.m.Final {
			if final.State == at.state && !yield(scheme{at.initial, final, at.all()}) {
				return
			}
		}
		for _, t := range slices.Backward(w.outgoing[at.state]) {
			to := w.m.Transitions[t].To
			if to == at.state || at.passes(to) >= w.visits || room <= 0 {
				continue
			}
			if w.steps[t] == nil {
				w.steps[t] = newPiece(w.m, []int{t}, false)
			}
			if step := w.steps[t]; at.top.admits(step) {
				next := &walk{at, at.initial, to, at.length + 1, []*piece{step}, slices.Clone(at.top)}
				next.top.pass(step)
				push(next)
			}
		}
	}
}

func (at *walk) all() []*piece {
	if at == nil {
		return nil
	}
	return append(at.before.all(), at.pieces...)
}

func (at *walk) passes(state int) (count int) {
	for ; at != nil; at = at.before {
		if at.state == state {
			count++
		}
	}
	return count
}

// hang adds the cycles at the end of a walk, each as soon as those before it may enable it.
func (w *weaver) hang(at *walk) {
	for range w.rounds {
		waiting := slices.Clone(w.cyclesAt(at.state))
		for {
			i := slices.IndexFunc(waiting, at.top.admits)
			if i < 0 {
				break
			}
			if n := len(at.pieces); n == 0 || at.pieces[n-1] != waiting[i] {
				at.pieces = append(at.pieces, waiting[i])
			}
			at.top.pass(waiting[i])
			waiting = slices.Delete(waiting, i, i+1)
		}
	}
}

// cyclesAt returns short cycles through a state, those that need the least first.
func (w *weaver) cyclesAt(state int) []*piece {
	if w.cycles[state] != nil {
		return w.cycles[state]
	}
	cycles, room := []*piece{}, maxCycles
	add := func(path []int) {
		p := newPiece(w.m, path, true)
		if (!p.silent() || len(p.changes) > 0) && !slices.ContainsFunc(cycles, func(q *piece) bool { return q.serves(p) }) {
			cycles, room = append(cycles, p), room-min(len(path)-1, 1)
		}
	}
	for paths, i := [][]int{nil}, 0; i < len(paths) && room > 0; i++ {
		path, end := paths[i], state
		if len(path) > 0 {
			end = w.m.Transitions[path[len(path)-1]].To
		}
		for _, t := range w.outgoing[end] {
			to := w.m.Transitions[t].To
			simple := !slices.ContainsFunc(path, func(u int) bool { return w.m.Transitions[u].To == to })
			if to == state {
				add(append(slices.Clip(path), t))
			} else if simple && len(path)+1 < maxCycleLength && len(paths) < 4*maxCycles {
				paths = append(paths, append(slices.Clip(path), t))
			}
		}
	}
	if simple := cycles; w.joined {
		for i := 0; i < len(simple)*len(simple) && room > 0; i++ {
			if p, q := simple[i/len(simple)], simple[i%len(simple)]; p != q {
				add(slices.Concat(p.path, q.path))
			}
		}
	}
	slices.SortStableFunc(cycles, func(p, q *piece) int { return p.losses(w.m) - q.losses(w.m) })
	w.cycles[state] = cycles
	return cycles
}

// losses counts the natural counters that p lowers.
func (p *piece) losses(m *model.Machine) (count int) {
	for _, c := range p.changes {
		if c.effect.Sign() < 0 && !m.Counters[c.counter].Integer {
			count++
		}
	}
	return count
}
