package syntax

import (
	"slices"
	"strings"

	"vass/checker"
	"vass/grammar"
)

// A Kind is what a name or another token stands for.
type Kind uint8

// The kinds. Keyword, Function, Number and Path are those of tokens that are no names.
const (
	Machine Kind = iota + 1
	Language
	Transducer
	Const
	Counter
	State
	Letter
	Keyword
	Function
	Number
	Path
	Variable // a parameter, or the variable of a loop
)

func (k Kind) String() string {
	return [...]string{"name", "machine", "language", "transducer", "constant", "counter", "state", "letter",
		"keyword", "function", "number", "path", "variable"}[k]
}

// kindOf returns what a token in a role stands for, as far as the grammar can tell.
func kindOf(role grammar.Role) Kind {
	return [...]Kind{
		grammar.AsLanguageName: Language, grammar.AsMachineName: Machine, grammar.AsTransducerName: Transducer,
		grammar.AsConstName: Const, grammar.AsNewCounter: Counter, grammar.AsCounter: Counter,
		grammar.AsState: State, grammar.AsLetter: Letter, grammar.AsDigits: Number, grammar.AsPath: Path,
		grammar.AsPartName: Machine, grammar.AsQuantity: Counter, grammar.AsVariable: Variable,
	}[role]
}

// declared reports whether names of kind k are declared at the top of a file.
func (k Kind) declared() bool { return Machine <= k && k <= Const }

// servesAs reports whether a name of kind k may stand where one of kind want belongs.
func (k Kind) servesAs(want Kind) bool { return k == want || k == Machine && want == Language }

// A Declaration is a machine, a language, a transducer or a constant.
type Declaration struct {
	Kind     Kind
	Name     string
	File     *File
	Span     Span
	NameSpan Span
	Broken   bool // it, or something that it uses, has an error; then the four values are zero

	// Parameters are the names of its parameters. With any, the four values are zero, and
	// belong to its instances: see [File.Instances] and [File.Expand].
	Parameters []string

	Machine    *checker.Machine
	Language   *checker.Language // of a machine too
	Transducer *checker.Transducer
	Value      int64

	item  *item  // nil in the File of a net
	title string // of an instance
}

// fill gives d the values of its item.
func (d *Declaration) fill() {
	it := d.item
	d.Broken, d.Machine, d.Language, d.Transducer, d.Value = it.broken, it.machine, it.alone, it.transducer, it.number
}

// Lookup returns the declaration that a name refers to in f, or nil.
func (f *File) Lookup(name string) *Declaration { return f.scope[name] }

// DeclarationAt returns the declaration that contains an offset, or nil.
func (f *File) DeclarationAt(offset int) *Declaration {
	if i := f.itemBefore(offset); i >= 0 && offset <= f.items[i].end() {
		return f.items[i].declaration
	}
	return nil
}

// written reports whether d has a body in a .vass file.
func (d *Declaration) written() bool { return d.item != nil && d.item.form() == grammar.Opening }

// Comment returns the comment that stands directly above d, without its # marks.
func (d *Declaration) Comment() string {
	if d.item == nil {
		return ""
	}
	var comment []string
	starts := d.File.lines()
	line, _ := d.File.Position(d.Span.Start)
	for line--; line > 0; line-- {
		text := strings.TrimSpace(d.File.Text[starts[line-1]:starts[line]])
		if !strings.HasPrefix(text, "#") {
			break
		}
		comment = append(comment, strings.TrimPrefix(strings.TrimLeft(text, "#"), " "))
	}
	slices.Reverse(comment)
	return strings.Join(comment, "\n")
}
