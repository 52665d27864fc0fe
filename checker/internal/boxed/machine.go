// Package boxed writes a machine so that every condition is a box: an interval for each counter.
//
// Guards, tests, ranges and wrapping all become the one thing, which can be intersected and
// subtracted. So a machine with finite counters can be complemented, and set beside another, at a
// cost that does not depend on the size of its ranges.
package boxed

import (
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/finite"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

// A Machine is a model.Machine whose conditions are boxes.
type Machine struct {
	States         int
	Counters       []Counter
	Initial, Final []Region
	Moves          []Move
}

// A Counter holds the values of its Domain.
type Counter struct {
	Name   string
	Domain Interval
}

// Finite reports whether c has finitely many values.
func (c Counter) Finite() bool { return c.Domain.Least != NoLeast && c.Domain.Most != NoMost }

// A Region is a set of configurations.
type Region struct {
	State int
	Box
}

// A Move is one case of a transition. It can fire exactly in the box When.
type Move struct {
	From, To int
	Letter   string
	When     Box
	Effect   model.Vector
	Sets     []model.Entry
	Carries  model.Vector // how often each counter that wraps goes round, which Effect has taken into account
	Origin   int          // the transition, or NoOrigin
}

// NoOrigin is the Origin of a move that stands for no transition.
const NoOrigin = -1

// Assigns reports whether m sets a counter.
func (m Move) Assigns(counter int) bool {
	return slices.ContainsFunc(m.Sets, func(e model.Entry) bool { return e.Counter == counter })
}

// After returns the values that a move can leave in a counter.
func (m *Machine) After(move Move, counter int) Interval {
	if move.Assigns(counter) {
		return Point(model.At(move.Sets, counter))
	}
	return m.On(move.When, counter).Shift(model.At(move.Effect, counter)).Meet(m.Counters[counter].Domain)
}

// Size measures m.
func (m *Machine) Size() int { return len(m.Moves) + len(m.Counters) }

// largest is the greatest magnitude of an end of a range, so that the sum of two fits a machine word.
const largest = 1 << 61

func errTooManyCases() error {
	return budget.Exceeded("the tests of the finite counters fall into more than %d cases", tuning.BoxedMoves)
}

// Of returns the boxed form of m. If m has no finite counter, its transitions are the moves, in order.
func Of(m *model.Machine) (*Machine, error) {
	b := &Machine{States: len(m.States), Counters: make([]Counter, len(m.Counters)), Moves: make([]Move, 0, len(m.Transitions))}
	for i, c := range m.Counters {
		b.Counters[i] = Counter{c.Name, Interval{0, NoMost}}
		switch d := c.Finite; {
		case c.Integer:
			b.Counters[i].Domain.Least = NoLeast
		case d != nil && (d.Least < -largest || d.Most > largest):
			return nil, budget.Exceeded("the range of %s goes past 2^61", c.Name)
		case d != nil:
			b.Counters[i].Domain = Interval{d.Least, d.Most}
		}
	}
	for i := range m.Transitions {
		moves, err := b.cases(m, i)
		if b.Moves = append(b.Moves, moves...); err != nil || len(b.Moves) > len(m.Transitions)+tuning.BoxedMoves {
			return nil, errTooManyCases()
		}
	}
	var err error
	if b.Initial, err = b.regions(m.Initial); err == nil {
		b.Final, err = b.regions(m.Final)
	}
	return b, err
}

// meeting returns the parts of a box that meet some sorted constraints on finite counters.
func (m *Machine) meeting(box Box, constraints []model.Constraint) ([]Box, error) {
	boxes := []Box{box}
	for len(constraints) > 0 {
		counter := constraints[0].Counter
		own, domain := model.ConstraintsOn(model.Config{Constraints: constraints}, counter), m.Counters[counter].Domain
		allowed := finite.Allowed(&model.Domain{Least: domain.Least, Most: domain.Most}, own)
		if constraints = constraints[len(own):]; len(boxes)*len(allowed) > tuning.BoxedMoves {
			return nil, errTooManyCases()
		}
		var parts []Box
		for _, b := range boxes {
			for _, s := range allowed {
				if part, ok := m.Narrow(b, counter, Interval(s)); ok {
					parts = append(parts, part)
				}
			}
		}
		boxes = parts
	}
	return boxes, nil
}

func (m *Machine) regions(configs []model.Config) (regions []Region, _ error) {
	cases := 0
	for _, c := range configs {
		// All but the constraints on finite counters make one box at once.
		var box Box
		var tests []model.Constraint
		rest := c.Constraints
		for counter, kind := range m.Counters {
			own := 0
			for own < len(rest) && rest[own].Counter == counter {
				own++
			}
			switch {
			case own == 0 && c.Free:
			case own == 0 && kind.Domain.Has(0):
				box = append(box, Limit{counter, Point(0)})
			case own == 0:
				tests = append(tests, model.Constraint{Counter: counter})
			case kind.Finite():
				tests = append(tests, rest[:own]...)
			case rest[0].Relation == model.Exactly:
				box = append(box, Limit{counter, Point(rest[0].Value)})
			case rest[0].Relation == model.AtLeast && rest[0].Value == NoMost: // it would be taken for one value
				return nil, budget.Exceeded("%s is compared with 2^63-1", kind.Name)
			case rest[0].Relation == model.AtLeast:
				box = append(box, Limit{counter, Interval{rest[0].Value, NoMost}})
			}
			rest = rest[own:]
		}
		boxes, err := m.meeting(box, tests)
		if cases += len(boxes); err != nil || cases > len(configs)+tuning.BoxedMoves {
			return nil, errTooManyCases()
		}
		for _, b := range boxes {
			if c.State != model.AnyState {
				regions = append(regions, Region{c.State, b})
				continue
			}
			for state := range m.States {
				regions = append(regions, Region{state, b})
			}
		}
	}
	return regions, nil
}

// cases returns the moves of a transition: one for each box of its tests, and each way in which its counters wrap.
func (m *Machine) cases(source *model.Machine, transition int) ([]Move, error) {
	t := source.Transitions[transition]
	move := Move{From: t.From, To: t.To, Letter: t.Letter, Effect: t.Effect, Sets: t.Sets, Origin: transition}
	isFinite := func(e model.Entry) bool { return source.Counters[e.Counter].Finite != nil }
	if len(t.Tests) == 0 && !slices.ContainsFunc(t.Effect, isFinite) {
		for _, e := range model.Need(source, t) {
			move.When = append(move.When, Limit{e.Counter, Interval{e.Value, NoMost}})
		}
		return []Move{move}, nil
	}
	for _, g := range t.Guard {
		move.When = append(move.When, Limit{g.Counter, Interval{g.Value, NoMost}})
	}
	boxes, err := m.meeting(move.When, t.Tests)
	var moves []Move
	for _, move.When = range boxes {
		move.Effect = nil
		moves = append(moves, move)
	}
	for _, e := range t.Effect {
		ways := []addition{{e.Value, 0}}
		if d := source.Counters[e.Counter].Finite; d != nil && d.Wraps {
			turns, _ := num.Of(e.Value).Div(num.Of(d.Most + 1)).Int64()
			rest, _ := num.Of(e.Value).Mod(num.Of(d.Most + 1)).Int64()
			ways = []addition{{rest, turns}, {rest - d.Most - 1, turns + 1}}
		}
		if moves = m.adding(moves, e.Counter, ways); len(moves) > tuning.BoxedMoves {
			return nil, errTooManyCases()
		}
	}
	return moves, err
}

// An addition is what a counter gains, and how often it goes round on the way.
type addition struct{ gain, turns int64 }

// adding extends each move by each of the ways that keep a counter in its domain.
func (m *Machine) adding(moves []Move, counter int, ways []addition) (extended []Move) {
	with := func(v model.Vector, value int64) model.Vector {
		if value == 0 {
			return v
		}
		return append(slices.Clip(v), model.Entry{Counter: counter, Value: value})
	}
	for _, move := range moves {
		for _, way := range ways {
			if when, ok := m.Narrow(move.When, counter, m.Counters[counter].Domain.Shift(-way.gain)); ok {
				next := move
				next.When, next.Effect, next.Carries = when, with(move.Effect, way.gain), with(move.Carries, way.turns)
				extended = append(extended, next)
			}
		}
	}
	return extended
}
