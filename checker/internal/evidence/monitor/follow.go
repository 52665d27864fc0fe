package monitor

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"vass/checker/internal/boxed"
	"vass/checker/internal/budget"
	"vass/checker/internal/invariant"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

// One side's own machine accepts that side, and still does if counters are forgotten. It is finite
// if each of the rest is bounded, or capped: followed until it reaches a top value, at which it stays
// and allows everything. That is cheap to write down whatever its automaton would cost, and between
// coverability languages some caps always do. Counters are added as runs of the other side call for them.

// A followed counter is one that the monitor keeps.
type followed struct {
	domain model.Domain
	capped bool
}

func (f followed) interval() boxed.Interval {
	return boxed.Interval{Least: f.domain.Least, Most: f.domain.Most}
}

// A follower is a side with the counters that are kept, by their index.
type follower struct {
	*search
	side int
	kept map[int]followed
}

// follow returns a monitor that is one side's own machine.
func (s *search) follow() (*candidate, error) {
	return s.eitherSide(func(side int) (*candidate, error) { return follower{s, side, map[int]followed{}}.refine() })
}

// transcribe returns a side's own machine on the counters that it declares finite, if invariants
// show that to be enough. Whoever gives a timer its range has mostly written the monitor too.
func (s *search) transcribe() (*candidate, error) {
	defer s.hurry()()
	own, err := s.eitherSide(func(side int) (*candidate, error) {
		f := follower{s, side, map[int]followed{}}
		for counter, c := range s.sides[side].source.Counters {
			if c.Finite != nil {
				f.kept[counter] = followed{domain: *c.Finite}
			}
		}
		if len(f.kept) == 0 || len(f.kept) > tuning.RelatedCounters {
			return nil, errNone
		}
		return f.refine()
	})
	if err != nil {
		return nil, err
	}
	s.proved()
	// Rules that say the same say it in words.
	if ruled, err := s.byCounts(); err == nil && ruled.plainerThan(own) {
		return ruled, nil
	}
	return own, nil
}

func (f follower) refine() (*candidate, error) {
	for {
		c, err := f.candidate()
		if err != nil {
			return nil, err
		}
		run, err := f.intruder(c, light)
		if run == nil && err != nil {
			// With no short run to go by, keep all that is bounded before the dear procedures are asked.
			if more, err := f.keepBounded(); err != nil {
				return nil, err
			} else if more {
				continue
			}
			run, err = f.intruder(c, thorough)
		}
		switch {
		case err != nil:
			return nil, err
		case run == nil:
			return f.withFewest(c)
		case run.long:
			return nil, errNone
		}
		path := make([]int, len(run.origins))
		for i, t := range run.origins {
			path[i] = c.copied[t]
		}
		if err := f.exclude(path); err != nil {
			return nil, err
		}
	}
}

// bound returns how to follow a counter exactly, or nil if it is not known to be bounded.
func (f follower) bound(counter int) (*followed, error) {
	if d := f.sides[f.side].source.Counters[counter].Finite; d != nil {
		return &followed{domain: *d}, nil
	}
	v, err := f.tally(f.side, invariant.Prefix).Values(f.meter, counter)
	if err != nil || !bounded(v) {
		return nil, err
	}
	return &followed{domain: model.Domain{Least: min(v.Least, 0), Most: max(v.Most, 0)}}, nil
}

// keepBounded keeps every bounded counter, and reports whether that is more than before.
func (f follower) keepBounded() (more bool, _ error) {
	for counter := range f.sides[f.side].Counters {
		if _, kept := f.kept[counter]; kept {
			continue
		}
		exact, err := f.bound(counter)
		if err != nil {
			return false, err
		}
		if exact != nil {
			f.kept[counter], more = *exact, true
		}
	}
	return more, nil
}

// exclude keeps a counter, or raises a cap, so that a path of transitions is no longer one of the monitor.
// It prefers a bounded counter, and then a low cap.
func (f follower) exclude(path []int) error {
	m := f.sides[f.side]
	lowest, cheapest := int64(boxed.NoMost), -1
	for counter, kind := range m.Counters {
		old, kept := f.kept[counter]
		if kept && !old.capped {
			continue
		}
		peak, wrong := m.goesWrong(counter, path)
		if err := f.meter.Spend(len(path)); err != nil {
			return err
		} else if !wrong {
			continue
		}
		exact, err := f.bound(counter)
		if err != nil {
			return err
		} else if exact != nil {
			f.kept[counter] = *exact
			return nil
		}
		if top := max(peak+1, 2*old.domain.Most); kind.Domain.Least == 0 && top < min(lowest, invariant.Modest) {
			lowest, cheapest = top, counter
		}
	}
	if cheapest >= 0 {
		f.kept[cheapest] = followed{model.Domain{Most: lowest}, true}
		return nil
	}
	if more, err := f.keepBounded(); more || err != nil {
		return err
	}
	return errNone
}

