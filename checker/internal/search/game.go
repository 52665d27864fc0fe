// Package search explores the markings of a net, forwards and backwards. Each search returns a
// verdict, or budget.ErrGaveUp if it has none.
package search

import (
	"sync"

	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/tuning"
)

// A Space is a net with the indexes that make a step cost little more than the marked places.
// Searches may share it.
type Space struct {
	*petri.Net
	start  model.Vector
	starts []model.Vector // start alone, but in the space of a machine
	omegas bool           // whether those may hold ω

	// Each transition and each target is filed under one place that it needs marked, or else
	// under the number of places.
	transitionsAt, targetsAt filing

	wired func() *wiring
}

// A filing is a list of numbers for each place, and one more.
type filing struct{ starts, items []int32 }

func file(places int, keys []int32) filing {
	room := make([]int32, places+3+len(keys))
	f := filing{room[:places+3], room[places+3:]}
	for _, p := range keys {
		f.starts[p+2]++
	}
	for p := 2; p < len(f.starts); p++ {
		f.starts[p] += f.starts[p-1]
	}
	for i, p := range keys {
		f.items[f.starts[p+1]] = int32(i)
		f.starts[p+1]++
	}
	return f
}

func (f filing) at(place int) []int32 { return f.items[f.starts[place]:f.starts[place+1]] }

// NewSpace indexes n.
func NewSpace(n *petri.Net) *Space {
	s := &Space{Net: n, wired: sync.OnceValue(func() *wiring { return wire(n) })}
	for p, v := range n.Initial {
		if v != 0 {
			s.start = append(s.start, model.Entry{Counter: p, Value: v})
		}
	}
	s.starts = []model.Vector{s.start}
	// The place that the fewest transitions need is the best guess at one that is seldom marked.
	demand := make([]int32, n.Places()+1)
	demand[n.Places()] = int32(len(n.Transitions) + 1)
	for _, arcs := range n.Transitions {
		for _, a := range arcs {
			if a.Takes() {
				demand[a.Place]++
			}
		}
	}
	keys := make([]int32, max(len(n.Transitions), len(n.Targets)))
	for t, arcs := range n.Transitions {
		key := n.Places()
		for _, a := range arcs {
			if a.Takes() && demand[a.Place] < demand[key] {
				key = a.Place
			}
		}
		keys[t] = int32(key)
	}
	s.transitionsAt = file(n.Places(), keys[:len(n.Transitions)])
	for i, target := range n.Targets {
		key := n.Places()
		for _, g := range target {
			if g.Value > 0 && demand[g.Place] <= demand[key] {
				key = g.Place
			}
		}
		keys[i] = int32(key)
	}
	s.targetsAt = file(n.Places(), keys[:len(n.Targets)])
	return s
}

// A game plays the token game from one marking, which it holds both sparse and place by place.
type game struct {
	*Space
	marking model.Vector
	tokens  []int64
	omegas  bool // whether the value omega stands for any number
	work    int  // since the last call of done

	choices []int32
	next    model.Vector
}

func (s *Space) newGame() *game {
	g := &game{Space: s, tokens: make([]int64, s.Places()), omegas: s.omegas}
	g.set(s.start)
	return g
}

// set copies a marking into the game.
func (g *game) set(marking model.Vector) {
	for _, e := range g.marking {
		g.tokens[e.Counter] = 0
	}
	g.marking = append(g.marking[:0], marking...)
	for _, e := range marking {
		g.tokens[e.Counter] = e.Value
	}
	g.work += 4 + len(marking)
}

// load sets a stored marking.
func (g *game) load(s *store, id int32) {
	g.next = s.get(id, g.next)
	g.set(g.next)
}

// done returns the work since it was last called.
func (g *game) done() int {
	work := g.work
	g.work = 0
	return work
}

func (g *game) canFire(t int32) bool { return g.Enables(g.tokens, int(t)) }

// enabled returns the transitions that can fire. The list is valid until the next call.
func (g *game) enabled() []int32 {
	g.choices = append(g.choices[:0], g.transitionsAt.at(g.Places())...)
	for _, e := range g.marking {
		filed := g.transitionsAt.at(e.Counter)
		for _, t := range filed {
			if g.canFire(t) {
				g.choices = append(g.choices, t)
			}
		}
		g.work += 1 + len(filed)
	}
	return g.choices
}

// after returns the marking after an enabled transition, unless a value would overflow.
// It is valid until the next call.
func (g *game) after(t int32) (model.Vector, bool) {
	next, rest := g.next[:0], g.marking
	for _, a := range g.Transitions[t] {
		if a.Effect == 0 || g.omegas && g.tokens[a.Place] == omega {
			continue
		}
		for len(rest) > 0 && rest[0].Counter <= a.Place {
			if rest[0].Counter < a.Place {
				next = append(next, rest[0])
			}
			rest = rest[1:]
		}
		v, ok := petri.Add(g.tokens[a.Place], a.Effect)
		if !ok {
			return nil, false
		}
		if v != 0 {
			next = append(next, model.Entry{Counter: a.Place, Value: v})
		}
	}
	g.next = append(next, rest...)
	g.work += tuning.FiringCost + 3*len(g.next)
	return g.next, true
}

// findTarget returns a target that the marking meets in the given sense, or none.
func (g *game) findTarget(meets func(petri.Target, []int64) bool) int32 {
	place := g.Places()
	for i := 0; ; i++ {
		for _, target := range g.targetsAt.at(place) {
			if g.work++; meets(g.Targets[target], g.tokens) {
				return target
			}
		}
		if i == len(g.marking) {
			return none
		}
		place = g.marking[i].Counter
	}
}

func (g *game) won() bool { return g.findTarget(petri.Target.MetBy) != none }
