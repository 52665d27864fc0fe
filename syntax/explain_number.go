package syntax

import "vass/grammar"

// arithmetic explains the operations that the language lacks, or has elsewhere.
func (m mistake) arithmetic() (Diagnostic, bool) {
	switch last := m.Stop - 1; {
	case m.is(m.Stop, "/") && m.allows("%"):
		return errorAt(badSyntax, m.here(), "there is no division; the operators are `+`, `-`, `*`, `%%` and `^`"), true
	case m.is(m.Stop, "*") && m.is(last, "*") && m.allowsRole(grammar.AsDigits):
		return errorAt(badSyntax, m.spanOf(last, m.Stop+1), "a power is written with `^`").withReplacement("^"), true
	case m.is(m.Stop, ".", "to", ":") && m.allows(".."):
		return errorAt(badSyntax, m.here(), "a range is written `1..n`").withFix("Change to `..`", Span{m.span(last).End, m.span(m.Stop + 1).Start}, ".."), true
	case m.is(m.Stop, ".") && m.Role(last) == grammar.AsDigits && m.Symbol(m.Stop+1) == grammar.Numeral:
		return errorAt(badSyntax, m.spanOf(last, m.Stop+2), "all numbers are integers"), true
	case m.is(m.Stop, ".", "=", "<") && m.Literal(last) == "..":
		return errorAt(badSyntax, m.spanOf(last, m.Stop+1), "a range is written `1..n`, and holds both its ends"), true
	case m.allows("eps") && (m.is(m.Stop, "+", "-", "*", "%") && m.Rule(last) == "Atom" ||
		m.Symbol(m.Stop) == grammar.Numeral && m.is(last, "+", "*") && m.Rule(last-1) == "Atom"):
		return errorAt(badSyntax, m.here(), "arithmetic in an exponent needs parentheses, as in `a^(n + 1)`"), true
	}
	return Diagnostic{}, false
}

// index explains brackets that stand for parentheses or the reverse, and what cannot stand in them.
func (m mistake) index() (Diagnostic, bool) {
	switch last := m.Stop - 1; {
	case m.is(m.Stop, "(") && m.allows("[") && m.Form == grammar.Member && m.Role(last).IsName():
		return m.rebracket("an index stands in brackets", "[", "]"), true
	case m.is(m.Stop, "[") && m.allows("(") && m.Role(last).IsName() && m.Role(last) != grammar.AsConstName:
		return m.rebracket("parameters and their numbers stand in parentheses", "(", ")"), true
	case m.is(m.Stop, "[") && m.Role(last) == grammar.AsConstName:
		return errorAt(badSyntax, m.span(last), "a number belongs here, and cannot depend on a counter"), true
	case m.is(m.Stop, ",") && m.allows("]"):
		return errorAt(badSyntax, m.here(), "each index has its own brackets, as in `x[i][j]`").
			withFix("Change to `][`", Span{m.span(last).End, m.span(m.Stop + 1).Start}, "]["), true
	case m.is(m.Stop, "..") && m.allows("]"), m.is(m.Stop, "*", "]") && m.Literal(last) == "[" && !m.startsWith("counters"):
		return errorAt(badSyntax, m.here(), "an index is one number; the bare name of a family stands for every member"), true
	}
	return Diagnostic{}, false
}

// rebracket offers other brackets for the pair that opens at the mistake.
func (m mistake) rebracket(message, open, shut string) Diagnostic {
	d, end := errorAt(badSyntax, m.here(), "%s", message), m.closing(m.Stop)
	if end < len(m.Tokens) && end > m.Stop+1 {
		d.Span = m.spanOf(m.Stop, end+1)
		d = d.withReplacement(open + m.between(m.Stop+1, end) + shut)
	}
	return d
}
