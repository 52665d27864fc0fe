package syntax

import (
	"path/filepath"

	"vass/checker"
	"vass/grammar"
	"vass/internal/name"
	"vass/syntax/internal/format"
)

// A resolver computes the result of one block, or of one of its instances.
type resolver struct {
	*result
	linker     *linker
	block      *block
	title      string // of what it declares
	instanceOf *template
	sketch     bool       // whether this is the reading that knows no variable
	variables  []variable // the parameters first
	ahead      int        // the statements that the latest loop writes out, until there is room for them

	s       statement // the one being read
	errors  int
	told    map[message]bool
	letters map[string]*checker.Language
	spelt   []spelling // the letters of the words and regular expressions of a query, but for
	barred  []spelling // those under a `~`, which its language need not have
	tildes  int        // around what is being read
}

// A message is what two diagnostics must not share, or a loop would repeat its own.
type message struct {
	code Code
	span Span
}

func (r *resolver) read(line int) { r.s = r.block.statement(line) }

func (l *linker) compute(it *item) *result {
	r := resolver{result: &result{}, linker: l, block: it.block, title: it.name, s: it.statement(0)}
	for i := range it.lines {
		if it.lines[i].Fault != 0 && r.mayFail() {
			r.report(explain(it.block, i))
		}
	}
	if t := r.s.declaredName(); t > 0 && r.s.Fault == 0 {
		r.name(t)
	}
	r.checkNesting()
	switch s := r.s; {
	case s.Form == grammar.Looping:
		r.readLoop()
	case s.isQuery():
		r.queries = []Query{r.query()}
	case s.Fault == 0 && s.Import != nil:
		if r.importNet(it); !r.broken {
			r.warnIdle(r.machine)
		}
	case it.expands && s.Form != grammar.Member:
		r.expand()
	default:
		r.declaration()
	}
	return r.finish()
}

func (r *resolver) declaration() {
	switch r.read(0); {
	case r.s.Form == grammar.Opening:
		r.readBody()
	case r.s.Fault != 0:
	case r.s.Const != nil:
		r.result.number, _ = r.number(&r.s.Const.Value)
	case r.s.Lang != nil:
		r.readLang(r.s.Lang)
	case r.s.Header != nil:
		r.readComposition(r.s.Header)
	}
}

func (r *resolver) finish() *result {
	if r.broken {
		r.meaning, r.alone = meaning{broken: true}, nil
	}
	r.is = r.block.kind
	return r.result
}

// mayFail marks the block as broken, and reports whether another error would still be shown.
func (r *resolver) mayFail() bool {
	r.broken = true
	room := r.linker.errors+r.errors <= maxErrors
	r.volatile = r.volatile || !room
	return room
}

func (r *resolver) report(d Diagnostic) {
	key := message{d.Code, d.Span}
	if d.Severity == Error && !r.mayFail() || r.told[key] || d.Severity == Warning && len(r.diagnostics)-r.errors >= maxWarnings {
		return
	}
	if r.told == nil {
		r.told = map[message]bool{}
	}
	if r.told[key] = true; d.Severity == Error {
		r.errors++
	}
	d.Message += r.whereabouts(d.Message)
	r.diagnostics = append(r.diagnostics, d)
}

// name returns the name that token t spells, or "" after reporting why it spells none.
func (r *resolver) name(t int) string {
	text, err := r.s.name(t)
	if err != nil {
		r.report(errorAt(badName, r.s.span(t), "%v", err))
		return ""
	}
	return text
}

func (r *resolver) spellLetter(ref *grammar.LetterRef) spelling {
	if t := int(ref.Name); ref.Index == nil && name.MeansEmpty(r.s.text(t)) {
		r.report(emptyWord(r.s, t))
	}
	n := r.spell(letterAt(ref))
	n.span = r.s.spanOf(letterAt(ref).tokens())
	return n
}

// letter returns a letter that stands for itself alone.
func (r *resolver) letter(ref *grammar.LetterRef) string {
	n := r.spellLetter(ref)
	if n.single = true; r.tildes > 0 {
		r.barred = append(r.barred, n)
	} else if r.s.isQuery() {
		r.spelt = append(r.spelt, n)
	}
	return n.full
}

