package relax

import (
	"math"
	"slices"

	"vass/checker/internal/formula"
	"vass/checker/internal/linear/simplex"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
)

// refine returns a law that every run obeys and the solution breaks, or nil if it finds none.
func (c *Cases) refine() *formula.Formula {
	if c.takers == nil {
		c.takers, c.givers = c.net.ByPlace(func(a petri.Arc) bool { return a.Effect < 0 }), c.net.ByPlace(petri.Arc.Leaves)
	}
	c.work += 4 * c.net.Size()
	for _, find := range []func() *formula.Formula{c.trap, c.supply, c.whole} {
		if law := find(); law != nil {
			return law
		}
	}
	return nil
}

// trap looks, among the places that the solution leaves empty, for a set that is marked at the start and
// that no transition can empty: each that takes from it leaves a token in it (Esparza and Melzer).
func (c *Cases) trap() *formula.Formula {
	n := c.net
	inside, leaves := make([]bool, n.Places()), make([]int32, len(n.Transitions))
	for p := range inside {
		if inside[p] = !n.Signed[p] && c.values[p] < slack; inside[p] {
			for _, t := range c.givers[p] {
				leaves[t]++
			}
		}
	}
	var draining []int32
	for t, count := range leaves {
		if count == 0 {
			draining = append(draining, int32(t))
		}
	}
	for i := 0; i < len(draining); i++ {
		for _, a := range n.Transitions[draining[i]] {
			if a.Effect >= 0 || !inside[a.Place] {
				continue
			}
			inside[a.Place] = false
			for _, t := range c.givers[a.Place] {
				if leaves[t]--; leaves[t] == 0 {
					draining = append(draining, t)
				}
			}
		}
	}
	// A small trap says more than the largest, so one is grown from a marked place.
	var trap []int
	member := make([]bool, n.Places())
	for p := 0; p < n.Places() && trap == nil; p++ {
		if inside[p] && n.Initial[p] > 0 {
			trap, member[p] = []int{p}, true
		}
	}
	for i := 0; i < len(trap); i++ {
		for _, t := range c.takers[trap[i]] {
			arcs := n.Transitions[t]
			if !slices.ContainsFunc(arcs, func(a petri.Arc) bool { return a.Leaves() && member[a.Place] }) {
				p := arcs[slices.IndexFunc(arcs, func(a petri.Arc) bool { return a.Leaves() && inside[a.Place] })].Place
				trap, member[p] = append(trap, p), true
			}
		}
	}
	if trap == nil {
		return nil
	}
	return formula.AtLeast(sumOf(trap, 0), floor(n, member))
}

// floor returns how many tokens some places always hold together: what they start with, or the least
// that a transition which lowers their sum is sure to leave.
func floor(n *petri.Net, member []bool) (least num.Int) {
	for p, v := range n.Initial {
		if member[p] {
			least = least.Add(num.Of(v))
		}
	}
	for _, arcs := range n.Transitions {
		var need, effect num.Int
		for _, a := range arcs {
			if member[a.Place] {
				need, effect = need.Add(num.Of(a.Need)), effect.Add(num.Of(a.Effect))
			}
		}
		if effect.Sign() < 0 {
			least = num.Min(least, need.Add(effect))
		}
	}
	return least
}

// supply looks for places that the solution uses, though it never raises one of them first. Of the
// transitions that need more on such a place than it starts with, none fires unless another one has
// raised one of those places.
func (c *Cases) supply() *formula.Formula {
	n := c.net
	used := func(t int) bool { return c.values[n.Places()+t] > slack }
	alive := make([]bool, len(n.Transitions))
	for t := range alive {
		alive[t] = used(t)
	}
	if !n.KeepSupplied(alive) {
		return nil
	}
	raisers := n.ByPlace(func(a petri.Arc) bool { return a.Effect > 0 })
	starved, member := make([]bool, n.Places()), make([]bool, n.Places())
	for p := range starved {
		starved[p] = !slices.ContainsFunc(raisers[p], func(t int32) bool { return alive[t] })
	}
	waitsOn := func(t int, places []bool) int {
		return slices.IndexFunc(n.Transitions[t], func(a petri.Arc) bool { return places[a.Place] && a.Need > n.Initial[a.Place] })
	}
	var siphon, waiting, feeding []int
	cover := func(t int) {
		if used(t) && !alive[t] && waitsOn(t, member) < 0 {
			p := n.Transitions[t][waitsOn(t, starved)].Place
			siphon, member[p] = append(siphon, p), true
		}
	}
	for t := 0; siphon == nil; t++ {
		cover(t)
	}
	for i := 0; i < len(siphon); i++ {
		for _, t := range raisers[siphon[i]] {
			cover(int(t))
		}
	}
	for t, arcs := range n.Transitions {
		if waitsOn(t, member) >= 0 {
			waiting = append(waiting, t)
		} else if slices.ContainsFunc(arcs, func(a petri.Arc) bool { return member[a.Place] && a.Effect > 0 }) {
			feeding = append(feeding, t)
		}
	}
	return formula.Join(formula.Any, formula.AtMost(sumOf(waiting, n.Places()), num.Int{}), formula.AtLeast(sumOf(feeding, n.Places()), num.One))
}

// whole looks for a value that is a fraction, first among the places.
func (c *Cases) whole() *formula.Formula {
	for i, v := range c.values {
		if _, near := simplex.Whole(v); !near && math.Abs(v) < 1<<40 {
			below := num.Of(int64(math.Floor(v)))
			return formula.Join(formula.Any, formula.AtMost(formula.Unit(i), below), formula.AtLeast(formula.Unit(i), below.Add(num.One)))
		}
	}
	return nil
}

func sumOf(numbers []int, offset int) (sum model.Vector) {
	for _, i := range slices.Sorted(slices.Values(numbers)) {
		sum = append(sum, model.Entry{Counter: offset + i, Value: 1})
	}
	return sum
}
