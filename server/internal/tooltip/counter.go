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
	c := titled(named(m.Counters[counter].Name), say("%s of %s", kind, named(m.Name)))
	var lines []phrase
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
	formula := code(fmt.Sprintf("%s ≡ %v (mod %v)", name.Quote(counter), laws.Residue, laws.Modulus))
	switch {
	case laws.Modulus.Cmp(big.NewInt(2)) != 0:
		return formula
	case laws.Residue.Sign() == 0:
		return say("%s, always even", formula)
	}
	return say("%s, always odd", formula)
}

// A use is what a transition does with a counter.
type use struct {
	by     phrase
	amount int64
}

// uses says who raises, lowers and reads a counter.
func uses(m *checker.Machine, counter int) []phrase {
	groups, seen := map[string][]use{}, map[string]map[use]bool{"Raised by": {}, "Lowered by": {}, "Read by": {}}
	add := func(label string, t int, amount int64) {
		if u := (use{transitionName(m, t), amount}); !seen[label][u] {
			seen[label][u], groups[label] = true, append(groups[label], u)
		}
	}
	for t, transition := range m.Transitions {
		if effect := entry(transition.Effect, counter); effect > 0 {
			add("Raised by", t, effect)
		} else if effect < 0 {
			add("Lowered by", t, effect)
		}
		if guard := entry(transition.Guard, counter); guard != 0 {
			add("Read by", t, guard)
		}
	}
	var lines []phrase
	for _, group := range []struct{ label, amount string }{{"Raised by", "%+d"}, {"Lowered by", "%+d"}, {"Read by", "≥ %d"}} {
		if len(groups[group.label]) > 0 {
			lines = append(lines, labelled(group.label, series(groups[group.label], mostUses, func(u use) phrase {
				return say("%s (%s)", u.by, fmt.Sprintf(group.amount, u.amount))
			})))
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
