package grammar

import (
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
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
	References []int // the tokens before Stop that refer to a declaration

	shape string // the symbol of each token
	roles []Role // of the tokens before Stop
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
	if i < 0 || i >= len(t.roles) {
		return AsLiteral
	}
	return t.roles[i]
}

// Literal returns the spelling of token i if it serves as a keyword or as punctuation, or else "".
func (t *Tree) Literal(i int) string {
	if t.Role(i) != AsLiteral {
		return ""
	}
	return t.Symbol(i).String()
}

// parser is built on first use: a command that reads no .vass file does not pay for it.
var parser = sync.OnceValue(func() *participle.Parser[Statement] {
	return participle.MustBuild[Statement](participle.Lexer(shapes{}), participle.UseLookahead(0))
})

// shapes is the lexer.Definition whose input is a shape: one byte, a Symbol, for each token.
type shapes struct{}

func (shapes) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{"EOF": lexer.EOF}
}

func (shapes) Lex(_ string, r io.Reader) (lexer.Lexer, error) {
	shape, err := io.ReadAll(r)
	return &shapeLexer{string(shape)}, err
}

type shapeLexer struct{ rest string }

func (l *shapeLexer) Next() (lexer.Token, error) {
	if l.rest == "" {
		return lexer.Token{Type: lexer.EOF}, nil
	}
	s := Symbol(l.rest[0])
	l.rest = l.rest[1:]
	return lexer.Token{Type: lexer.TokenType(s), Value: s.String()}, nil
}

func parse(shape string) *Tree {
	t := &Tree{shape: shape, Stop: len(shape)}
	t.Form = FormOf(t.Symbol(0).String())
	switch {
	case t.Form != Unknown:
	case t.Symbol(len(shape)-1) == openBrace:
		t.Form = Opening
	case strings.IndexByte(shape, byte(arrow)) >= 0:
		t.Form = Member
	}
	const glance = 2 // enough of a refused statement to see what it declares
	if len(shape) > MaxTokens {
		t.Fault, t.Stop, shape = TooLong, MaxTokens, shape[:glance]
	} else if i := tooDeep(shape); i >= 0 {
		t.Fault, t.Stop, shape = TooDeep, i, shape[:glance]
	}
	lex, _ := lexer.Upgrade(&shapeLexer{shape}) // which never fails
	statement, err := parser().ParseFromLexer(lex)
	t.roles = make([]Role, lex.Cursor())
	for i, token := range lex.Range(0, lex.RawCursor()) {
		if t.roles[i] = Role(token.Pos.Column); AsLanguageName <= t.roles[i] && t.roles[i] <= AsConstName {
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

// An Expectation is what may come next in a statement, in the order of the grammar.
type Expectation struct {
	Roles    []Role
	Literals []string
	End      bool // whether the statement may end here
}

// maxTraced is the number of tokens beyond which Expect would be slow.
const maxTraced = 5000

// Expect returns what may follow the first n tokens; nothing, if they hold a fault or are very many.
// The zero Tree tells how a statement may start.
func (t *Tree) Expect(n int) Expectation {
	var tried attempts
	if n <= min(t.Stop, maxTraced) && (t.Fault == 0 || t.Fault == Unexpected) {
		_, err := parser().ParseString("", t.shape[:n], participle.Trace(&tried))
		tried.End = err == nil && n > 0
	}
	return tried.Expectation
}

// attempts gathers, from participle's trace, the terminals that it tries at the end of its input.
// Its errors name only the last of them.
type attempts struct{ Expectation }

func (a *attempts) Write(line []byte) (int, error) {
	const atEnd = `"<EOF>" `
	const longest = 64 // of the lines that matter, without their indentation
	_, node, ok := strings.Cut(string(line[max(0, len(line)-longest):len(line)-1]), atEnd)
	if !ok {
		return len(line), nil
	}
	if rest, ok := strings.CutPrefix(node, "literal{"); ok {
		quoted, _ := strconv.QuotedPrefix(rest)
		a.Literals = addOnce(a.Literals, strings.Trim(quoted, `"`))
	} else if i := slices.Index(terminalNames[:], strings.TrimPrefix(node, "grammar.")); i > 0 {
		a.Roles = addOnce(a.Roles, Role(i))
	}
	return len(line), nil
}

func addOnce[T comparable](list []T, x T) []T {
	if slices.Contains(list, x) {
		return list
	}
	return append(list, x)
}
