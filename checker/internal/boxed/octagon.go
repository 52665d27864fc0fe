package boxed

import (
	"cmp"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// A timer that is set, counted down and tested has a twin in its monitor, and the two agree. The state
// equation cannot tell, since it forgets a test once its move is made, and what a counter held when it
// was set. So keep, for each state, a bound on each finite counter and on the sum and the difference of
// each two: Miné's octagons. A bound that keeps growing leaps to what the box of the move allows, so
// the work does not depend on the size of the ranges.

// Narrowed returns a machine with the runs of m, whose boxes are cut down to what their states can
// hold. It lacks the moves that then cannot fire, and kept gives the index in m of each other one.
func (m *Machine) Narrowed(meter *budget.Meter) (narrow *Machine, kept []int, err error) {
	a := newOctagons(m)
	if err := a.saturate(meter); err != nil {
		return nil, nil, err
	}
	narrow = &Machine{States: m.States, Counters: m.Counters, Initial: m.Initial}
	var ok bool
	for i, move := range m.Moves {
		if move.When, ok = a.narrow(Region{move.From, move.When}); ok {
			narrow.Moves, kept = append(narrow.Moves, move), append(kept, i)
		}
	}
	for _, final := range m.Final {
		if final.Box, ok = a.narrow(final); ok {
			narrow.Final = append(narrow.Final, final)
		}
	}
	return narrow, kept, nil
}

// An octagon bounds some terms from above. Term 2i is a counter, and term 2i+1 its negation. With n
// terms, entry a bounds term a, and entry n·(a+1) + b the sum of terms a and b.
type octagon []int64

type octagons struct {
	*Machine
	watched []int     // the widest finite counters
	terms   int       // twice as many
	at      []octagon // by state; nil if it is never entered
	raised  [][]uint8 // how often each entry of those has grown
}

// related is the greatest magnitude of a watched counter, so that a few bounds can be added in a machine word.
const related = largest >> 3

func newOctagons(m *Machine) *octagons {
	a := &octagons{Machine: m, at: make([]octagon, m.States), raised: make([][]uint8, m.States)}
	for counter, c := range m.Counters {
		if -related <= c.Domain.Least && c.Domain.Most <= related {
			a.watched = append(a.watched, counter)
		}
	}
	width := func(counter int) int64 { return m.Counters[counter].Domain.Most - m.Counters[counter].Domain.Least }
	slices.SortStableFunc(a.watched, func(x, y int) int { return cmp.Compare(width(y), width(x)) })
	a.watched = a.watched[:min(len(a.watched), tuning.RelatedCounters)]
	a.terms = 2 * len(a.watched)
	return a
}

func (a *octagons) sums(o octagon, term int) []int64 { return o[a.terms*(term+1):][:a.terms] }

// of returns the octagon of a box.
func (a *octagons) of(box Box) octagon {
	o := make(octagon, a.terms*(a.terms+1))
	for i, counter := range a.watched {
		v := a.On(box, counter)
		o[2*i], o[2*i+1] = v.Most, -v.Least
	}
	for t := range a.terms {
		for u := range a.terms {
			a.sums(o, t)[u] = o[t] + o[u]
		}
	}
	return o
}

// within returns the part of a region that its state can hold, or nil.
func (a *octagons) within(r Region) octagon {
	known := a.at[r.State]
	if known == nil {
		return nil
	}
	o := a.of(r.Box)
	for t := range a.terms {
		o[t] = min(o[t], known[t])
	}
	for t := range a.terms {
		for u, sum := range a.sums(known, t) {
			o[t] = min(o[t], sum+o[u^1])
		}
		if o[t]+o[t^1] < 0 {
			return nil
		}
	}
	for t := range a.terms {
		for u, sum := range a.sums(known, t) {
			a.sums(o, t)[u] = min(sum, o[t]+o[u])
		}
	}
	return o
}

// fire turns an octagon within the box of a move into one for what the move leaves.
func (a *octagons) fire(move Move, o octagon) octagon {
	gains, set := make([]int64, a.terms), make([]bool, a.terms)
	for i, counter := range a.watched {
		gain := model.At(move.Effect, counter)
		if move.Assigns(counter) {
			gain, set[2*i], set[2*i+1] = model.At(move.Sets, counter), true, true
			o[2*i], o[2*i+1] = 0, 0
		}
		gains[2*i], gains[2*i+1] = gain, -gain
		o[2*i], o[2*i+1] = o[2*i]+gain, o[2*i+1]-gain
	}
	for t := range a.terms {
		sums := a.sums(o, t)
		for u := range sums {
			if sums[u] += gains[t] + gains[u]; set[t] || set[u] {
				sums[u] = o[t] + o[u]
			}
		}
	}
	return o
}

// join lets a state hold an octagon too, and reports whether that is more than before. An entry that has
// often grown leaps to 0, and then to its value in a looser octagon.
func (a *octagons) join(state int, o octagon, looser func() octagon) (grown bool) {
	known := a.at[state]
	if known == nil {
		a.at[state], a.raised[state] = o, make([]uint8, len(o))
		return true
	}
	var loose octagon
	for i, bound := range o {
		if bound <= known[i] {
			continue
		}
		if known[i], grown = bound, true; a.raised[state][i] < tuning.BoundSteps {
			a.raised[state][i]++
			continue
		}
		if loose == nil {
			loose = looser()
		}
		if known[i] = max(bound, loose[i]); bound <= 0 {
			known[i] = min(known[i], 0)
		}
	}
	return grown
}

// saturate makes the octagons hold every reachable configuration.
func (a *octagons) saturate(meter *budget.Meter) error {
	var pending []int
	waiting := make([]bool, a.States)
	join := func(state int, o octagon, looser func() octagon) {
		if a.join(state, o, looser) && !waiting[state] {
			pending, waiting[state] = append(pending, state), true
		}
	}
	for _, r := range a.Initial {
		join(r.State, a.of(r.Box), func() octagon { return a.of(r.Box) })
	}
	for outgoing := a.Outgoing(); len(pending) > 0; pending = pending[1:] {
		waiting[pending[0]] = false
		for _, i := range outgoing.At(pending[0]) {
			move := a.Moves[i]
			if o := a.within(Region{move.From, move.When}); o != nil {
				join(move.To, a.fire(move, o), func() octagon { return a.fire(move, a.of(move.When)) })
			}
			if err := meter.Spend(1 + a.terms*a.terms/4); err != nil {
				return err
			}
		}
	}
	return nil
}

// narrow returns the part of a region's box that its state can hold, and false if there is none.
func (a *octagons) narrow(r Region) (box Box, ok bool) {
	o := a.within(r)
	box, ok = r.Box, o != nil
	for i := 0; ok && i < len(a.watched); i++ {
		box, ok = a.Narrow(box, a.watched[i], Interval{-o[2*i+1], o[2*i]})
	}
	return box, ok
}
