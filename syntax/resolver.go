package syntax

import (
	"math"
	"path/filepath"
	"strconv"

	"vass/checker"
	"vass/grammar"
	"vass/internal/name"
	"vass/syntax/format"
)

// A resolver computes the result of one block.
type resolver struct {
	*result
	linker  *linker
	block   *block
	s       statement // the one being read
	errors  int
	letters map[string]*checker.Language
}

func (l *linker) compute(it *item) *result {
	r := resolver{result: &result{}, linker: l, block: it.block, s: it.statement(0)}
	for i := range it.lines {
		if it.lines[i].Fault != 0 && r.mayFail() {
			r.report(explain(it.block, i))
		}
	}
	if t := r.s.declaredName(); t > 0 && r.s.Fault == 0 {
		r.name(t)
	}
	switch s := r.s; {
	case s.Form == grammar.Opening:
		r.readBody()
	case s.startsWith("assert", "check"):
		r.readQuery()
	case s.Fault != 0:
	case s.Const != nil:
		r.result.number, _ = r.number(s.Const.Value)
	case s.Lang != nil:
		if r.expression = r.union(s.Lang.Value); !r.broken {
			r.language = r.language.Named(it.name)
		}
	case s.Import != nil:
		r.importNet(it)
	}
	if r.broken {
		r.meaning = meaning{broken: true}
	}
	r.is = it.kind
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
	if d.Severity == Error {
		if !r.mayFail() {
			return
		}
		r.errors++
	} else if len(r.diagnostics)-r.errors >= maxWarnings {
		return
	}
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

func (r *resolver) letter(t grammar.Letter) string {
	if text := r.s.text(int(t)); name.MeansEmpty(text) {
		r.report(emptyWord(r.s, int(t)))
	}
	return r.name(int(t))
}

// lookup returns the declaration that token t names, or nil if it is unusable as a want.
func (r *resolver) lookup(t int, want Kind) *Declaration {
	name := r.name(t)
	d := r.linker.file.scope[name]
	clash, ambiguous := r.linker.clashes[name]
	switch span := r.s.span(t); {
	case name == "":
	case d == nil && r.linker.file.partial, ambiguous && clash == nil:
		// The import or the second declaration has the error.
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
		return d
	}
	r.broken = true
	return nil
}

func (r *resolver) undeclared(t int, name string, want Kind) Diagnostic {
	d := errorAt(undefined, r.s.span(t), "no %s is called %s", want, called(name))
	if want == Language {
		d.Message = "no machine or language is called " + called(name)
	}
	if !r.afford(len(r.linker.file.scope)) {
		return d
	}
	var names []string
	for other, declaration := range r.linker.file.scope {
		if declaration.Kind.servesAs(want) && other != r.block.name {
			names = append(names, other)
		}
	}
	if guess := nearest(name, names); guess != "" {
		return d.withGuess(format.Name(guess))
	}
	if want == Const && r.parts != nil && r.parts.counters.has(name) {
		d.Message = called(name) + " is a counter, but a number or a constant belongs here"
	}
	return d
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

// number returns the value of n, whose magnitude is at most math.MaxInt64, and whether it has one.
func (r *resolver) number(n grammar.Number) (value int64, ok bool) {
	if n.Const != 0 {
		d := r.lookup(int(n.Const), Const)
		if d == nil {
			return 0, false
		}
		value = d.Value
	} else {
		var err error
		if value, err = strconv.ParseInt(r.s.text(int(n.Digits)), 10, 64); err != nil {
			r.report(errorAt(outOfRange, r.numberSpan(n), "this number is too large: the limit is %d (2^63-1)", int64(math.MaxInt64)))
			return 0, false
		}
	}
	if n.Minus {
		value = -value
	}
	return value, true
}

func (r *resolver) numberSpan(n grammar.Number) Span {
	t := int(n.Digits) + int(n.Const)
	if n.Minus {
		return r.s.spanOf(t-1, t+1)
	}
	return r.s.span(t)
}

// exponent returns the value of a number of repetitions.
func (r *resolver) exponent(n grammar.Number) int64 {
	value, _ := r.number(n)
	if value < 0 {
		r.report(errorAt(outOfRange, r.numberSpan(n), "an exponent cannot be negative"))
	}
	return max(value, 0)
}
