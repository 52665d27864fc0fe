package syntax

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"vass/grammar"
	"vass/internal/netfile"
)

// follow loads the imports of f, and returns what is wrong with them.
func (l *loader) follow(f *File) (faults []Diagnostic) {
	for i := range f.items {
		it := &f.items[i]
		s := it.statement(0)
		if !s.startsWith("import") {
			continue
		}
		if s.Fault == 0 {
			if d := l.importInto(f, it); d.Code != "" {
				faults = append(faults, d.placed(f, it.start))
			}
		}
		if it.kind == 0 && (it.imported == nil || it.imported.partial) {
			f.partial = true
		}
	}
	return faults
}

// importInto carries out the import statement of an item. The Diagnostic is zero if all is well.
func (l *loader) importInto(f *File, it *item) Diagnostic {
	s := it.statement(0)
	t := int(s.Import.Library) + int(s.Import.File)
	span := s.span(t)
	path, err := grammar.Unquote(s.text(t))
	if err != nil {
		return errorAt(badImport, span, "%v, or use / between folders", err)
	}
	switch isNet := netfile.FormatOf(path) != ""; {
	case path == "":
		return errorAt(badImport, span, "the path is empty")
	case isNet && s.Import.Library != 0:
		return errorAt(badImport, span, "a net is imported under a name: `import Net from …`").
			withFix("Name the net", Span{span.Start, span.Start}, "Net from ")
	case !isNet && s.Import.Library == 0:
		d := errorAt(badImport, span, "only a net (.pnml, .spec, .net or .lola) is imported under a name")
		if strings.EqualFold(filepath.Ext(path), ".vass") {
			d = d.withFix("Import all its declarations", s.spanOf(1, t+1), s.text(t))
		}
		return d
	}
	written := code(path)
	if path = filepath.Clean(filepath.FromSlash(path)); !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(f.Path), path)
	}
	path = savedSpelling(path)
	if len(l.loaded) == 0 {
		l.loaded[identity(l.open[0].Path)] = l.open[0]
	}
	id := identity(path)
	target := l.loaded[id]
	switch at := slices.Index(l.open, target); {
	case at >= 0:
		return errorAt(cyclic, span, "the imports form a cycle: %s", chain(l.open[at:]))
	case target != nil:
	case len(l.open) > maxImportDepth:
		return errorAt(overLimit, span, "imports are nested deeper than the limit of %d", maxImportDepth)
	case len(l.loaded) >= maxFiles:
		return errorAt(overLimit, span, "more files are imported than the limit of %d", maxFiles)
	default:
		l.loaded[id] = &File{Path: path}
		target = l.load(l.loaded[id])
		l.loaded[id] = target
	}
	it.imported = target
	f.Imports = append(f.Imports, Import{span.shift(it.start), target})
	return importFault(span, written, target)
}

// importFault repeats the first error of an imported file at its import.
func importFault(span Span, path string, target *File) Diagnostic {
	first := target.firstError()
	if first == nil {
		return Diagnostic{}
	}
	if target.unread != nil && target.unread.Line == 0 {
		return errorAt(badImport, span, "cannot import %s: %s", path, strings.TrimPrefix(first.Message, "cannot read the file: "))
	}
	cause := Note{Location{target, first.Span}, first.Message}
	if first.Code == badImport && len(first.Notes) > 0 {
		cause = first.Notes[0]
		path += " imports " + code(filepath.Base(cause.File.Path)) + ", which"
	}
	line, _ := cause.File.Position(cause.Span.Start)
	return errorAt(badImport, span, "%s has an error on line %d: %s", path, line, cause.Message).withNote(cause.Location, cause.Message)
}

// savedSpelling returns path with its accents composed or decomposed, if only so there is such a file.
func savedSpelling(path string) string {
	if isASCII(path) {
		return path
	}
	for _, form := range []string{path, norm.NFC.String(path), norm.NFD.String(path)} {
		if _, err := os.Lstat(form); err == nil {
			return form
		}
	}
	return path
}

// identity returns one spelling for all the paths of a file.
func identity(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

func chain(cycle []*File) string {
	var b strings.Builder
	for _, f := range cycle {
		fmt.Fprintf(&b, "%s → ", code(filepath.Base(f.Path)))
	}
	return b.String() + code(filepath.Base(cycle[0].Path))
}
