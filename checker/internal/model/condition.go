package model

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
