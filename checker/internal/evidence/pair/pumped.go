package pair

import (
	"slices"

	"vass/checker/internal/automaton"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// In a tangled machine with many counters, no few short cycles balance them all. There the plainest
// pair has the shape of Lambert's lemma: short pumps that lift the counters, circuits in which
// anything can be done while they are high, and short pumps that lower them again.

// pumpedSchemes yields schemes of that shape: with one circuit, the shortest roots first, and then with more and more.
func (w *weaver) pumpedSchemes(yield func(scheme) bool) {
	m := w.product.Machine
	for _, initial := range m.Initial {
		for _, final := range m.Final {
			if w.meter.Spend(tuning.PieceWork*len(m.Transitions)) != nil {
				return
			}
			up, down := w.climb(initial, false), w.climb(final, true)
			spine, connected := shortestPath(m, up.state, down.state)
			if !connected || len(up.cycles)+len(down.cycles) == 0 {
				continue
			}
			before, after := w.piecesOf(up, false), w.piecesOf(down, true)
			for _, t := range slices.Backward(spine) {
				after = append(w.shares(term.Of(t), false), after...)
			}
			around := func(groups ...group) scheme {
				return scheme{initial, final, slices.Concat(before, slices.Concat(groups...), after)}
			}
			circuits := w.circuits(up, down)
			for _, g := range widest(circuits) {
				if !yield(around(g)) {
					return
				}
			}
			for varied, n := w.varied(circuits), 2; n <= len(varied); n += 1 + n/4 {
				if !yield(around(varied[:n]...)) {
					return
				}
			}
		}
	}
}

// widest returns the circuits that take the most transitions.
func widest(circuits []group) []group {
	circuits = slices.Clone(circuits)
	slices.SortStableFunc(circuits, func(g, h group) int { return h.breadth() - g.breadth() })
	return circuits[:min(len(circuits), tuning.LoneCircuits)]
}

func (g group) breadth() int { return len(g[left].circuit.takes) + len(g[right].circuit.takes) }

// varied returns circuits of which each takes the most transitions that those before it seldom take.
func (w *weaver) varied(circuits []group) (chosen []group) {
	taken := [2][]int{make([]int, len(w.sides[left].Transitions)), make([]int, len(w.sides[right].Transitions))}
	novelty := func(g group) (sum float64) {
		for side, p := range g {
			for _, t := range p.circuit.takes {
				sum += 1 / float64(1+taken[side][t]*taken[side][t]*tuning.CircuitFatigue)
			}
		}
		return sum
	}
	for circuits = slices.Clone(circuits); len(circuits) > 0 && len(chosen) < tuning.JointCircuits; {
		best, most := 0, 0.0
		for i, g := range circuits {
			if n := novelty(g); n > most {
				best, most = i, n
			}
		}
		for side, p := range circuits[best] {
			for _, t := range p.circuit.takes {
				taken[side][t]++
			}
		}
		chosen = append(chosen, circuits[best])
		circuits = slices.Delete(circuits, best, best+1)
	}
	return chosen
}

// shortestPath returns the transitions of a shortest path between two states, if there is one.
func shortestPath(m *model.Machine, from, to int) ([]int, bool) {
	a := &automaton.NFA{States: len(m.States), Initial: []int{from}, Final: []int{to}}
	for i, t := range m.Transitions {
		a.Edges = append(a.Edges, automaton.Edge{From: t.From, To: t.To, Label: i})
	}
	return a.Shortest()
}

// An ascent is a branch of the Karp–Miller tree of the product, forwards from an initial
// configuration or backwards from a final one.
type ascent struct {
	steps, cycles [][]int // in turn: a path that is taken once, and a cycle that lifts more counters
	state         int
	top           ceiling // exact where it is not unbounded
}

// A foothold is a configuration that is reached from the end of an ascent.
type foothold struct {
	before            *foothold
	transition, depth int
	state             int
	top               ceiling
}

func (f *foothold) pathFrom(ancestor *foothold) (path []int) {
	for ; f != ancestor; f = f.before {
		path = append(path, f.transition)
	}
	slices.Reverse(path)
	return path
}

// gain counts the counters in which f exceeds an ancestor that it covers.
func (f *foothold) gain(ancestor *foothold) (count int) {
	for i, x := range f.top {
		if order := x.value.Cmp(ancestor.top[i].value); f.state != ancestor.state || order < 0 && !x.unbounded {
			return 0
		} else if order > 0 && !x.unbounded {
			count++
		}
	}
	return count
}

// climb adds one cycle after another to an ascent, each time that which lifts the most counters for its length.
func (w *weaver) climb(from model.Config, backward bool) ascent {
	m := w.product.Machine
	type step struct {
		transition, to int
		*piece
	}
	next := make([][]step, len(m.States))
	for i, t := range m.Transitions {
		p := &piece{change: model.ChangeOf(t)}
		if backward {
			t.From, t.To = t.To, t.From
			for j, touch := range p.change {
				p.change[j] = touch.Backward()
			}
		}
		next[t.From] = append(next[t.From], step{i, t.To, p})
	}
	a := ascent{state: from.State, top: ceilingOf(m, from)}
	for slices.ContainsFunc(a.top, func(x level) bool { return !x.unbounded }) {
		var low, high *foothold // the ends of the best cycle so far
		best := 0.0
		queue, seen := []*foothold{{state: a.state, top: a.top}}, map[string]bool{}
		for i := 0; i < len(queue) && len(queue) < tuning.Footholds; i++ {
			at := queue[i]
			if w.meter.Spend(len(next[at.state])*(len(a.top)+at.depth)) != nil {
				break
			}
			for _, s := range next[at.state] {
				if !at.top.admits(s.piece) {
					continue
				}
				f := &foothold{at, s.transition, at.depth + 1, s.to, slices.Clone(at.top)}
				f.top.pass(s.piece)
				key := f.top.key(f.state)
				if seen[key] {
					continue
				}
				seen[key], queue = true, append(queue, f)
				for up := at; up != nil; up = up.before {
					// Steps before the cycle are read too, and leave constants to be made up for.
					if worth := float64(f.gain(up)) / float64(f.depth+tuning.StepsBeforePump*up.depth+tuning.PumpOverhead); worth > best {
						low, high, best = up, f, worth
					}
				}
			}
		}
		if high == nil {
			break
		}
		a.steps, a.cycles = append(a.steps, low.pathFrom(queue[0])), append(a.cycles, high.pathFrom(low))
		a.state, a.top = low.state, slices.Clone(low.top)
		for i, x := range high.top {
			a.top[i].unbounded = x.unbounded || low.top[i].value.Less(x.value)
		}
	}
	return a
}

// key returns a text that only equal configurations share.
func (top ceiling) key(state int) string {
	key := num.Of(int64(state)).AppendKey(nil)
	for _, x := range top {
		if !x.unbounded {
			key = x.value.AppendKey(key)
		}
	}
	return string(key)
}

// piecesOf returns an ascent in the order in which a run takes it.
func (w *weaver) piecesOf(a ascent, backward bool) (pieces []*piece) {
	for i, cycle := range a.cycles {
		for _, t := range a.steps[i] {
			pieces = append(pieces, w.shares(term.Of(t), false)...)
		}
		path := term.Of(cycle...)
		if backward {
			path = term.Reverse(path)
		}
		pieces = append(pieces, w.shares(path, true)...)
	}
	if backward {
		slices.Reverse(pieces)
	}
	return pieces
}

// circuits returns the circuits of both sides at the end of an ascent, for the shortest roots.
// They take the transitions that touch only what the ascents lift.
func (w *weaver) circuits(up, down ascent) (groups []group) {
	at := w.statesOf(up.state)
	var usable [2][][]*piece
	for _, d := range w.sides {
		if at[d.index] < 0 {
			return nil
		}
		usable[d.index] = make([][]*piece, len(d.States))
		for i, t := range d.Transitions {
			if p := d.newPiece(term.Of(i), false); !slices.ContainsFunc(p.change, func(t term.Touch) bool {
				return !down.top[t.Counter].unbounded || t.Need.Sign() > 0 && !up.top[t.Counter].unbounded
			}) {
				usable[d.index][t.From] = append(usable[d.index][t.From], p)
			}
		}
	}
	letters := model.Letters(w.product.Machine)
	for words, i := []model.Word{nil}, 0; i < len(words); i++ {
		if root, _ := rootOf(words[i]); i > 0 && len(root) == len(words[i]) {
			if w.meter.Spend(len(root)*(len(w.sides[left].Transitions)+len(w.sides[right].Transitions))) != nil {
				return nil
			}
			g := group{w.sides[left].circuitAt(at[left], root, usable[left]), w.sides[right].circuitAt(at[right], root, usable[right])}
			if !slices.Contains(g, nil) {
				groups = append(groups, g)
			}
		}
		for _, letter := range letters {
			if len(words) < tuning.CircuitRoots && len(words[i]) < tuning.CircuitRootLength {
				words = append(words, append(slices.Clip(words[i]), term.Factor[string]{Atom: letter}))
			}
		}
	}
	return groups
}
