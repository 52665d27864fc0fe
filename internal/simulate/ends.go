package simulate

import (
	"math"
	"slices"

	"vass/checker"
)

// Accepting reports whether c is a final configuration.
func (m *Machine) Accepting(c Config) bool {
	return slices.ContainsFunc(m.Final, func(set checker.Config) bool { return holds(set, c) })
}

func holds(set checker.Config, c Config) bool {
	if set.State != c.State {
		return false
	}
	rest := set.Constraints
	for counter, value := range c.Values {
		var own []checker.Constraint
		if own, rest = cut(rest, counter); len(own) == 0 && !set.Free && value != 0 || !allows(own, value) {
			return false
		}
	}
	return true
}

// cut splits off the leading constraints that are on a counter.
func cut(constraints []checker.Constraint, counter int) (own, rest []checker.Constraint) {
	n := 0
	for n < len(constraints) && constraints[n].Counter == counter {
		n++
	}
	return constraints[:n], constraints[n:]
}

func allows(constraints []checker.Constraint, value int64) bool {
	for _, k := range constraints {
		if i := intervalOf(k); value < i.least || value > i.most || k.Relation == checker.Differs && value == k.Value {
			return false
		}
	}
	return true
}

// Starts returns at most limit initial configurations, and whether those are all. Where a value
// is left open, the least comes first, or 0 for an integer counter.
func (m *Machine) Starts(limit int) (starts []Config, all bool) {
	all = true
	for _, set := range m.Initial {
		choices, complete := m.choices(set, limit)
		if choices == nil {
			continue
		}
		all = all && complete
		for picks := make([]int, len(choices)); ; {
			if len(starts) == limit {
				return starts, false
			}
			c := Config{set.State, make([]int64, len(choices))}
			for counter, pick := range picks {
				c.Values[counter] = choices[counter][pick]
			}
			if starts = append(starts, c); !advance(picks, choices) {
				break
			}
		}
	}
	return starts, all
}

// advance moves picks on like an odometer, and reports whether it has not wrapped.
func advance(picks []int, choices [][]int64) bool {
	for i := range picks {
		if picks[i]++; picks[i] < len(choices[i]) {
			return true
		}
		picks[i] = 0
	}
	return false
}

// choices returns the values that set allows each counter, or nil if it allows one none. Of more
// than limit values it gives only the first, and is then not complete.
func (m *Machine) choices(set checker.Config, limit int) (choices [][]int64, complete bool) {
	choices, complete = make([][]int64, len(m.Counters)), true
	rest := set.Constraints
	for counter, kind := range m.Counters {
		var own []checker.Constraint
		if own, rest = cut(rest, counter); len(own) == 0 && !set.Free {
			own = []checker.Constraint{{Relation: checker.Exactly}}
		}
		least, most := int64(0), int64(math.MaxInt64)
		if kind.Finite != nil {
			least, most = kind.Finite.Least, kind.Finite.Most
		} else if kind.Integer {
			least = math.MinInt64
		}
		for _, k := range own {
			i := intervalOf(k)
			least, most = max(least, i.least), min(most, i.most)
		}
		if least > most {
			return nil, false
		}
		many := uint64(most-least) >= uint64(limit+len(own)) || kind.Finite == nil && least != most
		if complete = complete && !many; least == math.MinInt64 {
			least = 0
		}
		for value := least; !many || len(choices[counter]) == 0; value++ {
			if allows(own, value) {
				choices[counter] = append(choices[counter], value)
			}
			if value == most {
				break
			}
		}
		if len(choices[counter]) == 0 {
			return nil, false
		}
	}
	return choices, complete
}
