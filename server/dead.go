package server

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"vass/checker"
	"vass/server/internal/workspace"
	"vass/syntax"
)

// mostDead is how many transitions of one machine get a warning. One wrong initial value can
// disable thousands.
const mostDead = 50

// mostWatched is how many instances of one machine are searched. Of more, no line gets a warning.
const mostWatched = 8

// watched returns the machines of a declaration in d that are searched for what never fires.
func watched(d *workspace.Document, declaration *syntax.Declaration) []*syntax.Declaration {
	// Without counters or an initial line, the reader's own warnings say it all.
	instances := slices.DeleteFunc(append(d.Instances(declaration), declaration), func(instance *syntax.Declaration) bool {
		return instance.Machine == nil || len(instance.Machine.Counters) == 0 || len(instance.Machine.Initial) == 0
	})
	if len(instances) > mostWatched {
		return nil
	}
	return instances
}

// findDead starts the search for the transitions of the machines of d that no run fires.
func (a *analyses) findDead(d *workspace.Document, with settings) {
	for _, declaration := range d.Declarations {
		for _, instance := range watched(d, declaration) {
			if m := instance.Machine; len(instance.Layout().Transitions) > 0 {
				a.dead.Start(topic{key: instance.Language.Key()}, min(with.timeout, unaskedLimit), nil, func(ctx context.Context, _ func([]int)) ([]int, error) {
					dead, _ := checker.DeadTransitions(ctx, m) // those found in time are dead all the same
					return dead, nil
				})
			}
		}
	}
}

// deadTransitions returns a warning for each line of d whose transitions are all known never
// to fire, unless it has a warning already.
func (a *analyses) deadTransitions(d *workspace.Document) []syntax.Diagnostic {
	var warnings []syntax.Diagnostic
	for _, declaration := range d.Declarations {
		lines := a.deadLines(watched(d, declaration))
		for i, span := range lines[:min(len(lines), mostDead)] {
			warning := syntax.Diagnostic{Severity: syntax.Warning, Code: codeNeverFires, Span: span, Message: "this transition can never fire: no run enables it"}
			if declaration.Parameters != nil {
				warning.Message += ", in any instance that this file uses"
			}
			if i == mostDead-1 && len(lines) > mostDead {
				warning.Message += fmt.Sprintf(" (and likewise %d more)", len(lines)-mostDead)
			} else if slices.ContainsFunc(d.Diagnostics, func(other syntax.Diagnostic) bool { return meet(other.Span, span) }) {
				continue
			}
			warnings = append(warnings, warning)
		}
	}
	return warnings
}

// deadLines returns the instances' own lines of which no transition fires in any of them.
func (a *analyses) deadLines(instances []*syntax.Declaration) (lines []syntax.Span) {
	dead, some := make([][]int, len(instances)), false
	for i, instance := range instances {
		dead[i] = a.dead.Get(topic{key: instance.Language.Key()}).Value
		some = some || len(dead[i]) > 0
	}
	if !some {
		return nil
	}
	alive := map[syntax.Span]bool{}
	for i, instance := range instances {
		for t, span := range instance.Layout().Transitions {
			if _, isDead := slices.BinarySearch(dead[i], t); !isDead {
				alive[span] = true
			} else if body := instance.Span; span.End < body.End && body.Start+strings.IndexByte(instance.File.Text[body.Start:], '{') < span.Start {
				lines = append(lines, span)
			}
		}
	}
	slices.SortFunc(lines, func(a, b syntax.Span) int { return a.Start - b.Start })
	return slices.DeleteFunc(slices.Compact(lines), func(span syntax.Span) bool { return alive[span] })
}
