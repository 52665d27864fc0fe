package syntax

import (
	"slices"

	"vass/grammar"
)

// A block is a machine or transducer with its body, a run of statements that belong in a body but
// have no header, or any other single statement. Its offsets count from its first token.
type block struct {
	text  string
	lines []grammar.Line
	size  size

	kind     Kind // of what it declares, or 0
	name     string
	nameSpan Span
	mentions []string // the names of declarations that it refers to, once each
	foreign  bool     // whether a name is not ASCII
}

// complete derives the other fields of b from its text and lines.
func (b *block) complete() {
	seen := map[string]bool{}
	for i := range b.lines {
		s := b.statement(i)
		for _, t := range s.References {
			if name, err := s.name(t); err == nil && !seen[name] {
				seen[name] = true
				b.mentions = append(b.mentions, name)
			}
		}
	}
	b.foreign = b.hasForeignName()
	first := b.statement(0)
	if t := first.declaredName(); t > 0 {
		if name, err := first.name(t); err == nil {
			b.kind, b.name, b.nameSpan = first.declaredKind(), name, first.span(t)
		}
	}
}

func (b *block) form() grammar.Form { return b.lines[0].Form }

func (b *block) closed() bool { return b.lines[len(b.lines)-1].Form == grammar.Closing }

func (b *block) statement(i int) statement { return statement{b.text, &b.lines[i]} }

// fitting removes from what the grammar allows the keywords that the header of b rules out.
func (b *block) fitting(next grammar.Expectation) grammar.Expectation {
	if b.form() != grammar.Opening {
		return next
	}
	unfit := []string{"emit"}
	if header := b.statement(0); header.startsWith("transducer") {
		unfit = []string{"counters", "when", "do", "with"}
	}
	next.Literals = slices.DeleteFunc(next.Literals, func(word string) bool { return slices.Contains(unfit, word) })
	return next
}

// continues reports whether a statement of the form next belongs to the block that starts with lines.
func continues(lines []grammar.Line, next grammar.Form) bool {
	hasBody := lines[0].Form == grammar.Opening || lines[0].Form == grammar.Member
	return hasBody && lines[len(lines)-1].Form != grammar.Closing && next != grammar.Top && next != grammar.Opening
}

// An item is a block at its place in a file.
type item struct {
	*block
	start int
	*result
	declaration *Declaration
	imported    *File
	visit       visit
	used        bool
}

func (it *item) end() int { return it.start + len(it.text) }

// A statement is a line with the text of its block.
type statement struct {
	source string
	*grammar.Line
}

func (s statement) text(t int) string { return s.Text(s.source, t) }

func (s statement) span(t int) Span { return s.spanOf(t, t+1) }

// spanOf returns the span of the tokens from one index up to another.
func (s statement) spanOf(from, to int) Span {
	start, _ := s.Span(from)
	_, end := s.Span(to - 1)
	return Span{start, end}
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
