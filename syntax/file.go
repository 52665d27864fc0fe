// Package syntax turns the text of a .vass file into machines, languages and queries for the
// checker, and tells an editor what stands where.
//
// A text is cut into blocks: a machine with its body, or one other statement. A block is immutable
// and knows nothing of its place, so the next reading takes over every block that an edit missed,
// and with it the block's meaning, unless a name that it mentions has changed its own.
// Likewise an instance such as Table(1000) is written out once, and kept while the file uses it.
package syntax

import (
	"slices"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"

	"vass/grammar"
	"vass/internal/netfile"
	"vass/internal/textfile"
)

// A Span is a range of bytes in the Text of a File.
type Span struct{ Start, End int }

func (s Span) shift(by int) Span { return Span{s.Start + by, s.End + by} }

// A Location is a Span in a File.
type Location struct {
	File *File
	Span Span
}

// A File is an immutable reading of one text.
type File struct {
	Path, Text   string
	Imports      []Import
	Declarations []*Declaration // its own, in source order
	Queries      []*Query
	Diagnostics  []Diagnostic // its own, in source order

	items     []item
	scope     map[string]*Declaration
	clashes   map[string][]*Declaration // the names that mean more than one thing
	instances map[instanceKey]*instance
	kept      []*instance     // the same, in the order of their first use
	unread    *textfile.Error // why there is no Text
	partial   bool            // whether it may declare or import names that could not be read
	tainted   bool            // whether its names meet others that were decoded by a guess

	net      *netfile.Net  // in the File of a net
	netParts func() *parts // shared by all its imports

	askDisk    sync.Once
	guessed    *textfile.Error
	indexLines sync.Once
	lineStarts []int
}

// An Import is the Span of a quoted path, and the File there, even if that could not be read.
type Import struct {
	Span Span
	File *File
}

// Files returns f and every file that it imports, directly or not, once each.
func (f *File) Files() []*File {
	files, seen := []*File{f}, map[*File]bool{f: true}
	for i := 0; i < len(files); i++ {
		for _, imported := range files[i].Imports {
			if !seen[imported.File] {
				seen[imported.File] = true
				files = append(files, imported.File)
			}
		}
	}
	return files
}

// Position returns the line and the column, in characters and both from 1, of an offset.
// In a file that could not be decoded, it returns the place of the fault.
func (f *File) Position(offset int) (line, column int) {
	if f.unread != nil {
		return max(f.unread.Line, 1), max(f.unread.Column, 1)
	}
	starts := f.lines()
	offset = max(min(offset, len(f.Text)), starts[0])
	line = sort.SearchInts(starts, offset+1)
	return line, 1 + utf8.RuneCountInString(f.Text[starts[line-1]:offset])
}

// offset is the inverse of Position.
func (f *File) offset(line, column int) int {
	starts := f.lines()
	at := starts[min(max(line, 1), len(starts))-1]
	for ; column > 1 && at < len(f.Text); column-- {
		_, size := utf8.DecodeRuneInString(f.Text[at:])
		at += size
	}
	return at
}

// lines returns the offset of each line.
func (f *File) lines() []int {
	f.indexLines.Do(func() {
		f.lineStarts = make([]int, 1, 1+max(strings.Count(f.Text, "\n"), strings.Count(f.Text, "\r")))
		f.lineStarts[0] = len(f.Text) - len(strings.TrimPrefix(f.Text, grammar.ByteOrderMark))
		for at := grammar.LineEnd(f.Text, 0); at < len(f.Text); at = grammar.LineEnd(f.Text, at) {
			at += len(grammar.LineBreak(f.Text[at:]))
			f.lineStarts = append(f.lineStarts, at)
		}
	})
	return f.lineStarts
}

// firstError returns the first error of f, or nil.
func (f *File) firstError() *Diagnostic {
	if i := slices.IndexFunc(f.Diagnostics, func(d Diagnostic) bool { return d.Severity == Error }); i >= 0 {
		return &f.Diagnostics[i]
	}
	return nil
}

// itemBefore returns the index of the last item that starts at or before an offset, or -1.
func (f *File) itemBefore(offset int) int {
	return sort.Search(len(f.items), func(i int) bool { return f.items[i].start > offset }) - 1
}
