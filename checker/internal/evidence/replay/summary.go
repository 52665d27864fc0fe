package replay

import (
	"errors"
	"fmt"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
)

// A change is what a path does to one counter: a natural counter must hold need at the start,
// and gains effect by the end.
type change struct{ need, effect num.Int }

// then returns the change of one path followed by another.
func (c change) then(d change) change {
	return change{num.Max(c.need, d.need.Sub(c.effect)), c.effect.Add(d.effect)}
}

// repeated returns the change of n ≥ 1 rounds, of which the first or the last needs the most.
func (c change) repeated(n num.Int) change {
	return change{effect: c.effect.Mul(n.Sub(num.One))}.then(c).atLeast(c.need)
}

func (c change) atLeast(need num.Int) change { return change{num.Max(c.need, need), c.effect} }

// A summary is all that matters of a path: its ends, and the counters that it touches.
type summary struct {
	from, to int // both nowhere for the empty path
	changes  map[int]change
}

const nowhere = -1

var errNoCycle = errors.New("the path repeats a piece that is not a cycle")

func (s *summary) empty() bool { return s.from == nowhere }

func (s *summary) add(counter int, c change) { s.changes[counter] = s.changes[counter].then(c) }

func (s *summary) move(m *model.Machine, from, to int) error {
	if s.empty() {
		s.from = from
	} else if s.to != from {
		return fmt.Errorf("the path jumps from state %q to state %q", m.States[s.to], m.States[from])
	}
	s.to = to
	return nil
}

func summarise(m *model.Machine, path model.Path) (*summary, error) {
	s := &summary{from: nowhere, to: nowhere, changes: map[int]change{}}
	for _, f := range path {
		var err error
		if f.Times == nil {
			err = s.fire(m, f.Atom)
		} else {
			err = s.repeat(m, f.Body, num.OfBig(f.Times))
		}
		if err != nil {
			return nil, err
		}
	}
	return s, nil
}

func (s *summary) fire(m *model.Machine, transition int) error {
	if transition < 0 || transition >= len(m.Transitions) {
		return fmt.Errorf("the machine has no transition %d", transition)
	}
	t := &m.Transitions[transition]
	for _, e := range t.Guard {
		s.add(e.Counter, change{need: num.Of(e.Value)})
	}
	for _, e := range t.Effect {
		effect := num.Of(e.Value)
		s.add(e.Counter, change{effect: effect}.atLeast(effect.Neg()))
	}
	return s.move(m, t.From, t.To)
}

func (s *summary) repeat(m *model.Machine, body model.Path, times num.Int) error {
	if times.Sign() < 0 {
		return errors.New("the path has a negative exponent")
	}
	round, err := summarise(m, body)
	if err != nil || round.empty() || times.IsZero() {
		return err
	}
	if round.from != round.to && !times.IsOne() {
		return errNoCycle
	}
	for counter, c := range round.changes {
		s.add(counter, c.repeated(times))
	}
	return s.move(m, round.from, round.to)
}
