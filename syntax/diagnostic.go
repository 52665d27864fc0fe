package syntax

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"vass/internal/name"
	"vass/syntax/internal/format"
)

// A Severity tells errors from warnings.
type Severity uint8

// The severities.
const (
	Error Severity = iota + 1
	Warning
)

// A Code names a kind of Diagnostic, and never changes.
type Code string

// The codes of statements that cannot be parsed.
const (
	badSyntax    Code = "syntax"
	badCharacter Code = "character"
	needsQuotes  Code = "needs-quotes"
	unclosed     Code = "unclosed"
	misplaced    Code = "misplaced"
	tooComplex   Code = "too-complex"
)

// ZeroTest is the Code of a test or an assignment that only a finite counter allows.
// [File.DeclareRange] may find a fix for it.
const ZeroTest Code = "zero-test"

// The codes of other errors.
const (
	badName       Code = "bad-name"
	undefined     Code = "undefined"
	duplicate     Code = "duplicate"
	wrongKind     Code = "wrong-kind"
	cyclic        Code = "cycle"
	outOfRange    Code = "out-of-range"
	updatedTwice  Code = "updated-twice"
	integerGuard  Code = "integer-guard"
	vectorLength  Code = "vector-length"
	missingState  Code = "missing-state"
	notRegular    Code = "not-regular"
	argumentCount Code = "arguments"
	ambiguousName Code = "ambiguous"
	notLinear     Code = "not-linear"
	badCondition  Code = "condition"
	badImport     Code = "import"
	unreadable    Code = "unreadable"
	badNet        Code = "net"
	overLimit     Code = "limit"
)

// The codes of warnings.
const (
	// Unused is the Code of a declaration or counter that nothing uses.
	Unused           Code = "unused"
	unreachableState Code = "unreachable-state"
	oneSidedLetter   Code = "one-sided-letter"
	impossible       Code = "impossible"
	neverAsked       Code = "never-asked"
	nothingFires     Code = "nothing-fires"
	noInitial        Code = "no-initial"
	noFinal          Code = "no-final"
)

// A Diagnostic is a message about a Span.
type Diagnostic struct {
	Severity Severity
	Code     Code
	Span     Span
	Message  string
	Fixes    []Fix
	Notes    []Note
}

// A Fix mends a Diagnostic by putting Text in the place of Span, in the same file.
type Fix struct {
	Title string
	Span  Span
	Text  string
}

// A Note points to another place that bears on a Diagnostic.
type Note struct {
	Location
	Message string
}

func errorAt(code Code, span Span, message string, args ...any) Diagnostic {
	return Diagnostic{Severity: Error, Code: code, Span: span, Message: fmt.Sprintf(message, args...)}
}

func warningAt(code Code, span Span, message string, args ...any) Diagnostic {
	d := errorAt(code, span, message, args...)
	d.Severity = Warning
	return d
}

func (d Diagnostic) withFix(title string, span Span, text string) Diagnostic {
	d.Fixes = append(d.Fixes, Fix{title, span, text})
	return d
}

// withReplacement adds the fix that puts text in the place of d's own span.
func (d Diagnostic) withReplacement(text string) Diagnostic {
	return d.withFix("Change to "+code(text), d.Span, text)
}

// withGuess asks whether the user meant text, unless that is "".
func (d Diagnostic) withGuess(text string) Diagnostic {
	if text == "" {
		return d
	}
	d.Message += "; did you mean " + code(text) + "?"
	return d.withReplacement(text)
}

// withNote adds a note. Without a File, it lies in the same block as d.
func (d Diagnostic) withNote(at Location, message string) Diagnostic {
	d.Notes = append(d.Notes, Note{at, message})
	return d
}

// placed returns a copy of d, whose spans count from the start of a block, for that block's place in f.
func (d Diagnostic) placed(f *File, start int) Diagnostic {
	fixes, notes := d.Fixes, d.Notes
	d.Span, d.Fixes, d.Notes = d.Span.shift(start), nil, nil
	for _, fix := range fixes {
		d = d.withFix(fix.Title, fix.Span.shift(start), fix.Text)
	}
	for _, note := range notes {
		if note.File == nil {
			note.Location = Location{f, note.Span.shift(start)}
		}
		d.Notes = append(d.Notes, note)
	}
	return d
}

// code sets source text off in a message, clipped, and with what cannot be seen spelt out.
func code(text string) string {
	const longest = 60
	var b strings.Builder
	for _, r := range text {
		if b.Len() >= longest {
			b.WriteRune('…')
			break
		}
		if unicode.IsGraphic(r) {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return "`" + b.String() + "`"
}

// called sets a name off in a message.
func called(text string) string { return code(format.Name(text)) }

// calledMachine is like called, for a name that may be that of an instance.
func calledMachine(title string) string { return code(name.Label(title)) }
