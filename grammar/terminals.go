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
	AsPartName
	AsQuantity
	AsVariable
	AsNewCounter
	AsCounter
	AsState
	AsLetter
	AsDigits
	AsPath
)

// IsName reports whether r is the role of a name.
func (r Role) IsName() bool { return AsNewName <= r && r <= AsLetter }

// A place is all that decides whether a token may play a role.
type place struct {
	this, next Symbol
	first      bool // whether it starts the statement
}

func placeOf(lex *lexer.PeekingLexer) place {
	ahead := *lex
	ahead.Next()
	return place{symbolOf(lex.Peek()), symbolOf(ahead.Peek()), lex.Cursor() == 0}
}

func (r Role) fits(p place) bool {
	switch r {
	case AsDigits:
		return p.this == Numeral
	case AsPath:
		return p.this == Quoted && p.next.String() != "from"
	case AsPartName:
		return p.this.CanName() && p.next == dot
	case AsState:
		// The scanner has made plain names of the keywords that start a transition's states.
		return p.this.CanName() && p.this.String() != "with" && !(p.first && p.this.IsKeyword())
	case AsLetter:
		return p.this.CanName() && p.this.String() != "eps"
	}
	return p.this.CanName()
}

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
	// A ConstName refers to a constant or a Variable.
	ConstName int32
	// A PartName refers to a part of a composed machine, and stands before a dot.
	PartName int32
	// A Quantity refers to a counter, a constant or a Variable.
	Quantity int32
	// A Variable declares a parameter, or the variable of a loop.
	Variable int32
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

// A terminal is any of those types.
type terminal interface{ role() Role }

type index interface {
	~int32
	terminal
}

func (NewName) role() Role        { return AsNewName }
func (LanguageName) role() Role   { return AsLanguageName }
func (MachineName) role() Role    { return AsMachineName }
func (TransducerName) role() Role { return AsTransducerName }
func (ConstName) role() Role      { return AsConstName }
func (PartName) role() Role       { return AsPartName }
func (Quantity) role() Role       { return AsQuantity }
func (Variable) role() Role       { return AsVariable }
func (NewCounter) role() Role     { return AsNewCounter }
func (Counter) role() Role        { return AsCounter }
func (State) role() Role          { return AsState }
func (Letter) role() Role         { return AsLetter }
func (Digits) role() Role         { return AsDigits }
func (Path) role() Role           { return AsPath }

// take consumes the next token, if it fits.
func take[T index](t *T, lex *lexer.PeekingLexer) error {
	if !(*t).role().fits(placeOf(lex)) {
		return participle.NextMatch
	}
	*t = T(lex.Cursor())
	lex.Next()
	return nil
}

// Parse implements participle.Parseable.
func (t *NewName) Parse(lex *lexer.PeekingLexer) error { return take(t, lex) }

// Parse implements participle.Parseable.
func (t *LanguageName) Parse(lex *lexer.PeekingLexer) error { return take(t, lex) }

// Parse implements participle.Parseable.
func (t *MachineName) Parse(lex *lexer.PeekingLexer) error { return take(t, lex) }

// Parse implements participle.Parseable.
func (t *TransducerName) Parse(lex *lexer.PeekingLexer) error { return take(t, lex) }

// Parse implements participle.Parseable.
func (t *ConstName) Parse(lex *lexer.PeekingLexer) error { return take(t, lex) }

// Parse implements participle.Parseable.
func (t *PartName) Parse(lex *lexer.PeekingLexer) error { return take(t, lex) }

// Parse implements participle.Parseable.
func (t *Quantity) Parse(lex *lexer.PeekingLexer) error { return take(t, lex) }

// Parse implements participle.Parseable.
func (t *Variable) Parse(lex *lexer.PeekingLexer) error { return take(t, lex) }

// Parse implements participle.Parseable.
func (t *NewCounter) Parse(lex *lexer.PeekingLexer) error { return take(t, lex) }

// Parse implements participle.Parseable.
func (t *Counter) Parse(lex *lexer.PeekingLexer) error { return take(t, lex) }

// Parse implements participle.Parseable.
func (t *State) Parse(lex *lexer.PeekingLexer) error { return take(t, lex) }

// Parse implements participle.Parseable.
func (t *Letter) Parse(lex *lexer.PeekingLexer) error { return take(t, lex) }

// Parse implements participle.Parseable.
func (t *Digits) Parse(lex *lexer.PeekingLexer) error { return take(t, lex) }

// Parse implements participle.Parseable.
func (t *Path) Parse(lex *lexer.PeekingLexer) error { return take(t, lex) }

// An Extent is the tokens that a node of a tree covers. Participle fills it in.
type Extent struct{ Pos, EndPos lexer.Position }

// Tokens returns the index of the first of them, and the index after the last.
func (e *Extent) Tokens() (from, to int) { return e.Pos.Offset, e.EndPos.Offset }
