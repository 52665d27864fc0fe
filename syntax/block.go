package syntax

import (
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
	b.expands = b.parameters != nil || b.outer != nil || b.form() == grammar.Opening && b.hasIndex()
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

func (b *block) hasIndex() bool {
	return strings.Contains(b.text, "[") && slices.ContainsFunc(b.lines, func(l grammar.Line) bool { return statement{Line: &l}.find("[") >= 0 })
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
