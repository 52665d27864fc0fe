package lang

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"vass/checker/internal/model"
)

// A draft is a machine under construction. Its states may lack names or share them, and it may
// be wasteful: tidy mends both.
//
// A construction that spells out every counter of every configuration stops when its context ends,
// and leaves the draft unfinished. Then tidy fails.
type draft struct{ model.Machine }

// state adds a state without a name.
func (d *draft) state() int {
	d.States = append(d.States, "")
	return len(d.States) - 1
}

// move adds a transition without a guard.
func (d *draft) move(from, to int, letter string, effect model.Vector) {
	d.Transitions = append(d.Transitions, model.Transition{From: from, To: to, Letter: letter, Effect: effect})
}

// embed adds the states and transitions of m, whose counter i becomes place[i]; a nil place
// keeps the counters. It returns the index that state 0 of m has in d.
func (d *draft) embed(m *model.Machine, place []int) int {
	offset := len(d.States)
	d.States = append(d.States, m.States...)
	for _, t := range m.Transitions {
		t.From += offset
		t.To += offset
		if place != nil {
			t.Guard, t.Effect, t.Sets = moved(t.Guard, place), moved(t.Effect, place), moved(t.Sets, place)
			t.Tests = slices.Clone(t.Tests)
			for i := range t.Tests {
				t.Tests[i].Counter = place[t.Tests[i].Counter]
			}
			byCounter(t.Tests)
		}
		d.Transitions = append(d.Transitions, t)
	}
	return offset
}

// splice embeds m between the state from and a new state, which it returns. It ignores the
// constraints of the configurations of m.
func (d *draft) splice(from int, m *model.Machine, place []int) int {
	offset, to := d.embed(m, place), d.state()
	for _, c := range m.Initial {
		d.move(from, offset+c.State, "", nil)
	}
	for _, c := range m.Final {
		d.move(offset+c.State, to, "", nil)
	}
	return to
}

// anonymous returns m without the names of its states.
func anonymous(m *model.Machine) *model.Machine {
	blank := *m
	blank.States = make([]string, len(m.States))
	return &blank
}

func unit(counter int, value int64) model.Vector {
	return model.Vector{{Counter: counter, Value: value}}
}

func moved(v model.Vector, place []int) model.Vector {
	out := slices.Clone(v)
	for i := range out {
		out[i].Counter = place[out[i].Counter]
	}
	slices.SortFunc(out, func(a, b model.Entry) int { return cmp.Compare(a.Counter, b.Counter) })
	return out
}

func at(state int, c model.Config) model.Config {
	c.State = state
	return c
}

// spread returns what c, with one constraint at most on each, demands of each counter of m. Of a natural counter it demands
// "at least 0" rather than nothing, so that equal demands are spelt alike.
func spread(m *model.Machine, c model.Config) []model.Constraint {
	all := make([]model.Constraint, len(m.Counters))
	for i := range all {
		all[i].Counter = i
		if c.Free {
			all[i].Relation = model.Anything
		}
	}
	for _, k := range c.Constraints {
		all[k.Counter] = k
	}
	for i, k := range all {
		if k.Relation == model.Anything && model.Natural(m.Counters[i]) {
			all[i].Relation = model.AtLeast
		}
	}
	return all
}

// gather undoes spread: it returns the shortest spelling of the demands on the counters of m.
func gather(m *model.Machine, state int, all []model.Constraint) model.Config {
	free := func(i int) bool {
		return all[i].Relation == model.Anything || all[i].Relation == model.AtLeast && all[i].Value == 0 && model.Natural(m.Counters[i])
	}
	zero := func(i int) bool { return all[i].Relation == model.Exactly && all[i].Value == 0 }
	balance := 0
	for i := range all {
		if free(i) {
			balance++
		} else if zero(i) {
			balance--
		}
	}
	c := model.Config{State: state, Free: balance > 0}
	for i, k := range all {
		if c.Free && !free(i) || !c.Free && !zero(i) {
			k.Counter = i
			c.Constraints = append(c.Constraints, k)
		}
	}
	return c
}

// while yields configurations for as long as ctx lasts.
func while(ctx context.Context, configs []model.Config) iter.Seq[model.Config] {
	return func(yield func(model.Config) bool) {
		for _, c := range configs {
			if ctx.Err() != nil || !yield(c) {
				return
			}
		}
	}
}