// kindOfName returns what a name is declared as, or 0.
func (r *resolver) kindOfName(name string) Kind {
	if r.instanceOf != nil {
		return r.instanceOf.names[name].is
	}
	if d := r.linker.file.scope[name]; d != nil {
		return d.Kind
	}
	return 0
}

// lookup returns the meaning of the name at token t, and whether it is usable as a want.
func (r *resolver) lookup(t int, want Kind) (meaning, bool) {
	name := r.name(t)
	if r.instanceOf != nil {
		return r.instanceOf.names[name], true // as its sketch has shown
	}
	d := r.linker.file.scope[name]
	clash, ambiguous := r.linker.file.clashes[name]
	switch span := r.s.span(t); {
	case name == "":
	case d == nil && r.linker.file.partial, ambiguous && clash == nil:
		// The import or the second declaration has the error.
	case d == nil && want == Const && r.inBrokenLoop():
		// It may be the variable that the loop failed to declare.
	case d == nil && r.s.isViewForMachine(t):
		r.report(errorAt(wrongKind, span, nameItFirst))
	case d == nil:
		r.report(r.undeclared(t, name, want))
	case ambiguous:
		r.report(errorAt(duplicate, span, "%s is declared both in %s and in %s; import the one that you mean",
			called(name), code(filepath.Base(clash[0].File.Path)), code(filepath.Base(clash[1].File.Path))).
			withNote(clash[0].location(), "declared here").withNote(clash[1].location(), "and here"))
	case !d.Kind.servesAs(want):
		r.volatile = true
		r.report(errorAt(wrongKind, span, "%s is a %s, but a %s belongs here", called(name), d.Kind, want).withNote(d.location(), "declared here"))
	case d.item.visit != done:
		if name == r.block.name {
			r.report(errorAt(cyclic, span, "%s is defined in terms of itself", called(name)))
		} else {
			r.report(errorAt(cyclic, span, "%s and %s are defined in terms of each other", called(r.block.name), called(name)).withNote(d.location(), "declared here"))
		}
	case !d.Broken:
		return d.item.meaning, true
	}
	r.broken = true
	return meaning{}, false
}

func (r *resolver) undeclared(t int, name string, want Kind) Diagnostic {
	d := errorAt(undefined, r.s.span(t), "no %s is called %s", want, called(name))
	if want == Language {
		d.Message = "no machine or language is called " + called(name)
	}
	names := r.namesOf(want)
	if want == Language && r.s.Literal(t+1) == "(" {
		d.Message, names = "no machine, language or function is called "+called(name), append(names, grammar.Keywords("Call")...)
	}
	if guess := nearest(name, names); guess != "" {
		d = d.withGuess(format.PlainName(guess))
	}
	if want == Const && r.parts != nil && r.parts.counters.has(name) {
		return errorAt(undefined, d.Span, "%s is a counter, but a number or a constant belongs here", called(name))
	}
	return d
}

// namesOf returns the names that could stand for a want, if that much advice can be afforded.
func (r *resolver) namesOf(want Kind) (names []string) {
	if !r.afford(len(r.linker.file.scope)) {
		return nil
	}
	for other, declaration := range r.linker.file.scope {
		if declaration.Kind.servesAs(want) && other != r.block.name {
			names = append(names, other)
		}
	}
	for i := 0; want == Const && i < len(r.variables); i++ {
		names = append(names, r.variables[i].name)
	}
	return names
}

// afford reports whether so much work may still be spent on advice, and charges it.
func (r *resolver) afford(work int) bool {
	r.linker.advice -= work
	r.volatile = r.volatile || r.linker.advice < 0
	return r.linker.advice >= 0
}

// guess returns the spelling of the name that is most like a mistaken one, or "".
func (r *resolver) guess(name string, names []string) string {
	if !r.afford(len(names)) {
		return ""
	}
	if near := nearest(name, names); near != "" {
		return format.Name(near)
	}
	return ""
}
