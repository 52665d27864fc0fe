package model

import (
	"math/big"
	"slices"

	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// A Condition holds in some of the configurations of a machine. It is never changed once it is
// built, so conditions may share parts.
type Condition struct {
	Kind    ConditionKind
	Args    []*Condition // of And, Or and Not
	Sum     Vector       // Compare holds where this weighted sum of counters
	Is      Relation     // stands in this relation
	Value   int64        // to this number
	Indices []int        // the states of InState, or the transitions of Enabled
}

// A ConditionKind says which fields of a Condition count.
type ConditionKind int8

// The kinds of condition. A deadlock is Not of Enabled with every transition.
const (
	And     ConditionKind = iota // all of Args hold; without any, it is true
	Or                           // one of Args holds; without any, it is false
	Not                          // its one argument does not hold
	Compare                      // a linear comparison holds
	InState                      // the machine is in one of the states
	Enabled                      // one of the transitions can fire
)

// Within returns the condition that holds in the configurations of m that a target describes.
func Within(m *Machine, target Config) *Condition {
	c := &Condition{Kind: And}
	if target.State != AnyState {
		c.Args = append(c.Args, &Condition{Kind: InState, Indices: []int{target.State}})
	}
	constraints := slices.Clip(target.Constraints)
	for counter := range m.Counters {
		if !target.Free && ConstraintOn(target, counter) == (Constraint{Counter: counter}) {
			constraints = append(constraints, Constraint{Counter: counter})
		}
	}
	for _, k := range constraints {
		c.Args = append(c.Args, &Condition{Kind: Compare, Sum: Vector{{k.Counter, 1}}, Is: k.Relation, Value: k.Value})
	}
	return c
}

// Holds reports whether c holds in a configuration of m, which has no finite counters.
func Holds(m *Machine, c *Condition, state int, values []*big.Int) bool {
	known := map[*Condition]bool{}
	var holds func(*Condition) bool
	holds = func(c *Condition) bool {
		truth, ok := known[c]
		if ok {
			return truth
		}
		switch c.Kind {
		case And:
			truth = !slices.ContainsFunc(c.Args, func(a *Condition) bool { return !holds(a) })
		case Or:
			truth = slices.ContainsFunc(c.Args, holds)
		case Not:
			truth = !holds(c.Args[0])
		case Compare:
			truth = Satisfies(num.OfBig(Weigh(c.Sum, values)), Constraint{Relation: c.Is, Value: c.Value})
		case InState:
			truth = slices.Contains(c.Indices, state)
		case Enabled:
			lacks := func(e Entry) bool { return values[e.Counter].Cmp(big.NewInt(e.Value)) < 0 }
			truth = slices.ContainsFunc(c.Indices, func(t int) bool {
				return m.Transitions[t].From == state && !slices.ContainsFunc(Need(m, m.Transitions[t]), lacks)
			})
		}
		known[c] = truth
		return truth
	}
	return holds(c)
}

// Weigh returns a weighted sum of the values of counters.
func Weigh(sum Vector, values []*big.Int) *big.Int {
	total := new(big.Int)
	for _, e := range sum {
		total.Add(total, new(big.Int).Mul(big.NewInt(e.Value), values[e.Counter]))
	}
	return total
}

// End returns the configuration that a run of a machine without finite counters ends in.
func End(run Run) (state int, values []*big.Int) {
	sums := make([]num.Int, len(run.Values))
	for counter, v := range run.Values {
		sums[counter] = num.OfBig(v)
	}
	state = run.State
	term.Each(run.Path, func(t int, times num.Int) {
		if !times.IsZero() {
			state = run.Machine.Transitions[t].To
		}
		for _, e := range run.Machine.Transitions[t].Effect {
			sums[e.Counter] = sums[e.Counter].Add(times.Mul(num.Of(e.Value)))
		}
	})
	for _, sum := range sums {
		values = append(values, sum.Big())
	}
	return state, values
}
