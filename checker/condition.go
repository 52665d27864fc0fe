package checker

import (
	"context"

	"vass/checker/internal/bound"
	"vass/checker/internal/lang"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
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
type Cache struct{}

// decideCondition answers Always, and Reachable with a Condition, on a machine without finite counters.
func decideCondition(ctx context.Context, q Query, opts Options) (Answer, error) {
	m, sought := q.Machine, &Condition{Kind: Not, Args: []*Condition{q.Condition}}
	ifFound, ifNot := No, Yes
	if q.Question == Reachable {
		sought, ifFound, ifNot = &Condition{Kind: And, Args: []*Condition{model.Within(m, q.Target), q.Condition}}, Yes, No
	}
	tested, err := lang.Where(m, sought)
	if err != nil {
		return Answer{}, err
	}
	r, err := solverFor(opts).Reach(ctx, tested)
	if err != nil || !r.Found {
		return answerOf(ifNot, r), err
	}
	r.Reason = "a run ends in the target"
	path := term.Simplify(term.Map(r.Path, func(t int) (int, bool) { return t, t < len(m.Transitions) }))
	return witnessed(answerOf(ifFound, r), trip{bound.Traces(m), path})
}
