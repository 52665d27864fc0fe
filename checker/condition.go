package checker

import (
	"context"
	"fmt"
	"sync"

	"vass/checker/internal/budget"
	"vass/checker/internal/lang"
	"vass/checker/internal/model"
	"vass/checker/internal/reach"
	"vass/checker/internal/term"
	"vass/checker/internal/wording"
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

// decideCondition answers Always, and Reachable with a Condition, on a plain machine.
func decideCondition(ctx context.Context, q Query, opts Options) (Answer, error) {
	m, sought := q.Machine, &Condition{Kind: Not, Args: []*Condition{q.Condition}}
	aim, ifFound, ifNot := wording.Breaks, No, Yes
	if q.Question == Reachable {
		aim, ifFound, ifNot = wording.Meets, Yes, No
		sought = &Condition{Kind: And, Args: []*Condition{model.Within(m, q.Target), q.Condition}}
	}
	arrival, err := solverFor(opts).Arrive(ctx, m, sought, aim)
	if err != nil || !arrival.Found {
		return answerOf(ifNot, arrival.Result), err
	}
	arrival.Reason = aim.Reached()
	ending := lang.Reaching(m, arrival.End)
	if arrival.Loose {
		arrival.Path = term.Roll(arrival.Path)
	} else {
		arrival.Path = shortened(ctx, ending, arrival.Path)
	}
	a, err := witnessed(answerOf(ifFound, arrival.Result), trip{ending, arrival.Path})
	if err != nil {
		return a, err
	}
	if state, values := model.End(a.Evidence.Runs[0]); model.Holds(m, sought, state, values) {
		return a, nil
	} else if arrival.Loose {
		return Answer{}, budget.Exceeded("the run would start from a value past 2^63-1")
	}
	return Answer{}, fmt.Errorf("internal error: the run that %s found does not end where it should", a.Method)
}
