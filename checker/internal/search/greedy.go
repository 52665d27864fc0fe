package search

import (
	"math"
	"math/rand/v2"

	"vass/checker/internal/budget"
	"vass/checker/internal/petri"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// Greedy goes on from the marking that differs least from a target, and breaks ties at random, as
// the RPFS of verifypn does. It often starts afresh, with other weights for the places.
func (s *Space) Greedy(meter *budget.Meter) (petri.Verdict, error) {
	return s.greedy(meter, make([]float64, s.Places()))
}

// GreedyBackward is Greedy from the target, if that is one marking, to the initial marking. A token
// weighs more if its place is far from the start. This direction tends to be the easier one: all
// tokens have the same way to go.
func (s *Space) GreedyBackward(meter *budget.Meter) (petri.Verdict, error) {
	reversed := s.Reversed()
	if reversed == nil {
		return petri.Verdict{}, budget.ErrGaveUp
	}
	v, err := NewSpace(reversed).greedy(meter, s.supplyCosts(0))
	v.Path = term.Reverse(v.Path)
	return v, err
}

func (s *Space) greedy(meter *budget.Meter, remoteness []float64) (petri.Verdict, error) {
	random := rand.New(rand.NewPCG(1, 2))
	c := compass{make([]petri.Goal, s.Places()), make([]float64, s.Places())}
	f := frontier{game: s.newGame()}
	for try := 1; ; try++ {
		slope := [...]float64{0.3, 0.1, 0, 1, 0}[(try-1)%5]
		for p, signed := range s.Signed {
			if c.goals[p] = (petri.Goal{}); signed {
				c.goals[p].Value = petri.NoNeed
			}
			c.weights[p] = (1 + slope*min(remoteness[p], float64(s.Places()))) * (1 + 1.5*random.Float64())
		}
		for _, g := range s.Targets[random.IntN(len(s.Targets))] {
			c.goals[g.Place] = g
		}
		f.work += 4 * s.Places()
		v, err := f.explore(meter, tuning.GreedyMarkings*ruler(try), func(id int32) error {
			here := 0.0 // less a constant
			for _, e := range f.marking {
				here += c.change(e.Counter, 0, e.Value)
			}
			for _, t := range f.enabled() {
				there := here + f.staleness(t)/2 + 1.5*random.Float64()
				for _, a := range s.Transitions[t] {
					there += c.change(a.Place, f.tokens[a.Place], a.Effect)
				}
				f.pending.push(move{there, link{id, t}})
				f.work += tuning.MoveCost
			}
			return nil
		})
		if v.Found || err != nil {
			return v, err
		}
	}
}

// A compass measures the weighted distance from a target, which has a goal for every place.
type compass struct {
	goals   []petri.Goal
	weights []float64
}

// change returns how the distance changes when an effect is added to the value of a place.
func (c compass) change(place int, value, effect int64) float64 {
	g := c.goals[place]
	before := float64(g.Value) - float64(value)
	after := before - float64(effect)
	if g.Exact {
		return c.weights[place] * (math.Abs(after) - math.Abs(before))
	}
	return c.weights[place] * (max(after, 0) - max(before, 0))
}
