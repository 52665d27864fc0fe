package syntax

import (
	"slices"

	"vass/grammar"
)

// comparison explains the comparisons of other languages.
func (m mistake) comparison() (Diagnostic, bool) {
	switch pair := m.spanOf(max(m.Stop-1, 0), m.Stop+1); {
	case m.is(m.Stop, "==") && m.allows("="):
		return errorAt(badSyntax, m.here(), "equality is written `=`").withReplacement("="), true
	case m.is(m.Stop-1, "=") && m.is(m.Stop, ">"):
		return errorAt(badSyntax, pair, "a lower bound is written with `>=`").withReplacement(">="), true
	case m.is(m.Stop-1, "=") && m.is(m.Stop, "<"):
		return errorAt(badSyntax, pair, "an upper bound is written with `<=`").withReplacement("<="), true
	case m.is(m.Stop-1, "<") && m.is(m.Stop, ">"):
		return errorAt(badSyntax, pair, "inequality is written `!=`").withReplacement("!="), true
	}
	return Diagnostic{}, false
}

// connective explains the ways of other languages to join conditions.
func (m mistake) connective() (Diagnostic, bool) {
	switch {
	case m.allows("deadlock") && m.is(m.Stop, "!", "~"):
		return errorAt(badSyntax, m.here(), "a condition is negated by `not`").withFix("Change to `not`", m.here(), "not "), true
	case !m.allows("and"):
	case m.is(m.Stop, "|", "||"):
		return errorAt(badSyntax, m.here(), "conditions are joined by `and` and `or`").withReplacement("or"), true
	case m.is(m.Stop, "&"):
		span := m.here()
		if m.is(m.Stop+1, "&") {
			span = m.spanOf(m.Stop, m.Stop+2)
		}
		return errorAt(badSyntax, span, "conditions are joined by `and` and `or`").withReplacement("and"), true
	case m.is(m.Stop, "->", "implies", "⇒") || m.is(m.Stop, "=") && m.is(m.Stop+1, ">"):
		return errorAt(badSyntax, m.here(), "there is no implication; for “if A then B”, write `not A or B`"), true
	case m.is(m.Stop, "<", "<=", ">", ">=", "="), m.is(m.Stop, "in") && m.allows("<="):
		return errorAt(badSyntax, m.here(), "a comparison has two sides; join several by `and`, as in `1 <= x and x <= 3`"), true
	}
	return Diagnostic{}, false
}

// atom explains a part of a condition that is written like a function, or should be.
func (m mistake) atom() (Diagnostic, bool) {
	last := m.Stop - 1
	functions := grammar.Keywords("Probe", "Summand")
	switch name, span := m.text(max(last, 0)), m.span(max(last, 0)); {
	case m.Literal(last) == "deadlock" && m.is(m.Stop, "("):
		return errorAt(badSyntax, m.here(), "`deadlock` takes no arguments"), true
	case m.Role(last) != grammar.AsQuantity:
	case slices.Contains(functions, name) && m.Symbol(m.Stop).CanName():
		return errorAt(badSyntax, span, "`%s` takes its argument in parentheses", name), true
	case m.is(m.Stop, "(") && m.is(m.closing(m.Stop)+1, "."):
		return errorAt(badSyntax, m.spanOf(m.Stop, m.closing(m.Stop)+1), "a part is named without its numbers; to tell two instances apart, declare each, as in %s",
			code("vass First = "+m.between(last, m.closing(m.Stop)+1))), true
	case m.is(m.Stop, "("):
		if guess := nearest(name, functions); guess != "" {
			return errorAt(badSyntax, span, "no function is called %s", code(name)).withGuess(guess), true
		}
		return errorAt(badSyntax, span, "a condition has no function %s, only `at`, `enabled` and `sum`; an index stands in brackets", code(name)), true
	}
	return Diagnostic{}, false
}

// with explains a condition that lacks that word, or has it in the wrong question.
func (m mistake) with() (Diagnostic, bool) {
	const follows = "a condition follows `with`"
	first := m.Stop // of the second argument, if that has only begun
	for m.Rule(first-1) == "StateRef" || m.Rule(first-1) == "Atom" || m.Rule(first-1) == "Operation" {
		first--
	}
	switch t := m.Stop - 1; {
	case m.is(t, "with") && m.Rule(t-1) == "Invariant":
		return errorAt(badSyntax, m.span(t), "`always` takes its condition without `with`").withFix("Remove it", Span{m.span(t).Start, m.here().Start}, ""), true
	case m.Rule(first-1) != "Target" || m.Literal(first-1) != "," || m.Symbol(m.Stop) == grammar.End || m.is(m.Stop, ")", "]"):
	case first < m.Stop && m.is(m.Stop, ",", "and"):
		return errorAt(badSyntax, m.here(), follows).withFix("Change to `with`", Span{m.span(t).End, m.here().End}, " with"), true
	case first == m.Stop && m.is(m.Stop+1, ")", "with"): // a numeral for a state
	case !m.Symbol(m.Stop).CanName() || m.is(t, "not") || m.is(m.Stop, "or"):
		at := m.span(first).Start
		return errorAt(badSyntax, m.span(first), follows).withFix("Add `with`", Span{at, at}, "with "), true
	}
	return Diagnostic{}, false
}
