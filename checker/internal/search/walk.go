package search

import (
	"math/rand/v2"

	"vass/checker/internal/budget"
	"vass/checker/internal/petri"
	"vass/checker/internal/tuning"
)

// Walk fires enabled transitions at random, in walks of growing length. It keeps no markings.
func (s *Space) Walk(meter *budget.Meter) (petri.Verdict, error) {
	g, random := s.newGame(), rand.New(rand.NewPCG(5, 6))
	var fired []int
	for walks := 1; ; walks++ {
		g.set(s.start)
		for fired = fired[:0]; len(fired) < min(tuning.ShortestTargetWalk*ruler(walks), tuning.LongestTargetWalk); {
			if g.won() {
				return g.cut(fired), nil
			}
			enabled := g.enabled()
			if err := meter.Spend(g.done() + tuning.StepCost); err != nil {
				return petri.Verdict{}, err
			}
			if len(enabled) == 0 {
				break
			}
			t := enabled[random.IntN(len(enabled))]
			next, ok := g.after(t)
			if !ok {
				break
			}
			g.set(next)
			fired = append(fired, int(t))
		}
	}
}
