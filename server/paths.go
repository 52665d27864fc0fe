package server

import (
	"path/filepath"
	"strings"

	"go.lsp.dev/protocol"

	"vass/internal/netfile"
	"vass/syntax"
)

// importPaths offers the files and folders that the import at the cursor may name,
// and reports whether the cursor is in the path of an import at all.
func (r *request) importPaths() (items []protocol.CompletionItem, ok bool) {
	offset := r.offset()
	start, end := r.doc.Lines.Line(r.doc.Lines.LineOf(offset))
	before := r.doc.Text[start:offset]
	quote := strings.LastIndexByte(before, '"')
	words := strings.Fields(before[:max(quote, 0)])
	if strings.Count(before, `"`)%2 == 0 || len(words) == 0 || words[0] != "import" || len(words) > 1 && words[len(words)-1] != "from" {
		return nil, false
	}
	if !filepath.IsAbs(r.doc.Path) {
		return nil, true
	}
	typed := before[quote+1:]
	folder := typed[:strings.LastIndexByte(typed, '/')+1]
	replaced := syntax.Span{Start: offset - len(typed) + len(folder), End: offset + max(strings.IndexAny(r.doc.Text[offset:end], `"/`), 0)}
	folder = resolve(filepath.Dir(r.doc.Path), folder)
	for _, entry := range r.files.List(folder) {
		name, kind := entry.Name(), protocol.CompletionItemKindFile
		fits := filepath.Ext(name) == ".vass" && filepath.Join(folder, name) != r.doc.Path
		if len(words) > 1 {
			fits = netfile.FormatOf(name) != ""
		}
		if info, err := r.files.Stat(filepath.Join(folder, name)); err == nil && info.IsDir() {
			name, kind, fits = name+"/", protocol.CompletionItemKindFolder, true
		}
		if fits && !strings.HasPrefix(name, ".") && !strings.ContainsAny(name, "\"\\\r\n") {
			items = append(items, protocol.CompletionItem{Label: name, Kind: r.editor.can.completionKind(kind), TextEdit: new(r.doc.Edit(replaced, name))})
		}
	}
	return items, true
}
