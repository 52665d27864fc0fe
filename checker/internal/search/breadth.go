package search

import (
	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// Breadth lists the reachable markings, the nearest first. It finds a shortest run, and it
// refutes if there are finitely many.
func (s *Space) Breadth(meter *budget.Meter) (petri.Verdict, error) {
	return s.breadth(meter, (*game).won)
}

// BreadthTo is Breadth for a formula in place of the targets.
func (s *Space) BreadthTo(meter *budget.Meter, f *formula.Formula) (petri.Verdict, error) {
	return s.breadth(meter, func(g *game) bool {
		g.work += f.Size()
		return f.Holds(func(p int) num.Int { return num.Of(g.tokens[p]) })
	})
}

func (s *Space) breadth(meter *budget.Meter, won func(*game) bool) (petri.Verdict, error) {
	g, links, complete := s.newGame(), make([]link, 0, 16), true
	var seen store
	for _, start := range s.starts {
		if _, fresh := seen.add(start); fresh {
			links = append(links, link{parent: none})
		}
	}
	for id := int32(0); int(id) < seen.len(); id++ {
		if g.load(&seen, id); won(g) {
			return petri.Verdict{Found: true, Path: term.Of(runTo(links, id)...)}, nil
		}
		for _, t := range g.enabled() {
			next, ok := g.after(t)
			if !ok {
				complete = false
			} else if _, fresh := seen.add(next); fresh {
				links = append(links, link{id, t})
			}
			if err := meter.Spend(g.done()); err != nil {
				return petri.Verdict{}, err
			}
			if seen.bytes()+8*len(links) > tuning.ListingBytes {
				return petri.Verdict{}, budget.ErrGaveUp
			}
		}
	}
	if !complete {
		return petri.Verdict{}, budget.ErrGaveUp
	}
	return petri.Verdict{}, nil
}
