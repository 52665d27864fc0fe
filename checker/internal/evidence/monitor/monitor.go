// Package monitor finds a machine with finite counters that accepts all of one language and none of
// another, and checks it.
//
// There are several ways to one, and those that soonest give a plain one come first:
//
//	gap.go       one weighted count of letters that ends differently on the two sides
//	follow.go    one side's own machine, with some counters forgotten or capped
//	counts.go    rules that one side obeys and the other does not, from rules.go
//	learn.go     an automaton that fits samples of both
//	refine.go    an automaton between abstractions of the sides, by the paper's basic separators
//
// Each has an allowance of metered work, and they are tried in rounds with more and more of it. So
// the clock decides only whether the search ends, and never what it finds. check.go has the last
// word on every candidate.
package monitor

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"

	"vass/checker/internal/automaton"
	"vass/checker/internal/boxed"
	"vass/checker/internal/budget"
	"vass/checker/internal/finite"
	"vass/checker/internal/invariant"
	"vass/checker/internal/model"
	"vass/checker/internal/separability/factor"
	"vass/checker/internal/tuning"
)

// A Question is two machines, which may have finite counters, and the names of their languages.
type Question struct {
	Machines [2]*model.Machine
	Names    [2]string
}

// The sides of a question.
const (
	left = iota
	right
)

// A Separator is a monitor that has passed its check.
type Separator struct {
	Monitor model.Monitor

	// DFA, if it is small, is the minimal automaton for what the monitor takes for the left language.
	DFA     *model.DFA
	Regex   string // its language, if that is short
	Summary string // what it watches, if that is simple
}

// A stage is a way to a monitor that has passed its check. Its error is budget.ErrGaveUp if more work may help.
type stage func(*search) (*candidate, error)

var (
	errNone    = errors.New("this way leads to no monitor")
	errUnsound = errors.New("internal error: a monitor that separates by construction fails its check")
)

var stages = [...]stage{
	(*search).byGap, (*search).transcribe, (*search).learnTiny, (*search).byCounts, (*search).learnSmallest,
	(*search).follow, (*search).refineBoth, (*search).refineOne,
}

// How many of the stages, from the first, are of each kind.
const (
	quickStages = 4
	shortStages = 6 // likely to give a short monitor
	smallStages = 7 // likely to improve on an automaton
)

// Hooks let a search run beside the procedures for the verdict. Either may be nil.
type Hooks struct {
	// Pause is called after the quick stages and between rounds, with the effort to come. An error ends the search.
	Pause func(effort int) error
	// Proved is called once there is a monitor, if the search goes on for a plainer one.
	Proved func()
}

// Find returns a monitor. For languages that are not separable, or need one that it cannot write, its
// error is one that budget.Spent knows.
func Find(ctx context.Context, q Question, hooks Hooks) (*Separator, error) {
	whole, searches, err := searchesFor(ctx, q)
	if err != nil {
		return nil, err
	}
	if hooks.Proved != nil {
		whole.proved = sync.OnceFunc(hooks.Proved)
	}
	var best *candidate
	for effort, last := 1, false; effort <= tuning.MonitorEffort && !last && err == nil; effort *= tuning.MonitorEffortStep {
		last = best != nil // a monitor that is not short waits one more round for one that is
		for i := 0; i < worthTrying(best, last) && err == nil; i++ {
			if hooks.Pause != nil && best == nil && (effort == 1 && i == quickStages || effort > 1 && i == 0) {
				err = hooks.Pause(effort)
			}
			for j := 0; j < len(searches) && err == nil; j++ {
				var c *candidate
				if c, err = searches[j].try(ctx, i, effort); c != nil && searches[j] != whole {
					c, err = whole.widen(ctx, c, searches[j])
				}
				if c != nil && c.short() {
					return whole.present(ctx, c)
				}
				if c != nil && (best == nil || c.bulk() < best.bulk()) {
					best = c
					whole.proved()
				}
			}
		}
	}
	if _, spent := budget.Spent(err); best == nil || err != nil && !spent {
		return nil, cmp.Or(err, budget.ErrGaveUp)
	}
	return whole.present(ctx, best)
}

