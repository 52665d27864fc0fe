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
	keywords := startingKeywords(m.inBody, m.inLoop)
	d := errorAt(badSyntax, m.span(0), "no statement starts with %s", code(m.text(0)))
	if guess := nearest(m.text(0), keywords); guess != "" && guess != m.text(0) && len(m.text(0)) > 2 {
		return d.withGuess(guess), true
	}
	if slices.Contains(questions(), m.text(0)) {
		at := Span{m.Start, m.Start}
		return errorAt(badSyntax, m.span(0), "a query starts with `assert` or `check`").withFix("Assert it", at, "assert ").withFix("Check it", at, "check "), true
	}
	if m.inLoop {
		d.Message = "expected `assert`, `check` or `for`, found " + code(m.text(0))
	} else if m.inBody {
		d.Message = "expected a transition such as `p -> q on a`, or `counters`, `initial`, `final` or `for`, found " + code(m.text(0))
	} else {
		d.Message = "expected `vass`, `transducer`, `lang`, `const`, `import`, `assert`, `check` or `for`, found " + code(m.text(0))
	}
	return d, true
}

// startingKeywords returns the keywords that start a statement in a machine, in a loop of queries, or outside both.
func startingKeywords(inBody, inLoop bool) []string {
	return slices.DeleteFunc(new(grammar.Tree).Expect(0).Literals, func(word string) bool {
		switch form := grammar.FormOf(word); {
		case form == grammar.Looping || form == grammar.Closing:
			return form == grammar.Closing
		case inLoop:
			return !slices.Contains(grammar.Keywords("Query"), word)
		default:
			return (form == grammar.Member) != inBody
		}
	})
}

// comparison explains the comparisons of other languages.
func (m mistake) comparison() (Diagnostic, bool) {
	switch {
	case m.found() == "==" && m.allows("="):
		return errorAt(badSyntax, m.here(), "equality is written `=`").withReplacement("="), true
	case m.found() == ">" && m.Literal(m.Stop-1) == "=":
		return errorAt(badSyntax, m.spanOf(m.Stop-1, m.Stop+1), "a lower bound is written with `>=`").withReplacement(">="), true
	case m.allows("and") && (m.found() == "&" || m.found() == "|" || m.found() == "||"):
		span, word := m.here(), "or"
		if m.found() == "&" {
			if word = "and"; m.text(m.Stop+1) == "&" {
				span = m.spanOf(m.Stop, m.Stop+2)
			}
		}
		return errorAt(badSyntax, span, "conditions are joined by `and` and `or`").withReplacement(word), true
	case m.allows("deadlock") && (m.found() == "!" || m.found() == "~"):
		return errorAt(badSyntax, m.here(), "a condition is negated by `not`").withFix("Change to `not`", m.here(), "not "), true
	case m.allows("and") && slices.Contains([]string{"<", "<=", ">", ">=", "="}, m.Symbol(m.Stop).String()):
		return errorAt(badSyntax, m.here(), "a comparison has two sides; join several by `and`"), true
	case m.Role(m.Stop-1) == grammar.AsState && m.Rule(m.Stop-2) == "Target" && m.Literal(m.Stop-2) == "," && m.Symbol(m.Stop) != grammar.End && m.found() != "," && !m.Symbol(m.Stop).CanName(),
		m.Role(m.Stop-1) == grammar.AsState && m.Rule(m.Stop-2) == "Target" && m.text(m.Stop-1) == "not":
		at := m.span(m.Stop - 1).Start
		return errorAt(badSyntax, m.span(m.Stop-1), "a condition follows `with`").withFix("Add `with`", Span{at, at}, "with "), true
	case m.Literal(1) == "always" || m.Literal(2) == "always":
		if t := m.Stop - 1; m.text(t) == "with" && m.Rule(t-1) == "Invariant" {
			return errorAt(badSyntax, m.span(t), "`always` takes its condition without `with`").withFix("Remove it", Span{m.span(t).Start, m.here().Start}, ""), true
		}
	}
	return Diagnostic{}, false
}

// arithmetic explains the operations that the language lacks, or has elsewhere.
func (m mistake) arithmetic() (Diagnostic, bool) {
	switch found := m.Symbol(m.Stop).String(); {
	case found == "/" && m.allows("%"):
		return errorAt(badSyntax, m.here(), "there is no division; the operators are `+`, `-`, `*`, `%%` and `^`"), true
	case found == "." && m.allows(".."), m.found() == "to" && m.allows(".."), m.found() == ":" && m.allows(".."):
		return errorAt(badSyntax, m.here(), "a range is written `1..n`").withFix("Change to `..`", Span{m.span(m.Stop - 1).End, m.span(m.Stop + 1).Start}, ".."), true
	case (found == "+" || found == "-" || found == "*") && m.allows(">=") && m.Form == grammar.Member:
		return errorAt(badSyntax, m.here(), "in a machine, one counter is compared with a number; sums belong in queries"), true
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
	case isTransition && found == "," && m.Role(m.Stop-1) == grammar.AsState && m.Literal(m.Stop-2) == "->":
		return errorAt(badSyntax, m.here(), "a transition leads to one state; write one transition for each"), true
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
	for t := range m.Stop {
		if m.Role(t) != grammar.AsLanguageName || m.Literal(t+1) != "(" {
			continue
		}
		if guess := nearest(m.text(t), grammar.Keywords("Call")); guess != "" {
			return errorAt(badSyntax, m.span(t), "no function is called %s", code(m.text(t))).withGuess(guess), true
		}
	}
	if m.Role(m.Stop-1) != grammar.AsLanguageName {
		return Diagnostic{}, false
	}
	name, span := m.text(m.Stop-1), m.span(m.Stop-1)
	switch found := m.Symbol(m.Stop).String(); {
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
		"always": "M, x + y <= 3", "detectable": "K, fault seeing a, b",
	}
	question := m.text(open - 1)
	return errorAt(badSyntax, m.here(), "expected %s, found `%s`; this question is written `%s(%s)`", m.expected(), m.found(), question, arguments[question]), true
}
