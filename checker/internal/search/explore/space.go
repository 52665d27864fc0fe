// Package explore walks through the configurations of a machine one at a time: for a
// coverability set, for the shortest run that fires a transition, and for the shortest words.
//
// Every search is given an allowance of work, and says whether it was exhaustive.
package explore

import (
	"context"
	"encoding/binary"
	"math"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
)

// omega is the value of a counter that can be made as large as one likes.
const omega = math.MaxInt64

// A config is a state with the values of the counters that a search tracks.
type config struct {
	state  int
	values model.Vector
}

// A space is the configuration graph of a machine, with an allowance for walking through it.
type space struct {
	m       *model.Machine
	tracked func(counter int) bool
	needs   []model.Vector
	effects []model.Vector

	// The transitions of each state, filed under one counter that they need or else under unguarded.
	waiting map[[2]int][]int

	meter   *budget.Meter
	stopped bool // whether the allowance or the context has ended
	lossy   bool // whether a configuration was passed over, for its values or for want of work
	dense   []int64
	enabled []int
	next    model.Vector
	bytes   []byte
}

const unguarded = -1

// newSpace tracks the natural counters, on which alone firing depends, and the integer ones that
// pass the test.
func newSpace(ctx context.Context, m *model.Machine, work int, integer func(counter int) bool) *space {
	s := &space{m: m, meter: budget.NewMeter(ctx, int64(work)), waiting: map[[2]int][]int{}, dense: make([]int64, len(m.Counters))}
	s.tracked = func(counter int) bool { return !m.Counters[counter].Integer || integer(counter) }
	untracked := func(e model.Entry) bool { return !s.tracked(e.Counter) }
	load := make([]int, len(m.Counters))
	for i, t := range m.Transitions {
		need, effect := model.Need(m, t), t.Effect
		if slices.ContainsFunc(effect, untracked) {
			effect = slices.DeleteFunc(slices.Clone(effect), untracked)
		}
		s.needs, s.effects = append(s.needs, need), append(s.effects, effect)
		file := unguarded
		for _, e := range need {
			if file == unguarded || load[e.Counter] < load[file] {
				file = e.Counter
			}
		}
		if file != unguarded {
			load[file]++
		}
		key := [2]int{t.From, file}
		s.waiting[key] = append(s.waiting[key], i)
	}
	return s
}

// start returns the greatest configuration of an initial set.
func (s *space) start(initial model.Config) config {
	c := config{state: initial.State}
	for counter := range s.m.Counters {
		k := model.ConstraintOn(initial, counter)
		switch {
		case !s.tracked(counter):
		case k.Relation != model.Exactly:
			c.values = append(c.values, model.Entry{Counter: counter, Value: omega})
		case k.Value == omega:
			s.lossy = true
			c.values = append(c.values, model.Entry{Counter: counter, Value: omega - 1})
		case k.Value != 0:
			c.values = append(c.values, model.Entry{Counter: counter, Value: k.Value})
		}
	}
	return c
}

// spend takes from the allowance, and reports whether the search may go on.
func (s *space) spend(work int) bool {
	if s.meter.Spend(work) != nil {
		s.stopped, s.lossy = true, true
	}
	return !s.stopped
}

// firable returns in ascending order the transitions that c enables. The next call reuses the slice.
func (s *space) firable(c config) []int {
	s.enabled = append(s.enabled[:0], s.waiting[[2]int{c.state, unguarded}]...)
	for _, e := range c.values {
		s.dense[e.Counter] = e.Value
	}
	tried := 0
	for _, e := range c.values {
		for _, t := range s.waiting[[2]int{c.state, e.Counter}] {
			tried++
			if !slices.ContainsFunc(s.needs[t], func(n model.Entry) bool { return s.dense[n.Counter] < n.Value }) {
				s.enabled = append(s.enabled, t)
			}
		}
	}
	for _, e := range c.values {
		s.dense[e.Counter] = 0
	}
	const perStep = 16
	if !s.spend(tried + (1+len(s.enabled))*(perStep+len(c.values))) {
		return nil
	}
	slices.Sort(s.enabled)
	return s.enabled
}

// fire returns where an enabled transition leads, if the values fit. The next call reuses them.
func (s *space) fire(c config, t int) (config, bool) {
	s.next = s.next[:0]
	values := c.values
	for _, e := range s.effects[t] {
		for len(values) > 0 && values[0].Counter < e.Counter {
			s.next, values = append(s.next, values[0]), values[1:]
		}
		var old int64
		if len(values) > 0 && values[0].Counter == e.Counter {
			old, values = values[0].Value, values[1:]
		}
		sum := old + e.Value
		if old == omega {
			sum = omega
		} else if sum == omega || (sum > old) != (e.Value > 0) {
			s.lossy = true
			return config{}, false
		}
		if sum != 0 {
			s.next = append(s.next, model.Entry{Counter: e.Counter, Value: sum})
		}
	}
	s.next = append(s.next, values...)
	return config{s.m.Transitions[t].To, s.next}, true
}

// pack spells c in a few bytes, which the next call reuses.
func (s *space) pack(c config) []byte {
	s.bytes = binary.AppendUvarint(s.bytes[:0], uint64(c.state))
	last := 0
	for _, e := range c.values {
		s.bytes = binary.AppendUvarint(s.bytes, uint64(e.Counter-last))
		s.bytes = binary.AppendUvarint(s.bytes, uint64(e.Value)^wrap(e.Value))
		last = e.Counter
	}
	return s.bytes
}

// wrap is the mask that swaps omega with 0, which no vector lists, so that omega takes one byte.
func wrap(v int64) uint64 {
	if v == 0 || v == omega {
		return omega
	}
	return 0
}

// unpack undoes pack, and writes the values over those of buffer.
func unpack(packed string, buffer model.Vector) config {
	read := func() (v uint64) {
		for shift := 0; ; shift += 7 {
			b := packed[0]
			packed, v = packed[1:], v|uint64(b&0x7f)<<shift
			if b < 0x80 {
				return v
			}
		}
	}
	c := config{state: int(read()), values: buffer[:0]}
	for counter := 0; packed != ""; {
		counter += int(read())
		v := read()
		c.values = append(c.values, model.Entry{Counter: counter, Value: int64(v ^ wrap(int64(v)))})
	}
	return c
}

// A step records how a search came to a configuration.
type step struct {
	packed     string
	parent     int32 // root for an initial configuration
	transition int32
}

const root = -1

// trail returns the transitions from node from, or from the root, down to node to.
func trail(at func(node int32) step, from, to int32) []int {
	var transitions []int
	for ; to != from && at(to).parent != root; to = at(to).parent {
		transitions = append(transitions, int(at(to).transition))
	}
	slices.Reverse(transitions)
	return transitions
}

func none(int) bool { return false }
