package draw

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"vass/checker"
	"vass/internal/name"
)

// operations writes the tests and the effect of t: "[x≥2, z≠0] x−1, y+1, z:=0".
func operations(m *checker.Machine, t checker.Transition) string {
	var tests []checker.Constraint
	for _, e := range t.Guard {
		tests = append(tests, checker.Constraint{Counter: e.Counter, Relation: checker.AtLeast, Value: e.Value})
	}
	var changes []string
	for _, e := range t.Effect {
		changes = append(changes, name.Label(m.Counters[e.Counter].Name)+minus(fmt.Sprintf("%+d", e.Value)))
	}
	for _, e := range t.Sets {
		changes = append(changes, name.Label(m.Counters[e.Counter].Name)+":="+integer(e.Value))
	}
	effect := strings.Join(changes, ", ")
	if tests = append(tests, t.Tests...); len(tests) == 0 {
		return effect
	}
	return strings.TrimSpace("[" + constraints(m, tests) + "] " + effect)
}

// minus gives a number its typographic sign.
func minus(number string) string { return strings.ReplaceAll(number, "-", "−") }

func integer(n int64) string { return minus(strconv.FormatInt(n, 10)) }

// domain writes the values of a finite counter as they are declared.
func domain(c checker.Counter) string {
	if c.Finite.Wraps {
		return "mod " + strconv.FormatUint(uint64(c.Finite.Most)+1, 10)
	}
	return "in " + integer(c.Finite.Least) + ".." + integer(c.Finite.Most)
}

func constraints(m *checker.Machine, all []checker.Constraint) string {
	return join(all, ", ", func(c checker.Constraint) string { return name.Label(m.Counters[c.Counter].Name) + relation(c) })
}

func relation(c checker.Constraint) string {
	switch c.Relation {
	case checker.Exactly:
		return "=" + integer(c.Value)
	case checker.AtLeast:
		return "≥" + integer(c.Value)
	case checker.AtMost:
		return "≤" + integer(c.Value)
	case checker.Differs:
		return "≠" + integer(c.Value)
	default:
		return " any"
	}
}

// initialValues writes the constraints of c. Counters at 0 go without saying.
func initialValues(m *checker.Machine, c checker.Config) string {
	if c.Free {
		return finalValues(m, c)
	}
	return constraints(m, c.Constraints)
}

// finalValues writes what c demands of every counter.
func finalValues(m *checker.Machine, c checker.Config) string {
	const fewCounters = 2
	mentioned := slices.CompactFunc(slices.Clone(c.Constraints), func(a, b checker.Constraint) bool { return a.Counter == b.Counter })
	if len(m.Counters) <= fewCounters || len(mentioned) == len(m.Counters) {
		return constraints(m, slices.Concat(everyConstraint(m, c)...))
	}
	rest := "0"
	if c.Free {
		rest = "any"
	}
	if len(c.Constraints) == 0 {
		return "all " + rest
	}
	return constraints(m, c.Constraints) + ", others " + rest
}

// everyConstraint returns what c demands of each counter, mentioned or not.
func everyConstraint(m *checker.Machine, c checker.Config) [][]checker.Constraint {
	all := make([][]checker.Constraint, len(m.Counters))
	for _, k := range c.Constraints {
		all[k.Counter] = append(all[k.Counter], k)
	}
	for i := range all {
		if all[i] == nil {
			if all[i] = []checker.Constraint{{Counter: i}}; c.Free {
				all[i][0].Relation = checker.Anything
			}
		}
	}
	return all
}
