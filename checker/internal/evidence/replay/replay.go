// Package replay checks runs and confusable pairs. It shares no code with the procedures that
// find them, so that a fault in a search cannot vouch for itself.
package replay

import (
	"errors"
	"math/big"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
)

var errNoConfigs = errors.New("the path leads from no initial configuration to a final one")

// Path returns the accepting run of m along path, or the reason why there is none.
// Where an initial value is left to choose, it is the one nearest to zero that works.
// The cost follows the size of the term, not the length of the run.
func Path(m *model.Machine, path model.Path) (model.Run, error) {
	s, err := summarise(m, path)
	if err != nil {
		return model.Run{}, err
	}
	for _, initial := range m.Initial {
		end := initial.State
		if !s.empty() {
			if s.from != initial.State {
				continue
			}
			end = s.to
		}
		start, ok := startOf(m, s, initial)
		if !ok {
			continue
		}
		for _, final := range m.Final {
			if (final.State == end || final.State == model.AnyState) && start.canEndIn(final) {
				return model.Run{Machine: m, State: initial.State, Values: start.values(final), Path: path}, nil
			}
		}
	}
	return model.Run{}, errNoConfigs
}

// A start is an initial configuration from which a summarised path can fire.
type start struct {
	m       *model.Machine
	path    *summary
	initial model.Config
	nonzero []int // the counters that cannot end at 0
}

func startOf(m *model.Machine, s *summary, initial model.Config) (start, bool) {
	st := start{m: m, path: s, initial: initial}
	admit := func(counter int) bool {
		if st.choices(model.Constraint{Counter: counter}).empty() {
			st.nonzero = append(st.nonzero, counter)
			return !st.choices(model.Constraint{Counter: counter, Relation: model.Anything}).empty()
		}
		return true
	}
	for counter := range s.changes {
		if !admit(counter) {
			return start{}, false
		}
	}
	for _, c := range initial.Constraints {
		if _, admitted := s.changes[c.Counter]; !admitted && !admit(c.Counter) {
			return start{}, false
		}
	}
	return st, true
}

// choices returns the initial values of a counter from which the path fires and meets last.
func (st start) choices(last model.Constraint) interval {
	change := st.path.changes[last.Counter]
	values := interval{}.meet(model.ConstraintOn(st.initial, last.Counter), num.Int{})
	if !st.m.Counters[last.Counter].Integer {
		values = values.atLeast(change.need)
	}
	return values.meet(last, change.effect)
}

func (st start) canEndIn(final model.Config) bool {
	for _, c := range final.Constraints {
		if st.choices(c).empty() {
			return false
		}
	}
	if final.Free {
		return true
	}
	for _, counter := range st.nonzero {
		if st.choices(model.ConstraintOn(final, counter)).empty() {
			return false
		}
	}
	return true
}

func (st start) values(final model.Config) []*big.Int {
	numbers := make([]big.Int, len(st.m.Counters))
	values := make([]*big.Int, len(numbers))
	for counter := range values {
		values[counter] = &numbers[counter]
	}
	choose := func(counter int) {
		if v := st.choices(model.ConstraintOn(final, counter)).nearestZero(); !v.IsZero() {
			values[counter].Set(v.Big())
		}
	}
	// Every other counter can start at 0.
	for counter := range st.path.changes {
		choose(counter)
	}
	for _, config := range []model.Config{st.initial, final} {
		for _, c := range config.Constraints {
			choose(c.Counter)
		}
	}
	return values
}

// An interval is a set of consecutive integers. The zero value holds them all.
type interval struct {
	low, high       num.Int
	hasLow, hasHigh bool
}

func (i interval) empty() bool { return i.hasLow && i.hasHigh && i.high.Less(i.low) }

func (i interval) atLeast(v num.Int) interval {
	if !i.hasLow || i.low.Less(v) {
		i.low, i.hasLow = v, true
	}
	return i
}

func (i interval) atMost(v num.Int) interval {
	if !i.hasHigh || v.Less(i.high) {
		i.high, i.hasHigh = v, true
	}
	return i
}

// meet keeps the values v for which v + shift satisfies c.
func (i interval) meet(c model.Constraint, shift num.Int) interval {
	if c.Relation == model.Anything {
		return i
	}
	v := num.Of(c.Value).Sub(shift)
	if c.Relation == model.Exactly {
		i = i.atMost(v)
	}
	return i.atLeast(v)
}

func (i interval) nearestZero() num.Int {
	switch {
	case i.hasLow && i.low.Sign() > 0:
		return i.low
	case i.hasHigh && i.high.Sign() < 0:
		return i.high
	}
	return num.Int{}
}
