package grammar

import "slices"

// A Token is a range of bytes, counted from the Start of its Line.
type Token struct{ Start, End int32 }

// A Line is one statement of a text, with the lines that continue it.
type Line struct {
	Start  int // the offset of the first token
	Tokens []Token
	*Tree
}

// End returns the offset after the last token.
func (l *Line) End() int { return l.Start + int(l.Tokens[len(l.Tokens)-1].End) }

// Span returns the offsets of token i; past the last token, the empty range at the end.
func (l *Line) Span(i int) (start, end int) {
	if i >= len(l.Tokens) {
		return l.End(), l.End()
	}
	return l.Start + int(l.Tokens[i].Start), l.Start + int(l.Tokens[i].End)
}

// Text returns token i of l, which was scanned from text.
func (l *Line) Text(text string, i int) string {
	start, end := l.Span(i)
	return text[start:end]
}

// A Scanner cuts a text into statements. What it finds at an offset does not depend on the text
// before it, nor on any beyond the first line of the next statement.
type Scanner struct {
	text   string
	trees  map[string]*Tree // by shape
	shape  []byte
	tokens []Token
}

// NewScanner returns a scanner of text.
func NewScanner(text string) *Scanner { return &Scanner{text: text, trees: map[string]*Tree{}} }

// Reuse spares the scanner the parsing of statements with the shape of t.
func (s *Scanner) Reuse(t *Tree) { s.trees[t.shape] = t }

// Skip returns the offset of the first token from offset on, or the length of the text.
func (s *Scanner) Skip(offset int) int {
	next, _ := skip(s.text, offset)
	return next
}

// Line returns the statement whose first token is at start.
func (s *Scanner) Line(start int) Line {
	s.scan(start)
	tree := s.trees[string(s.shape)]
	if tree == nil {
		tree = parse(string(s.shape))
		s.trees[tree.shape] = tree
	}
	return Line{start, slices.Clone(s.tokens), tree}
}

// scan finds the shape and the tokens of a statement. It ends with its line, unless that ends in
// a comma. A header ends at its brace, wherever that is, and a closing brace stands alone.
func (s *Scanner) scan(start int) {
	s.shape, s.tokens = s.shape[:0], s.tokens[:0]
	parens, braces := 0, 0
	var header, regex, renames bool
	for i := start; ; {
		symbol, size := token(s.text[i:])
		if symbol == closeBrace && braces == 0 && i > start {
			break
		}
		if symbol == dots && regex && s.text[i] == '.' {
			symbol, size = dot, 1
		}
		if len(s.tokens) <= MaxTokens {
			s.shape = append(s.shape, byte(symbol))
			s.tokens = append(s.tokens, Token{Start: int32(i - start)})
		}
		s.tokens[len(s.tokens)-1].End = int32(i + size - start)
		switch symbol {
		case openParen:
			parens++
		case closeParen:
			parens--
		case openBrace:
			braces++
		case closeBrace:
			braces--
		case slash:
			regex = !regex
		case equals:
			header = header && parens > 0
		}
		if i == start {
			header = symbol.form() == Opening || symbol.form() == Looping
		}
		renames = renames || symbol.IsKeyword() && symbol.String() == "rename"
		if braces < 0 || header && symbol == openBrace {
			break
		}
		next, newLine := skip(s.text, i+size)
		if next == len(s.text) {
			break
		}
		if awaited := header && s.text[next] == '{'; newLine && !awaited && (symbol != comma || s.startsAnew(next, parens > 0, renames)) {
			break
		}
		i = next
	}
	demote(s.shape)
}

// startsAnew reports whether the line at i cannot go on from a comma. A comma left dangling then
// spoils its own line only.
func (s *Scanner) startsAnew(i int, inParens, renames bool) bool {
	first, size := token(s.text[i:])
	second := End
	if next, newLine := skip(s.text, i+size); !newLine {
		second, _ = token(s.text[next:])
	}
	if second == arrow {
		return !inParens || !renames
	}
	ranged := second.String() == "in" || second.String() == "mod"
	return first == closeBrace || !inParens && first.form() != Unknown && second.CanName() && !ranged
}

// demote makes plain names of the keywords that the tokens beside them show to be names.
func demote(shape []byte) {
	for i, b := range shape {
		this, next := Symbol(b), End
		if !this.IsKeyword() {
			continue
		}
		if i+1 < len(shape) {
			next = Symbol(shape[i+1])
		}
		switch {
		case next == arrow, next == openBracket, i > 0 && Symbol(shape[i-1]) == arrow,
			i == 0 && (next == comma || next == dot) && slices.Contains(shape, byte(arrow)),
			next != openParen && language().functions[this],
			this.String() == "not" && next.String() != "-" && next.followsCounter(),
			this.String() == "deadlock" && next.followsCounter():
			shape[i] = byte(Plain)
		}
	}
}

// followsCounter reports whether s may follow a counter in a condition, and no whole atom.
func (s Symbol) followsCounter() bool {
	return s.compares() || slices.Contains([]string{"+", "-", "*", "%", "^", "."}, s.String())
}

func (s Symbol) compares() bool {
	return slices.Contains([]string{"=", "!=", "<", "<=", ">", ">=", "=="}, s.String())
}
