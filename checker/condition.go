package checker

import (
	"sync"

	"vass/checker/internal/model"
	"vass/checker/internal/reach"
)

type (
	// A Condition holds in some of the configurations of a machine. Its Kind says which fields count:
	// the Args of And, Or and Not; the Sum of counters that Compare asks to be (Is) in a relation to a
	// Value; the Indices of the states of InState, or of the transitions of Enabled.
	Condition = model.Condition
	// A ConditionKind is And, Or, Not, Compare, InState or Enabled.
	ConditionKind = model.ConditionKind
)

// The kinds of a Condition. A deadlock is Not of Enabled with every transition.
const (
	And     = model.And
	Or      = model.Or
	Not     = model.Not
	Compare = model.Compare
	InState = model.InState
	Enabled = model.Enabled
)

// A Cache keeps what Reachable, Always and Bounded queries learn of a machine, for the next query on
// the same one. The zero value is empty. Queries may use it at the same time.
type Cache struct {
	mutex      sync.Mutex
	machine    *Machine
	conditions *reach.Conditions
}

// conditionsOn returns what decides the conditions on a plain machine, or nil if that is too large.
func (c *Cache) conditionsOn(m *Machine) *reach.Conditions {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.machine != m {
		c.machine, c.conditions = m, reach.NewConditions(m)
	}
	return c.conditions
}
