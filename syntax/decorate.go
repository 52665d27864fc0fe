package syntax

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"vass/grammar"
	"vass/syntax/internal/format"
)

// A Token is a word or a number with its meaning.
type Token struct {
	Span     Span
	Kind     Kind
	Declares bool
}

// Tokens yields the tokens of the statements that meet a span, in order.
func (f *File) Tokens(span Span) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for it, s := range f.statements(span) {
			for t := range s.Stop {
				if token := f.token(it, s, t); token.Kind != 0 && !yield(token) {
					return
				}
			}
		}
	}
}

func (f *File) token(it *item, s statement, t int) Token {
	role := s.Role(t)
	token := Token{s.span(t).shift(it.start), kindOf(role), declares(role)}
	switch {
	case role == grammar.AsNewName || role == grammar.AsQuantity || token.Kind.declared():
		if o, ok := f.occurrence(it, s, t); ok {
			token.Kind = o.Kind
		}
	case role != grammar.AsLiteral || !s.Symbol(t).IsKeyword():
	case s.Literal(t+1) == "(" && isCallWord(s.Literal(t)):
		token.Kind = Function
	default:
		token.Kind = Keyword
	}
	return token
}

// A Hint is a Label to show before an Offset.
type Hint struct {
	Offset int
	Label  string
}

// Hints names the counter of each entry of the vectors in a span.
func (f *File) Hints(span Span) (hints []Hint) {
	for it, s := range f.statements(span) {
		if s.Fault != 0 || s.Transition == nil || it.parts == nil || (it.parameters != nil || it.broken) && it.parts.counters.families != nil {
			continue
		}
		names, vector := it.parts.counters.names, s.Transition.Vector
		for i, n := range vector[:min(len(vector), len(names))] {
			hints = append(hints, Hint{it.start + s.extent(&n).Start, format.Name(names[i]) + ":"})
		}
	}
	return hints
}

// A Fold is a part of a file that can be hidden.
type Fold struct {
	Span    Span
	Comment bool
}

// Folds returns the machines, transducers, loops, continued statements and runs of comment lines.
func (f *File) Folds() (folds []Fold) {
	if f.items == nil {
		return nil
	}
	add := func(span Span, comment bool) {
		if grammar.LineEnd(f.Text, span.Start) < span.End {
			folds = append(folds, Fold{span, comment})
		}
	}
	for it, s := range f.statements(f.whole()) {
		switch s.Form {
		case grammar.Opening:
			add(Span{it.start, it.end()}, false)
		case grammar.Looping:
			add(Span{s.Start, it.lines[min(it.ends[s.index], len(it.lines)-1)].End()}.shift(it.start), false)
		default:
			add(Span{s.Start, s.End()}.shift(it.start), false)
		}
	}
	var run Span
	for _, start := range f.lines() {
		end := grammar.LineEnd(f.Text, start)
		comment := strings.TrimSpace(f.Text[start:end])
		if !strings.HasPrefix(comment, "#") {
			add(run, true)
			run = Span{}
		} else if run.End == 0 {
			run = Span{start + strings.IndexByte(f.Text[start:], '#'), end}
		} else {
			run.End = end
		}
	}
	add(run, true)
	slices.SortStableFunc(folds, func(a, b Fold) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return folds
}
