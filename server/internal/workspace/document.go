package workspace

import (
	"net/url"
	"path/filepath"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"vass/internal/netfile"
	"vass/server/internal/text"
	"vass/syntax"
)

// A Document is a file as a Snapshot has it.
type Document struct {
	*syntax.File
	Lines    *text.Text
	URI      uri.URI // as the editor spells it
	Identity string  // the same under every path to the file
	Open     bool
	Version  int32 // of an open document

	sources map[string]source // of it and its imports, by path
}

// Range returns the range of a span of d.
func (d *Document) Range(span syntax.Span) protocol.Range { return d.Lines.Range(span.Start, span.End) }

// Location returns the location of a span of d.
func (d *Document) Location(span syntax.Span) protocol.Location {
	return protocol.Location{URI: d.URI, Range: d.Range(span)}
}

// Span returns the span of a range of d.
func (d *Document) Span(r protocol.Range) syntax.Span {
	return syntax.Span{Start: d.Lines.Offset(r.Start), End: d.Lines.Offset(r.End)}
}

// Source returns the text of a span of d.
func (d *Document) Source(span syntax.Span) string { return d.Text[span.Start:span.End] }

// Edit returns the edit that puts lines in the place of a span, with the line ends of d.
func (d *Document) Edit(span syntax.Span, lines string) protocol.TextEdit {
	return protocol.TextEdit{Range: d.Range(span), NewText: strings.ReplaceAll(strings.ReplaceAll(lines, "\r\n", "\n"), "\n", d.Lines.Newline())}
}

// IsNet reports whether d is in the format of another tool, rather than the .vass language.
func (d *Document) IsNet() bool { return netfile.FormatOf(d.Path) != "" }

// Statements returns the queries of d by the statement that they stand in: one each, but in a for.
func (d *Document) Statements() (statements [][]*syntax.Query) {
	for rest := d.Queries; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].Span == rest[0].Span {
			n++
		}
		statements, rest = append(statements, rest[:n]), rest[n:]
	}
	return statements
}

// QueriesOn returns those of the statement that a line, counted from 0, is part of.
func (d *Document) QueriesOn(line int) []*syntax.Query {
	for _, queries := range d.Statements() {
		if span := queries[0].Span; d.Lines.LineOf(span.Start) <= line && line <= d.Lines.LineOf(span.End) {
			return queries
		}
	}
	return nil
}

// reads reports whether d or one of its imports is the file, or lies in the folder, with a path or an identity.
func (d *Document) reads(path, identity string) bool {
	for at, from := range d.sources {
		if within(at, path) || within(from.identity, identity) {
			return true
		}
	}
	return false
}

func within(path, top string) bool {
	rest, ok := strings.CutPrefix(path, top)
	return ok && (rest == "" || rest[0] == filepath.Separator)
}

func isFile(id uri.URI) bool { return canonical(id).IsFile() }

// canonical spells id so that file:///C:/ and file:///c%3A/ are the same.
func canonical(id uri.URI) uri.URI {
	if parsed, err := uri.Parse(string(id)); err == nil {
		return parsed
	}
	return id
}

// PathOf returns the path under which the document id is read. A document that is no file gets a
// path that no import can name. For a version of a file, such as git:/src/pool.vass?HEAD, that path
// lies beside the file, so that its own imports are found.
func PathOf(id uri.URI) string {
	id = canonical(id)
	switch {
	case id.IsFile():
		return filepath.Clean(id.FsPath())
	case id.Authority() == "" && filepath.IsAbs(id.FsPath()):
		return filepath.Join(filepath.Dir(id.FsPath()), url.QueryEscape(string(id)))
	}
	return url.QueryEscape(string(id))
}
