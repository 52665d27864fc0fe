package syntax

import (
	"cmp"
	"slices"

	"vass/grammar"
)

// A statement is a line with the text of its block.
type statement struct {
	source string
	*grammar.Line
	index int // among the lines of the block
}

func (s statement) text(t int) string { return s.Text(s.source, t) }

func (s statement) span(t int) Span { return s.spanOf(t, t+1) }

// spanOf returns the span of the tokens from one index up to another.
func (s statement) spanOf(from, to int) Span {
	start, _ := s.Span(from)
	_, end := s.Span(to - 1)
	return Span{start, end}
}

// extent returns the span of a node of the tree.
func (s statement) extent(node interface{ Tokens() (from, to int) }) Span {
	return s.spanOf(node.Tokens())
}

// between returns the text of the tokens from one index up to another.
func (s statement) between(from, to int) string { return s.at(s.spanOf(from, to)) }

func (s statement) at(span Span) string { return s.source[span.Start:span.End] }

// is reports whether token t is spelt as one of some words or operators, whatever its role.
func (s statement) is(t int, spellings ...string) bool {
	return s.Symbol(t) != grammar.End && slices.Contains(spellings, cmp.Or(s.Symbol(t).String(), s.text(t)))
}

func (s statement) isQuery() bool { return s.startsWith("assert", "check") }

// isBareQuantity reports whether token t is a name in a sum, with neither a part nor an index.
func (s statement) isBareQuantity(t int) bool {
	return s.Role(t) == grammar.AsQuantity && s.Literal(t-1) != "." && s.Literal(t+1) != "["
}

func (s statement) name(t int) (string, error) { return grammar.Name(s.text(t), s.Symbol(t)) }

// find returns the index of the first token that is the given keyword or punctuation, or -1.
func (s statement) find(literal string) int {
	for t := range s.Tokens {
		if s.Literal(t) == literal {
			return t
		}
	}
	return -1
}

// declaredName returns the token that names what s declares, or 0. A broken statement declares
// its name too, so that the uses of that name are no further errors.
func (s statement) declaredName() int {
	for t := range min(len(s.Tokens), 3) {
		if s.Role(t) == grammar.AsNewName {
			return t
		}
	}
	if t := len(s.Tokens) - 2; s.Form == grammar.Opening && s.Symbol(t).CanName() {
		return t
	}
	return 0
}

func (s statement) declaredKind() Kind {
	switch s.Literal(0) {
	case "const":
		return Const
	case "lang":
		return Language
	case "transducer":
		return Transducer
	}
	return Machine
}

func (s statement) startsWith(keywords ...string) bool {
	return slices.Contains(keywords, s.Literal(0))
}
