package syntax

import (
	"slices"
	"strings"

	"vass/grammar"
)

// start explains a line that begins as no statement does.
func (m mistake) start() (Diagnostic, bool) {
	if first := m.text(0); m.Stop == 0 && (first == "%" || strings.HasPrefix(m.source[m.Start:], "//") || strings.HasPrefix(m.source[m.Start:], "--")) {
		span := m.spanOf(0, 2)
		if first == "%" {
			span = m.span(0)
		}
		return errorAt(badSyntax, span, "a comment starts with `#`").withReplacement("#"), true
	}
	if m.Stop > 1 || m.Stop == 1 && m.Role(0) != grammar.AsState || m.Symbol(1).String() == "->" {
		return Diagnostic{}, false
	}
	if m.Stop == 1 && (m.inBody || m.Form == grammar.Member) && !m.Symbol(1).CanName() && m.Symbol(1) != grammar.End {
		d := errorAt(badSyntax, m.here(), "expected `->` after the state %s, found %s", code(m.text(0)), code(m.found()))
		if arrow := m.spanOf(1, 3); m.Symbol(2).String() == ">" || m.Symbol(2).String() == "->" {
			return errorAt(badSyntax, arrow, "the arrow of a transition is written `->`").withReplacement("->"), true
		}
		return d, true
	}
	keywords := startingKeywords(m.inBody)
	d := errorAt(badSyntax, m.span(0), "no statement starts with %s", code(m.text(0)))
	if guess := nearest(m.text(0), keywords); guess != "" && guess != m.text(0) && len(m.text(0)) > 2 {
		return d.withGuess(guess), true
	}
	if slices.Contains(questions(), m.text(0)) {
		at := Span{m.Start, m.Start}
		return errorAt(badSyntax, m.span(0), "a query starts with `assert` or `check`").withFix("Assert it", at, "assert ").withFix("Check it", at, "check "), true
	}
	if m.inBody {
		d.Message = "expected a transition such as `p -> q on a`, or `counters`, `initial` or `final`, found " + code(m.text(0))
	} else {
		d.Message = "expected `vass`, `transducer`, `lang`, `const`, `import`, `assert` or `check`, found " + code(m.text(0))
	}
	return d, true
}

// startingKeywords returns the keywords that start a statement inside or outside braces.
func startingKeywords(inBody bool) []string {
	return slices.DeleteFunc(new(grammar.Tree).Expect(0).Literals, func(word string) bool {
		form := grammar.FormOf(word)
		return form == grammar.Closing || (form == grammar.Member) != inBody
	})
}

func questions() []string {
	line := grammar.NewScanner("check").Line(0)
	return line.Expect(1).Literals
}

// comparison explains the comparisons of other languages.
func (m mistake) comparison() (Diagnostic, bool) {
	switch {
	case m.found() == "==" && m.allows("="):
		return errorAt(badSyntax, m.here(), "equality is written `=`").withReplacement("="), true
	case m.found() == ">" && m.Literal(m.Stop-1) == "=":
		return errorAt(badSyntax, m.spanOf(m.Stop-1, m.Stop+1), "a lower bound is written with `>=`").withReplacement(">="), true
	}
	return Diagnostic{}, false
}

// update explains the assignments of other languages.
func (m mistake) update() (Diagnostic, bool) {
	if !m.allows("+=") || m.Symbol(m.Stop) == grammar.End {
		return Diagnostic{}, false
	}
	counter, sign := m.text(m.Stop-1), m.Symbol(m.Stop).String()
	d := errorAt(badSyntax, m.here(), "a counter changes by %s or %s, and a finite one also by %s", code(counter+" += 1"), code(counter+" -= 1"), code(counter+" := 1"))
	if (sign == "+" || sign == "-") && m.Symbol(m.Stop+1).String() == sign {
		d = d.withFix("Change to "+code(counter+" "+sign+"= 1"), Span{m.span(m.Stop - 1).End, m.span(m.Stop + 1).End}, " "+sign+"= 1")
	}
	return d, true
}

// clause explains a transition or a list whose parts are out of order or not set apart.
func (m mistake) clause() (Diagnostic, bool) {
	isTransition := m.Form == grammar.Member && !m.startsWith("counters", "initial", "final")
	switch found := m.Symbol(m.Stop).String(); {
	case isTransition && m.next.End && slices.Contains([]string{"on", "when", "do"}, found):
		return errorAt(badSyntax, m.here(), "a transition has `on`, `when` and `do` in this order, each at most once"), true
	case m.startsWith("initial", "final") && m.Stop == 2 && found == ",":
		return errorAt(badSyntax, m.here(), "write one `%s` line for each state", m.text(0)), true
	case m.allows(",") && m.next.End && (m.found() == "and" || found == "&"):
		span := Span{m.span(m.Stop - 1).End, m.here().End}
		return errorAt(badSyntax, m.here(), "the parts of a list are set apart by commas").withFix("Change to `,`", span, ","), true
	}
	return Diagnostic{}, false
}

// call explains a misspelt function, and operators in the wrong notation.
func (m mistake) call() (Diagnostic, bool) {
	if m.found() == "{" && m.allows("^") && m.Symbol(m.Stop+1) == grammar.Numeral && m.text(m.Stop+2) == "}" {
		power := "^" + m.text(m.Stop+1)
		return errorAt(badSyntax, m.spanOf(m.Stop, m.Stop+3), "a power is written %s", code(power)).withReplacement(power), true
	}
	if m.Role(m.Stop-1) != grammar.AsLanguageName {
		return Diagnostic{}, false
	}
	name, span := m.text(m.Stop-1), m.span(m.Stop-1)
	switch found := m.Symbol(m.Stop).String(); {
	case found == "(":
		functions := slices.DeleteFunc(m.Expect(m.Stop-1).Literals, func(word string) bool { return !grammar.IsFunction(word) })
		return errorAt(badSyntax, span, "no function is called %s", code(name)).withGuess(nearest(name, functions)), true
	case grammar.IsFunction(name):
		return errorAt(badSyntax, span, "`%s` takes its arguments in parentheses", name), true
	case found == "*" || found == "+" || found == "?" || found == "^":
		return errorAt(badSyntax, m.here(), "`%s` belongs in a regular expression over letters, between slashes: `/a b%[1]s/`", found), true
	}
	return Diagnostic{}, false
}

// question shows how a question is written, where its arguments are too few or too many.
func (m mistake) question() (Diagnostic, bool) {
	if m.startsWith("check") && m.Stop == 1 && m.found() == "not" {
		return errorAt(badSyntax, m.here(), "only `assert` takes `not`; `check` reports the answer, whichever it is").
			withFix("Change to `assert not`", m.span(0), "assert"), true
	}
	open, depth := m.find("("), 0
	for t := range m.Stop {
		depth += strings.Count(m.Literal(t), "(") - strings.Count(m.Literal(t), ")")
	}
	miscounted := m.found() == ")" && m.allows(",") || m.found() == "," && m.allows(")")
	if !miscounted || !m.startsWith("assert", "check") || depth != 1 {
		return Diagnostic{}, false
	}
	arguments := map[string]string{
		"separable": "K, L", "separates": "R, K, L", "disjoint": "K, L", "empty": "K", "included": "K, R",
		"accepts": "K, a b^2", "reachable": "M, q with x >= 1", "bounded": "M, x", "unbounded": "K, a, b",
	}
	question := m.text(open - 1)
	return errorAt(badSyntax, m.here(), "expected %s, found `%s`; this question is written `%s(%s)`", m.expected(), m.found(), question, arguments[question]), true
}
