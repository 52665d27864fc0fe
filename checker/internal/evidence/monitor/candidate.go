package monitor

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"vass/checker/internal/automaton"
	"vass/checker/internal/boxed"
	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

// machineName is the name of every monitor.
const machineName = "Monitor"

// A candidate is a monitor, which may not have been checked yet.
type candidate struct {
	model.Monitor
	boxed  *boxed.Machine
	dfa    *automaton.DFA // for what it takes for the left language, if known and small
	copied []int          // if it is a side's own machine, the transition of that for each of its own
}

// newCandidate returns the candidate that is to accept a side.
func newCandidate(m *model.Machine, accepted int, summary string) (*candidate, error) {
	m.Name = machineName
	b, err := boxed.Of(m)
	if err != nil {
		return nil, err
	}
	return &candidate{Monitor: model.Monitor{Machine: m, AcceptsRight: accepted == right, Deterministic: b.Deterministic(), Summary: summary}, boxed: b}, nil
}

// listed returns the candidate for a minimal automaton. It gets its summary when it is presented.
func (s *search) listed(d *automaton.DFA) (*candidate, error) {
	m := s.alphabet.Machine(d.NFA())
	m.States = stateNames(len(m.States))
	c, err := newCandidate(m, left, "")
	if err == nil {
		c.dfa = d
	}
	return c, err
}

// stateNames leaves a single state without a name, as in a Petri net.
func stateNames(count int) []string {
	names := make([]string, count)
	for q := 0; q < count && count > 1; q++ {
		names[q] = "q" + strconv.Itoa(q)
	}
	return names
}

func (c *candidate) accepted() int {
	if c.AcceptsRight {
		return right
	}
	return left
}

func (c *candidate) short() bool {
	return c.Deterministic && len(c.Machine.States) <= tuning.ShortStates && len(c.Machine.Counters) <= tuning.ShortCounters
}

// plainerThan reports whether c is short, counts from 0, and has no more to it than another.
func (c *candidate) plainerThan(other *candidate) bool {
	parts := func(m *model.Machine) int { return len(m.States) + len(m.Counters) }
	return c.short() && (!other.short() || len(c.Machine.Initial[0].Constraints) == 0 && parts(c.Machine) <= parts(other.Machine))
}

// counts reports whether c is deterministic and has counters. It then reads better than any automaton that it stands for.
func (c *candidate) counts() bool { return c.Deterministic && len(c.Machine.Counters) > 0 }

// bulk ranks the monitors that are not short.
func (c *candidate) bulk() int {
	if c.counts() {
		return min(c.size(), len(c.Machine.States)+len(c.Machine.Counters))
	}
	return c.size()
}

// size returns the states of the automaton of c.
func (c *candidate) size() int {
	if c.dfa == nil {
		return math.MaxInt
	}
	return c.dfa.States()
}

// simplest gives a checked monitor its automaton, if that is small. It returns a very small
// automaton in its place if there is one, and any small one in place of a nondeterministic monitor.
func (s *search) simplest(c *candidate) (*candidate, error) {
	if c.dfa != nil {
		return s.lenient(c), nil
	}
	ctx := s.meter.Context()
	c.dfa = s.automatonOf(ctx, c)
	if c.short() && c.size() > 1 {
		if c.dfa == nil { // the dear procedures would meet every value of its counters
			defer s.hurry()()
			s.allow(ctx, 1)
		}
		smaller, err := s.learnCheaply(min(c.size()-1, tuning.PlainStates))
		if smaller != nil {
			return s.lenient(smaller), nil
		}
		return c, fatal(context.WithoutCancel(ctx), err)
	}
	if c.size() > 1 && (c.Deterministic || c.size() > tuning.ListedStates) && c.size() > tuning.ShortStates {
		return c, nil
	}
	same, err := s.listed(c.dfa)
	if err == nil {
		err = s.vouch(same)
	}
	if err != nil {
		return c, fatal(context.WithoutCancel(ctx), err)
	}
	return same, nil
}