// goesWrong reports whether one counter alone keeps a path of transitions from being a run, and its greatest value until then.
func (s *side) goesWrong(counter int, path []int) (peak int64, wrong bool) {
	for _, initial := range s.Initial {
		state, start := initial.State, s.On(initial.Box, counter)
		if len(path) > 0 && s.source.Transitions[path[0]].From != state {
			continue
		}
		if !start.Single() {
			return 0, false
		}
		value, stuck := start.Least, false
		for i := 0; i < len(path) && !stuck; i++ {
			peak, stuck = max(peak, value), true
			first, _ := slices.BinarySearchFunc(s.Moves, path[i], func(m boxed.Move, t int) int { return m.Origin - t })
			for _, move := range s.Moves[first:] {
				if !stuck || move.Origin != path[i] {
					break
				}
				if move.When, _ = s.Narrow(move.When, counter, boxed.Point(value)); s.On(move.When, counter) == boxed.Point(value) {
					state, value, stuck = move.To, s.After(move, counter).Least, false
				}
			}
			if max(value, -value) >= invariant.Modest {
				return 0, false
			}
		}
		peak = max(peak, value)
		if !stuck && slices.ContainsFunc(s.Final, func(r boxed.Region) bool { return r.State == state && s.On(r.Box, counter).Has(value) }) {
			return 0, false
		}
	}
	return peak, true
}

// withFewest forgets the counters that a monitor plainly can do without, and completes its check.
func (f follower) withFewest(c *candidate) (*candidate, error) {
	ctx, effort := f.meter.Context(), f.effort
	f.allow(ctx, 1)
	for _, counter := range slices.Backward(f.counters()) {
		kept := f.kept[counter]
		delete(f.kept, counter)
		if fewer, err := f.candidate(); err == nil && (fewer.Deterministic || !c.short()) {
			if run, err := f.intruder(fewer, light); run == nil && err == nil {
				c = fewer
				continue
			}
		}
		if f.kept[counter] = kept; f.meter.Out() {
			break
		}
	}
	f.allow(ctx, effort)
	states := make([]int, f.sides[f.side].States)
	for q := range states {
		states[q] = q
	}
	ok, err := mirror{f.sides[f.side].Machine, c.boxed, states, f.counters()}.holds(f.meter, f.tally(f.side, invariant.Prefix))
	if err == nil && !ok {
		err = errUnsound
	}
	if err != nil || c.Deterministic {
		return c, err
	}
	if d, err := f.determinised(c); fatal(ctx, err) != nil || err == nil {
		return d, err
	}
	return c, nil
}

// determinised returns a checked monitor that needs no choices for the language of another.
func (f follower) determinised(c *candidate) (*candidate, error) {
	b, sets, err := c.boxed.Determinised(f.meter, tuning.ListedStates)
	if err != nil {
		return nil, err
	}
	m := b.Model()
	for q, set := range sets {
		var names []string
		for _, member := range set {
			names = append(names, c.Machine.States[member])
		}
		m.States[q] = strings.Join(names, "_or_")
	}
	if m.States = distinct(m.States, "q"); len(sets) == 1 {
		m.States = stateNames(1)
	}
	d, err := newCandidate(m, f.side, c.Summary)
	if err != nil {
		return nil, err
	}
	return d, f.vouch(d)
}

func (f follower) counters() []int { return slices.Sorted(maps.Keys(f.kept)) }

// candidate writes the monitor down.
func (f follower) candidate() (*candidate, error) {
	source := f.sides[f.side].source
	w := writer{source: source, kept: f.kept, counters: f.counters()}
	m := &model.Machine{States: distinct(source.States, "q")}
	if len(m.States) == 1 {
		m.States = source.States
	}
	summary, names := wording.Following{Side: f.sides[f.side].name}, counterNames(source)
	for _, counter := range w.counters {
		k := f.kept[counter]
		m.Counters = append(m.Counters, model.Counter{Name: names[counter], Finite: &k.domain})
		summary.Counters = append(summary.Counters, wording.FollowedCounter{Name: names[counter], Capped: k.capped, Most: k.domain.Most})
	}
	var follows []int
	for i, t := range source.Transitions {
		cases := w.transitions(t)
		m.Transitions, follows = append(m.Transitions, cases...), append(follows, slices.Repeat([]int{i}, len(cases))...)
	}
	for _, c := range source.Initial {
		m.Initial = append(m.Initial, w.configs(c, true)...)
	}
	for _, c := range source.Final {
		m.Final = append(m.Final, w.configs(c, false)...)
	}
	if w.tooMany || len(m.Transitions) > len(source.Transitions)+tuning.MonitorMoves {
		return nil, budget.ErrGaveUp
	}
	if err := f.meter.Spend(tuning.ProductMoveWork * (len(m.Transitions) + len(m.Final))); err != nil {
		return nil, err
	}
	// Forgetting makes transitions alike or idle. If it has no others to choose among, it can do without them.
	lean, leanFollows, seen := *m, []int(nil), map[string]bool{}
	lean.Transitions = nil
	for i, t := range m.Transitions {
		idle := t.Letter == "" && t.From == t.To && len(t.Effect)+len(t.Sets) == 0
		if key := fmt.Sprintf("%#v", t); !idle && !seen[key] {
			seen[key], lean.Transitions, leanFollows = true, append(lean.Transitions, t), append(leanFollows, follows[i])
		}
	}
	c, err := newCandidate(&lean, f.side, summary.String())
	if err == nil && c.Deterministic {
		c.copied = leanFollows
	} else if c, err = newCandidate(m, f.side, summary.String()); err == nil {
		c.copied, c.Follows = follows, follows
	}
	return c, err
}
