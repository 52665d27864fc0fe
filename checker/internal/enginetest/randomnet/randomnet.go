// Package randomnet makes small random machines for tests.
package randomnet

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"vass/checker/internal/model"
)

// A Kind says what the counters of a machine are, and how its runs end.
type Kind int

// The kinds.
const (
	Reaching Kind = iota // natural counters that end at given values
	Covering             // natural counters that end at or above given values
	Integer              // integer counters that end at given values
	Mixed                // counters of both types, and any configurations
)

// Letters are those that the machines read.
var Letters = []string{"a", "b", "c"}

// Skeleton returns a machine without counters in which a path leads from the initial state to the final one.
func Skeleton(r *rand.Rand, states, transitions int) *model.Machine {
	m := &model.Machine{Initial: []model.Config{{}}, Final: []model.Config{{State: states - 1}}}
	for q := range states {
		m.States = append(m.States, fmt.Sprint("q", q))
	}
	for i := range max(transitions, states-1) {
		t := model.Transition{From: r.IntN(states), To: r.IntN(states)}
		switch {
		case i < states-1:
			t.From, t.To = i, i+1
		case r.IntN(2) == 0:
			t.To = t.From
		}
		if r.IntN(12) > 0 {
			t.Letter = Letters[r.IntN(len(Letters))]
		}
		m.Transitions = append(m.Transitions, t)
	}
	return m
}

// Decorate returns a skeleton with counters. Two machines on one skeleton are not told apart by their states.
func Decorate(r *rand.Rand, skeleton *model.Machine, kind Kind, counters int) *model.Machine {
	m := &model.Machine{States: skeleton.States, Transitions: slices.Clone(skeleton.Transitions)}
	for c := range counters {
		m.Counters = append(m.Counters, model.Counter{Name: fmt.Sprint("x", c), Integer: kind == Integer || kind == Mixed && r.IntN(3) == 0})
		for i := range m.Transitions {
			t := &m.Transitions[i]
			if effect := []int64{-2, -1, -1, 0, 0, 0, 1, 1, 2}[r.IntN(9)]; effect != 0 {
				t.Effect = append(t.Effect, model.Entry{Counter: c, Value: effect})
			}
			if !m.Counters[c].Integer && r.IntN(10) == 0 {
				t.Guard = append(t.Guard, model.Entry{Counter: c, Value: 1 + r.Int64N(2)})
			}
		}
	}
	m.Initial = []model.Config{config(r, m, 0, kind, model.Exactly)}
	ending := model.Exactly
	if kind == Covering {
		ending = model.AtLeast
	}
	m.Final = []model.Config{config(r, m, len(m.States)-1, kind, ending)}
	if kind == Mixed && r.IntN(3) == 0 {
		m.Initial = append(m.Initial, config(r, m, r.IntN(len(m.States)), kind, model.Exactly))
	}
	if kind == Mixed && r.IntN(3) == 0 {
		m.Final = append(m.Final, config(r, m, r.IntN(len(m.States)), kind, ending))
	}
	return m
}

func config(r *rand.Rand, m *model.Machine, state int, kind Kind, relation model.Relation) model.Config {
	c := model.Config{State: state, Free: relation == model.AtLeast || kind == Mixed && r.IntN(8) == 0}
	for counter := range m.Counters {
		if r.IntN(3) > 0 {
			continue
		}
		k := model.Constraint{Counter: counter, Relation: relation, Value: r.Int64N(3)}
		if kind == Mixed && r.IntN(3) == 0 {
			k.Relation = model.AtLeast
		}
		c.Constraints = append(c.Constraints, k)
	}
	return c
}

// Machine returns a machine of up to three states and up to the given number of counters.
func Machine(r *rand.Rand, kind Kind, counters int) *model.Machine {
	states := 1 + r.IntN(3)
	return Decorate(r, Skeleton(r, states, states+1+r.IntN(4)), kind, 1+r.IntN(counters))
}
