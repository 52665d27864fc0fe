package server

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"vass/checker"
	"vass/internal/netfile"
	"vass/syntax"
)

// importNet opens a .vass file beside a net that imports it, and makes one if there is none.
func (s *session) importNet(r *request) error {
	if !r.doc.IsNet() || !filepath.IsAbs(r.doc.Path) {
		return errors.New("only a net that is saved in a file can be imported")
	}
	if !s.editor.can.createFiles {
		return errors.New("this editor does not let the server make files")
	}
	stem, _, _ := strings.Cut(filepath.Base(r.doc.Path), ".")
	path, exists := "", false
	for n := 1; n == 1 || exists && !r.importedBy(path); n++ {
		if path = filepath.Join(filepath.Dir(r.doc.Path), stem+".vass"); n > 1 {
			path = filepath.Join(filepath.Dir(r.doc.Path), fmt.Sprintf("%s-%d.vass", stem, n))
		}
		_, err := s.files.Stat(path)
		exists = err == nil
	}
	id := uri.File(path)
	fill := &protocol.TextDocumentEdit{Edits: []protocol.TextDocumentEditElement{&protocol.TextEdit{NewText: r.importer(stem)}}}
	fill.TextDocument.URI = id
	create := &protocol.WorkspaceEdit{DocumentChanges: []protocol.DocumentChange{&protocol.CreateFile{Kind: "create", URI: id}, fill}}
	s.aside(func(ctx context.Context) {
		if !exists && !s.editor.apply(ctx, create) {
			s.editor.tell(ctx, protocol.MessageTypeError, "The editor did not make "+filepath.Base(path)+".")
			return
		}
		s.reread([]protocol.FileEvent{{URI: id, Type: protocol.FileChangeTypeCreated}}) // which checks its queries
		s.open(ctx, path, false)
	})
	return nil
}

// importedBy reports whether the file at path imports the document of r.
func (r *request) importedBy(path string) bool {
	d, err := r.snapshot.Document(uri.File(path))
	return err == nil && r.snapshot.Reads(d, r.doc.URI)
}

// importer returns a first text for a file that imports the net of r.
func (r *request) importer(stem string) string {
	var name []rune
	for word := range strings.FieldsFuncSeq(stem, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) }) {
		letters := []rune(word)
		name = append(append(name, unicode.ToUpper(letters[0])), letters[1:]...)
	}
	if len(name) == 0 || syntax.FormatName(string(name)) != string(name) {
		name = []rune("Net")
	}
	ending := ""
	for _, d := range r.doc.Declarations {
		if net, _ := d.Net(); net != nil && len(d.Machine.Final) == 0 {
			ending = " final initial"
			if _, err := net.Sink(); err == nil {
				ending = " final sink"
			}
		}
	}
	return fmt.Sprintf("import %[1]s from %s%s\n\ncheck bounded(%[1]s)\ncheck reachable(%[1]s, with deadlock)\n", string(name), strconv.Quote(filepath.Base(r.doc.Path)), ending)
}

// layoutOfNet returns where the places and transitions of a net start in its file.
func layoutOfNet(net *netfile.Net) syntax.Layout {
	starts := func(nodes []netfile.Node) (spans []syntax.Span) {
		for _, node := range nodes {
			spans = append(spans, syntax.Span{Start: node.At, End: node.At})
		}
		return spans
	}
	return syntax.Layout{Counters: starts(net.Places), Transitions: starts(net.Transitions)}
}

// definitionInNet returns where an imported net declares the place at the cursor, or the first transition with the letter there.
func (r *request) definitionInNet() (syntax.Location, bool) {
	name, ok := r.doc.OccurrenceAt(r.offset())
	if !ok || name.Kind != syntax.Counter && name.Kind != syntax.Letter {
		return syntax.Location{}, false
	}
	for _, f := range r.doc.Files() {
		for _, d := range f.Declarations {
			net, file := d.Net()
			if net == nil || d.Machine == nil {
				continue
			}
			at, spans := -1, []syntax.Span(nil)
			if name.Kind == syntax.Counter && name.Declaration == d {
				at, spans = slices.IndexFunc(d.Machine.Counters, func(c checker.Counter) bool { return c.Name == name.Name }), layoutOfNet(net).Counters
			} else if name.Kind == syntax.Letter {
				at, spans = slices.IndexFunc(d.Machine.Transitions, func(t checker.Transition) bool { return t.Letter == name.Name }), layoutOfNet(net).Transitions
			}
			if 0 <= at && at < len(spans) {
				return syntax.Location{File: file, Span: spans[at]}, true
			}
		}
	}
	return syntax.Location{}, false
}
