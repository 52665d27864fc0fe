package syntax

import (
	"cmp"
	"iter"
	"sort"

	"vass/grammar"
)

// A Symbol is what a name refers to; for a member, its family. Equal symbols are the same thing, even in different loads.
type Symbol struct {
	Kind  Kind
	Name  string
	Owner string // the machine or transducer of a counter or state
	Path  string // the file that declares it or its Owner; "" for a letter

	offset int // at which a variable is declared
}

// An Occurrence is a name in a file.
type Occurrence struct {
	Symbol
	Span        Span
	Declares    bool         // whether this is the name in a header, a counters line, a loop, a lang or a const
	Declaration *Declaration // of the Symbol or its Owner; nil for a letter, and for the variable of a loop of queries
}

// statements yields the statements that meet a span, each with its item.
func (f *File) statements(span Span) iter.Seq2[*item, statement] {
	return func(yield func(*item, statement) bool) {
		for i := max(f.itemBefore(span.Start-1), 0); i < len(f.items) && f.items[i].start <= span.End; i++ {
			it := &f.items[i]
			first := sort.Search(len(it.lines), func(j int) bool { return it.start+it.lines[j].End() >= span.Start })
			for j := first; j < len(it.lines) && it.start+it.lines[j].Start <= span.End; j++ {
				if !yield(it, it.statement(j)) {
					return
				}
			}
		}
	}
}

func (f *File) whole() Span { return Span{0, len(f.Text)} }

// owner returns the declaration whose states and counters token t may name, or nil.
func (f *File) owner(it *item, s statement, t int) *Declaration {
	if s.Form != grammar.Top {
		return it.declaration
	}
	for t--; t > 0; t-- {
		if s.Role(t) == grammar.AsMachineName {
			name, _ := s.name(t)
			return f.scope[name]
		}
	}
	return nil
}

// occurrence returns what token t refers to, if it is a name and that is known.
func (f *File) occurrence(it *item, s statement, t int) (Occurrence, bool) {
	role := s.Role(t)
	if !role.IsName() {
		return Occurrence{}, false
	}
	name, err := s.name(t)
	o := Occurrence{Symbol: Symbol{Kind: kindOf(role), Name: name}, Span: s.span(t).shift(it.start)}
	o.Declares = declares(role)
	v, bound := it.variableAt(s.index, name)
	if role == grammar.AsVariable {
		v, bound = variable{span: s.span(t)}, true
	}
	switch {
	case err != nil:
		return Occurrence{}, false
	case o.Kind == Letter:
		return o, true
	case bound && (o.Kind == Variable || o.Kind == Const || s.isBareQuantity(t)):
		o.Kind, o.Path, o.offset, o.Declaration = Variable, f.Path, it.start+v.span.Start, it.declaration
		return o, true
	case role == grammar.AsNewName:
		o.Declaration = it.declaration
	case role != grammar.AsPartName && o.Kind.declared():
		o.Declaration = f.scope[name]
	default:
		o.Declaration = f.holder(it, s, t, name)
		if o.Declaration != nil && o.Declaration.Kind == Const {
			o.Kind = Const
		}
	}
	if o.Declaration == nil {
		return Occurrence{}, false
	}
	if o.Path = o.Declaration.File.Path; o.Kind == State || o.Kind == Counter {
		o.Owner = o.Declaration.Name
	} else {
		o.Kind = o.Declaration.Kind
	}
	return o, true
}

func declares(role grammar.Role) bool {
	return role == grammar.AsNewName || role == grammar.AsNewCounter || role == grammar.AsVariable
}

// holder returns what token t names within a machine: a part, the home of a state or counter, or
// for a name in a sum perhaps a constant.
func (f *File) holder(it *item, s statement, t int, name string) *Declaration {
	owner, path := f.owner(it, s, t), s.pathBefore(t)
	var home *Declaration
	switch {
	case owner == nil || owner.item == nil:
	case s.Role(t) == grammar.AsPartName:
		return owner.part(path, name)
	default:
		home = owner.home(kindOf(s.Role(t)), path, name)
	}
	if d := f.scope[name]; d != nil && d.Kind == Const && s.isBareQuantity(t) && (home == nil || s.onTheRight(t)) {
		return d
	}
	return cmp.Or(home, owner)
}

// onTheRight reports whether token t of a sum stands after the operator of a comparison.
func (s statement) onTheRight(t int) bool {
	for ; s.Rule(t) != "Test"; t-- {
		switch s.Rule(t) {
		case "Conjunction", "Condition", "Target", "Invariant", "Bound", "":
			return false
		}
	}
	return s.Literal(t) != "not"
}

// OccurrenceAt returns the name that contains or ends at an offset.
func (f *File) OccurrenceAt(offset int) (Occurrence, bool) {
	for it, s := range f.statements(Span{offset, offset}) {
		at := offset - it.start
		t := sort.Search(len(s.Tokens), func(t int) bool { return s.span(t).Start > at }) - 1
		for ; t >= 0 && s.span(t).End >= at; t-- {
			if o, ok := f.occurrence(it, s, t); ok {
				return o, true
			}
		}
	}
	return Occurrence{}, false
}

// occurrences yields the occurrences of a symbol in f.
func (f *File) occurrences(symbol Symbol) iter.Seq[Occurrence] {
	return func(yield func(Occurrence) bool) {
		for it, s := range f.statements(f.whole()) {
			for t := range s.Tokens {
				if role := s.Role(t); !role.IsName() || (kindOf(role) == Letter) != (symbol.Kind == Letter) {
					continue
				}
				if name, _ := s.name(t); name != symbol.Name {
					continue
				}
				if o, ok := f.occurrence(it, s, t); ok && o.Symbol == symbol && !yield(o) {
					return
				}
			}
		}
	}
}

// References returns the occurrences of s in f.
func (f *File) References(s Symbol) (all []Occurrence) {
	for o := range f.occurrences(s) {
		all = append(all, o)
	}
	return all
}

// Definition returns where the name at an offset is declared; for a state or a letter, first used.
// For the path of an import, it returns the start of that file.
func (f *File) Definition(offset int) (Location, bool) {
	for _, imported := range f.Imports {
		if imported.Span.Start <= offset && offset <= imported.Span.End {
			return Location{File: imported.File}, imported.File.unread == nil
		}
	}
	o, ok := f.OccurrenceAt(offset)
	switch d := o.Declaration; {
	case !ok:
	case o.Kind == Letter:
		return f.firstUse(o.Symbol), true
	case o.Kind == Variable:
		declared, _ := f.OccurrenceAt(o.offset)
		return Location{f, declared.Span}, true
	case o.Kind.declared():
		return d.location(), true
	case d.item != nil && d.item.parts != nil:
		if span, known := d.item.parts.table(o.Kind).spanOf(o.Name); known && d.written() {
			return Location{d.File, span.shift(d.item.start)}, true
		} else if known {
			return d.location(), true
		}
	}
	return Location{}, false
}

// firstUse returns where a letter of f first labels a transition, or else where f first names it.
func (f *File) firstUse(letter Symbol) (first Location) {
	for _, file := range f.Files() {
		for o := range file.occurrences(letter) {
			if d := file.DeclarationAt(o.Span.Start); d != nil && d.written() {
				return Location{file, o.Span}
			}
			if first.File == nil {
				first = Location{file, o.Span}
			}
		}
	}
	return first
}
