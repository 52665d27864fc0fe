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
	"vass/syntax/format"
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
				edits = append(edits, Edit{Location{f, o.Span}, format.Name(name)})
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
	switch {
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
		d := f.scope[s.Owner]
		if d == nil || d.File.Path != s.Path {
			return nil
		}
		if !d.written() {
			return fmt.Errorf("%s is named in the file that %s is imported from", called(s.Name), called(s.Owner))
		}
		if d.item.parts.table(s.Kind).has(name) {
			return taken
		}
	}
	return f.hides(s)
}

// hides reports a broken statement in which s may stand unseen.
func (f *File) hides(symbol Symbol) error {
	for it, s := range f.statements(f.whole()) {
		if symbol.Owner != "" && it.form() == grammar.Opening && it.name != symbol.Owner {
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
