package tooltip

import (
	"fmt"
	"math/big"

	"vass/checker"
	"vass/internal/name"
	"vass/server/internal/schedule"
)

const (
	mostUses       = 6
	mostInvariants = 4
)

// Counter describes a counter of m.
func Counter(m *checker.Machine, counter int, values schedule.Status[checker.Range], laws schedule.Status[checker.Laws]) *Card {
	kind := "counter"
	if m.Counters[counter].Integer {
		kind = "integer counter"
	}
	var lines []phrase
	if d := m.Counters[counter].Finite; d != nil {
		kind, lines = "finite counter", []phrase{labelled("Declared", domain(d))}
	}
	c := titled(named(m.Counters[counter].Name), say("%s of %s", kind, named(m.Name)))
	if values.Known {
		lines = append(lines, labelled("Range", extent(values.Value)))
	} else {
		lines = append(lines, labelled("Range", lacking(c, values)))
	}
	if !laws.Known {
		lines = append(lines, labelled("Invariants", lacking(c, laws)))
	}
	for _, invariant := range laws.Value.Invariants[:min(len(laws.Value.Invariants), mostInvariants)] {
		lines = append(lines, labelled("Invariant", code(fmt.Sprintf("%s = %v", sum(termsOf(m, invariant.Weights), ""), invariant.Sum))))
	}
	if laws.Value.Modulus != nil {
		lines = append(lines, labelled("Modulus", congruence(m.Counters[counter].Name, laws.Value)))
	}
	c.paragraph(lines...)
	c.paragraph(uses(m, counter)...)
	return c
}

func domain(d *checker.Domain) phrase {
	if d.Wraps {
		return say("%s, so it wraps around", code(fmt.Sprintf("mod %d", uint64(d.Most)+1)))
	}
	return say("%s, and no transition can leave that", code(fmt.Sprintf("in %d..%d", d.Least, d.Most)))
}

// Interval writes a range such as "0..3" or "0..∞".
func Interval(r checker.Range) string {
	low, high := "-∞", "∞"
	if r.Low != nil {
		low = r.Low.String()
	}
	if r.High != nil {
		high = r.High.String()
	}
	return low + ".." + high
}

func extent(r checker.Range) phrase {
	interval := code(Interval(r))
	switch {
	case r.Low != nil && r.High != nil && r.Low.Cmp(r.High) == 0:
		return say("%s, it never changes", interval)
	case r.Low != nil && r.High != nil:
		return interval
	case r.Pump == nil:
		return say("%s, unbounded", interval)
	case r.Pump.Pattern == "":
		return say("%s, unbounded: %s sets it no limit", interval, code("initial"))
	}
	return say("%s, unbounded: %s pumps it", interval, code(r.Pump.Pattern))
}

func congruence(counter string, laws checker.Laws) phrase {
	formula := code(fmt.Sprintf("%s ≡ %v (mod %v)", name.Label(counter), laws.Residue, laws.Modulus))
	switch {
	case laws.Modulus.Cmp(big.NewInt(2)) != 0:
		return formula
	case laws.Residue.Sign() == 0:
		return say("%s, always even", formula)
	}
	return say("%s, always odd", formula)
}

// uses says who raises, lowers, sets and reads a counter.
func uses(m *checker.Machine, counter int) []phrase {
	groups, seen := map[string][]phrase{}, map[[2]string]bool{}
	add := func(label string, t int, format string, args ...any) {
		use := say("%s (%s)", transitionName(m, t), fmt.Sprintf(format, args...))
		if key := [2]string{label, use.plain}; !seen[key] {
			seen[key], groups[label] = true, append(groups[label], use)
		}
	}
	relations := map[checker.Relation]string{checker.Exactly: "=", checker.AtLeast: "≥", checker.AtMost: "≤", checker.Differs: "≠"}
	for t, transition := range m.Transitions {
		if effect := entry(transition.Effect, counter); effect > 0 {
			add("Raised by", t, "%+d", effect)
		} else if effect < 0 {
			add("Lowered by", t, "%+d", effect)
		}
		if guard := entry(transition.Guard, counter); guard != 0 {
			add("Read by", t, "≥ %d", guard)
		}
		for _, test := range transition.Tests {
			if test.Counter == counter {
				add("Read by", t, "%s %d", relations[test.Relation], test.Value)
			}
		}
		for _, set := range transition.Sets {
			if set.Counter == counter {
				add("Set by", t, "to %d", set.Value)
			}
		}
	}
	var lines []phrase
	for _, label := range []string{"Raised by", "Lowered by", "Set by", "Read by"} {
		if len(groups[label]) > 0 {
			lines = append(lines, labelled(label, series(groups[label], mostUses, func(use phrase) phrase { return use })))
		}
	}
	if len(lines) == 0 {
		return []phrase{say("No transition changes or reads it.")}
	}
	return lines
}

func entry(v checker.Vector, counter int) int64 {
	for _, e := range v {
		if e.Counter == counter {
			return e.Value
		}
	}
	return 0
}
