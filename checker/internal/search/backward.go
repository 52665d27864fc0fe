package search

import (
	"errors"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/reach/relax"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// Backward collects the sets of markings from which a target can be reached, those that seem
// nearest to the initial marking first. It drops a set that is inside an earlier one, and one that
// a relaxation shows to be out of reach (Blondin, Finkel, Haase and Haddad; Geffroy, Leroux and
// Sutre). By Dickson's lemma it ends if no goal is exact and no place signed.
func (s *Space) Backward(meter *budget.Meter) (petri.Verdict, error) {
	shapes, ok := s.shapes()
	if !ok {
		return petri.Verdict{}, budget.ErrGaveUp
	}
	pairs, err := relax.FindPairs(meter, s.Net)
	if err != nil {
		return petri.Verdict{}, err
	}
	var failure error
	costs := s.supplyCosts(tuning.BackwardSupply)
	for _, targets := range shapes {
		b := backward{regression: s.newRegression(rolesIn(s.Net, targets[0])), meter: meter, pairs: pairs, costs: costs}
		v, err := b.run(targets)
		switch {
		case v.Found:
			return v, nil
		case errors.Is(err, budget.ErrGaveUp):
			failure = err
		case err != nil:
			return v, err
		}
	}
	return petri.Verdict{}, failure
}

// shapes groups the targets that give the places the same roles.
func (s *Space) shapes() (groups [][]petri.Target, ok bool) {
	var known [][]petri.Goal
	var shape []petri.Goal
	for _, target := range s.Targets {
		shape = shape[:0]
		for _, g := range target {
			if g.Exact || s.Signed[g.Place] {
				shape = append(shape, petri.Goal{Place: g.Place, Exact: g.Exact})
			}
		}
		i := slices.IndexFunc(known, func(k []petri.Goal) bool { return slices.Equal(k, shape) })
		if i < 0 {
			if i = len(known); i == tuning.BackwardShapes {
				return nil, false
			}
			known, groups = append(known, slices.Clone(shape)), append(groups, nil)
		}
		groups[i] = append(groups[i], target)
	}
	return groups, true
}

type backward struct {
	*regression
	pairs *relax.Pairs // may be nil
	meter *budget.Meter
	costs []float64

	pending  queue // a move without a parent is a target, by its number
	sets     store
	links    []link
	overflow bool

	// Sets that agree but for their floors share a trie of those.
	fixed  store
	roots  []int32
	floors forest

	pruning pruning
}

func (b *backward) run(targets []petri.Target) (petri.Verdict, error) {
	for i, target := range targets {
		if set := b.setOf(target); b.pairs == nil || b.pairs.Admit(set) {
			b.pending.push(move{b.distance(set), link{none, int32(i)}})
		}
	}
	for len(b.pending) > 0 {
		at := b.pending.pop().link
		if at.parent == none {
			b.set(b.setOf(targets[at.transition]))
		} else {
			b.load(&b.sets, at.parent)
			set, _ := b.before(at.transition)
			b.set(set)
		}
		if b.holdsStart() {
			b.links = append(b.links, at)
			return petri.Verdict{Found: true, Path: term.Of(trail(b.links, int32(len(b.links)-1))...)}, nil
		}
		if err := b.visit(at); err != nil {
			return petri.Verdict{}, err
		}
		if err := b.meter.Spend(b.done()); err != nil {
			return petri.Verdict{}, err
		}
		if b.sets.bytes()+b.fixed.bytes()+12*len(b.links)+moveBytes*len(b.pending)+trieNodeBytes*len(b.floors.nodes) > tuning.SearchBytes {
			return petri.Verdict{}, budget.ErrGaveUp
		}
	}
	if b.overflow {
		return petri.Verdict{}, budget.ErrGaveUp
	}
	return petri.Verdict{}, nil
}

// visit keeps the set, unless it is known or out of reach, and queues the sets before it.
func (b *backward) visit(at link) error {
	if !b.record() {
		return nil
	}
	if excluded, err := b.pruning.excludes(b.meter, b.regression); excluded || err != nil {
		return err
	}
	id, _ := b.sets.add(b.marking)
	b.links = append(b.links, at)
	for _, t := range b.candidates() {
		set, ok := b.before(t)
		if !ok {
			b.overflow = true
		} else if b.admits(set) {
			b.pending.push(move{b.distance(set), link{id, t}})
		}
	}
	return nil
}

// record notes the set, and reports whether it is inside no earlier one.
func (b *backward) record() bool {
	id, fresh := b.fixed.add(b.part(false))
	if fresh {
		b.roots = append(b.roots, b.floors.plant())
	}
	known := b.floors.holdsBelow(b.roots[id], b.tokens)
	if !known {
		b.floors.add(b.roots[id], b.part(true))
	}
	b.work, b.floors.work = b.work+b.floors.work+tuning.MarkingCost+4*len(b.marking), 0
	return !known
}

// part returns the entries of the set that are floors, or the others.
func (b *backward) part(floors bool) model.Vector {
	b.next = b.next[:0]
	for _, e := range b.marking {
		if (b.roles[e.Counter] == floor) == floors {
			b.next = append(b.next, e)
		}
	}
	return b.next
}

// admits checks the pairs that a set has beyond the present one.
func (b *backward) admits(set model.Vector) bool {
	if b.pairs == nil {
		return true
	}
	for _, e := range set {
		if e.Value > b.tokens[e.Counter] {
			if b.work += len(set); !b.pairs.AdmitOn(e, set) {
				return false
			}
		}
	}
	return true
}

// distance estimates the firings from the initial marking to a set, less a constant.
func (b *backward) distance(set model.Vector) float64 {
	d := 0.0
	for _, e := range set {
		start, value := float64(b.Initial[e.Counter]), float64(e.Value)
		d += max(0, value-start) * b.costs[e.Counter]
		if b.roles[e.Counter] == exact {
			d += max(0, start-value) - max(0, start)
		} else {
			d += value / 64 // a smaller set may come to hold a larger one
		}
	}
	return d
}
