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
	if m.Stop > 1 || m.Stop == 1 && m.Role(0) != grammar.AsState || m.is(1, "->") && (m.Stop == 1 || isWord(m.Symbol(0)) || m.Symbol(0) == grammar.Stray) {
		return Diagnostic{}, false
	}
	if m.Stop == 1 && (m.inBody || m.Form == grammar.Member) && !m.Symbol(1).CanName() && m.Symbol(1) != grammar.End {
		d := errorAt(badSyntax, m.here(), "expected `->` after the state %s, found %s", code(m.text(0)), code(m.found()))
		if arrow := m.spanOf(1, 3); m.Symbol(2).String() == ">" || m.Symbol(2).String() == "->" {
			return errorAt(badSyntax, arrow, "the arrow of a transition is written `->`").withReplacement("->"), true
		}
		return d, true
	}
	if m.Form == grammar.Looping && m.is(0, "if") {
		return errorAt(badSyntax, m.span(0), "there is no `if`; compare counters after `when`, and choose rounds by the range of a loop"), true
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

// update explains the assignments of other languages.
func (m mistake) update() (Diagnostic, bool) {
	if !m.allows("+=") || m.Symbol(m.Stop) == grammar.End {
		return Diagnostic{}, false
	}
	from := m.Stop - 1
	for m.Rule(from-1) != "Transition" {
		from--
	}
	counter, sign := m.between(from, m.Stop), m.Symbol(m.Stop).String()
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
	case m.startsWith("in") && found == "->" && m.allows("on"):
		return errorAt(badSyntax, m.span(0), "`in` starts a loop on some states; a transition to another starts without it").
			withFix("Remove it", Span{m.Start, m.span(1).Start}, ""), true
	case isTransition && m.allows("when") && m.Rule(m.Stop-1) == "LetterRef" && (found == "|" || m.Symbol(m.Stop) == grammar.Plain && nearest(m.found(), m.next.Literals) == ""):
		return errorAt(badSyntax, m.here(), "a transition reads one letter; `on a, b` is one transition for each"), true
	case m.startsWith("initial", "final") && m.Rule(m.Stop-1) == "StateRef" && found == ",":
		return errorAt(badSyntax, m.here(), "write one `%s` line for each state", m.text(0)), true
	case m.allows(",") && m.next.End && (m.found() == "and" || found == "&"):
		span := Span{m.span(m.Stop - 1).End, m.here().End}
		return errorAt(badSyntax, m.here(), "the parts of a list are set apart by commas").withFix("Change to `,`", span, ","), true
	}
	return Diagnostic{}, false
}

// guard explains the conditions that only a query may have.
func (m mistake) guard() (Diagnostic, bool) {
	if m.Form != grammar.Member {
		return Diagnostic{}, false
	}
	const plainly = "in a machine, one counter is compared with a number; "
	switch last := m.Stop - 1; {
	case m.allows(">=") && (m.is(m.Stop, "+", "-", "*") || m.is(last, "sum") && m.is(m.Stop, "(")):
		return errorAt(badSyntax, m.here(), plainly+"sums belong in queries"), true
	case m.allows(">=") && m.is(last, "not"):
		return errorAt(badSyntax, m.span(last), plainly+"`not` belongs in queries"), true
	case m.allows("%") && m.allows(",") && m.is(m.Stop, "or", "|", "||"):
		return errorAt(badSyntax, m.here(), "a line has no `or`; write one line for each alternative"), true
	}
	return Diagnostic{}, false
}
