package monitor

import (
	"context"

	"vass/checker/internal/automaton"
	"vass/checker/internal/budget"
	"vass/checker/internal/model"
)

const maxStates = 2000 // of a separator

// abstract returns the abstraction of a side, with every kind of monitor on offer.
func (s *search) abstract(side int) *abstraction {
	m := s.machines[side]
	a := newAbstraction(m, s.alphabet, s.hints.Moduli)
	for i, counter := range m.Counters {
		if counter.Integer {
			a.offer(m, axis(i, 1), Modulo)
		} else {
			a.offer(m, axis(i, 1), Bounded, Mirrored, Modulo)
		}
	}
	a.offerDrifts(m, [2][]model.Vector{s.hints.Left, s.hints.Right}[side])
	for _, choice := range a.choices {
		choice.gauge.reduce()
	}
	return a
}

// refine adopts the cheapest refinement.
func refine(refinements []refinement, meter *budget.Meter) error {
	if len(refinements) == 0 {
		return budget.ErrGaveUp
	}
	r := cheapest(refinements)
	paths := r.restrict(r.of.paths, meter)
	if paths == nil {
		return budget.ErrGaveUp
	}
	r.adopt(paths)
	return nil
}

// watchBoth gives monitors to both sides until they share no word, and fits an automaton between
// them. For one counter these are the approximants of Czerwiński and Lasota.
func (s *search) watchBoth(ctx context.Context) (*automaton.DFA, error) {
	sides := [2]*abstraction{s.abstract(left), s.abstract(right)}
	for {
		accept, reject := sides[left].words(), sides[right].words()
		if err := s.meter.Spend(accept.States * reject.States / 256); err != nil {
			return nil, err
		}
		paths, found, err := automaton.Common(accept, reject, s.meter)
		if err != nil {
			return nil, err
		}
		if !found {
			return s.between(ctx, accept, reject)
		}
		var refinements []refinement
		for side, a := range sides {
			refinements = append(refinements, a.refinements(a.paths.Labels(paths[side]))...)
		}
		if err := refine(refinements, s.meter); err != nil {
			return nil, err
		}
	}
}

// between returns a small automaton between two disjoint abstractions.
func (s *search) between(ctx context.Context, accept, reject *automaton.NFA) (*automaton.DFA, error) {
	s.allow(ctx, int64(s.stageWork()))
	gap := automaton.NewGap(s.compact(ctx, accept), s.compact(ctx, reject), len(s.alphabet), s.meter)
	if gap == nil {
		return nil, budget.ErrGaveUp
	}
	best := gap.Fit(maxStates, s.meter)
	if best == nil {
		return nil, budget.ErrGaveUp
	}
	best = best.Minimise()
	for s.allow(ctx, s.meter.Left()/4); best.States() > s.fewest; {
		smaller := gap.Fit(best.States()-1, s.meter)
		if smaller == nil {
			break
		}
		best = smaller.Minimise()
	}
	return s.vouch(ctx, best)
}

// compact returns the minimal automaton of a, unless that is larger.
func (s *search) compact(ctx context.Context, a *automaton.NFA) *automaton.NFA {
	if d, err := automaton.Determinise(ctx, a, len(s.alphabet), s.stageWork()/4); err == nil {
		if smaller := d.Minimise().NFA().Trim(); smaller.States <= a.States {
			return smaller
		}
	}
	return a
}

// watchOne gives monitors to one side until the other, counters and all, has none of its words.
func (s *search) watchOne(ctx context.Context, side int) (*automaton.DFA, error) {
	a := s.abstract(side)
	for {
		edges, found, err := meet(ctx, s.machines[1-side], a.words(), s.alphabet, &s.checking)
		if err != nil {
			return nil, err
		}
		if !found {
			break
		}
		if err := refine(a.refinements(a.paths.Labels(edges)), s.meter); err != nil {
			return nil, err
		}
	}
	s.spare(ctx, side, a)
	d, err := automaton.Determinise(ctx, a.words(), len(s.alphabet), s.stageWork())
	if err != nil {
		return nil, err
	}
	if side == right {
		d = d.Complement()
	}
	if d = d.Minimise(); d.States() > maxStates {
		return nil, budget.ErrGaveUp
	}
	return s.vouch(ctx, d)
}

// spare takes from a finished abstraction all monitors but the newest, if that one is enough.
// The earlier ones were cheaper, and often only put the difficulty off.
func (s *search) spare(ctx context.Context, side int, a *abstraction) {
	if len(a.adopted) < 2 {
		return
	}
	alone := a.adopted[len(a.adopted)-1].restrict(skeleton(s.machines[side]), s.meter)
	if alone == nil {
		return
	}
	work := checkingWork
	if _, found, err := meet(ctx, s.machines[1-side], alone.Relabel(a.letters), s.alphabet, &work); err == nil && !found {
		a.paths = alone
	}
}

// vouch confirms an automaton that separates by construction.
func (s *search) vouch(ctx context.Context, d *automaton.DFA) (*automaton.DFA, error) {
	ok, err := s.confirm(ctx, d)
	if err == nil && !ok {
		err = errUnsound
	}
	return d, err
}
