package search

import (
	"math/rand/v2"

	"vass/checker/internal/budget"
	"vass/checker/internal/petri"
	"vass/checker/internal/reach/relax"
	"vass/checker/internal/tuning"
)

// Guided goes on from the marking that the state equation puts nearest to a target, first by the
// transitions of its solution (Blondin, Haase and Offtermatt). It takes the targets in turn.
func (s *Space) Guided(meter *budget.Meter) (petri.Verdict, error) {
	random, equation := rand.New(rand.NewPCG(3, 4)), relax.NewEquation(s.Net)
	f := frontier{game: s.newGame()}
	for try, open := 1, true; open; try++ {
		open = false
		for _, target := range s.Targets {
			v, err := f.explore(meter, tuning.GuidedMarkings*ruler(try), func(id int32) error {
				here, solvable, err := equation.Estimate(meter, f.tokens, target)
				if f.work += 3 * s.Places(); !solvable {
					return err
				}
				for _, t := range f.enabled() {
					f.pending.push(move{here - min(1, equation.Firings(t)) + f.staleness(t)/4 + random.Float64()/2, link{id, t}})
					f.work += tuning.MoveCost
				}
				return nil
			})
			if v.Found || err != nil {
				return v, err
			}
			open = open || len(f.pending) > 0
		}
	}
	return petri.Verdict{}, budget.ErrGaveUp
}
