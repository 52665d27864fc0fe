package monitor

import (
	"fmt"
	"maps"
	"slices"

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
			path[i] = c.Follows[t]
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
	return c, err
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
		follows = leanFollows
	} else if c, err = newCandidate(m, f.side, summary.String()); err != nil {
		return nil, err
	}
	c.Follows = follows
	return c, nil
}

// distinct returns names in which none is missing or repeated.
func distinct(names []string, prefix string) []string {
	taken, used := map[string]bool{"": true}, map[string]bool{"": true}
	for _, name := range names {
		taken[name] = true
	}
	names = slices.Clone(names)
	for i, name := range names {
		if used[name] {
			for n := i; taken[name]; n++ {
				name = fmt.Sprint(prefix, n)
			}
		}
		names[i], taken[name], used[name] = name, true, true
	}
	return names
}

func counterNames(m *model.Machine) []string {
	names := make([]string, len(m.Counters))
	for i, c := range m.Counters {
		names[i] = c.Name
	}
	return distinct(names, "x")
}

// A writer restricts the parts of a machine to some of its counters.
type writer struct {
	source   *model.Machine
	kept     map[int]followed
	counters []int // the kept ones, in order
	tooMany  bool  // whether the cases of something were too many to write
}

func (w *writer) transitions(t model.Transition) []model.Transition {
	cases := []model.Transition{{From: t.From, To: t.To, Letter: t.Letter}}
	for own, counter := range w.counters {
		ways := w.kept[counter].ways(t, counter, own)
		if len(cases)*len(ways) > tuning.MonitorMoves {
			w.tooMany = true
			return nil
		}
		var finer []model.Transition
		for _, c := range cases {
			for _, way := range ways {
				way.From, way.To, way.Letter = c.From, c.To, c.Letter
				way.Tests, way.Effect, way.Sets = slices.Concat(c.Tests, way.Tests), slices.Concat(c.Effect, way.Effect), slices.Concat(c.Sets, way.Sets)
				finer = append(finer, way)
			}
		}
		cases = finer
	}
	return cases
}

// ways returns the cases of what a transition does to a counter, which the monitor numbers own.
func (f followed) ways(t model.Transition, counter, own int) (ways []model.Transition) {
	guard, effect, top := model.At(t.Guard, counter), model.At(t.Effect, counter), f.domain.Most
	add := func(when boxed.Interval, effect int64, sets ...model.Entry) {
		possible := f.interval()
		if !f.domain.Wraps {
			possible = possible.Meet(possible.Shift(-effect))
		}
		if when = when.Meet(possible); !when.Empty() {
			way := model.Transition{Tests: boxed.Limit{Counter: own, Interval: when}.Constraints(possible), Sets: sets}
			if effect != 0 {
				way.Effect = model.Vector{{Counter: own, Value: effect}}
			}
			ways = append(ways, way)
		}
	}
	enabled := boxed.Interval{Least: min(guard, top), Most: top}
	switch {
	case !f.capped:
		if enabled = f.interval(); guard > 0 {
			enabled.Least = guard
		}
		if add(enabled, effect); len(ways) == 0 {
			return nil
		}
		for _, k := range t.Tests {
			if k.Counter == counter {
				ways[0].Tests = append(ways[0].Tests, model.Constraint{Counter: own, Relation: k.Relation, Value: k.Value})
			}
		}
		for _, e := range t.Sets {
			if e.Counter == counter {
				ways[0].Sets = []model.Entry{{Counter: own, Value: e.Value}}
			}
		}
	case effect == 0:
		add(enabled, 0)
	case effect > 1:
		add(enabled, effect)
		add(enabled.Meet(boxed.Interval{Least: top - effect + 1, Most: top}), 0, model.Entry{Counter: own, Value: top})
	default:
		add(enabled.Meet(boxed.Interval{Most: top - 1}), effect)
		add(boxed.Point(top), 0)
	}
	return ways
}

// configs returns the initial or final configurations that stand for one of the source.
func (w *writer) configs(c model.Config, initial bool) []model.Config {
	configs := []model.Config{{State: c.State}}
	for own, counter := range w.counters {
		f := w.kept[counter]
		var ways [][]model.Constraint
		switch k := model.ConstraintOn(c, counter); {
		case w.source.Counters[counter].Finite != nil && k.Relation != model.Anything && slices.Contains(c.Constraints, k):
			ways = [][]model.Constraint{nil}
			for _, k := range c.Constraints {
				if k.Counter == counter {
					ways[0] = append(ways[0], model.Constraint{Counter: own, Relation: k.Relation, Value: k.Value})
				}
			}
		default:
			for _, values := range f.standing(k, initial) {
				ways = append(ways, ending(own, values, f.interval()))
			}
		}
		if len(configs)*len(ways) > tuning.MonitorMoves {
			w.tooMany = true
			return nil
		}
		var finer []model.Config
		for _, c := range configs {
			for _, way := range ways {
				finer = append(finer, model.Config{State: c.State, Constraints: slices.Concat(c.Constraints, way)})
			}
		}
		configs = finer
	}
	return configs
}

// standing returns the values of the monitor's counter that stand for those that a constraint allows at the start or the end.
func (f followed) standing(k model.Constraint, initial bool) []boxed.Interval {
	values := boxed.Point(k.Value)
	switch k.Relation {
	case model.Anything:
		values = f.interval()
	case model.AtLeast:
		values.Most = boxed.NoMost
	}
	return standing(values, f.interval(), f.capped, initial)
}
