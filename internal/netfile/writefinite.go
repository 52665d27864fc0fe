package netfile

import (
	"fmt"
	"math"
	"slices"

	"vass/checker"
)

// No format here has finite counters. So each becomes two places: one for its distance from the
// bottom of its range, and one for that from the top. Every test is then a guard on one of the two.

// maxCases is the number of transitions and markings that tests and assignments may be spelt out into.
const maxCases = 100_000

// An interval holds values of a finite counter, counted from the bottom of its range.
type interval struct{ low, high int64 }

// A finite is a finite counter, and the place that holds its distance from the top.
type finite struct {
	checker.Domain
	counter, room int
}

func (f finite) size() int64 { return f.Most - f.Least }

// allowed returns the values of f that meet those of some constraints that are about it.
func (f finite) allowed(constraints []checker.Constraint) []interval {
	values := []interval{{0, f.size()}}
	for _, k := range constraints {
		if k.Counter != f.counter {
			continue
		}
		v := min(max(k.Value, f.Least-1), f.Most+1) - f.Least
		switch k.Relation {
		case checker.Exactly:
			values = clip(values, v, v)
		case checker.AtLeast:
			values = clip(values, v, f.size())
		case checker.AtMost:
			values = clip(values, 0, v)
		case checker.Differs:
			values = append(clip(values, 0, v-1), clip(values, v+1, f.size())...)
		}
	}
	return values
}

func clip(values []interval, low, high int64) (within []interval) {
	for _, v := range values {
		if v = (interval{max(v.low, low), min(v.high, high)}); v.low <= v.high {
			within = append(within, v)
		}
	}
	return within
}

// each returns the values one by one, but no more than it takes to be too many.
func each(values []interval) (singles []interval) {
	for _, v := range values {
		for x := v.low; x <= v.high && len(singles) <= maxCases+1; x++ {
			singles = append(singles, interval{x, x})
		}
	}
	return singles
}

// A move adds the same change to each value of an interval.
type move struct {
	interval
	change int64
}

// moves returns the ways in which t can act on f.
func (f finite) moves(t checker.Transition) (moves []move) {
	values, size := f.allowed(t.Tests), f.size()
	add := func(change int64) {
		if change >= -size && change <= size {
			for _, v := range clip(values, -change, size-change) {
				moves = append(moves, move{v, change})
			}
		}
	}
	about := func(e checker.Entry) bool { return e.Counter == f.counter }
	switch set, changed := slices.IndexFunc(t.Sets, about), slices.IndexFunc(t.Effect, about); {
	case set >= 0:
		for _, v := range each(values) {
			moves = append(moves, move{v, t.Sets[set].Value - f.Least - v.low})
		}
	case changed < 0:
		add(0)
	case f.Wraps:
		change := (t.Effect[changed].Value%(size+1) + size + 1) % (size + 1)
		add(change)
		add(change - size - 1)
	default:
		add(t.Effect[changed].Value)
	}
	return moves
}

// applied returns t with the arcs for a move of f.
func (f finite) applied(t checker.Transition, m move) checker.Transition {
	with := func(v checker.Vector, counter, room int64) checker.Vector {
		v = append(slices.Clone(v), checker.Entry{Counter: f.counter, Value: counter}, checker.Entry{Counter: f.room, Value: room})
		slices.SortFunc(v, byCounter)
		return slices.DeleteFunc(v, func(e checker.Entry) bool { return e.Value == 0 })
	}
	t.Guard, t.Effect = with(t.Guard, m.low, f.size()-m.high), with(t.Effect, m.change, -m.change)
	return t
}

// confined returns c with the constraints for an interval of f.
func (f finite) confined(c checker.Config, v interval) checker.Config {
	relation := checker.AtLeast // which keeps a coverability target one
	if v.low == v.high && !c.Free {
		relation = checker.Exactly
	}
	c.Constraints = append(slices.Clone(c.Constraints),
		checker.Constraint{Counter: f.counter, Relation: relation, Value: v.low},
		checker.Constraint{Counter: f.room, Relation: relation, Value: f.size() - v.high})
	slices.SortFunc(c.Constraints, func(a, b checker.Constraint) int { return a.Counter - b.Counter })
	return c
}

