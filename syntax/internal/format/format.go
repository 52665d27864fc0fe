// Package format writes .vass source in the canonical layout.
package format

import (
	"strconv"
	"strings"
	"unicode"

	"vass/grammar"
)

const indent = "  "

// Source returns text in the canonical layout: one statement a line, bodies indented, one space
// between tokens, and no more than one blank line in a row. It keeps comments, the line breaks
// after commas, and the kind of line break that the text starts with.
// A statement with a syntax error stays as it is.
func Source(text string) string {
	p := printer{text: text, lineBreak: grammar.LineBreak(text), fresh: true}
	p.out.Grow(len(text))
	scanner := grammar.NewScanner(text)
	end, depth, loop := 0, 0, false // whether the outermost braces are a loop's
	if strings.HasPrefix(text, grammar.ByteOrderMark) {
		end, _ = p.out.WriteString(grammar.ByteOrderMark)
	}
	if end == 0 && strings.HasPrefix(text[scanner.Skip(0):], grammar.ByteOrderMark) {
		return text // a stray mark must not move to where it is valid
	}
	for at := scanner.Skip(0); at < len(text); at = scanner.Skip(end) {
		line := scanner.Line(at)
		query := line.Literal(0) == "assert" || line.Literal(0) == "check"
		if line.Form == grammar.Top && (!loop || !query) || line.Form == grammar.Opening {
			depth = 0
		}
		gap := text[end:at]
		p.comments(gap, margin(depth))
		if line.Form == grammar.Closing {
			depth, p.blank = max(depth-1, 0), false
		}
		if line.Fault != 0 {
			p.startLine(gap[strings.LastIndexAny(gap, "\r\n")+1:])
			p.verbatim(text[at:line.End()])
		} else {
			p.startLine(margin(depth))
			p.statement(&line, depth)
		}
		if end = line.End(); line.Form == grammar.Opening || line.Form == grammar.Looping {
			if depth == 0 {
				loop = line.Form == grammar.Looping
			}
			depth, p.opened = depth+1, true
		}
	}
	p.comments(text[end:], margin(depth))
	if !p.fresh {
		p.out.WriteString(p.lineBreak)
	}
	return p.out.String()
}

func margin(depth int) string {
	const deepest = 40 // more than loops may nest; it keeps the output in proportion
	return strings.Repeat(indent, min(depth, deepest))
}

type printer struct {
	text, lineBreak string
	out             strings.Builder
	fresh           bool // whether no line has been started
	opened          bool // whether the last line is a header
	blank           bool // whether a blank line is due
}

func (p *printer) startLine(margin string) {
	if !p.fresh {
		p.out.WriteString(p.lineBreak)
		if p.blank && !p.opened {
			p.out.WriteString(p.lineBreak)
		}
	}
	p.out.WriteString(margin)
	p.fresh, p.opened, p.blank = false, false, false
}

// verbatim writes text as it is, but for the kind of its line breaks.
func (p *printer) verbatim(text string) {
	for end := grammar.LineEnd(text, 0); end < len(text); end = grammar.LineEnd(text, 0) {
		p.out.WriteString(text[:end] + p.lineBreak)
		text = text[end+len(grammar.LineBreak(text[end:])):]
	}
	p.out.WriteString(text)
}

// comments writes the comments in a gap between tokens, and notes its blank lines.
func (p *printer) comments(gap, margin string) {
	for first := true; gap != ""; first = false {
		end := grammar.LineEnd(gap, 0)
		switch comment := strings.TrimFunc(gap[:end], unicode.IsSpace); {
		case comment == "":
			p.blank = p.blank || !first && end < len(gap)
		case first && !p.fresh:
			p.out.WriteString(" " + comment)
		default:
			p.startLine(margin)
			p.out.WriteString(comment)
		}
		gap = strings.TrimPrefix(gap[end:], grammar.LineBreak(gap[end:]))
	}
}

