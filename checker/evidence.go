package checker

import (
	"context"
	"fmt"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/monitor"
	"vass/checker/internal/separability"
)

// addSeparator adds an automaton to the answer that two languages are separable.
func addSeparator(ctx context.Context, a *Answer, q separability.Question, v separability.Verdict) error {
	if v.Name != nil {
		named, err := v.Name(ctx)
		if _, spent := budget.Spent(err); err != nil && !spent {
			return err
		}
		if err == nil {
			a.Reason = named
			a.Steps = append(a.Steps, Step{Text: "With the least parameters, " + named + "."})
		}
	}
	s, err := monitor.Find(ctx, q.Machines[0], q.Machines[1], v.Hints)
	if err != nil {
		return err
	}
	if s.Summary != "" && v.Name == nil {
		// The procedure may have told them apart in another way, which its steps still give.
		a.Reason = "a finite automaton tells them apart: " + s.Summary
	}
	a.Evidence.Separator = &Separator{DFA: s.DFA, Regex: s.Regex, Summary: s.Summary}
	a.Steps = append(a.Steps, Step{Text: fmt.Sprintf(
		"Two emptiness checks confirm that the automaton accepts all of %s and none of %s.", q.Names[0], q.Names[1])})
	return nil
}
