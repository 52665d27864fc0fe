package pair

import (
	"slices"

	"vass/checker/internal/automaton"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A scheme is a sequence of pieces between two configurations of the product.
type scheme struct {
	initial, final model.Config
	pieces         []*piece
}

// A style says how rich the schemes on a path are.
type style struct {
	lockstep bool // whether there are cycles in lockstep beside the short ones
	rounds   int  // how often the cycles at a state are gone through
	visits   int  // how often the path may pass one state
	twins    bool // whether the path takes the twin of a cycle, and all cycles restore the bounded counters
}

// styles lists the plainest first.
var styles = [...]style{
	{rounds: 1, visits: 1},
	{lockstep: true, rounds: 1, visits: 1, twins: true},
	{lockstep: true, rounds: 1, visits: 1},
	{lockstep: true, rounds: 2, visits: 1},
	{lockstep: true, rounds: 1, visits: 2},
	{lockstep: true, rounds: 4, visits: 1},
}

// A weaver makes schemes from some transitions of the product.
type weaver struct {
	*Search
	style
	outgoing [][]int
	distance []int      // from each state to a final one, or -1
	steps    [][]*piece // the sides' shares of each transition, made when first needed
	groups   map[station][]group
	styles   []tried
}

// A style has been tried on so many of its schemes, to the end and in vain.
type tried struct {
	style
	failed int
}

// A station is a state of the product with a choice of cycles.
type station struct {
	state    int
	lockstep bool
}

// A walk is the start of a scheme, linked backwards.
type walk struct {
	before  *walk
	initial model.Config
	state   int
	length  int
	pieces  []*piece // since before
	top     ceiling
	crossed bool // whether it has taken a twin
}

// newWeaver returns a weaver of all transitions, or of those that a guide takes.
func (s *Search) newWeaver(guide term.Pattern[int]) *weaver {
	m := s.product.Machine
	w := &weaver{Search: s, outgoing: model.Outgoing(m), steps: make([][]*piece, len(m.Transitions)), groups: map[station][]group{}}
	for _, style := range styles {
		w.styles = append(w.styles, tried{style: style})
	}
	if guide != nil {
		used := make([]bool, len(m.Transitions))
		for _, r := range guide {
			term.Each(r.Body, func(t int, _ num.Int) { used[t] = true })
		}
		for q, out := range w.outgoing {
			w.outgoing[q] = slices.DeleteFunc(out, func(t int) bool { return !used[t] })
		}
	}
	backwards := &automaton.NFA{States: len(m.States)}
	for _, out := range w.outgoing {
		for _, t := range out {
			backwards.Edges = append(backwards.Edges, automaton.Edge{From: m.Transitions[t].To, To: m.Transitions[t].From})
		}
	}
	for _, final := range m.Final {
		backwards.Initial = append(backwards.Initial, final.State)
	}
	w.distance = backwards.Distances()
	return w
}

// schemes yields the schemes that have not failed before. Each style has an equal share of the work that is left.
func (w *weaver) schemes(yield func(scheme) bool) {
	for i := range w.styles {
		w.style = w.styles[i].style
		share, seen := w.meter.Used()+w.meter.Left()/int64(len(w.styles)-i), 0
		for candidate := range w.inStyle {
			if seen++; seen <= w.styles[i].failed {
				continue
			}
			if !yield(candidate) {
				return
			}
			if w.styles[i].failed = seen; w.meter.Used() > share {
				break
			}
		}
	}
}

// inStyle yields the schemes of the current style, by the length of their paths. It is an A*
// search, depth first among walks that promise the same length.
func (w *weaver) inStyle(yield func(scheme) bool) {
	m := w.product.Machine
	var promising [][]*walk // by that length
	room := min(tuning.SchemeWalks, tuning.SchemeCells/(1+len(m.Counters)))
	push := func(next *walk) {
		if d := w.distance[next.state]; d >= 0 {
			for len(promising) <= next.length+d {
				promising = append(promising, nil)
			}
			promising[next.length+d], room = append(promising[next.length+d], next), room-1
		}
	}
	for _, initial := range m.Initial[:min(len(m.Initial), room/2)] {
		push(&walk{initial: initial, state: initial.State, top: ceilingOf(m, initial)})
	}
	for length, uncrossed := 0, 0; length < len(promising); {
		last := len(promising[length]) - 1
		if last < 0 {
			length++
			continue
		}
		at := promising[length][last]
		promising[length] = promising[length][:last]
		if w.twins && !at.crossed {
			if uncrossed++; uncrossed > tuning.WalksToTwins {
				continue
			}
		}
		if w.hang(at); w.meter.Spend(len(m.Final)+len(w.outgoing[at.state])) != nil {
			return
		}
		for _, final := range m.Final {
			if final.State == at.state && at.crossed == w.twins && !yield(scheme{at.initial, final, at.all()}) {
				return
			}
		}
		for _, t := range slices.Backward(w.outgoing[at.state]) {
			to := m.Transitions[t].To
			if to == at.state || room <= 0 || at.passes(to) >= w.visits {
				continue
			}
			if w.steps[t] == nil {
				w.steps[t] = w.shares(term.Of(t), false)
			}
			if !slices.ContainsFunc(w.steps[t], func(p *piece) bool { return !at.top.admits(p) }) {
				next := at.onTo(to, 1)
				for _, p := range w.steps[t] {
					next.take(p)
				}
				push(next)
			}
		}
		if w.twins && room > 0 {
			w.crossings(at, push)
		}
	}
}

// shares returns the pieces for a path of the product.
func (s *Search) shares(path model.Path, cycle bool) (pieces []*piece) {
	for _, d := range s.sides {
		if own := d.project(path); len(own) > 0 {
			pieces = append(pieces, d.newPiece(own, cycle))
		}
	}
	return pieces
}

// onTo returns a walk that is so many steps longer, and still lacks their pieces.
func (at *walk) onTo(state, steps int) *walk {
	return &walk{before: at, initial: at.initial, state: state, length: at.length + steps, top: slices.Clone(at.top), crossed: at.crossed}
}

func (at *walk) take(p *piece) {
	at.pieces = append(at.pieces, p)
	at.top.pass(p)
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

// A candidate is a cycle that waits to be hung.
type candidate struct {
	*piece
	admitted bool // which it stays, since cycles only raise the ceiling
	block    int  // the latest that has it in this round, or 0
}

// hang adds the cycles at the end of a walk, each as soon as those before it may enable it.
// A silent cycle comes again whenever a later block feeds it.
func (w *weaver) hang(at *walk) {
	var all []candidate
	var ends []int // of the groups
	silent := 0    // they come first
	for _, g := range w.groupsAt(at.state) {
		for _, p := range g {
			all = append(all, candidate{piece: p})
		}
		if ends = append(ends, len(all)); g[0].silent() {
			silent++
		}
	}
	admits := func(c *candidate) bool {
		c.admitted = c.admitted || at.top.admits(c.piece)
		return c.admitted
	}
	next := func() []candidate {
		first := 0
		for _, end := range ends {
			var sides [2]bool
			fresh := false
			for i := first; i < end; i++ {
				if c := &all[i]; admits(c) {
					sides[c.side], fresh = true, fresh || c.block == 0
				}
			}
			if fresh && (end <= silent || sides[left] && sides[right]) {
				return all[first:end]
			}
			first = end
		}
		return nil
	}
	for round, blocks := 0, 1; round < w.rounds && len(at.pieces) <= tuning.SchemePieces && w.meter.Spend(len(all)) == nil; {
		g := next()
		if g == nil {
			for i := range all {
				all[i].block = 0
			}
			round++
		} else if !g[0].silent() {
			blocks++
		}
		for i := range g {
			if !admits(&g[i]) {
				continue
			}
			at.take(g[i].piece)
			g[i].block = blocks
			for j, c := range all[:silent] {
				if 0 < c.block && c.block < blocks && c.side == g[i].side && g[i].feeds(c.piece) {
					all[j].block = 0
				}
			}
		}
	}
}
