package codegen

import (
	"errors"
	"math"
	"slices"

	"vass/checker"
	"vass/internal/logcheck"
	"vass/internal/simulate"
)

// maxStarts is the number of initial configurations that a program may list.
const maxStarts = 10_000

// A program is a monitor in the terms that the three languages share.
type program struct {
	logcheck.Subject
	deterministic bool
	starts        []simulate.Config
	rules         map[string][]rule // by letter
	finals        []condition
	settled       []int // the states from which every word is accepted
}

// A condition holds in a state, where all its comparisons do.
type condition struct {
	state       int
	comparisons []comparison
}

type comparison struct {
	counter  int
	operator string // the same in all three languages
	value    int64
}

// A rule is a transition that can fire, and after which a word can still be accepted.
type rule struct {
	condition
	to           int
	effect, sets []checker.Entry
}

func programOf(s logcheck.Subject) (*program, error) {
	m := s.Machine
	p := &program{Subject: s, rules: map[string][]rule{}}
	for _, c := range m.Counters {
		if c.Finite == nil || c.Finite.Wraps && c.Finite.Most > math.MaxInt64/2 {
			return nil, errors.New("a counter of the monitor does not fit in 64 bits")
		}
	}
	var all bool
	if p.starts, all = simulate.New(m).Starts(maxStarts); !all {
		return nil, errors.New("the monitor has too many initial configurations to be written as code")
	}
	for _, final := range m.Final {
		constraints := slices.Clone(final.Constraints)
		for counter := range m.Counters {
			if !final.Free && !slices.ContainsFunc(final.Constraints, func(k checker.Constraint) bool { return k.Counter == counter }) {
				constraints = append(constraints, checker.Constraint{Counter: counter})
			}
		}
		if c, possible := p.conditionOf(final.State, constraints); possible {
			p.finals = append(p.finals, c)
		}
	}
	hopeful := p.hopefulStates()
	for _, t := range m.Transitions {
		if r, possible := p.ruleOf(t); possible && hopeful[t.To] {
			p.rules[t.Letter] = append(p.rules[t.Letter], r)
		}
	}
	p.findSettledStates()
	return p, nil
}

func (p *program) ruleOf(t checker.Transition) (rule, bool) {
	r, constraints := rule{to: t.To, sets: t.Sets}, slices.Clone(t.Tests)
	for _, e := range t.Effect {
		if d := p.Machine.Counters[e.Counter].Finite; d.Wraps {
			e.Value = simulate.Residue(e.Value, d)
		} else {
			least, most := simulate.Before(e.Value, d.Least, d.Most)
			constraints = append(constraints,
				checker.Constraint{Counter: e.Counter, Relation: checker.AtLeast, Value: least},
				checker.Constraint{Counter: e.Counter, Relation: checker.AtMost, Value: most})
		}
		if e.Value != 0 {
			r.effect = append(r.effect, e)
		}
	}
	var possible bool
	r.condition, possible = p.conditionOf(t.From, constraints)
	return r, possible
}

// conditionOf returns the fewest comparisons that say the same as some constraints.
func (p *program) conditionOf(state int, constraints []checker.Constraint) (c condition, possible bool) {
	c.state = state
	for counter, kind := range p.Machine.Counters {
		least, most := kind.Finite.Least, kind.Finite.Most
		for _, k := range constraints {
			if k.Counter != counter {
				continue
			}
			if k.Relation == checker.Exactly || k.Relation == checker.AtLeast {
				least = max(least, k.Value)
			}
			if k.Relation == checker.Exactly || k.Relation == checker.AtMost {
				most = min(most, k.Value)
			}
			if k.Relation == checker.Differs {
				c.comparisons = append(c.comparisons, comparison{counter, "!=", k.Value})
			}
		}
		switch {
		case least > most:
			return c, false
		case least == most && kind.Finite.Least < kind.Finite.Most:
			c.comparisons = append(c.comparisons, comparison{counter, "==", least})
			continue
		case least > kind.Finite.Least:
			c.comparisons = append(c.comparisons, comparison{counter, ">=", least})
		}
		if most < kind.Finite.Most {
			c.comparisons = append(c.comparisons, comparison{counter, "<=", most})
		}
	}
	return c, true
}

// hopefulStates marks the states with a path to a final one.
func (p *program) hopefulStates() []bool {
	hopeful, sources := make([]bool, len(p.Machine.States)), make([][]int, len(p.Machine.States))
	for _, t := range p.Machine.Transitions {
		sources[t.To] = append(sources[t.To], t.From)
	}
	var todo []int
	for _, final := range p.finals {
		todo = append(todo, final.state)
	}
	for ; len(todo) > 0; todo = todo[1:] {
		if state := todo[0]; !hopeful[state] {
			hopeful[state], todo = true, append(todo, sources[state]...)
		}
	}
	return hopeful
}

// findSettledStates finds the largest set of states that accept whatever the counters hold, and
// that every letter can stay in without a test.
func (p *program) findSettledStates() {
	for _, final := range p.finals {
		if len(final.comparisons) == 0 && !slices.Contains(p.settled, final.state) {
			p.settled = append(p.settled, final.state)
		}
	}
	for size := -1; size != len(p.settled); {
		size = len(p.settled)
		for _, a := range p.Letters {
			var staying []int
			for _, r := range p.rules[a] {
				if len(r.comparisons) == 0 && slices.Contains(p.settled, r.to) {
					staying = append(staying, r.state)
				}
			}
			p.settled = slices.DeleteFunc(p.settled, func(state int) bool { return !slices.Contains(staying, state) })
		}
	}
}
