package search

import (
	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/tuning"
)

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
