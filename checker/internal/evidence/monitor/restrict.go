package monitor

import (
	"fmt"
	"slices"

	"vass/checker/internal/boxed"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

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
