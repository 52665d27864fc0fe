package model

import (
	"cmp"
	"slices"

	"vass/checker/internal/num"
)

// These are functions rather than methods because package checker exports the types.

// At returns the coordinate of v for a counter.
func At(v Vector, counter int) int64 {
	if i, ok := slices.BinarySearchFunc(v, counter, func(e Entry, c int) int { return cmp.Compare(e.Counter, c) }); ok {
		return v[i].Value
	}
	return 0
}

// ConstraintOn returns what c demands of a counter, mentioned or not.
func ConstraintOn(c Config, counter int) Constraint {
	if i, ok := slices.BinarySearchFunc(c.Constraints, counter, func(k Constraint, c int) int { return cmp.Compare(k.Counter, c) }); ok {
		return c.Constraints[i]
	}
	if c.Free {
		return Constraint{Counter: counter, Relation: Anything}
	}
	return Constraint{Counter: counter}
}

// ConstraintsOn is ConstraintOn for a finite counter, which may have several.
func ConstraintsOn(c Config, counter int) []Constraint {
	first, _ := slices.BinarySearchFunc(c.Constraints, counter, func(k Constraint, c int) int { return cmp.Compare(k.Counter, c) })
	end := first
	for end < len(c.Constraints) && c.Constraints[end].Counter == counter {
		end++
	}
	if end == first {
		return []Constraint{ConstraintOn(c, counter)}
	}
	return c.Constraints[first:end:end]
}

// Satisfies reports whether a value of the counter of k meets k.
func Satisfies(value num.Int, k Constraint) bool {
	order := value.Cmp(num.Of(k.Value))
	return [...]bool{Exactly: order == 0, AtLeast: order >= 0, Anything: true, AtMost: order <= 0, Differs: order != 0}[k.Relation]
}

// Meets reports whether c holds a configuration of a machine without finite counters.
func Meets(c Config, state int, values []num.Int) bool {
	if c.State != state && c.State != AnyState {
		return false
	}
	for counter, v := range values {
		if !Satisfies(v, ConstraintOn(c, counter)) {
			return false
		}
	}
	return true
}

// Natural reports whether c is neither an integer counter nor a finite one.
func Natural(c Counter) bool { return !c.Integer && c.Finite == nil }

// Need returns the least values of the natural counters of m at which t can fire.
func Need(m *Machine, t Transition) Vector {
	var need Vector
	guard := t.Guard
	for _, e := range t.Effect {
		if e.Value > 0 || !Natural(m.Counters[e.Counter]) {
			continue
		}
		for len(guard) > 0 && guard[0].Counter < e.Counter {
			need, guard = append(need, guard[0]), guard[1:]
		}
		least := -e.Value
		if len(guard) > 0 && guard[0].Counter == e.Counter {
			least, guard = max(least, guard[0].Value), guard[1:]
		}
		need = append(need, Entry{e.Counter, least})
	}
	return append(need, guard...)
}

// Letters returns the letters that m reads, sorted.
func Letters(m *Machine) []string {
	seen := map[string]bool{"": true}
	var letters []string
	for _, t := range m.Transitions {
		if !seen[t.Letter] {
			seen[t.Letter] = true
			letters = append(letters, t.Letter)
		}
	}
	slices.Sort(letters)
	return letters
}

// Outgoing returns, for each state, the transitions that leave it.
func Outgoing(m *Machine) [][]int {
	out := make([][]int, len(m.States))
	for i, t := range m.Transitions {
		out[t.From] = append(out[t.From], i)
	}
	return out
}
