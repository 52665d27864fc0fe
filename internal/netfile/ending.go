package netfile

import (
	"errors"
	"fmt"
	"slices"

	"vass/checker"
)

// Sink returns the marking in which a workflow net has ended: one token on the only place that is
// filled and never emptied. If the net starts with several cases on its source, it ends with as many.
func (n *Net) Sink() (checker.Config, error) {
	m := n.Machine
	filled, needed := make([]bool, len(m.Counters)), make([]bool, len(m.Counters))
	for _, t := range m.Transitions {
		for _, e := range slices.Concat(t.Effect, t.Sets) {
			filled[e.Counter], needed[e.Counter] = filled[e.Counter] || e.Value > 0, needed[e.Counter] || e.Value < 0
		}
		for _, e := range t.Guard {
			needed[e.Counter] = true
		}
		for _, k := range t.Tests {
			needed[k.Counter] = needed[k.Counter] || k.Relation == checker.AtLeast
		}
	}
	var sinks []int
	for p := range n.Places {
		if filled[p] && !needed[p] {
			sinks = append(sinks, p)
		}
	}
	if len(sinks) == 0 {
		return checker.Config{}, errors.New("the net has no sink: each place that gets tokens has an arc out of it")
	} else if len(sinks) > 1 {
		return checker.Config{}, fmt.Errorf("the net has %d sinks, such as %s and %s", len(sinks), quote(m.Counters[sinks[0]].Name), quote(m.Counters[sinks[1]].Name))
	}
	end := checker.Constraint{Counter: sinks[0], Value: 1}
	marked := slices.DeleteFunc(slices.Clone(m.Initial[0].Constraints), func(k checker.Constraint) bool { return k.Value == 0 || k.Counter >= len(n.Places) })
	if len(marked) == 1 && !filled[marked[0].Counter] {
		end.Value = marked[0].Value
	}
	if capacity := n.Places[end.Counter].Capacity; capacity > 0 && end.Value > capacity {
		return checker.Config{}, fmt.Errorf("the sink %s has no room for %d tokens", quote(m.Counters[end.Counter].Name), end.Value)
	}
	return n.withRoom(checker.Config{Constraints: []checker.Constraint{end}}, n.limited()), nil
}

// limited returns the places that have a capacity.
func (n *Net) limited() (places []int) {
	for i, p := range n.Places {
		if p.Capacity > 0 {
			places = append(places, i)
		}
	}
	return places
}

// withRoom extends a marking of the places by the room that it leaves in the limited ones.
func (n *Net) withRoom(c checker.Config, limited []int) checker.Config {
	if c.Free {
		return c
	}
	given := c.Constraints
	for k, p := range limited {
		room := checker.Constraint{Counter: len(n.Places) + k, Value: n.Places[p].Capacity}
		i, found := slices.BinarySearchFunc(given, p, func(k checker.Constraint, p int) int { return k.Counter - p })
		if found && given[i].Relation == checker.Exactly {
			room.Value -= given[i].Value
		} else if found {
			room.Relation, room.Value = checker.AtLeast, 0
		}
		c.Constraints = append(c.Constraints, room)
	}
	return c
}
