package monitor

import (
	"context"

	"vass/checker/internal/automaton"
	"vass/checker/internal/budget"
	"vass/checker/internal/model"
)

const (
	knownConfigs = 40  // that a sample starts from
	wideConfigs  = 400 // that a guess is tried on before it is checked in full
	dearness     = 4
	maxCycle     = 16 // states of an automaton that counts letters modulo something
)

// A sample holds some of the words of a machine.
type sample struct {
	machine *model.Machine
	labels  []int
	known   *automaton.NFA // those that a guess must fit
	wide    *automaton.NFA // more of them, if not nil
}

func newSample(m *model.Machine, alphabet automaton.Alphabet) *sample {
	s := &sample{machine: m, labels: alphabet.Labels(m)}
	s.known = s.explore(knownConfigs)
	return s
}

func (s *sample) explore(configs int) *automaton.NFA {
	return automaton.Explore(s.machine, configs).Trim().Relabel(s.labels)
}

// learnFrom looks in the wide sample for a word that wrong accepts, and reports whether it has added one.
func (s *sample) learnFrom(wrong *automaton.NFA, meter *budget.Meter) bool {
	if s.wide == nil {
		s.wide = s.explore(wideConfigs)
	}
	paths, found, _ := automaton.Common(s.wide, wrong, meter) // the guess is then checked in full
	if found {
		s.known.Add(wrong.Labels(paths[1]))
	}
	return found
}

// learn corrects guesses by counterexamples until one separates. A guess is nil if work has run out.
func (s *search) learn(ctx context.Context, guess func() *automaton.DFA) (*automaton.DFA, error) {
	for ctx.Err() == nil {
		d := guess()
		if d == nil {
			return nil, budget.ErrGaveUp
		}
		d = d.Minimise()
		wrong := mistakes(d)
		missed := s.samples[left].learnFrom(wrong[left], s.meter)
		if s.samples[right].learnFrom(wrong[right], s.meter) || missed {
			continue
		}
		before := s.checking
		if ok, err := s.confirm(ctx, d); ok || err != nil {
			return d, err
		}
		// Counterexamples that are dear to find are a reason to try another way.
		if err := s.meter.Spend(dearness * (before - s.checking)); err != nil {
			return nil, err
		}
	}
	return nil, context.Cause(ctx)
}

func (s *search) gap() *automaton.Gap {
	return automaton.NewGap(s.samples[left].known, s.samples[right].known, len(s.alphabet), s.meter)
}

func (s *search) cyclic(k int) *automaton.DFA {
	part := budget.NewMeter(s.meter.Context(), min(s.meter.Left(), int64(s.stageWork()/maxCycle)))
	d := automaton.Cyclic(s.samples[left].known, s.samples[right].known, len(s.alphabet), k, part)
	_ = s.meter.Spend(int(part.Used())) // callers ask Out
	return d
}

// learnSmallest guesses a smallest automaton that fits the samples, which ends, given work enough,
// with a smallest separator. Of two of one size it prefers one that counts letters.
func (s *search) learnSmallest(ctx context.Context) (*automaton.DFA, error) {
	return s.learn(ctx, func() *automaton.DFA {
		for gap := s.gap(); gap != nil && !s.meter.Out(); s.fewest++ {
			if d := s.cyclic(s.fewest); d != nil {
				return d
			}
			if d := gap.Fit(s.fewest, s.meter); d != nil || s.meter.Out() {
				return d
			}
		}
		return nil
	})
}

// learnCyclic guesses automata that count letters, with more states than learnSmallest could rule out.
func (s *search) learnCyclic(ctx context.Context) (*automaton.DFA, error) {
	k := s.fewest
	return s.learn(ctx, func() *automaton.DFA {
		for ; k <= maxCycle && !s.meter.Out(); k++ {
			if d := s.cyclic(k); d != nil {
				return d
			}
		}
		return nil
	})
}

// learnGreedily guesses some small automaton that fits the samples, for separators that are too
// large for an exhaustive search.
func (s *search) learnGreedily(ctx context.Context) (*automaton.DFA, error) {
	return s.learn(ctx, func() *automaton.DFA {
		if gap := s.gap(); gap != nil {
			return gap.Fit(maxStates, s.meter)
		}
		return nil
	})
}
