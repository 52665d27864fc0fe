// Package simulate fires the transitions of a machine as its author wrote it, finite counters
// included: one at a time for the simulator, or along a word for logs.
package simulate

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"vass/checker"
)

// ErrTooLarge says that a value would pass 2^63-1, or that there are too many configurations to list.
var ErrTooLarge = errors.New("the configurations are too large or too many to follow one by one")

// A Config is one configuration: a state, and a value for each counter.
type Config struct {
	State  int
	Values []int64
}

// A Machine is a checker.Machine that is ready to be fired. It is safe for concurrent use.
type Machine struct {
	*checker.Machine
	moves   []move
	letters map[string]Letter
	reading [][]*move // by Letter, and then sorted by source state
}

// A Letter is the number of a letter in one Machine.
type Letter int

const silent Letter = 0

// A move is a transition whose guards, tests and ranges have become intervals.
type move struct {
	from, to int
	needs    []interval
	avoids   []checker.Entry
	fits     []interval // outside of these a value would overflow
	updates  []update
}

type interval struct {
	counter     int
	least, most int64
}

// An update sets a counter to value, or adds value. If the counter is at least wrapsFrom, it
// subtracts that instead.
type update struct {
	counter          int
	value, wrapsFrom int64
	sets             bool
}

// New prepares m, which must be valid.
func New(m *checker.Machine) *Machine {
	s := &Machine{Machine: m, moves: make([]move, len(m.Transitions)), letters: map[string]Letter{"": silent}, reading: make([][]*move, 1)}
	for i, t := range m.Transitions {
		s.moves[i] = moveOf(m, t)
		a, known := s.letters[t.Letter]
		if !known {
			a, s.reading = Letter(len(s.reading)), append(s.reading, nil)
			s.letters[t.Letter] = a
		}
		s.reading[a] = append(s.reading[a], &s.moves[i])
	}
	s.reading = append(s.reading, nil) // for letters that m lacks
	for _, moves := range s.reading {
		slices.SortStableFunc(moves, func(a, b *move) int { return cmp.Compare(a.from, b.from) })
	}
	return s
}

// Letter returns the number of a letter. Those that no transition reads share one.
func (m *Machine) Letter(name string) Letter {
	if a := m.letters[name]; a != silent {
		return a
	}
	return Letter(len(m.reading) - 1)
}

func moveOf(m *checker.Machine, t checker.Transition) move {
	v := move{from: t.From, to: t.To}
	for _, g := range t.Guard {
		v.needs = append(v.needs, interval{g.Counter, g.Value, math.MaxInt64})
	}
	for _, test := range t.Tests {
		if test.Relation == checker.Differs {
			v.avoids = append(v.avoids, checker.Entry{Counter: test.Counter, Value: test.Value})
		} else {
			v.needs = append(v.needs, intervalOf(test))
		}
	}
	for _, e := range t.Effect {
		u := update{counter: e.Counter, value: e.Value}
		switch c := m.Counters[e.Counter]; {
		case c.Finite != nil && c.Finite.Wraps:
			if u.value = Residue(e.Value, c.Finite); u.value > 0 {
				u.wrapsFrom = c.Finite.Most - u.value + 1
			}
		case c.Finite != nil:
			least, most := Before(e.Value, c.Finite.Least, c.Finite.Most)
			v.needs = append(v.needs, interval{e.Counter, least, most})
		case !c.Integer && e.Value < 0:
			v.needs = append(v.needs, interval{e.Counter, -e.Value, math.MaxInt64})
		default:
			least, most := Before(e.Value, -math.MaxInt64, math.MaxInt64)
			v.fits = append(v.fits, interval{e.Counter, least, most})
		}
		v.updates = append(v.updates, u)
	}
	for _, e := range t.Sets {
		if d := m.Counters[e.Counter].Finite; e.Value < d.Least || e.Value > d.Most {
			v.needs = append(v.needs, interval{e.Counter, 1, 0})
		}
		v.updates = append(v.updates, update{counter: e.Counter, value: e.Value, sets: true})
	}
	return v
}

// Residue returns the value of a domain that wraps which is congruent to n.
func Residue(n int64, d *checker.Domain) int64 {
	if d.Most == math.MaxInt64 {
		return n & math.MaxInt64
	}
	if n %= d.Most + 1; n < 0 {
		n += d.Most + 1
	}
	return n
}

// Before returns the interval of the values from least to most that stay so when effect is added.
// It is empty, with from > to, if there are none.
func Before(effect, least, most int64) (from, to int64) {
	switch width := uint64(most - least); {
	case uint64(max(effect, -effect)) > width:
		return 1, 0
	case effect > 0:
		return least, most - effect
	default:
		return least - effect, most
	}
}

// intervalOf returns the values that k allows, or for Differs all.
func intervalOf(k checker.Constraint) interval {
	i := interval{k.Counter, math.MinInt64, math.MaxInt64}
	if k.Relation == checker.Exactly || k.Relation == checker.AtLeast {
		i.least = k.Value
	}
	if k.Relation == checker.Exactly || k.Relation == checker.AtMost {
		i.most = k.Value
	}
	return i
}

func within(intervals []interval, values []int64) bool {
	for _, i := range intervals {
		if v := values[i.counter]; v < i.least || v > i.most {
			return false
		}
	}
	return true
}

func (v *move) enabled(values []int64) bool {
	for _, e := range v.avoids {
		if values[e.Counter] == e.Value {
			return false
		}
	}
	return within(v.needs, values)
}

// apply fires an enabled move in place. It changes nothing if a value would overflow.
func (v *move) apply(c *Config) error {
	if !within(v.fits, c.Values) {
		return ErrTooLarge
	}
	for _, u := range v.updates {
		switch value := &c.Values[u.counter]; {
		case u.sets:
			*value = u.value
		case u.wrapsFrom > 0 && *value >= u.wrapsFrom:
			*value -= u.wrapsFrom
		default:
			*value += u.value
		}
	}
	c.State = v.to
	return nil
}

// Enabled reports whether a transition can fire in c.
func (m *Machine) Enabled(c Config, transition int) bool {
	v := &m.moves[transition]
	return v.from == c.State && v.enabled(c.Values)
}

// Fire returns the configuration that a transition leads to from c.
func (m *Machine) Fire(c Config, transition int) (Config, error) {
	if !m.Enabled(c, transition) {
		return c, errors.New("the transition cannot fire here")
	}
	return m.moves[transition].after(c)
}

func (v *move) after(c Config) (Config, error) {
	c.Values = slices.Clone(c.Values)
	err := v.apply(&c)
	return c, err
}

// leaving returns the moves from a state that read a.
func (m *Machine) leaving(state int, a Letter) []*move {
	moves := m.reading[a]
	if len(m.States) == 1 {
		return moves
	}
	first, _ := slices.BinarySearchFunc(moves, state, func(v *move, state int) int { return v.from - state })
	end := first
	for end < len(moves) && moves[end].from == state {
		end++
	}
	return moves[first:end]
}
