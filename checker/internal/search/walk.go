package search

import (
	"math/rand/v2"

	"vass/checker/internal/budget"
	"vass/checker/internal/petri"
)

// maxWalk is the length of the longest random walk.
const maxWalk = 1 << 16

// Walk fires enabled transitions at random, in walks of growing length. It keeps no markings.
func (s *Space) Walk(meter *budget.Meter) (petri.Verdict, error) {
	g, random := s.newGame(), rand.New(rand.NewPCG(5, 6))
	var fired []int
	for walks := 1; ; walks++ {
		g.set(s.start)
		for fired = fired[:0]; len(fired) < min(32*ruler(walks), maxWalk); {
			if g.won() {
				return g.cut(fired), nil
			}
			enabled := g.enabled()
			if err := meter.Spend(g.done() + 8); err != nil {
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
