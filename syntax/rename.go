package syntax

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"vass/checker"
	"vass/grammar"
	"vass/syntax/internal/format"
)

// An Edit puts Text in the place of a Location.
type Edit struct {
	Location
	Text string
}

// Rename returns the edits that rename s in roots and their imports, or says why it cannot.
// The new name may be given with or without quotes. No rename changes what a file means.
func Rename(roots []*File, s Symbol, to string) ([]Edit, error) {
	to = strings.TrimSpace(to)
	if !strings.HasPrefix(to, `"`) || !strings.HasSuffix(to[1:], `"`) {
		to = strconv.Quote(to)
	}
	name, err := grammar.Name(to, grammar.Quoted)
	if err != nil {
		return nil, err
	}
	spelt := format.PlainName(name)
	if s.Kind.declared() && grammar.IsFunction(name) {
		spelt = strconv.Quote(name) // or its arguments would make it the function
	}
	var edits []Edit
	seen := map[string]bool{}
	for _, root := range roots {
		for _, f := range root.Files() {
			if seen[f.Path] {
				continue
			}
			seen[f.Path] = true
			if err := f.mayRename(s, name); err != nil {
				return nil, err
			}
			for o := range f.occurrences(s) {
				edits = append(edits, Edit{Location{f, o.Span}, spelt})
			}
		}
	}
	if len(edits) == 0 {
		return nil, errors.New("there is nothing of that name to rename")
	}
	return edits, nil
}

// mayRename says what in f stands against giving s a new name.
func (f *File) mayRename(s Symbol, name string) error {
	if name == s.Name {
		return nil
	}
	taken := fmt.Errorf("there is already a %s called %s", s.Kind, called(name))
	if err := f.mayCapture(s, name); err != nil {
		return err
	}
	switch {
	case s.Kind == Variable:
	case s.Kind == Letter:
		if err := f.fixesLetter(s.Name); err != nil {
			return err
		}
		if len(f.References(Symbol{Kind: Letter, Name: name})) > 0 || f.fixesLetter(name) != nil {
			return taken
		}
	case s.Kind.declared():
		if d := f.scope[s.Name]; d == nil || d.File.Path != s.Path {
			return nil
		}
		if other := f.scope[name]; other != nil {
			return fmt.Errorf("there is already a %s called %s", other.Kind, called(name))
		}
	default:
		for _, d := range f.Declarations {
			var inherits, clashes bool
			for e := range d.lineage(nil) {
				if e.Name == s.Owner && e.File.Path == s.Path {
					if inherits = true; !e.written() {
						return fmt.Errorf("%s is named in the file that %s is imported from", called(s.Name), called(s.Owner))
					}
				}
				clashes = clashes || e.has(s.Kind, name)
			}
			if inherits && clashes {
				return taken
			}
		}
	}
	return f.hides(s)
}

// mayCapture says where a new name for s would change what a name refers to. Variables hide
// constants, counters meet both in sums, and a quoted name may spell a member of a family.
func (f *File) mayCapture(symbol Symbol, name string) error {
	numeric := symbol.Kind == Const || symbol.Kind == Variable || symbol.Kind == Counter
	for it, s := range f.statements(f.whole()) {
		for t := range s.Stop {
			role := s.Role(t)
			if !role.IsName() {
				continue
			}
			text, _ := s.name(t)
			if kindOf(role) == symbol.Kind && !symbol.Kind.declared() && (strings.HasPrefix(text, symbol.Name+"[") || strings.HasPrefix(text, name+"[")) {
				return fmt.Errorf("the quoted name %s looks like a member of a family, and would not follow", code(s.text(t)))
			}
			if kindOf(role) == symbol.Kind && s.is(t+1, "[") && (strings.HasPrefix(symbol.Name, text+"[") || strings.HasPrefix(name, text+"[")) {
				return fmt.Errorf("such a name looks like a member of the family %s", called(text))
			}
			if !numeric || text != name && text != symbol.Name || role != grammar.AsVariable && role != grammar.AsConstName && role != grammar.AsQuantity {
				continue
			}
			if other := f.capturer(it, s, t, symbol, name); other != 0 {
				return fmt.Errorf("there is already a %s called %s", other, called(name))
			}
		}
	}
	return nil
}

// capturer returns the kind of what would be confused at token t with a symbol that gets a new name, or 0.
func (f *File) capturer(it *item, s statement, t int, symbol Symbol, name string) Kind {
	o, ok := f.occurrence(it, s, t)
	owner := f.owner(it, s, t)
	inSum := s.isBareQuantity(t) && owner != nil && owner.item != nil
	_, bound := it.variableAt(s.index, name)
	switch d := f.scope[name]; {
	case !ok:
	case o.Symbol == symbol && bound:
		return Variable
	case o.Symbol == symbol && inSum && symbol.Kind == Counter && d != nil && d.Kind == Const:
		return Const
	case o.Symbol == symbol && inSum && symbol.Kind != Counter && owner.home(Counter, nil, name) != nil:
		return Counter
	case o.Name != name:
	case symbol.Kind == Variable:
		if v, ok := it.variableAt(s.index, symbol.Name); f.Path == symbol.Path && (ok && it.start+v.span.Start == symbol.offset) {
			return o.Kind
		}
	case inSum && symbol.Kind == Const && o.Kind != Variable, inSum && symbol.Kind == Counter && owner.home(Counter, nil, symbol.Name) != nil:
		return o.Kind
	}
	return 0
}

// hides reports a broken statement in which s may stand unseen.
func (f *File) hides(symbol Symbol) error {
	for it, s := range f.statements(f.whole()) {
		if symbol.Owner != "" && it.form() == grammar.Opening && it.name != symbol.Owner && it.baseToken() == 0 {
			continue
		}
		for t := s.Stop; t < len(s.Tokens); t++ {
			if !s.Symbol(t).CanName() {
				continue
			}
			if name, _ := s.name(t); name == symbol.Name {
				line, _ := f.Position(it.start + s.span(t).Start)
				return fmt.Errorf("line %d of %s mentions %s but has a syntax error; mend that first", line, code(filepath.Base(f.Path)), called(name))
			}
		}
	}
	return nil
}

// fixesLetter reports a net or a built-in language of f that has a letter, and whose text no rename reaches.
func (f *File) fixesLetter(letter string) error {
	for _, d := range f.Declarations {
		if d.item == nil && slices.ContainsFunc(d.Machine.Transitions, func(t checker.Transition) bool { return t.Letter == letter }) {
			return fmt.Errorf("%s names a transition in %s", called(letter), code(filepath.Base(f.Path)))
		}
	}
	index, ok := strings.CutPrefix(strings.TrimSuffix(letter, "'"), "a")
	if _, err := strconv.ParseUint(index, 10, 32); !ok || err != nil {
		return nil
	}
	for _, s := range f.statements(f.whole()) {
		for _, function := range walkFunctions() {
			if s.Form == grammar.Top && s.find(function) >= 0 {
				return fmt.Errorf("%s is a letter of `%s`", called(letter), function)
			}
		}
	}
	return nil
}
