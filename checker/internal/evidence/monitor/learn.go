package monitor

import (
	"vass/checker/internal/automaton"
	"vass/checker/internal/budget"
	"vass/checker/internal/tuning"
)

// Where the order of a few letters gives a fault away, as in a commit after a no, the monitor is a
// small automaton, however large the system. So guess the smallest that fits samples of both sides,
// and add what its check finds wrong to the samples until that is nothing.

// A sample holds some of the words of a side.
type sample struct {
	known *automaton.NFA // those that a guess must fit
	wide  *automaton.NFA // more of them, if not nil
}

func (s *search) explore(side int, scope automaton.Scope) *automaton.NFA {
	m := s.sides[side].Machine
	return automaton.Explore(m, scope).Trim().Relabel(s.alphabet.Labels(m))
}

func (s *search) sample(side int) *sample {
	if s.sides[side].sample == nil {
		s.sides[side].sample = &sample{known: s.explore(side, automaton.Scope{Near: tuning.KnownConfigs})}
	}
	return s.sides[side].sample
}

// learnFrom looks in the wide sample of a side for a word that wrong accepts, and reports whether it has added one.
func (s *search) learnFrom(side int, wrong *automaton.NFA) bool {
	paths, found, _ := automaton.Common(s.wide(side), wrong, s.meter) // the guess is then checked in full
	if found {
		s.sample(side).known.Add(wrong.Labels(paths[1]))
	}
	return found
}

// wide returns the wide sample of a side. It walks further if it has no word at first.
func (s *search) wide(side int) *automaton.NFA {
	own, m := s.sample(side), s.sides[side]
	steps := min(tuning.WideSteps, tuning.MonitorStageWork/(1+len(m.Counters)+len(m.Moves)/max(1, m.States))/tuning.MonitorEffortStep)
	if own.wide == nil {
		if own.wide = s.explore(side, automaton.Scope{Near: tuning.WideConfigs, Far: steps}); own.wide.States == 0 {
			own.wide = s.explore(side, automaton.Scope{Near: 1, Far: steps * tuning.MonitorEffortStep})
		}
	}
	return own.wide
}

// fitting returns a meter for work on finite automata.
func (s *search) fitting() *budget.Meter {
	return budget.NewMeter(s.meter.Context(), int64(tuning.FitWork*s.effort))
}

func (s *search) cyclic(k int, meter *budget.Meter) (d *automaton.DFA) {
	_ = meter.Within(int64(tuning.FitWork*s.effort/tuning.CycleStates), func(part *budget.Meter) error {
		d = automaton.Cyclic(s.sample(left).known, s.sample(right).known, len(s.alphabet), k, part)
		return nil
	})
	return d
}

// guess returns a smallest automaton that fits the samples, or nil if that has more than so many
// states or the meter runs out. Of two of one size it prefers one that counts letters.
func (s *search) guess(states int, meter *budget.Meter) *automaton.DFA {
	gap := automaton.NewGap(s.sample(left).known, s.sample(right).known, len(s.alphabet), meter)
	for ; gap != nil && !meter.Out() && s.fewest <= states; s.fewest++ {
		if d := s.cyclic(s.fewest, meter); d != nil {
			return d
		}
		if d := gap.Fit(s.fewest, meter); d != nil || meter.Out() {
			return d
		}
	}
	return nil
}

// learnAtMost corrects guesses by counterexamples. Given work enough, it ends with a smallest separator, if that has at most so many states.
func (s *search) learnAtMost(states int, how depth) (*candidate, error) {
	if s.fewest > states {
		return nil, errNone
	}
	for fitting := s.fitting(); !s.meter.Out(); {
		d := s.guess(states, fitting)
		if d == nil && fitting.Out() {
			break
		} else if d == nil {
			return nil, errNone
		}
		d = d.Minimise()
		missed := s.learnFrom(left, d.Complement().NFA().Trim())
		if s.learnFrom(right, d.NFA()) || missed {
			continue
		}
		c, err := s.listed(d)
		if err != nil {
			return nil, err
		}
		run, side, err := s.mistake(c, how)
		switch {
		case err != nil:
			return nil, err
		case run == nil:
			return c, nil
		case run.long:
			return nil, errNone
		}
		s.sample(side).known.Add(s.alphabet.Numbers(run.word))
	}
	return nil, budget.ErrGaveUp
}

// learnCheaply is learnAtMost if both sides have short words, and leaves the dear procedures to small machines.
func (s *search) learnCheaply(states int) (*candidate, error) {
	if s.fewest > states || s.wide(left).States == 0 || s.wide(right).States == 0 {
		return nil, errNone
	}
	return s.learnAtMost(states, s.size() <= tuning.LearntSize)
}

func (s *search) learnTiny() (*candidate, error) { return s.learnCheaply(2) }

func (s *search) learnSmallest() (*candidate, error) {
	return s.learnAtMost(tuning.AutomatonStates, thorough)
}
