package grammar

import (
	"slices"
	"strings"
)

// A Symbol is all that the parser sees of a token: its class, or which literal it is.
type Symbol uint8

// The classes. The symbols after them are literals.
const (
	End      Symbol = iota // of the statement
	Plain                  // a name that is no keyword
	Quoted                 // a text in double quotes
	Numeral                // digits alone
	Unclosed               // an opening quote and the rest of its line
	Stray                  // a character that the language has no use for
	firstPunctuation

	firstKeyword = firstPunctuation + Symbol(len(punctuation))
)

// The last operator is not in the grammar; it is a token for the sake of the message about it.
var punctuation = [...]string{"(", ")", "{", "}", "[", ",", "->", "=", ".", "..", "/", "+=", "-=", ">=", "+", "-",
	"]", "|", "&", "*", "?", "^", "%", "~", "<=", "<", ">", "!=", ":=", "||", "=="}

// The first symbols of punctuation.
const (
	openParen = firstPunctuation + iota
	closeParen
	openBrace
	closeBrace
	openBracket
	comma
	arrow
	equals
	dot
	dots
	slash
)

// String returns the spelling of a literal, and "" for a class.
func (s Symbol) String() string {
	switch {
	case s >= firstKeyword:
		return language().keywords[s-firstKeyword]
	case s >= firstPunctuation:
		return punctuation[s-firstPunctuation]
	}
	return ""
}

// IsKeyword reports whether s is a literal made of letters.
func (s Symbol) IsKeyword() bool { return s >= firstKeyword }

// CanName reports whether a token of symbol s may be a name.
func (s Symbol) CanName() bool { return s == Plain || s == Quoted || s.IsKeyword() }

// IsFunction reports whether word is a keyword only before a parenthesis.
func IsFunction(word string) bool { return language().functions[literalSymbol(word)] }

// literalSymbol returns the symbol of a keyword or of punctuation, and Plain for any other text.
func literalSymbol(text string) Symbol {
	if s, ok := language().symbols[text]; ok {
		return s
	}
	return Plain
}

func wordSymbol(word string) Symbol {
	if last := word[len(word)-1]; len(word) < 2 || word[0] < 'a' || last < 'a' {
		return Plain
	}
	return literalSymbol(word)
}

// indexOf is slices.Index for short non-empty strings, most of which differ in the first byte.
func indexOf(list []string, s string) int {
	for i, t := range list {
		if t[0] == s[0] && t == s {
			return i
		}
	}
	return -1
}

// A Form says where a statement belongs. A broken statement has one too, judged by its first words.
type Form uint8

// The forms.
const (
	Unknown Form = iota
	Top          // an import, a query, or a declaration without braces
	Opening      // a header
	Looping      // the first line of a loop
	Member       // what stands between the braces
	Closing      // the closing brace
)

// FormOf returns the form of the statements that start with a keyword.
func FormOf(keyword string) Form { return literalSymbol(keyword).form() }

func (s Symbol) form() Form { return language().forms[s] }

// formOf returns the form of a statement.
func formOf(shape string) Form {
	has := func(s Symbol) bool { return strings.IndexByte(shape, byte(s)) >= 0 }
	switch form, opens := Symbol(shape[0]).form(), Symbol(shape[len(shape)-1]) == openBrace; {
	case form == Opening && !opens && has(equals):
		return Top
	case form == Looping && !opens:
		return Unknown // its closing brace has not been typed either
	case form != Unknown:
		return form
	case opens && (has(dots) || slices.ContainsFunc([]byte(shape), func(b byte) bool { return Symbol(b).compares() })):
		return Looping // or an `if`, whose braces nest likewise
	case opens:
		return Opening
	case has(arrow):
		return Member
	}
	return Unknown
}