func (p *printer) statement(line *grammar.Line, depth int) {
	from, continued := 0, margin(depth+1)
	for t := 1; t < len(line.Tokens); t++ {
		_, end := line.Span(t - 1)
		start, _ := line.Span(t)
		gap := p.text[end:start]
		if line.Literal(t) == "{" {
			continued = margin(depth)
		}
		if strings.Contains(gap, "#") || line.Literal(t-1) == "," && strings.ContainsAny(gap, "\r\n") {
			writeTokens(&p.out, p.text, line, from, t, nil)
			p.comments(gap, continued)
			p.blank = false
			p.startLine(continued)
			from = t
		}
	}
	writeTokens(&p.out, p.text, line, from, len(line.Tokens), nil)
}

// Tokens returns, on one line, the tokens of a parsed statement from one index up to another.
// The first must not lie within a regular expression. Replace returns what stands for a token, or "".
func Tokens(text string, line *grammar.Line, from, to int, replace func(t int) string) string {
	var b strings.Builder
	writeTokens(&b, text, line, from, to, replace)
	return b.String()
}

func writeTokens(b *strings.Builder, text string, line *grammar.Line, from, to int, replace func(t int) string) {
	inRegex, inRange := false, false
	for t := from; t < to; t++ {
		if inNumber(line, t) && !inNumber(line, t-1) {
			inRange = boundsRange(line, t)
		}
		if t > from && spaced(line, t, inRegex, inRange) {
			b.WriteByte(' ')
		}
		if line.Literal(t) == "/" {
			inRegex = !inRegex
		}
		word := ""
		if replace != nil {
			word = replace(t)
		}
		if word == "" {
			word = spelling(text, line, t)
		}
		b.WriteString(word)
	}
}

func inNumber(line *grammar.Line, t int) bool {
	return line.Rule(t) == "Atom" || line.Rule(t) == "Operation"
}

// boundsRange reports whether the number that starts at token t is an end of a range.
func boundsRange(line *grammar.Line, t int) bool {
	before := line.Literal(t - 1)
	for inNumber(line, t) {
		t++
	}
	return before == ".." || line.Literal(t) == ".."
}

// spaced reports whether a space stands before token t. A range has none: 0..n-1.
func spaced(line *grammar.Line, t int, inRegex, inRange bool) bool {
	before, this := line.Literal(t-1), line.Literal(t)
	left, right := line.Rule(t-1), line.Rule(t)
	switch {
	case left == "Operation" || right == "Operation":
		return !inRange
	case left == "SumOperation" || right == "SumOperation":
		return true
	case line.Role(t-1) == grammar.AsPartName || before == "." && line.Role(t-2) == grammar.AsPartName:
		return false
	}
	switch before {
	case "(", "[", "^", "-", "..", "~":
		return false
	case "+":
		if left != "Repeat" {
			return false
		}
	case "/":
		if inRegex {
			return false
		}
	}
	switch this {
	case ")", "[", "]", ",", "*", "?", "^", "..":
		return false
	case "+", "/":
		return !inRegex
	case "(": // which follows a name or a function closely if it opens their arguments
		return left != right || right == "Transition" || right == "Piece" || right == "Factor" || !line.Symbol(t-1).CanName()
	}
	return true
}

// spelling returns token t with plain operators, quotes and primes for typeset ones.
func spelling(text string, line *grammar.Line, t int) string {
	if literal := line.Literal(t); literal != "" {
		return literal
	}
	token := line.Text(text, t)
	if line.Symbol(t) != grammar.Quoted {
		return grammar.PlainPrimes(token)
	}
	if token[0] == '"' {
		return token
	}
	content, err := grammar.Name(token, grammar.Quoted)
	if line.Role(t) == grammar.AsPath {
		content, err = grammar.Unquote(token)
	}
	if err != nil {
		return token
	}
	return strconv.Quote(content)
}