// finiteToPlaces replaces the finite counters by natural ones.
func (w *writer) finiteToPlaces() error {
	var finites []finite
	taken, byIndex := w.counterNames(), map[int]finite{}
	for i, c := range w.Counters {
		if c.Finite == nil {
			continue
		}
		const limit = math.MaxInt64 / 4
		if c.Finite.Least < -limit || c.Finite.Most > limit {
			return fmt.Errorf("the range of the counter %s is too wide for a place", quote(c.Name))
		}
		if c.Finite.Least != 0 {
			w.notef("the place %s has no tokens when the counter holds %d", quote(c.Name), c.Finite.Least)
		}
		byIndex[i] = finite{*c.Finite, i, len(w.Counters)}
		finites, w.Counters[i].Finite = append(finites, byIndex[i]), nil
		w.Counters = append(w.Counters, checker.Counter{Name: taken.fresh(c.Name + "_free")})
		w.places = append(w.places, beside(w.places[i], 1))
	}
	if len(finites) == 0 {
		return nil
	}
	w.notef("each finite counter (%d in all) gets a second place for the room that is left in it, such as %s; a transition that sets it, wraps it or tests it with != may become several",
		len(finites), quote(w.Counters[finites[0].room].Name))
	spare := maxCases
	err := w.spellTransitions(byIndex, &spare)
	if err == nil {
		w.Initial, err = w.spellConfigs(w.Initial, finites, true, &spare)
	}
	if err == nil {
		w.Final, err = w.spellConfigs(w.Final, finites, false, &spare)
	}
	return err
}

// multiply returns each of some things in each of some cases, and takes the added ones from spare.
func multiply[T, C any](things []T, cases []C, spare *int, in func(T, C) T) (all []T) {
	if *spare -= len(things) * max(len(cases)-1, 0); *spare < 0 {
		return nil
	}
	for _, thing := range things {
		for _, c := range cases {
			all = append(all, in(thing, c))
		}
	}
	return all
}

func (w *writer) tooManyCases(f finite) error {
	return fmt.Errorf("a Petri net cannot set a place or start it in a range, and to spell that out for the values of %s would take more than %d transitions",
		quote(w.Counters[f.counter].Name), maxCases)
}

func (w *writer) spellTransitions(finites map[int]finite, spare *int) error {
	ts, nodes := w.Transitions, w.transitions
	w.Transitions, w.transitions, w.routes = nil, nil, nil
	for i, t := range ts {
		var touched []int
		for _, k := range t.Tests {
			touched = append(touched, k.Counter)
		}
		for _, e := range slices.Concat(t.Sets, t.Effect) {
			touched = append(touched, e.Counter)
		}
		slices.Sort(touched)
		plain := checker.Transition{From: t.From, To: t.To, Letter: t.Letter, Guard: t.Guard}
		plain.Effect = slices.DeleteFunc(slices.Clone(t.Effect), func(e checker.Entry) bool { _, is := finites[e.Counter]; return is })
		cases := []checker.Transition{plain}
		for _, counter := range slices.Compact(touched) {
			if f, is := finites[counter]; is {
				if cases = multiply(cases, f.moves(t), spare, f.applied); *spare < 0 {
					return w.tooManyCases(f)
				}
			}
		}
		for n, c := range cases {
			w.Transitions, w.transitions = append(w.Transitions, c), append(w.transitions, beside(nodes[i], n))
		}
	}
	return nil
}

// spellConfigs rewrites sets of configurations. Initial ones must fix both places of a counter.
func (w *writer) spellConfigs(configs []checker.Config, finites []finite, initial bool, spare *int) (all []checker.Config, err error) {
	for _, c := range configs {
		rest := c
		rest.Constraints = slices.DeleteFunc(slices.Clone(c.Constraints), func(k checker.Constraint) bool {
			return slices.ContainsFunc(finites, func(f finite) bool { return f.counter == k.Counter })
		})
		if initial {
			rest = w.closed(rest, finites)
		}
		cases := []checker.Config{rest}
		for _, f := range finites {
			values := f.allowed(c.Constraints)
			if !c.Free && !slices.ContainsFunc(c.Constraints, func(k checker.Constraint) bool { return k.Counter == f.counter }) {
				values = f.allowed([]checker.Constraint{{Counter: f.counter}})
			}
			if initial {
				values = each(values)
			}
			if cases = multiply(cases, values, spare, f.confined); *spare < 0 {
				return nil, w.tooManyCases(f)
			}
		}
		all = append(all, cases...)
	}
	return all, nil
}

// closed returns c with its free counters listed, but for the places of the finite ones.
func (w *writer) closed(c checker.Config, finites []finite) checker.Config {
	listed := slices.Collect(w.spell(c, false))
	return checker.Config{State: c.State, Constraints: slices.DeleteFunc(listed, func(k checker.Constraint) bool {
		return slices.ContainsFunc(finites, func(f finite) bool { return f.counter == k.Counter || f.room == k.Counter })
	})}
}
