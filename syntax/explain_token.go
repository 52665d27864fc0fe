package syntax

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"vass/grammar"
)

// character explains what the lexer could make nothing of.
func (m mistake) character() (Diagnostic, bool) {
	span := m.here()
	if m.Symbol(m.Stop) == grammar.Unclosed {
		return errorAt(unclosed, span, "this quotation mark has no partner on its line"), true
	}
	if m.Symbol(m.Stop) != grammar.Stray {
		return Diagnostic{}, false
	}
	r, _ := utf8.DecodeRuneInString(m.found())
	digits := func(set string) string {
		rest := m.source[span.Start:]
		span.End = span.Start + len(rest) - len(strings.TrimLeft(rest, set))
		return norm.NFKC.String(m.source[span.Start:span.End])
	}
	const raised, lowered = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
	switch plain := norm.NFKC.String(m.found()); {
	case strings.ContainsRune(raised, r):
		power := "^" + digits(raised)
		return errorAt(badCharacter, span, "a power is written %s", code(power)).withReplacement(power), true
	case strings.ContainsRune(lowered, r):
		index := digits(lowered)
		return errorAt(badCharacter, span, "a name has its digits on the line, as in `a%s`", index).withReplacement(index), true
	case r == utf8.RuneError:
		return errorAt(badCharacter, span, "this is not a character; save the file as UTF-8"), true
	case !unicode.IsGraphic(r) || unicode.Is(unicode.Variation_Selector, r):
		return errorAt(badCharacter, span, "here stands the invisible character %U", r).withFix("Remove it", span, ""), true
	case plain != m.found() && len(plain) == 1 && plain != " ":
		return errorAt(badCharacter, span, "%s (%U) only looks like %s", code(m.found()), r, code(plain)).withReplacement(plain), true
	case r == ';' && m.next.End:
		d := errorAt(badCharacter, span, "a statement ends with its line, not with `;`")
		if m.Stop == len(m.Tokens)-1 {
			return d.withFix("Remove it", span, ""), true
		}
		return d.withFix("Break the line", span, grammar.LineBreak(m.source)), true
	case (r == '\'' || r == '‘') && m.Role(m.Stop-1) == grammar.AsLiteral:
		return errorAt(badCharacter, span, "names and paths are quoted with `\"`"), true
	}
	return Diagnostic{}, false
}

// quoting explains the numbers and keywords that were meant as names, and the reverse.
func (m mistake) quoting() (Diagnostic, bool) {
	wantsName := slices.ContainsFunc(m.next.Roles, grammar.Role.IsName)
	last := m.text(max(m.Stop-1, 0))
	switch found := m.found(); {
	case m.Symbol(m.Stop) == grammar.Numeral && wantsName:
		return errorAt(needsQuotes, m.here(), "a name of digits alone must be quoted: %s", code(`"`+found+`"`)).withReplacement(`"` + found + `"`), true
	case found == "eps" && wantsName:
		return emptyWord(m.statement, m.Stop), true
	case last == "with" && m.Literal(m.Stop-1) == last && m.Role(m.Stop-2) != grammar.AsState && !m.Symbol(m.Stop).CanName():
		span := m.span(m.Stop - 1)
		return errorAt(needsQuotes, span, "a counter must follow `with`; if `with` is a state's name, quote it").withReplacement(`"with"`), true
	case m.Role(m.Stop-1).IsName() && m.Role(m.Stop-1) != grammar.AsQuantity && slices.Contains([]string{"on", "when", "do", "emit", "with"}, last) && m.Symbol(m.Stop) != grammar.End:
		return errorAt(needsQuotes, m.span(m.Stop-1), "a %s is missing before `%s`; if `%[2]s` is its name, quote it", kindOf(m.Role(m.Stop-1)), last), true
	}
	return Diagnostic{}, false
}

// emptyWord is the error of a spelling of the empty word where a letter belongs.
func emptyWord(s statement, t int) Diagnostic {
	text, span := s.text(t), s.span(t)
	d := errorAt(needsQuotes, span, "%s would be the empty word; to name a letter so, quote it", code(text))
	switch before := s.Literal(t - 1); {
	case before == "on" || before == "emit" && t == len(s.Tokens)-1:
		d.Message = "a transition without `" + before + "` has no letter; to name a letter " + code(text) + ", quote it"
		if t > 1 {
			d = d.withFix("Remove "+code(before+" "+text), Span{s.span(t - 2).End, span.End}, "")
		}
	case before == "->":
		d.Message = "a letter is made silent by `hide`; to name one " + code(text) + ", quote it"
	case text != "eps":
		d.Message = "the empty word is written `eps`; to name a letter " + code(text) + ", quote it"
		d = d.withReplacement("eps")
	}
	return d.withReplacement(strconv.Quote(text))
}
