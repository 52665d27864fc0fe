package syntax

import (
	"strings"

	"vass/grammar"
)

// usages show how each question and function is written.
var usages = map[string]string{
	"separable": "K, L", "separates": "R, K, L", "disjoint": "K, L", "empty": "K", "included": "K, R",
	"accepts": "K, a b^2", "reachable": "M, q with x >= 1", "bounded": "M, x", "unbounded": "K, a, b",
	"always": "M, x + y <= 3", "detectable": "K, fault seeing a, b",
	"reverse": "K", "perm": "K", "traces": "M", "reaching": "M, q with x >= 1", "image": "T, K", "preimage": "T, K",
	"dyck": "n", "orthant": "n", "balanced": "n", "hide": "K, a, b", "observe": "K, a, b", "rename": "K, a -> x, b -> y",
	"at": "q", "enabled": "a", "sum": "family",
}

// usage returns the end of a message that shows how to write what the mistake stands in, or "".
func (m mistake) usage() string {
	if m.startsWith("for") {
		return "; a loop starts like `for i in 1..n {`"
	}
	depth, slashes := 0, 0
	for t := m.Stop - 1; t > 0 && !m.allows("and"); t-- {
		switch m.Literal(t) {
		case ")", "]":
			depth++
		case "(", "[":
			depth--
		case "/":
			slashes++
		}
		if depth >= 0 {
			continue
		}
		if function := m.Literal(t - 1); usages[function] != "" && slashes%2 == 0 {
			subject := "this question"
			if grammar.IsFunction(function) {
				subject = "this function"
			}
			return "; " + subject + " is written " + code(function+"("+usages[function]+")")
		}
		break
	}
	return ""
}

// call explains a misspelt function, and operators in the wrong notation.
func (m mistake) call() (Diagnostic, bool) {
	if m.is(m.Stop, "{") && m.allows("^") && m.Symbol(m.Stop+1) == grammar.Numeral && m.is(m.Stop+2, "}") {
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
	const complement = "the words outside a regular R are `~R`"
	switch last := m.Stop - 1; {
	case m.is(m.Stop, "!") && m.allows("~"):
		return errorAt(badSyntax, m.here(), complement).withReplacement("~"), true
	case m.is(m.Stop, "~", "||", "&") && m.allows(".") && m.allows("eps"):
		return errorAt(badSyntax, m.here(), "`%s` applies to whole languages, outside the slashes", m.found()), true
	case m.Role(last) != grammar.AsLanguageName:
	case m.is(last, "not") && m.Symbol(m.Stop) != grammar.End:
		return errorAt(badSyntax, m.span(last), complement).withFix("Change to `~`", Span{m.span(last).Start, m.here().Start}, "~"), true
	case grammar.IsFunction(m.text(last)):
		return errorAt(badSyntax, m.span(last), "`%s` takes its arguments in parentheses", m.text(last)), true
	case m.is(m.Stop, "*", "+", "?", "^"):
		return errorAt(badSyntax, m.here(), "`%s` belongs in a regular expression over letters, between slashes: `/a b%[1]s/`", m.found()), true
	}
	return Diagnostic{}, false
}

// nameItFirst is the advice for an expression in the place of a machine.
const nameItFirst = "the name of a machine belongs here; declare a composition first, as in `vass S = A || hide(B, a)`"

// machine explains an expression where only the name of a machine may stand.
func (m mistake) machine() (Diagnostic, bool) {
	if m.Rule(m.Stop-1) == "MachineRef" && m.is(m.Stop, "||") {
		return errorAt(badSyntax, m.here(), nameItFirst), true
	}
	for t := range m.Stop {
		if m.isViewForMachine(t) {
			return errorAt(badSyntax, m.span(t), nameItFirst), true
		}
	}
	return Diagnostic{}, false
}

// isViewForMachine reports whether token t starts hide, observe or rename in the place of a machine's name.
func (s statement) isViewForMachine(t int) bool {
	return s.Role(t) == grammar.AsMachineName && s.is(t, "hide", "observe", "rename") && s.is(t+1, "(")
}

// question explains a query that has the words of another.
func (m mistake) question() (Diagnostic, bool) {
	switch last := m.Stop - 1; {
	case m.startsWith("check") && m.Stop == 1 && m.is(1, "not"):
		return errorAt(badSyntax, m.here(), "only `assert` takes `not`; `check` reports the answer, whichever it is").
			withFix("Change to `assert not`", m.span(0), "assert"), true
	case m.allows("always") && strings.HasPrefix(m.found(), "deadlock"):
		return errorAt(badSyntax, m.here(), "`deadlock` is a condition; ask `reachable(M, with deadlock)`"), true
	case m.is(m.Stop, "<", "<=") && (m.Literal(1) == "bounded" || m.Literal(2) == "bounded") && m.allows("%"):
		return errorAt(badSyntax, m.here(), "`bounded` finds the bound itself; to test one, ask `always(M, x <= 3)`"), true
	case m.is(last, "seeing") && m.Role(last) == grammar.AsLetter && m.allows("seeing") && m.Rule(last-2) == "LetterRef":
		return errorAt(badSyntax, m.span(last-1), "no comma stands before `seeing`").withFix("Remove it", m.span(last-1), ""), true
	}
	return Diagnostic{}, false
}
