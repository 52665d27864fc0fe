package grammar

import (
	"reflect"
	"slices"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Building the whole grammar would take longer than most commands do. So the productions below
// have parsers of their own, each built when a text first needs it.

// parsers holds a *participle.Parser[T] under the type T.
var parsers sync.Map

func parserOf[T any]() *participle.Parser[T] {
	parser, ok := parsers.Load(reflect.TypeFor[T]())
	if !ok {
		parser = participle.MustBuild[T](participle.Lexer(shapes{}), participle.UseLookahead(0))
		parsers.Store(reflect.TypeFor[T](), parser)
	}
	return parser.(*participle.Parser[T])
}

// parsePart reads the production P, if it can start here. Plain has the fields of P without its
// Parse method, so that participle goes by their tags.
func parsePart[Plain, P any](part *P, lex *lexer.PeekingLexer) error {
	if !language().byType[reflect.TypeFor[P]()].body.starts(placeOf(lex)) {
		return participle.NextMatch
	}
	parsed, err := parserOf[Plain]().ParseFromLexer(lex, participle.AllowTrailing(true))
	if err == nil {
		*part = *reflect.ValueOf(parsed).Convert(reflect.TypeFor[*P]()).Interface().(*P)
	}
	return err
}

// takeLone consumes a terminal, unless one of some literals follows and prolongs it. Most numbers and
// references are one token, and so need no parser at all.
func takeLone[T index](t *T, lex *lexer.PeekingLexer, prolonging ...string) bool {
	return !slices.Contains(prolonging, placeOf(lex).next.String()) && take(t, lex) == nil
}

func lastToken(lex *lexer.PeekingLexer) Extent {
	return Extent{lexer.Position{Offset: lex.Cursor() - 1}, lexer.Position{Offset: lex.Cursor()}}
}

type (
	plainImport      Import
	plainConst       Const
	plainNumber      Number
	plainAtom        Atom
	plainHeader      Header
	plainLoop        Loop
	plainFamily      Family
	plainEndpoint    Endpoint
	plainConstraint  Constraint
	plainTransition  Transition
	plainCounterRef  CounterRef
	plainStateRef    StateRef
	plainLetterRef   LetterRef
	plainMachineRef  MachineRef
	plainLanguageRef LanguageRef
	plainLang        Lang
	plainLanguage    Language
	plainCall        Call
	plainTarget      Target
	plainCondition   Condition
	plainSum         Sum
	plainRegex       Regex
	plainQuery       Query
	plainAcceptance  Acceptance
	plainInvariant   Invariant
	plainBound       Bound
	plainPumping     Pumping
	plainDetection   Detection
	plainRange       Range
	plainIndices     Indices
)

// Parse implements participle.Parseable.
func (p *Import) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainImport](p, lex) }

// Parse implements participle.Parseable.
func (p *Const) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainConst](p, lex) }

// Parse implements participle.Parseable.
func (p *Number) Parse(lex *lexer.PeekingLexer) error {
	if takeLone(&p.First.Digits, lex, "+", "-", "*", "%", "^") {
		p.Extent = lastToken(lex)
		p.First.Extent = p.Extent
		return nil
	}
	return parsePart[plainNumber](p, lex)
}

// Parse implements participle.Parseable.
func (p *Atom) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainAtom](p, lex) }

// Parse implements participle.Parseable.
func (p *Header) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainHeader](p, lex) }

// Parse implements participle.Parseable.
func (p *Loop) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainLoop](p, lex) }

// Parse implements participle.Parseable.
func (p *Family) Parse(lex *lexer.PeekingLexer) error {
	if takeLone(&p.Name, lex, "[", "in", "mod") {
		return nil
	}
	return parsePart[plainFamily](p, lex)
}

// Parse implements participle.Parseable.
func (p *Endpoint) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainEndpoint](p, lex) }

// Parse implements participle.Parseable.
func (p *Constraint) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainConstraint](p, lex) }

// Parse implements participle.Parseable.
func (p *Transition) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainTransition](p, lex) }

// Parse implements participle.Parseable.
func (p *CounterRef) Parse(lex *lexer.PeekingLexer) error {
	if takeLone(&p.Name, lex, "[", ".", "(") {
		return nil
	}
	return parsePart[plainCounterRef](p, lex)
}

// Parse implements participle.Parseable.
func (p *StateRef) Parse(lex *lexer.PeekingLexer) error {
	if takeLone(&p.Name, lex, "[", ".", "(") {
		return nil
	}
	return parsePart[plainStateRef](p, lex)
}

// Parse implements participle.Parseable.
func (p *LetterRef) Parse(lex *lexer.PeekingLexer) error {
	if takeLone(&p.Name, lex, "[", ".", "(") {
		return nil
	}
	return parsePart[plainLetterRef](p, lex)
}

// Parse implements participle.Parseable.
func (p *MachineRef) Parse(lex *lexer.PeekingLexer) error {
	if takeLone(&p.Name, lex, "[", ".", "(") {
		return nil
	}
	return parsePart[plainMachineRef](p, lex)
}

// Parse implements participle.Parseable.
func (p *LanguageRef) Parse(lex *lexer.PeekingLexer) error {
	return parsePart[plainLanguageRef](p, lex)
}

// Parse implements participle.Parseable.
func (p *Lang) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainLang](p, lex) }

// Parse implements participle.Parseable.
func (p *Language) Parse(lex *lexer.PeekingLexer) error {
	var ref LanguageRef
	if takeLone(&ref.Name, lex, "(", ".", "&", "|", "||") {
		operand := Operand{Extent: lastToken(lex), Ref: &ref}
		*p = Language{operand.Extent, []Union{{[]Intersection{{[]Concatenation{{[]Operand{operand}}}}}}}}
		return nil
	}
	return parsePart[plainLanguage](p, lex)
}

// Parse implements participle.Parseable.
func (p *Call) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainCall](p, lex) }

// Parse implements participle.Parseable.
func (p *Target) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainTarget](p, lex) }

// Parse implements participle.Parseable.
func (p *Condition) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainCondition](p, lex) }

// Parse implements participle.Parseable.
func (p *Sum) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainSum](p, lex) }

// Parse implements participle.Parseable.
func (p *Regex) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainRegex](p, lex) }

// Parse implements participle.Parseable.
func (p *Query) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainQuery](p, lex) }

// Parse implements participle.Parseable.
func (p *Acceptance) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainAcceptance](p, lex) }

// Parse implements participle.Parseable.
func (p *Invariant) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainInvariant](p, lex) }

// Parse implements participle.Parseable.
func (p *Bound) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainBound](p, lex) }

// Parse implements participle.Parseable.
func (p *Pumping) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainPumping](p, lex) }

// Parse implements participle.Parseable.
func (p *Detection) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainDetection](p, lex) }

// Parse implements participle.Parseable.
func (p *Range) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainRange](p, lex) }

// Parse implements participle.Parseable.
func (p *Indices) Parse(lex *lexer.PeekingLexer) error { return parsePart[plainIndices](p, lex) }
