package syntax

import (
	"fmt"
	"slices"
)

// warn reports what is suspect about a machine or transducer that has no error.
func (b *body) warn() {
	var unused []int
	for i, last := range b.mentioned {
		if last.line == nil {
			unused = append(unused, i)
		}
	}
	b.warnEach(Unused, &b.of.counters, unused, "the counter %s is never used")
	if len(b.machine.Initial) == 0 {
		b.report(warningAt(noInitial, b.block.nameSpan, "%s has no `initial` line, so it has no runs", called(b.owner)))
		return
	}
	b.warnEach(unreachableState, &b.of.states, b.unreachable(), "no path leads from an initial state to %s")
}

// warnEach warns about the first few of some parts, and counts the others.
func (b *body) warnEach(code Code, in *table, parts []int, message string) {
	for n, i := range parts[:min(len(parts), maxRepeats)] {
		d := warningAt(code, in.spans[i], message, called(in.names[i]))
		if n == maxRepeats-1 && len(parts) > maxRepeats {
			d.Message += fmt.Sprintf(" (and likewise %d more)", len(parts)-maxRepeats)
		}
		b.report(d)
	}
}

// unreachable returns the states that no path reaches, whatever the counters hold.
func (b *body) unreachable() (states []int) {
	m := &b.machine
	first := make([]int32, len(m.States)) // lists of transitions by source, numbered from 1
	next := make([]int32, len(m.Transitions)+1)
	for i := range m.Transitions {
		from := m.Transitions[i].From
		next[i+1], first[from] = first[from], int32(i+1)
	}
	seen := make([]bool, len(m.States))
	var stack []int
	visit := func(state int) {
		if !seen[state] {
			seen[state], stack = true, append(stack, state)
		}
	}
	for _, c := range m.Initial {
		visit(c.State)
	}
	for len(stack) > 0 {
		state := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for t := first[state]; t != 0; t = next[t] {
			visit(m.Transitions[t-1].To)
		}
	}
	for state, reached := range seen {
		if !reached {
			states = append(states, state)
		}
	}
	return states
}

func noFinalLine(s statement, t int, d *Declaration) Diagnostic {
	if d.Kind == Transducer {
		return warningAt(noFinal, s.span(t), "%s has no `final` line, so it relates no words", called(d.Name))
	}
	traces := "traces(" + s.text(t) + ")"
	return warningAt(noFinal, s.span(t), "%s has no `final` line, so its language is empty; the words of all its runs are %s", called(d.Name), code(traces)).
		withReplacement(traces)
}

// warnUnused reports the declarations that nothing mentions. A file without queries is a library,
// and in a file with a syntax error, mentions may be hidden.
func (l *linker) warnUnused() {
	f := l.file
	if len(f.Queries) == 0 || slices.ContainsFunc(f.items, func(it item) bool { return it.size.faults > 0 }) {
		return
	}
	for _, d := range f.Declarations {
		if _, clash := l.clashes[d.Name]; !d.item.used && !clash {
			l.add(Diagnostic{Severity: Warning, Code: Unused, Span: d.NameSpan, Message: "nothing in this file uses the " + d.Kind.String() + " " + called(d.Name)})
		}
	}
}
