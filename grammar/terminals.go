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
		return p.this.CanName() && p.this.String() != "with" && (!p.first || !p.this.IsKeyword())
	case AsLetter:
		return p.this.CanName() && p.this.String() != "eps"
	}
	return p.this.CanName()
}

// The terminals. Each is the index of a token in its statement, or 0 if it was left out.
type (
	// A newName declares a machine, a transducer, a language or a constant.
	newName int32
	// A languageName refers to a language or a machine.
	languageName int32
	// A machineName refers to a machine, which owns the states and counters that follow it.
	machineName int32
	// A transducerName refers to a transducer.
	transducerName int32
	// A constName refers to a constant or a variable.
	constName int32
	// A partName refers to a part of a composed machine, and stands before a dot.
	partName int32
	// A quantity refers to a counter, a constant or a variable.
	quantity int32
	// A variable declares a parameter, or the variable of a loop.
	variable int32
	// A newCounter declares a counter.
	newCounter int32
	// A counter refers to a counter.
	counter int32
	// A state is a state's name.
	state int32
	// A letter is a letter's name.
	letter int32
	// The digits are a decimal numeral.
	digits int32
	// A path is the quoted name of a file.
	path int32
)

// A terminal is any of those types.
type terminal interface{ role() Role }

type index interface {
	~int32
	terminal
}

func (newName) role() Role        { return AsNewName }
func (languageName) role() Role   { return AsLanguageName }
func (machineName) role() Role    { return AsMachineName }
func (transducerName) role() Role { return AsTransducerName }
func (constName) role() Role      { return AsConstName }
func (partName) role() Role       { return AsPartName }
func (quantity) role() Role       { return AsQuantity }
func (variable) role() Role       { return AsVariable }
func (newCounter) role() Role     { return AsNewCounter }
func (counter) role() Role        { return AsCounter }
func (state) role() Role          { return AsState }
func (letter) role() Role         { return AsLetter }
func (digits) role() Role         { return AsDigits }
func (path) role() Role           { return AsPath }

// take consumes the next token, if it fits.
func take[T index](t *T, lex *lexer.PeekingLexer) error {
	if !(*t).role().fits(placeOf(lex)) {
		return participle.NextMatch
	}
	*t = T(lex.Cursor())
	lex.Next()
	return nil
}

// Each terminal is a participle.Parseable.

func (t *newName) Parse(lex *lexer.PeekingLexer) error        { return take(t, lex) }
func (t *languageName) Parse(lex *lexer.PeekingLexer) error   { return take(t, lex) }
func (t *machineName) Parse(lex *lexer.PeekingLexer) error    { return take(t, lex) }
func (t *transducerName) Parse(lex *lexer.PeekingLexer) error { return take(t, lex) }
func (t *constName) Parse(lex *lexer.PeekingLexer) error      { return take(t, lex) }
func (t *partName) Parse(lex *lexer.PeekingLexer) error       { return take(t, lex) }
func (t *quantity) Parse(lex *lexer.PeekingLexer) error       { return take(t, lex) }
func (t *variable) Parse(lex *lexer.PeekingLexer) error       { return take(t, lex) }
func (t *newCounter) Parse(lex *lexer.PeekingLexer) error     { return take(t, lex) }
func (t *counter) Parse(lex *lexer.PeekingLexer) error        { return take(t, lex) }
func (t *state) Parse(lex *lexer.PeekingLexer) error          { return take(t, lex) }
func (t *letter) Parse(lex *lexer.PeekingLexer) error         { return take(t, lex) }
func (t *digits) Parse(lex *lexer.PeekingLexer) error         { return take(t, lex) }
func (t *path) Parse(lex *lexer.PeekingLexer) error           { return take(t, lex) }

// An Extent is the tokens that a node of a tree covers. Participle fills it in.
type Extent struct{ Pos, EndPos lexer.Position }

// Tokens returns the index of the first of them, and the index after the last.
func (e *Extent) Tokens() (from, to int) { return e.Pos.Offset, e.EndPos.Offset }
