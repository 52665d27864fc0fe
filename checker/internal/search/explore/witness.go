package explore

import (
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// Witness returns a path from an initial configuration on which the counter of the goal takes
// its greatest value in the tree. If that is unbounded, higher powers take it as far as one likes.
//
// It walks up from the best node with what the rest of the path demands of each counter, and
// repeats each loop often enough to supply the counters that it made omega.
func (t *Tree) Witness() model.Path {
	at := func(id int32) step { return t.nodes[id].step }
	demand := demands{}
	var backwards model.Path
	for id := t.best; t.nodes[id].parent != root; id = t.nodes[id].parent {
		for _, l := range slices.Backward(t.loops[id]) {
			body := trail(at, l.ancestor, id)
			times := t.rounds(l, body, demand)
			t.before(demand, body, times)
			backwards = append(backwards, term.Power(term.Of(body...), times.Big()))
		}
		transition := int(t.nodes[id].transition)
		t.before(demand, []int{transition}, num.One)
		backwards = append(backwards, term.Of(transition)...)
	}
	slices.Reverse(backwards)
	return backwards
}

// demands are the least values of counters from which the rest of a path does its job.
type demands map[int]num.Int

// rounds returns how often a loop must be repeated to meet the demands, and at least 1.
func (t *Tree) rounds(l loop, body []int, demand demands) num.Int {
	times := num.One
	for _, counter := range l.raised {
		var gain num.Int
		for _, transition := range body {
			gain = gain.Add(num.Of(model.At(t.effects[transition], counter)))
		}
		held := num.Of(model.At(t.valuesOf(l.ancestor), counter)).Add(gain)
		times = num.Max(times, demand[counter].Sub(held).DivUp(gain))
	}
	return times
}

// before turns the demands after some rounds of body into those before them.
func (t *Tree) before(demand demands, body []int, times num.Int) {
	need, effect := demands{}, demands{}
	for _, transition := range body {
		for _, e := range t.needs[transition] {
			need[e.Counter] = num.Max(need[e.Counter], num.Of(e.Value).Sub(effect[e.Counter]))
		}
		for _, e := range t.effects[transition] {
			effect[e.Counter] = effect[e.Counter].Add(num.Of(e.Value))
		}
	}
	for counter, gain := range effect {
		demand[counter] = demand[counter].Sub(gain.Mul(times))
	}
	for counter, first := range need {
		last := first.Sub(effect[counter].Mul(times.Sub(num.One)))
		demand[counter] = num.Max(demand[counter], num.Max(first, last))
	}
}
