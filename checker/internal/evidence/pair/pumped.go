package pair

import (
	"math"
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// In a tangled machine with many counters, no few short cycles balance them all. There the plainest
// pair has the shape of Lambert's lemma: short pumps that lift the counters, circuits in which
// anything can be done while they are high, and short pumps that lower them again.

// pumped returns the solution of a scheme of that shape, or nil.
func (w *weaver) pumped() *solution {
	m := w.product.Machine
	for _, initial := range m.Initial {
		for _, final := range m.Final {
			if w.meter.Spend(tuning.PieceWork*len(m.Transitions)) != nil {
				return nil
			}
			if p := w.plateauBetween(initial, final); p != nil {
				if found := p.solve(); found != nil {
					return found
				}
			}
		}
	}
	return nil
}

// A plateau is a state of the product between two ascents, where circuits can be hung.
type plateau struct {
	*weaver
	ends          scheme // without pieces
	before, after []*piece
	up, down      ascent
	states        [2]int
	usable        [2][][]*piece // by side and state, the transitions that touch only what the ascents lift
}

// plateauBetween returns nil if no counter can be pumped.
func (w *weaver) plateauBetween(initial, final model.Config) *plateau {
	p := &plateau{weaver: w, ends: scheme{initial: initial, final: final}, up: w.climb(initial, false), down: w.climb(final, true)}
	spine, connected := shortestPath(w.product.Machine, p.up.state, p.down.state)
	if p.states = w.statesOf(p.up.state); !connected || len(p.up.cycles)+len(p.down.cycles) == 0 || slices.Contains(p.states[:], -1) {
		return nil
	}
	for _, t := range spine {
		p.after = append(p.after, w.shares(term.Of(t), false)...)
	}
	p.before, p.after = w.piecesOf(p.up, false), append(p.after, w.piecesOf(p.down, true)...)
	for _, d := range w.sides {
		p.usable[d.index] = make([][]*piece, len(d.States))
		for i, t := range d.Transitions {
			if step := d.newPiece(term.Of(i), false); p.lifted(step.change) {
				p.usable[d.index][t.From] = append(p.usable[d.index][t.From], step)
			}
		}
	}
	return p
}

// lifted reports whether a change can be made at will on the plateau.
func (p *plateau) lifted(change term.Change) bool {
	return !slices.ContainsFunc(change, func(t term.Touch) bool {
		return !p.down.top[t.Counter].unbounded || t.Need.Sign() > 0 && !p.up.top[t.Counter].unbounded
	})
}

// solve tries single circuits, and then adds one after another to the widest. That is column
// generation: each failure says in which direction the counters cannot yet be moved.
func (p *plateau) solve() *solution {
	try := func(circuits []*piece) (*solution, *system) {
		c := p.ends
		c.pieces = slices.Concat(p.before, circuits, p.after)
		sys := p.systemOf(c)
		return p.Search.solve(sys), sys
	}
	widest := p.widest()
	if len(widest) == 0 {
		return nil
	}
	for _, g := range widest {
		if found, _ := try(g); found != nil {
			return found
		}
	}
	chosen := slices.Clone(widest[0])
	for range tuning.JointCircuits {
		found, sys := try(chosen)
		if found != nil || sys == nil {
			return found
		}
		wish := sys.halves[left].wish
		if wish == nil {
			wish = sys.halves[right].wish
		}
		next := p.wishedFor(wish)
		if next == nil {
			break
		}
		chosen = append(chosen, next...)
	}
	return nil
}

// circuitsOf returns the circuit of each side for a root, or nil unless both have one.
func (p *plateau) circuitsOf(root model.Word) (g group) {
	for _, d := range p.sides {
		if p.meter.Spend(len(root)*len(d.Transitions)) != nil {
			return nil
		}
		own := d.circuitAt(p.states[d.index], root, p.usable[d.index])
		if own == nil {
			return nil
		}
		g = append(g, own)
	}
	return g
}

// widest returns, among the circuits of the shortest roots, those that take the most transitions.
func (p *plateau) widest() (groups []group) {
	letters := model.Letters(p.product.Machine)
	for words, i := []model.Word{nil}, 0; i < len(words); i++ {
		if root, _ := rootOf(words[i]); i > 0 && len(root) == len(words[i]) {
			if g := p.circuitsOf(root); g != nil {
				groups = append(groups, g)
			}
		}
		for _, letter := range letters {
			if len(words) < tuning.CircuitRoots && len(words[i]) < tuning.CircuitRootLength {
				words = append(words, append(slices.Clip(words[i]), term.Factor[string]{Atom: letter}))
			}
		}
	}
	breadth := func(g group) int { return g[left].circuit.breadth + g[right].circuit.breadth }
	slices.SortStableFunc(groups, func(g, h group) int { return breadth(h) - breadth(g) })
	return groups[:min(len(groups), tuning.LoneCircuits)]
}

// wishedFor returns the circuits for the short cycle of the product that is worth the most for its
// length, given the worth of each counter, or nil if none is worth anything.
func (p *plateau) wishedFor(wish map[int]float64) group {
	m := p.product.Machine
	if p.meter.Spend((tuning.PieceWork+tuning.WishedLength)*len(m.Transitions)) != nil {
		return nil
	}
	worths := make([]float64, len(m.Transitions))
	for i, t := range m.Transitions {
		change := model.ChangeOf(t)
		for _, u := range change {
			worths[i] += wish[u.Counter] * u.Effect.Float()
		}
		if !p.lifted(change) {
			worths[i] = math.Inf(-1)
		}
	}
	// The best walk of each length to each state, by dynamic programming.
	type best struct {
		worth float64
		path  []int
	}
	walks, cycle, most := map[int]best{p.up.state: {}}, []int(nil), tolerance
	for length := 1; length <= tuning.WishedLength; length++ {
		longer := map[int]best{}
		for i, t := range m.Transitions {
			if from, ok := walks[t.From]; ok {
				if old, ok := longer[t.To]; !ok || old.worth < from.worth+worths[i] {
					longer[t.To] = best{from.worth + worths[i], append(slices.Clip(from.path), i)}
				}
			}
		}
		walks = longer
		if w := walks[p.up.state]; w.worth/float64(length+tuning.PumpOverhead) > most {
			cycle, most = w.path, w.worth/float64(length+tuning.PumpOverhead)
		}
	}
	root, _ := rootOf(lettersOf(m, term.Of(cycle...)))
	if len(root) == 0 {
		return nil
	}
	return p.circuitsOf(root)
}
