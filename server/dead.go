package server

import (
	"context"
	"fmt"
	"slices"

	"vass/checker"
	"vass/server/internal/workspace"
	"vass/syntax"
)

// mostDead is how many transitions of one machine get a warning. One wrong initial value can
// disable thousands.
const mostDead = 50

// findDead starts the search for the transitions of the machines of d that no run fires.
func (a *analyses) findDead(d *workspace.Document, with settings) {
	for _, declaration := range d.Declarations {
		// Without counters or an initial line, the reader's own warnings say it all.
		if m := declaration.Machine; m != nil && len(m.Counters) > 0 && len(m.Initial) > 0 && len(declaration.Layout().Transitions) > 0 {
			a.dead.Start(topic{key: declaration.Language.Key()}, min(with.timeout, unaskedLimit), nil, func(ctx context.Context, _ func([]int)) ([]int, error) {
				dead, _ := checker.DeadTransitions(ctx, m) // those found in time are dead all the same
				return dead, nil
			})
		}
	}
}

// deadTransitions returns a warning for each transition of d that is known never to fire,
// unless it has a warning already.
func (a *analyses) deadTransitions(d *workspace.Document) []syntax.Diagnostic {
	var warnings []syntax.Diagnostic
	for _, declaration := range d.Declarations {
		if declaration.Machine == nil {
			continue
		}
		dead := a.dead.Get(topic{key: declaration.Language.Key()}).Value
		if len(dead) == 0 {
			continue
		}
		spans := declaration.Layout().Transitions
		for i, t := range dead[:min(len(dead), mostDead)] {
			warning := syntax.Diagnostic{
				Severity: syntax.Warning, Code: codeNeverFires, Span: spans[t],
				Message: "this transition can never fire: no run enables it",
			}
			if i == mostDead-1 && len(dead) > mostDead {
				warning.Message += fmt.Sprintf(" (and likewise %d more)", len(dead)-mostDead)
			} else if slices.ContainsFunc(d.Diagnostics, func(other syntax.Diagnostic) bool { return meet(other.Span, spans[t]) }) {
				continue
			}
			warnings = append(warnings, warning)
		}
	}
	return warnings
}
