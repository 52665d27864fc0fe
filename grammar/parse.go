package grammar

import (
	"io"

	"github.com/alecthomas/participle/v2/lexer"
)

// The limits on one statement, checked before participle sees it.
const (
	MaxNesting = 256     // open parentheses
	MaxTokens  = 500_000 // tokens
)

// A Fault is what keeps a statement from being parsed.
type Fault uint8

// The faults.
const (
	Unexpected Fault = iota + 1
	TooDeep
	TooLong
)

// A Tree is the parse of every statement of one shape. It is immutable.
type Tree struct {
	*Statement // nil if there is a Fault
	Form       Form
	Fault      Fault
	Stop       int   // the index of the token at fault, or else the number of tokens
	References []int // the tokens before Stop that may refer to a declaration

	shape string // the symbol of each token
	marks []mark // of the tokens before Stop
}

// Symbol returns the symbol of token i, or End if there is none.
func (t *Tree) Symbol(i int) Symbol {
	if i < 0 || i >= len(t.shape) {
		return End
	}
	return Symbol(t.shape[i])
}

// Role returns the role of token i.
func (t *Tree) Role(i int) Role {
	if i < 0 || i >= len(t.marks) {
		return AsLiteral
	}
	return t.marks[i].role
}

// Rule returns the name of the production that took token i, such as "Repeat", or "" if none did.
func (t *Tree) Rule(i int) string {
	if i < 0 || i >= len(t.marks) {
		return ""
	}
	return language().rules[t.marks[i].rule].name
}

// Literal returns the spelling of token i if it serves as a keyword or as punctuation, or else "".
func (t *Tree) Literal(i int) string {
	if t.Role(i) != AsLiteral {
		return ""
	}
	return t.Symbol(i).String()
}

// shapes is the lexer.Definition whose input is a shape: one byte, a Symbol, for each token.
type shapes struct{}

func (shapes) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{"EOF": lexer.EOF}
}

func (shapes) Lex(_ string, r io.Reader) (lexer.Lexer, error) {
	shape, err := io.ReadAll(r)
	return &shapeLexer{shape: string(shape)}, err
}

type shapeLexer struct {
	shape string
	at    int
}

func (l *shapeLexer) Next() (lexer.Token, error) {
	token := lexer.Token{Type: lexer.EOF, Pos: lexer.Position{Offset: l.at}}
	if l.at < len(l.shape) {
		s := Symbol(l.shape[l.at])
		token.Type, token.Value = lexer.TokenType(s), s.String()
		l.at++
	}
	return token, nil
}

func symbolOf(token *lexer.Token) Symbol {
	if token.EOF() {
		return End
	}
	return Symbol(token.Type)
}

func parse(shape string) *Tree {
	t := &Tree{shape: shape, Stop: len(shape), Form: formOf(shape)}
	const glance = 2 // enough of a refused statement to see what it declares
	if len(shape) > MaxTokens {
		t.Fault, t.Stop, shape = TooLong, MaxTokens, shape[:glance]
	} else if i := tooDeep(shape); i >= 0 {
		t.Fault, t.Stop, shape = TooDeep, i, shape[:glance]
	}
	lex, _ := lexer.Upgrade(&shapeLexer{shape: shape}) // which never fails
	statement, err := parserOf[Statement]().ParseFromLexer(lex)
	t.marks = follow(shape, lex.Cursor()).marks
	for i, m := range t.marks {
		if AsLanguageName <= m.role && m.role <= AsConstName || m.role == AsQuantity {
			t.References = append(t.References, i)
		}
	}
	switch {
	case t.Fault != 0:
	case err != nil:
		t.Fault, t.Stop = Unexpected, lex.Cursor()
	default:
		t.Statement = statement
	}
	return t
}

// tooDeep returns the index of the first parenthesis beyond MaxNesting, or -1.
func tooDeep(shape string) int {
	depth := 0
	for i := range len(shape) {
		switch Symbol(shape[i]) {
		case openParen:
			if depth++; depth > MaxNesting {
				return i
			}
		case closeParen:
			depth--
		}
	}
	return -1
}
