package checker

import "vass/checker/internal/model"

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
