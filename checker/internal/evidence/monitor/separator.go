// Package monitor builds a small automaton between two languages that are known to be separable.
//
// It first learns the smallest automaton that fits samples of both. If that is too large to find,
// it replaces counters by finite monitors until the two sides are disjoint.
package monitor

import (
	"context"
	"errors"

	"vass/checker/internal/automaton"
	"vass/checker/internal/budget"
	"vass/checker/internal/model"
)

// A Separator is a minimal automaton that accepts all of one language and none of another.
type Separator struct {
	DFA     model.DFA
	Regex   string // its language, if that is short
	Summary string // what it watches, if that is simple
}

// Hints are what the procedure behind a verdict learnt about a separator. They may be empty.
type Hints struct {
	Moduli      []int64        // counting modulo these helped
	Left, Right []model.Vector // directions, over that side's own counters, in which the other side drifts

	// Part, unless nil, is a separable part of each machine that shares no letter or counter with the rest.
	Part [2]*model.Machine
}

// The sides of a search.
const (
	left  = iota // to be accepted
	right        // to be rejected
)

type search struct {
	machines [2]*model.Machine
	alphabet automaton.Alphabet
	hints    Hints
	samples  [2]*sample
	fewest   int           // no separator has fewer states
	effort   int           // the factor on all allowances of work
	meter    *budget.Meter // of the current stage
	checking int           // what is left to the emptiness checks of all stages
}

// Find returns an automaton that accepts every word of k and none of l, confirmed by two
// emptiness checks. It takes a share of the time left: past that, the error is one that budget.Spent knows.
func Find(ctx context.Context, k, l *model.Machine, hints Hints) (Separator, error) {
	if size(k)+size(l) > maxSize {
		return Separator{}, budget.ErrGaveUp
	}
	s := newSearch(k, l, hints)
	d, err := s.find(ctx)
	if err != nil {
		return Separator{}, err
	}
	regex, err := s.alphabet.Regex(ctx, d)
	return Separator{DFA: s.alphabet.Table(d), Regex: regex, Summary: s.alphabet.Summary(d)}, err
}

func (s *search) find(ctx context.Context) (*automaton.DFA, error) {
	if part := s.hints.Part; part[left] != nil {
		own := newSearch(part[left], part[right], Hints{Moduli: s.hints.Moduli})
		d, err := own.find(ctx)
		if err != nil {
			return nil, err
		}
		return s.try(ctx, func(ctx context.Context) (*automaton.DFA, error) {
			return s.vouch(ctx, s.alphabet.Widen(d, own.alphabet).Minimise())
		})
	}
	return s.try(ctx, s.stages()...)
}

// try returns the automaton of the first stage that has one. While there is time to spare, it
// tries them all again with more effort.
func (s *search) try(ctx context.Context, stages ...stage) (*automaton.DFA, error) {
	first, cancel := patience(ctx, s.machines[left], s.machines[right])
	defer cancel()
	spare, cancel := spareTime(ctx)
	defer cancel()
	for limited := first; s.effort <= maxEffort; limited, s.effort = spare, s.effort*effortStep {
		s.checking = checkingWork * s.effort
		for _, stage := range stages {
			if limited.Err() != nil || s.checking <= 0 {
				break
			}
			s.allow(limited, int64(s.stageWork()))
			d, err := stage(limited)
			if _, spent := budget.Spent(err); !spent {
				return d, err
			}
		}
	}
	return nil, gaveUp(ctx)
}

func newSearch(k, l *model.Machine, hints Hints) *search {
	s := &search{machines: [2]*model.Machine{k, l}, alphabet: automaton.AlphabetOf(k, l), hints: hints, fewest: 1, effort: 1, checking: checkingWork}
	for side, m := range s.machines {
		s.samples[side] = newSample(m, s.alphabet)
	}
	return s
}

type stage = func(context.Context) (*automaton.DFA, error)

// stages returns the ways to a separator, those that give the smallest first.
func (s *search) stages() []stage {
	watchFirst := func(ctx context.Context) (*automaton.DFA, error) { return s.watchOne(ctx, left) }
	watchSecond := func(ctx context.Context) (*automaton.DFA, error) { return s.watchOne(ctx, right) }
	if len(s.machines[right].Counters) < len(s.machines[left].Counters) {
		watchFirst, watchSecond = watchSecond, watchFirst
	}
	return []stage{s.learnSmallest, s.learnCyclic, s.watchBoth, s.learnGreedily, watchFirst, watchSecond}
}

var errUnsound = errors.New("internal error: an automaton that separates by construction fails its check")
