package syntax

import (
	"slices"
	"sort"

	"vass/grammar"
)

// CallAt returns the innermost question, function or declaration with parameters whose parentheses
// are open at an offset, and which of its arguments stands there, from 0. The line may be half typed.
func (f *File) CallAt(offset int) (name string, argument int, ok bool) {
	i := f.itemBefore(offset)
	if i < 0 {
		return "", 0, false
	}
	it := &f.items[i]
	at := offset - it.start
	s := it.statement(sort.Search(len(it.lines), func(j int) bool { return it.lines[j].Start > at }) - 1)
	n := sort.Search(len(s.Tokens), func(t int) bool { return s.span(t).End > at })
	if n == len(s.Tokens) && s.Symbol(n-1).String() != "," && grammar.LineEnd(f.Text, it.start+s.End()) < offset {
		return "", 0, false
	}
	depth := 0
	for t := n - 1; t > 0; t-- {
		switch s.Symbol(t).String() {
		case ")":
			depth++
		case ",":
			if depth == 0 && s.Rule(t) != "Conjunction" {
				argument++
			}
		case "(":
			if depth > 0 {
				depth--
			} else if name, ok := f.callee(s, t-1); ok {
				return name, argument, true
			} else {
				argument = 0
			}
		}
	}
	return "", 0, false
}

// callee returns what token t names, if that takes arguments.
func (f *File) callee(s statement, t int) (string, bool) {
	if !s.Symbol(t).CanName() || s.Role(t) != grammar.AsLiteral && !kindOf(s.Role(t)).declared() {
		return "", false
	}
	name, _ := s.name(t)
	d := f.scope[name]
	return name, isCallWord(s.Literal(t)) || d != nil && d.Parameters != nil
}

// isCallWord reports whether a keyword is a question or a function.
func isCallWord(word string) bool {
	return grammar.IsFunction(word) || slices.Contains(questions(), word)
}

func questions() []string { return grammar.Keywords("Question") }
