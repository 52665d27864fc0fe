package syntax

import (
	"cmp"
	"slices"
	"strings"

	"vass/grammar"
)

// A block is a machine or transducer with its body, a loop of queries, a run of statements that belong
// in a body but have no header, or any other single statement. Its offsets count from its first token.
type block struct {
	text  string
	lines []grammar.Line
	size  size
	depth int // of the braces that are open after the last line

	kind       Kind // of what it declares, or 0
	name       string
	nameSpan   Span
	parameters []variable
	mentions   []string // the names of declarations that it refers to, once each
	quantities []string // further names, each of a counter or of a constant
	foreign    bool     // whether a name is not ASCII

	expands     bool      // whether it has parameters, loops or indices
	written     expansion // of one instance, without its loops
	outer, ends []int     // by line, if it has loops: the loop that it is in, or -1, and where a loop ends
}

// complete derives the other fields of b from its text and lines.
func (b *block) complete() {
	b.nest()
	for t, s := 0, b.statement(0); t < s.Stop && s.Form != grammar.Looping && len(b.parameters) <= maxParameters; t++ {
		if s.Role(t) == grammar.AsVariable {
			name, _ := s.name(t)
			b.parameters = append(b.parameters, variable{name: name, span: s.span(t)})
		}
	}
	b.expands = b.parameters != nil || b.outer != nil || b.form() == grammar.Opening && strings.Contains(b.text, "[")
	type mention struct {
		name     string
		quantity bool
	}
	seen := map[mention]bool{}
	for i := range b.lines {
		s := b.statement(i)
		if b.outer == nil || b.outer[i] < 0 {
			b.written.add(expansionOf(s.Line))
		}
		for _, t := range s.References {
			name, err := s.name(t)
			m := mention{name, s.Role(t) == grammar.AsQuantity}
			if _, bound := b.variableAt(i, name); err != nil || seen[m] || bound && (m.quantity || s.Role(t) == grammar.AsConstName) {
				continue
			}
			if seen[m] = true; m.quantity {
				b.quantities = append(b.quantities, name)
			} else {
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

func (b *block) closed() bool { return b.depth == 0 && b.lines[len(b.lines)-1].Form == grammar.Closing }

func (b *block) statement(i int) statement { return statement{b.text, &b.lines[i], i} }

func (b *block) parameterNames() (names []string) {
	for _, p := range b.parameters {
		names = append(names, p.name)
	}
	return names
}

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

// takes reports whether a line belongs to b, whose braces are open.
func (b *block) takes(next *grammar.Line) bool {
	if next.Form == grammar.Top {
		return b.form() == grammar.Looping && statement{Line: next}.isQuery()
	}
	return next.Form != grammar.Opening
}

// add appends a line to b.
func (b *block) add(line grammar.Line) {
	switch form := line.Form; {
	case form == grammar.Opening || form == grammar.Looping || form == grammar.Member && len(b.lines) == 0:
		b.depth++
	case form == grammar.Closing && b.depth > 0:
		b.depth--
	}
	b.lines = append(b.lines, line)
	b.size.add(sizeOf(&line))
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
