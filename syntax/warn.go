package syntax

import (
	"fmt"
	"slices"
	"strings"

	"vass/checker"
)

// warn reports what is suspect about a machine or transducer that has no error.
func (b *body) warn() {
	var unused []int
	for i := b.of.counters.inherited; i < len(b.mentioned) && !b.vectors; i++ {
		if b.mentioned[i].turn == 0 {
			unused = append(unused, i)
		}
	}
	b.warnEach(Unused, &b.of.counters, unused, "the counter %s is never used")
	if len(b.machine.Initial) == 0 {
		b.report(warningAt(noInitial, b.block.nameSpan, "%s has no `initial` line, so it has no runs", b.called()))
		return
	}
	states := &b.of.states
	if b.sketch && states.inherited > 0 && (b.of.components != nil || states.families != nil) {
		return // the sketch has not the transitions of these states
	}
	unreachable := slices.DeleteFunc(b.unreachable(), func(state int) bool { return state < states.inherited })
	if len(unreachable) > 0 && !b.warnMisspeltStart() {
		b.warnEach(unreachableState, states, unreachable, "no path leads from an initial state to %s")
	}
}

// warnIdle warns about a machine whose every answer would be about its initial configurations alone.
func (r *resolver) warnIdle(m *checker.Machine) {
	if len(m.Initial) > 0 && checker.NothingFires(m) {
		r.report(idle(m, r.block.nameSpan))
	}
}

func idle(m *checker.Machine, span Span) Diagnostic {
	return warningAt(nothingFires, span, "no transition of %s can ever fire: none is enabled at the start", calledMachine(m.Name))
}

// connected tells of each state whether a transition leaves or enters it.
func (b *body) connected() []bool {
	connected := make([]bool, len(b.of.states.names))
	for i := range b.machine.Transitions {
		connected[b.machine.Transitions[i].From], connected[b.machine.Transitions[i].To] = true, true
	}
	return connected
}

// meantState returns the state that one without transitions may be a misspelling of, or "".
func (b *body) meantState(state int) string {
	if !b.afford(len(b.machine.Transitions)) {
		return ""
	}
	connected := b.connected()
	if connected[state] {
		return ""
	}
	var names []string
	for other, name := range b.of.states.names {
		if connected[other] {
			names = append(names, shown(name))
		}
	}
	return b.guess(shown(b.of.states.names[state]), names)
}

// warnMisspeltStart warns if the one initial state looks like a slip, which leaves all others unreachable.
func (b *body) warnMisspeltStart() bool {
	start := b.machine.Initial[0].State
	if len(b.machine.Initial) > 1 || start < b.of.states.inherited {
		return false
	}
	guess := b.meantState(start)
	if guess != "" {
		b.report(warningAt(unreachableState, b.of.states.spans[start], "no transition leaves the initial state %s", called(shown(b.of.states.names[start]))).withGuess(guess))
	}
	b.misspeltStart = guess != ""
	return b.misspeltStart
}

// shown returns a name without the empty indices that it has in a sketch.
func shown(name string) string {
	for strings.HasSuffix(name, "[]") && len(name) > 2 {
		name = name[:len(name)-2]
	}
	return name
}

// warnEach warns about the first few of some parts, and counts the others.
func (b *body) warnEach(code Code, in *table, parts []int, message string) {
	for n, i := range parts[:min(len(parts), maxRepeats)] {
		d := warningAt(code, in.spans[i], message, called(shown(in.names[i])))
		if in == &b.of.states {
			d = d.withGuess(b.meantState(i))
		}
		if n == maxRepeats-1 && len(parts) > maxRepeats {
			d.Message += fmt.Sprintf(" (and likewise %d more)", len(parts)-maxRepeats)
		}
		b.report(d)
	}
}

// unreachable returns the states that no path reaches, whatever the counters hold.
func (b *body) unreachable() (states []int) {
	m := b.machine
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

// noFinalLine warns about the machine or transducer that some tokens name.
func noFinalLine(s statement, from, to int, m meaning) Diagnostic {
	span := s.spanOf(from, to)
	if m.transducer != nil {
		return warningAt(noFinal, span, "%s has no `final` line, so it relates no words", calledMachine(m.transducer.Name))
	}
	traces := "traces(" + s.at(span) + ")"
	return warningAt(noFinal, span, "%s has no `final` line, so its language is empty; the words of all its runs are %s", calledMachine(m.machine.Name), code(traces)).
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
		if _, clash := f.clashes[d.Name]; !d.item.used && !clash {
			l.add(Diagnostic{Severity: Warning, Code: Unused, Span: d.NameSpan, Message: "nothing in this file uses the " + d.Kind.String() + " " + called(d.Name)})
		}
	}
}