// worthTrying returns how many of the stages may improve on the best monitor so far, if there is one.
func worthTrying(best *candidate, lastRound bool) int {
	switch {
	case best == nil:
		return len(stages)
	case best.counts() && lastRound:
		return 0
	case best.counts():
		return quickStages
	case lastRound:
		return shortStages
	case best.dfa != nil:
		return smallStages
	}
	return len(stages)
}

// searchesFor returns the search on the whole question, and all searches in the order to try them.
// A monitor for one independent part of the machines will do for the whole.
func searchesFor(ctx context.Context, q Question) (whole *search, all []*search, err error) {
	if whole, err = newSearch(q); err != nil {
		return nil, nil, err
	}
	parts, err := factor.Of(ctx, whole.sides[left].plain(), whole.sides[right].plain())
	if parts == nil {
		return whole, []*search{whole}, err
	}
	for _, machines := range parts.Machines {
		part, err := newSearch(Question{machines, q.Names})
		if err != nil {
			return nil, nil, err
		}
		all = append(all, part)
	}
	if whole.size() <= tuning.MonitorWholeSize {
		return whole, slices.Insert(all, 0, whole), nil
	}
	return whole, append(all, whole), nil
}

// A search holds what the stages have learnt about a question.
type search struct {
	sides     [2]*side
	alphabet  automaton.Alphabet
	fewest    int          // no automaton between the sides has fewer states
	exhausted map[int]bool // the stages that more work cannot help
	proved    func()       // is told when one has a monitor

	effort  int           // the factor on all allowances of work
	meter   *budget.Meter // of the current stage
	hurried bool          // whether every check is light, and has less work
}

// A side is one machine of a question, with what is built from it on demand.
type side struct {
	*boxed.Machine
	name    string
	source  *model.Machine
	lowered *model.Machine
	tallies map[invariant.Stretch]*invariant.Tally
	sample  *sample
}

func newSearch(q Question) (*search, error) {
	s := &search{alphabet: automaton.AlphabetOf(q.Machines[:]...), fewest: 1, effort: 1, exhausted: map[int]bool{}, proved: func() {}}
	for i, m := range q.Machines {
		b, err := boxed.Of(m)
		if err != nil {
			return nil, err
		}
		s.sides[i] = &side{Machine: b, name: q.Names[i], source: m, tallies: map[invariant.Stretch]*invariant.Tally{}}
	}
	return s, nil
}

func (s *search) size() int { return s.sides[left].Size() + s.sides[right].Size() }

// plain returns the machine of s without finite counters.
func (s *side) plain() *model.Machine {
	if s.lowered == nil {
		s.lowered = finite.LowerLanguage(s.source).Plain
	}
	return s.lowered
}

func (s *search) tally(side int, stretch invariant.Stretch) *invariant.Tally {
	own := s.sides[side]
	if own.tallies[stretch] == nil {
		own.tallies[stretch] = invariant.NewTally(own.Machine, s.alphabet, stretch)
	}
	return own.tallies[stretch]
}

// allow starts a new meter for a stage.
func (s *search) allow(ctx context.Context, effort int) {
	s.effort = effort
	work := int64(effort) * int64(tuning.MonitorStageWork+tuning.MonitorSizeWork*s.size())
	if s.hurried {
		work /= tuning.MonitorHurry
	}
	s.meter = budget.NewMeter(ctx, work)
}

// hurry makes the search hurried, and returns the function that ends that.
func (s *search) hurry() (end func()) {
	was := s.hurried
	s.hurried = true
	return func() { s.hurried = was }
}

// try runs a stage. It returns neither a monitor nor an error if the search is to go on.
func (s *search) try(ctx context.Context, stage, effort int) (*candidate, error) {
	if s.exhausted[stage] {
		return nil, nil
	}
	s.allow(ctx, effort)
	c, err := stages[stage](s)
	if err == nil {
		s.exhausted[stage] = true
		s.proved()
		s.allow(ctx, 1)
		return s.simplest(c)
	}
	if s.exhausted[stage] = errors.Is(err, errNone); s.exhausted[stage] {
		return nil, nil
	}
	return nil, fatal(ctx, err)
}

// fatal returns the error that ends a search, or nil if err only ends one attempt.
func fatal(ctx context.Context, err error) error {
	if _, spent := budget.Spent(err); err != nil && !spent && !errors.Is(err, errNone) {
		return err
	}
	return context.Cause(ctx)
}
