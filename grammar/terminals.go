package grammar

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// A Role is the part that a token plays in its statement.
type Role uint8

// The roles. Each but the first is that of the terminal with the same name.
const (
	AsLiteral Role = iota // a keyword, punctuation, or anything from a syntax error on
	AsNewName
	AsLanguageName
	AsMachineName
	AsTransducerName
	AsConstName
	AsNewCounter
	AsCounter
	AsState
	AsLetter
	AsDigits
	AsPath
)

var terminalNames = [...]string{"", "NewName", "LanguageName", "MachineName", "TransducerName",
	"ConstName", "NewCounter", "Counter", "State", "Letter", "Digits", "Path"}

// IsName reports whether r is the role of a name.
func (r Role) IsName() bool { return AsNewName <= r && r <= AsLetter }

// The terminals. Each is the index of a token in its statement, or 0 if it was left out.
type (
	// A NewName declares a machine, a transducer, a language or a constant.
	NewName int32
	// A LanguageName refers to a language or a machine.
	LanguageName int32
	// A MachineName refers to a machine, which owns the states and counters that follow it.
	MachineName int32
	// A TransducerName refers to a transducer.
	TransducerName int32
	// A ConstName refers to a constant.
	ConstName int32
	// A NewCounter declares a counter.
	NewCounter int32
	// A Counter refers to a counter.
	Counter int32
	// A State is a state's name.
	State int32
	// A Letter is a letter's name.
	Letter int32
	// Digits are a decimal numeral.
	Digits int32
	// A Path is the quoted name of a file.
	Path int32
)

// A Terminal is any of the types that index a token.
type Terminal interface{ ~int32 | ~int }

// take consumes the next token, if it fits, and notes its role in its otherwise unused Column.
func take[T Terminal](t *T, lex *lexer.PeekingLexer, role Role, fits bool) error {
	if !fits {
		return participle.NextMatch
	}
	*t = T(lex.Cursor())
	lex.Next().Pos.Column = int(role)
	return nil
}

func peek(lex *lexer.PeekingLexer) Symbol {
	if lex.Peek().EOF() {
		return End
	}
	return Symbol(lex.Peek().Type)
}

func takeName[T Terminal](t *T, lex *lexer.PeekingLexer, role Role) error {
	return take(t, lex, role, peek(lex).CanName())
}

// Parse implements participle.Parseable.
func (t *NewName) Parse(lex *lexer.PeekingLexer) error { return takeName(t, lex, AsNewName) }

// Parse implements participle.Parseable.
func (t *LanguageName) Parse(lex *lexer.PeekingLexer) error { return takeName(t, lex, AsLanguageName) }

// Parse implements participle.Parseable.
func (t *MachineName) Parse(lex *lexer.PeekingLexer) error { return takeName(t, lex, AsMachineName) }

// Parse implements participle.Parseable.
func (t *TransducerName) Parse(lex *lexer.PeekingLexer) error {
	return takeName(t, lex, AsTransducerName)
}

// Parse implements participle.Parseable.
func (t *ConstName) Parse(lex *lexer.PeekingLexer) error { return takeName(t, lex, AsConstName) }

// Parse implements participle.Parseable.
func (t *NewCounter) Parse(lex *lexer.PeekingLexer) error { return takeName(t, lex, AsNewCounter) }

// Parse implements participle.Parseable.
func (t *Counter) Parse(lex *lexer.PeekingLexer) error { return takeName(t, lex, AsCounter) }

// Parse takes any name but "with" and a keyword that starts the statement.
// The scanner has made plain names of the keywords beside an arrow.
func (t *State) Parse(lex *lexer.PeekingLexer) error {
	s := peek(lex)
	reserved := s.String() == "with" || s.IsKeyword() && lex.Cursor() == 0
	return take(t, lex, AsState, s.CanName() && !reserved)
}

// Parse takes any name but "eps".
func (t *Letter) Parse(lex *lexer.PeekingLexer) error {
	return take(t, lex, AsLetter, peek(lex).CanName() && peek(lex).String() != "eps")
}

// Parse implements participle.Parseable.
func (t *Digits) Parse(lex *lexer.PeekingLexer) error {
	return take(t, lex, AsDigits, peek(lex) == Numeral)
}

// Parse takes a quoted text, unless "from" follows and shows it to be a name.
func (t *Path) Parse(lex *lexer.PeekingLexer) error {
	ahead := *lex
	ahead.Next()
	return take(t, lex, AsPath, peek(lex) == Quoted && peek(&ahead).String() != "from")
}
