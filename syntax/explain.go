package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"

	"vass/grammar"
	"vass/internal/english"
)

// A mistake is a statement that stops at a token that cannot continue it.
type mistake struct {
	statement
	inBody, inLoop bool                // whether it is in a machine, or in a loop of queries
	next           grammar.Expectation // what could have stood there
}

// explain says why statement i of a block cannot be parsed, and where it can, how to mend it.
func explain(b *block, i int) Diagnostic {
	s := b.statement(i)
	switch s.Fault {
	case grammar.TooDeep:
		return errorAt(tooComplex, s.span(s.Stop), "parentheses are nested deeper than the limit of %d", grammar.MaxNesting)
	case grammar.TooLong:
		return errorAt(tooComplex, s.span(0), "this statement has more than the limit of %d names, numbers and operators", grammar.MaxTokens)
	}
	m := mistake{s, i > 0 && b.form() != grammar.Looping, i > 0 && b.form() == grammar.Looping, b.fitting(s.Expect(s.Stop))}
	for _, known := range []func() (Diagnostic, bool){m.character, m.start, m.comparison, m.connective, m.with, m.atom, m.guard,
		m.arithmetic, m.index, m.update, m.quoting, m.clause, m.machine, m.call, m.question} {
		if d, ok := known(); ok {
			return d
		}
	}
	return m.general()
}

func (m mistake) found() string { return m.text(m.Stop) }

func (m mistake) here() Span { return m.span(m.Stop) }

func (m mistake) allows(literal string) bool { return slices.Contains(m.next.Literals, literal) }

func (m mistake) allowsRole(role grammar.Role) bool { return slices.Contains(m.next.Roles, role) }

// closing returns the token that closes the bracket or parenthesis at another, or the number of tokens.
func (m mistake) closing(t int) int {
	for depth := 0; t < len(m.Tokens); t++ {
		if m.is(t, "(", "[") {
			depth++
		} else if m.is(t, ")", "]") {
			depth--
		}
		if depth == 0 {
			break
		}
	}
	return t
}

// general lists what could have come instead.
func (m mistake) general() Diagnostic {
	if m.Symbol(m.Stop) == grammar.End {
		last := m.Stop - 1
		d := errorAt(badSyntax, m.span(last), "expected %s after %s", m.expected(), code(m.text(last)))
		if m.Role(last) == grammar.AsLiteral && m.is(last, "||", "|", "&", ".", "and", "or") {
			d.Message += "; a statement goes on in the next line only after a comma"
		}
		for _, closer := range []string{")", "]", "/", "{"} {
			if m.allows(closer) && !m.allowsRole(grammar.AsLanguageName) {
				return d.withFix("Add "+code(closer), m.here(), strings.Replace(closer, "{", " {", 1))
			}
		}
		return d
	}
	if m.allows(m.found()) { // the next token has made a name of this keyword
		return errorAt(badSyntax, m.span(m.Stop+1), "%s cannot follow %s%s", code(m.text(m.Stop+1)), code(m.found()), m.usage())
	}
	if guess := nearest(m.found(), m.next.Literals); m.Symbol(m.Stop).CanName() && len(m.found()) > 2 && guess != "" {
		return errorAt(badSyntax, m.here(), "%s has no meaning here", code(m.found())).withGuess(guess)
	}
	if r, _ := utf8.DecodeRuneInString(m.found()); m.Symbol(m.Stop) == grammar.Stray && r >= utf8.RuneSelf {
		return errorAt(badCharacter, m.here(), "expected %s, found %s; a name with this character must be quoted", m.expected(), code(m.found()))
	}
	return errorAt(badSyntax, m.here(), "expected %s, found %s%s", m.expected(), code(m.found()), m.usage())
}

// expected puts into words what could have come next.
func (m mistake) expected() string {
	switch {
	case m.allows("deadlock"):
		return "a condition"
	case m.allowsRole(grammar.AsQuantity):
		return "a number or a counter"
	case m.allowsRole(grammar.AsDigits):
		return "a number"
	case m.allowsRole(grammar.AsLanguageName):
		return "a language"
	case m.allows("separable"):
		return "a question such as `separable(K, L)`"
	case m.allowsRole(grammar.AsPath):
		return "a path in double quotes"
	}
	var words []string
	for _, role := range m.next.Roles {
		if role != grammar.AsPartName {
			words = append(words, "a "+kindOf(role).String())
		}
	}
	// What could only prolong the last name, number or word goes without saying.
	prolonging := []string{"["}
	switch {
	case m.allows("eps"): // "a letter" stands for all that may start or end a part of a word
		prolonging = append(prolonging, "eps", ".", "(", "*", "+", "?", "^")
	case m.allows("%"):
		prolonging = append(prolonging, "+", "-", "*", "%", "^")
	case m.Role(m.Stop-1) != grammar.AsNewName && m.Role(m.Stop-1).IsName():
		prolonging = append(prolonging, "(")
	}
	for _, literal := range m.next.Literals {
		if !slices.Contains(prolonging, literal) {
			words = append(words, code(literal))
		}
	}
	if m.next.End {
		words = append(words, "the end of the line")
	}
	return english.Join(words, "or")
}
