package petri

import (
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// A Summary gives what a path needs of each place that it touches, and what it does to it.
type Summary map[int]Change

// A Change is an Arc for a whole path. The Need of a signed place means nothing.
type Change struct{ Need, Effect num.Int }

// Summarise returns the summary of a path, at a cost that follows its written size.
func (n *Net) Summarise(path model.Path) Summary {
	s := Summary{}
	for _, f := range path {
		n.Extend(s, f)
	}
	return s
}

// Extend makes s the summary of its path followed by f.
func (n *Net) Extend(s Summary, f term.Factor[int]) {
	if f.Times == nil {
		for _, a := range n.Transitions[f.Atom] {
			s[a.Place] = s[a.Place].then(Change{num.Of(max(0, a.Need)), num.Of(a.Effect)})
		}
	} else if f.Times.Sign() > 0 {
		for p, c := range n.Summarise(f.Body) {
			s[p] = s[p].then(c.repeated(num.OfBig(f.Times)))
		}
	}
}

func (c Change) then(d Change) Change {
	return Change{num.Max(c.Need, d.Need.Sub(c.Effect)), c.Effect.Add(d.Effect)}
}

func (c Change) repeated(times num.Int) Change {
	if c.Effect.Sign() < 0 {
		c.Need = c.Need.Sub(c.Effect.Mul(times.Sub(num.One)))
	}
	return Change{c.Need, c.Effect.Mul(times)}
}

// Wins reports whether a path is a run from the initial marking to a target.
func (n *Net) Wins(path model.Path) bool {
	s := n.Summarise(path)
	for p, c := range s {
		if !n.Signed[p] && num.Of(n.Initial[p]).Less(c.Need) {
			return false
		}
	}
	return slices.ContainsFunc(n.Targets, func(t Target) bool {
		return !slices.ContainsFunc(t, func(g Goal) bool { return n.Misses(s, g) })
	})
}

// Misses reports whether a summarised path from the initial marking ends outside a goal.
func (n *Net) Misses(s Summary, g Goal) bool {
	order := num.Of(n.Initial[g.Place]).Add(s[g.Place].Effect).Cmp(num.Of(g.Value))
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
		d.least[g.Place] = num.Of(g.Value)
	}
	return d
}

// Prepend moves the demand back over a path.
func (d Demand) Prepend(path model.Path) {
	for p, c := range d.net.Summarise(path) {
		if least, wanted := d.least[p]; !d.net.Signed[p] {
			d.least[p] = num.Max(c.Need, least.Sub(c.Effect))
		} else if wanted {
			d.least[p] = least.Sub(c.Effect)
		}
	}
}

// Pump returns the least power of a path that lifts some places, all of which it raises, from
// their values to the demand, and moves the demand back over it.
func (d Demand) Pump(path model.Path, values model.Vector) term.Factor[int] {
	var times num.Int
	s := d.net.Summarise(path)
	for _, e := range values {
		if least, wanted := d.least[e.Counter]; wanted {
			times = num.Max(times, least.Sub(num.Of(e.Value)).DivUp(s[e.Counter].Effect))
		}
	}
	power := term.Power(path, times.Big())
	d.Prepend(model.Path{power})
	return power
}