// lenient returns a checked automaton with two states that forbids less, if one has no summary.
// A learnt one forbids whatever the left side does not do, which hides the point.
func (s *search) lenient(c *candidate) *candidate {
	if c.dfa.States() != 2 || s.alphabet.Summary(c.dfa).String() != "" {
		return c
	}
	if regex, _ := s.alphabet.Regex(s.meter.Context(), c.dfa); regex != "" && len(regex) <= tuning.RegexSummary {
		return c
	}
	d := c.dfa.Lenient(func(d *automaton.DFA) bool {
		_, found, err := automaton.Common(s.wide(right), d.NFA(), s.meter)
		return !found && err == nil
	})
	if easier, err := s.listed(d.Minimise()); err == nil {
		if run, _, err := s.mistake(easier, light); run == nil && err == nil {
			return easier
		}
	}
	return c
}

// automatonOf returns the minimal automaton for what a monitor takes for the left language, or nil if that is large.
func (s *search) automatonOf(ctx context.Context, c *candidate) *automaton.DFA {
	if c.Deterministic && slices.ContainsFunc(c.boxed.Counters, func(k boxed.Counter) bool { return k.Domain.Most-k.Domain.Least >= tuning.AutomatonStates }) {
		return nil
	}
	x := automaton.Explore(c.boxed, automaton.Scope{Near: min(tuning.AutomatonStates, 1+tuning.MonitorStageWork/(1+c.boxed.Size()/c.boxed.States))})
	if !x.Complete {
		return nil
	}
	d, err := automaton.Determinise(ctx, x.Relabel(s.alphabet.Labels(c.boxed)).Trim(), len(s.alphabet), tuning.FitWork)
	if err != nil {
		return nil
	}
	if c.AcceptsRight {
		d = d.Complement()
	}
	if d = d.Minimise(); d.States() > tuning.AutomatonStates {
		return nil
	}
	return d
}

// widen returns the monitor for the whole of s that ignores the letters outside a part, or nil if
// the part's monitor is not deterministic.
func (s *search) widen(ctx context.Context, c *candidate, part *search) (*candidate, error) {
	var err error
	switch {
	case c.dfa != nil && (c.Summary == "" || !c.Deterministic):
		c, err = s.listed(s.alphabet.Widen(c.dfa, part.alphabet).Minimise())
	case c.Deterministic:
		m := *c.Machine
		m.Transitions = slices.Clone(m.Transitions)
		for _, letter := range s.alphabet {
			for q := 0; q < len(m.States) && !slices.Contains(part.alphabet, letter); q++ {
				m.Transitions = append(m.Transitions, model.Transition{From: q, To: q, Letter: letter})
			}
		}
		if c, err = newCandidate(&m, c.accepted(), c.Summary); err == nil {
			c.dfa = s.automatonOf(ctx, c)
		}
	default:
		return nil, nil
	}
	for effort := 1; err == nil; effort *= tuning.MonitorEffortStep {
		s.allow(ctx, effort)
		if err = s.vouch(c); err == nil {
			return c, nil
		}
		if err = fatal(ctx, err); effort >= tuning.MonitorEffort {
			break
		}
	}
	return nil, fatal(ctx, err)
}

// present describes a checked monitor.
func (s *search) present(ctx context.Context, c *candidate) (*Separator, error) {
	out := &Separator{Monitor: tidied(c.Monitor)}
	if c.dfa == nil {
		return out, nil
	}
	table := s.alphabet.Table(c.dfa)
	regex, err := s.alphabet.Regex(ctx, c.dfa)
	if _, spent := budget.Spent(err); err != nil && !spent {
		return nil, err
	}
	watched := s.alphabet.Summary(c.dfa)
	out.DFA, out.Regex, out.Summary = &table, regex, watched.String()
	if out.Summary == "" && c.Summary == "" && c.dfa.States() == 2 && (regex == "" || len(regex) > tuning.RegexSummary) {
		out.Summary = s.alphabet.Flag(c.dfa).String()
	}
	out.Monitor.Summary = cmp.Or(c.Summary, watched.Language(), out.Summary, wording.Listing{States: c.dfa.States(), Regex: regex}.String())
	return out, nil
}
