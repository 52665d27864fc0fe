package petri

import (
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// ChangeOf returns what a path needs of each place that it touches, and what it does to it.
func (n *Net) ChangeOf(path model.Path) term.Change {
	return term.ChangeOf(path, func(t int) term.Change {
		change := make(term.Change, len(n.Transitions[t]))
		for i, a := range n.Transitions[t] {
			change[i] = term.Touch{Counter: a.Place, Need: num.Of(max(0, a.Need)), Effect: num.Of(a.Effect)}
		}
		return change
	})
}

// Wins reports whether a path is a run from the initial marking to a target.
func (n *Net) Wins(path model.Path) bool {
	lacks := func(t term.Touch) bool { return !n.Signed[t.Counter] && num.Of(n.Initial[t.Counter]).Less(t.Need) }
	value := n.After(path)
	return !slices.ContainsFunc(n.ChangeOf(path), lacks) && slices.ContainsFunc(n.Targets, func(t Target) bool {
		return !slices.ContainsFunc(t, func(g Goal) bool { return g.MissedBy(value(g.Place)) })
	})
}

// MissedBy reports whether a value of any size fails g.
func (g Goal) MissedBy(value num.Int) bool {
	order := value.Cmp(num.Of(g.Value))
	return order < 0 || order > 0 && g.Exact
}

// A Demand is the least value of each place from which the end of a run meets the lower bounds
// of its target. It serves to choose, from the last to the first, how often each pump repeats.
type Demand struct {
	net   *Net
	least map[int]num.Int
}

// NewDemand returns the demand of a target.
func (n *Net) NewDemand(target Target) Demand {
	d := Demand{n, map[int]num.Int{}}
	for _, g := range target {
		if least, wanted := d.least[g.Place]; !wanted || least.Less(num.Of(g.Value)) {
			d.least[g.Place] = num.Of(g.Value)
		}
	}
	return d
}

// Prepend moves the demand back over a path.
func (d Demand) Prepend(path model.Path) {
	for _, c := range d.net.ChangeOf(path) {
		p := c.Counter
		if least, wanted := d.least[p]; !d.net.Signed[p] {
			d.least[p] = num.Max(c.Need, least.Sub(c.Effect))
		} else if wanted {
			d.least[p] = least.Sub(c.Effect)
		}
	}
}

// Pump returns the least power of a path, from the given one on, that lifts some places, all of which
// it raises, from their values to the demand. It moves the demand back over it.
func (d Demand) Pump(path model.Path, values model.Vector, from int64) term.Factor[int] {
	times := num.Of(from)
	for _, c := range d.net.ChangeOf(path) {
		if least, wanted := d.least[c.Counter]; wanted && len(values) > 0 && values[0].Counter == c.Counter {
			times = num.Max(times, least.Sub(num.Of(values[0].Value)).DivUp(c.Effect))
		}
		if len(values) > 0 && values[0].Counter == c.Counter {
			values = values[1:]
		}
	}
	power := term.Power(path, times.Big())
	d.Prepend(model.Path{power})
	return power
}
