package syntax

import (
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"vass/checker"
	"vass/internal/textfile"
)

// guessworkFault refuses to compare the names of a file whose encoding was guessed with those of
// another. The guess keeps a file consistent with itself, but could make two files' letters differ,
// or agree, by accident. That needs names beyond ASCII on both sides.
func (f *File) guessworkFault() (Diagnostic, bool) {
	if len(f.Imports) == 0 {
		return Diagnostic{}, false
	}
	foreign := slices.DeleteFunc(f.Files(), func(g *File) bool { return !g.hasForeignName() })
	if len(foreign) < 2 {
		return Diagnostic{}, false
	}
	for _, g := range foreign {
		if guess := g.guess(); guess != nil {
			at := g.offset(guess.Line, guess.Column)
			if g == f {
				return errorAt(unreadable, Span{at, at}, "%s", guess.Message), true
			}
			i := slices.IndexFunc(f.Imports, func(i Import) bool { return slices.Contains(i.File.Files(), g) })
			return errorAt(badImport, f.Imports[i].Span, "on line %d of %s, %s", guess.Line, code(filepath.Base(g.Path)), guess.Message).
				withNote(Location{g, Span{at, at}}, guess.Message), true
		}
	}
	return Diagnostic{}, false
}

// guess returns the error to report if the text of f is a guess at the bytes on disk.
// A Source tells only the text, and an editor's buffer is no guess.
func (f *File) guess() *textfile.Error {
	f.askDisk.Do(func() {
		if saved, err := textfile.Read(f.Path); err == nil && saved.Text == f.Text {
			f.guessed = saved.Guess
		}
	})
	return f.guessed
}

func (f *File) hasForeignName() bool {
	if f.items == nil && len(f.Declarations) > 0 {
		m := f.Declarations[0].Machine
		return slices.ContainsFunc(m.Counters, func(c checker.Counter) bool { return !isASCII(c.Name) }) ||
			slices.ContainsFunc(m.Transitions, func(t checker.Transition) bool { return !isASCII(t.Letter) })
	}
	return slices.ContainsFunc(f.items, func(it item) bool { return it.foreign })
}

// hasForeignName reports whether a statement of b has a name that is not ASCII.
func (b *block) hasForeignName() bool {
	if isASCII(b.text) && !strings.Contains(b.text, `\`) {
		return false
	}
	for i := range b.lines {
		s := b.statement(i)
		for t := range s.Stop {
			if !s.Role(t).IsName() {
				continue
			}
			if name, _ := s.name(t); !isASCII(name) {
				return true
			}
		}
	}
	return false
}

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
