package monitor

import (
	"context"

	"vass/checker/internal/automaton"
	"vass/checker/internal/boxed"
	"vass/checker/internal/budget"
	"vass/checker/internal/tuning"
)

// The paper separates by unions of basic separators, each of which an automaton can track. So replace
// the counters by such trackers, finer and finer, until the two sides share no word. This is the
// slowest way, but it alone mixes counting modulo a number, up to a bound and along a drift.

// abstract returns the abstraction of a side, with every kind of tracker on offer.
func (s *search) abstract(side int) *abstraction {
	m := s.sides[side].plain()
	a := newAbstraction(m, s.alphabet, nil)
	for i, counter := range m.Counters {
		if counter.Integer {
			a.offer(m, axis(i, 1), Modulo)
		} else {
			a.offer(m, axis(i, 1), Bounded, Mirrored, Modulo)
		}
	}
	a.offerDrifts(m, nil)
	for _, choice := range a.choices {
		choice.projection.reduce()
	}
	return a
}

// refine adopts the cheapest refinement.
func refine(refinements []refinement, meter *budget.Meter) error {
	if len(refinements) == 0 {
		return errNone
	}
	r := cheapest(refinements)
	paths := r.restrict(r.of.paths, meter)
	if paths == nil {
		return budget.ErrGaveUp
	}
	r.adopt(paths)
	return nil
}

// refineBoth gives trackers to both sides until they share no word, and fits an automaton between
// them. For one counter these are the approximants of Czerwiński and Lasota.
func (s *search) refineBoth() (*candidate, error) {
	sides, meter := [2]*abstraction{s.abstract(left), s.abstract(right)}, s.fitting()
	for {
		accept, reject := sides[left].words(), sides[right].words()
		if err := meter.Spend(accept.States * reject.States / 256); err != nil {
			return nil, err
		}
		paths, found, err := automaton.Common(accept, reject, meter)
		if err != nil {
			return nil, err
		}
		if !found {
			return s.between(accept, reject)
		}
		var refinements []refinement
		for side, a := range sides {
			refinements = append(refinements, a.refinements(a.paths.Labels(paths[side]))...)
		}
		if err := refine(refinements, meter); err != nil {
			return nil, err
		}
	}
}

// between returns a small automaton between two disjoint abstractions.
func (s *search) between(accept, reject *automaton.NFA) (*candidate, error) {
	ctx, meter := s.meter.Context(), s.fitting()
	gap := automaton.NewGap(s.compact(ctx, accept), s.compact(ctx, reject), len(s.alphabet), meter)
	if gap == nil {
		return nil, budget.ErrGaveUp
	}
	best := gap.Fit(tuning.AutomatonStates, meter)
	if best == nil {
		return nil, budget.ErrGaveUp
	}
	best = best.Minimise()
	for meter = budget.NewMeter(ctx, meter.Left()/4); best.States() > s.fewest; {
		smaller := gap.Fit(best.States()-1, meter)
		if smaller == nil {
			break
		}
		best = smaller.Minimise()
	}
	return s.vouched(best)
}

// compact returns the minimal automaton of a, unless that is larger.
func (s *search) compact(ctx context.Context, a *automaton.NFA) *automaton.NFA {
	if d, err := automaton.Determinise(ctx, a, len(s.alphabet), tuning.FitWork*s.effort/4); err == nil {
		if smaller := d.Minimise().NFA().Trim(); smaller.States <= a.States {
			return smaller
		}
	}
	return a
}

// refineOne gives trackers to one side until the other, counters and all, has none of its words.
func (s *search) refineOne() (*candidate, error) { return s.eitherSide(s.refineSide) }

func (s *search) refineSide(side int) (*candidate, error) {
	a, meter := s.abstract(side), s.fitting()
	for {
		path, err := a.escape(s.meter, a.paths, s.sides[1-side].Machine, s.effort)
		if err != nil {
			return nil, err
		}
		if path == nil {
			break
		}
		if err := refine(a.refinements(path), meter); err != nil {
			return nil, err
		}
	}
	// The earlier trackers were cheaper, and often only put the difficulty off.
	if len(a.adopted) > 1 {
		if alone := a.adopted[len(a.adopted)-1].restrict(skeleton(s.sides[side].plain()), meter); alone != nil {
			if path, err := a.escape(s.meter, alone, s.sides[1-side].Machine, s.effort); path == nil && err == nil {
				a.paths = alone
			}
		}
	}
	d, err := automaton.Determinise(s.meter.Context(), a.words(), len(s.alphabet), tuning.FitWork*s.effort)
	if err != nil {
		return nil, err
	}
	if side == right {
		d = d.Complement()
	}
	if d = d.Minimise(); d.States() > tuning.AutomatonStates {
		return nil, errNone
	}
	s.allow(s.meter.Context(), s.effort)
	return s.vouched(d)
}

// escape returns the moves of one of some paths that reads a word of another machine, or nil if none does.
func (a *abstraction) escape(meter *budget.Meter, paths *automaton.NFA, other *boxed.Machine, effort int) ([]int, error) {
	observer, err := boxed.Of(a.alphabet.Machine(paths.Relabel(a.letters)))
	if err != nil {
		return nil, err
	}
	switch run, err := meet(meter, other, observer, thorough, effort); {
	case run == nil || err != nil:
		return nil, err
	case run.long:
		return nil, budget.ErrGaveUp
	default:
		return paths.Labels(run.origins), nil
	}
}

// vouched returns the monitor for an automaton that separates by construction.
func (s *search) vouched(d *automaton.DFA) (*candidate, error) {
	c, err := s.listed(d)
	if err != nil {
		return nil, err
	}
	return c, s.vouch(c)
}
