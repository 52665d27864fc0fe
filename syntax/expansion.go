package syntax

import (
	"fmt"
	"math"

	"vass/checker"
	"vass/grammar"
)

// An expansion counts what is written out. All work that the length of the text does not bound is
// counted in one, and before it is done wherever its size can be known.
type expansion struct{ parts, tokens, bytes, queries int }

func expansionOf(line *grammar.Line) expansion {
	e := expansion{parts: 1, tokens: len(line.Tokens), bytes: line.End() - line.Start}
	if line.Form == grammar.Top {
		e.parts = e.tokens
	}
	if (statement{Line: line}).isQuery() {
		e.queries = 1
	}
	return e
}

func expansionOfMachine(m *checker.Machine) expansion {
	e := expansion{parts: len(m.States) + len(m.Counters) + len(m.Initial) + len(m.Final) + len(m.Transitions)}
	for _, state := range m.States {
		e.bytes += len(state)
	}
	for _, c := range m.Counters {
		e.bytes += len(c.Name)
	}
	return e
}

// entriesOf counts the entries of all vectors and constraints of m.
func entriesOf(m *checker.Machine) (e expansion) {
	for i := range m.Transitions {
		e.tokens += entriesIn(&m.Transitions[i])
	}
	for _, configs := range [][]checker.Config{m.Initial, m.Final} {
		for _, c := range configs {
			e.tokens += len(c.Constraints)
		}
	}
	return e
}

func entriesIn(t *checker.Transition) int {
	return len(t.Guard) + len(t.Effect) + len(t.Tests) + len(t.Sets)
}

// reading returns what it costs to read a statement of size e without keeping anything.
func (e expansion) reading() expansion { return expansion{tokens: e.tokens, bytes: e.bytes} }

func (e *expansion) add(f expansion) {
	e.parts += f.parts
	e.tokens += f.tokens
	e.bytes += f.bytes
	e.queries += f.queries
}

// times returns n times e, or else more than any limit.
func (e expansion) times(n int) expansion {
	times := func(count int) int { return int(min(int64(count)*int64(min(n, math.MaxInt32)), maxExpandedBytes+1)) }
	return expansion{times(e.parts), times(e.tokens), times(e.bytes), times(e.queries)}
}

// excess names the limit that e passes, or returns "".
func (e *expansion) excess() string {
	switch {
	case e.queries > maxExpandedQueries:
		return fmt.Sprint(maxExpandedQueries, " queries in loops")
	case e.parts > maxExpandedParts:
		return fmt.Sprint(maxExpandedParts, " counters, transitions and other parts")
	case e.tokens > maxExpandedTokens:
		return fmt.Sprint(maxExpandedTokens, " names, numbers and operators")
	case e.bytes > maxExpandedBytes:
		return fmt.Sprint(maxExpandedBytes, " bytes")
	}
	return ""
}

// excessWith names the limit that e would bring the file beyond, or returns "".
func (r *resolver) excessWith(e expansion) string {
	e.add(r.linker.expanded)
	return e.excess()
}

// charge counts what is about to be written out, or reports that it would pass a limit.
func (r *resolver) charge(e expansion, span Span) bool {
	if excess := r.excessWith(e); excess != "" {
		r.report(errorAt(overLimit, span, "written out, this would bring the file beyond the limit of %s", excess))
		r.volatile, r.linker.refused = true, true
		return false
	}
	r.linker.expanded.add(e)
	r.cost.add(e)
	return true
}

// spend is charge for work that has been done already. If that was too much, it uses up what is
// left, so that a file cannot have it done again and again.
func (r *resolver) spend(e expansion, span Span) bool {
	if r.charge(e, span) {
		return true
	}
	r.linker.expanded.parts = maxExpandedParts
	return false
}
