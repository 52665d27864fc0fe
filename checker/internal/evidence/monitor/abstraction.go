package monitor

import (
	"cmp"
	"slices"

	"vass/checker/internal/automaton"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

// An abstraction is a finite automaton that accepts all the runs of a machine, and fewer other
// paths with each tracker that it is given.
type abstraction struct {
	alphabet automaton.Alphabet
	paths    *automaton.NFA // over moves
	letters  []int          // of each move
	choices  []tracker      // those on offer, each with the parameter that it has been given so far, or 0
	adopted  []tracker      // in order
	moduli   []int64        // to try before others
}

func newAbstraction(m *model.Machine, alphabet automaton.Alphabet, moduli []int64) *abstraction {
	return &abstraction{alphabet: alphabet, paths: skeleton(m), letters: moveLetters(m, alphabet), moduli: moduli}
}

// offer makes trackers of the given kinds available in a direction.
func (a *abstraction) offer(m *model.Machine, direction model.Vector, kinds ...Kind) {
	if len(direction) == 0 {
		return
	}
	if g := projectionOf(m, direction); g != nil {
		for _, kind := range kinds {
			a.choices = append(a.choices, tracker{kind: kind, projection: g})
		}
	}
}

// offerDrifts offers the given directions, the axes and, if there are few, the diagonals.
func (a *abstraction) offerDrifts(m *model.Machine, directions []model.Vector) {
	for _, u := range directions {
		a.offer(m, u, Drift)
	}
	for i := range m.Counters {
		for _, sign := range []int64{1, -1} {
			a.offer(m, axis(i, sign), Drift)
			for j := 0; j < i && len(m.Counters) <= tuning.Diagonals; j++ {
				a.offer(m, slices.Concat(axis(j, 1), axis(i, sign)), Drift)
				a.offer(m, slices.Concat(axis(j, -1), axis(i, sign)), Drift)
			}
		}
	}
}

// words returns an automaton for the words of the paths, whose edges are in the same positions.
func (a *abstraction) words() *automaton.NFA { return a.paths.Relabel(a.letters) }

// A refinement is a new parameter for one of the choices of an abstraction.
type refinement struct {
	tracker
	of     *abstraction
	choice int
}

// cost grows with the number of states of the tracker.
func (m tracker) cost() int64 {
	if m.kind == Drift {
		return 3 * m.k
	}
	return m.k
}

func cheapest(refinements []refinement) refinement {
	return slices.MinFunc(refinements, func(p, q refinement) int { return cmp.Compare(p.cost(), q.cost()) })
}

// refinements returns the ways to exclude a path of moves. Bounds grow by half at least, so that
// a high one is reached in few steps.
func (a *abstraction) refinements(path []int) (found []refinement) {
	for i, old := range a.choices {
		m, ok := old.projection.against(old.kind, path)
		if !ok {
			continue
		}
		if m.kind == Modulo {
			for _, k := range a.moduli {
				if hinted := (tracker{Modulo, m.projection, k}); k > 1 && k <= 2*m.k && hinted.excludes(path) {
					m = hinted
					break
				}
			}
			m.k, _ = num.LCM(num.Of(m.k), num.Of(max(old.k, 1))).Int64()
		} else {
			m.k = max(m.k, old.k+old.k/2)
		}
		found = append(found, refinement{m, a, i})
	}
	return found
}

// adopt makes paths, which r has restricted, those of its abstraction.
func (r refinement) adopt(paths *automaton.NFA) {
	r.of.paths, r.of.choices[r.choice] = paths, r.tracker
	r.of.adopted = append(r.of.adopted, r.tracker)
}
