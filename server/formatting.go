package server

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"vass/syntax"
)

// formatting puts a document into the canonical layout, with its own line ends. The lines before
// the first change and after the last are left alone, and with them the editor's marks.
func formatting(_ context.Context, r *request) (any, error) {
	if r.doc.IsNet() {
		return nil, nil
	}
	formatted := r.doc.Edit(syntax.Span{}, syntax.Format(r.doc.Text)).NewText
	before, after := slices.Collect(strings.Lines(r.doc.Text)), slices.Collect(strings.Lines(formatted))
	changed := syntax.Span{End: len(r.doc.Text)}
	for len(before) > 0 && len(after) > 0 && before[0] == after[0] {
		changed.Start += len(before[0])
		before, after = before[1:], after[1:]
	}
	for len(before) > 0 && len(after) > 0 && before[len(before)-1] == after[len(after)-1] {
		changed.End -= len(before[len(before)-1])
		before, after = before[:len(before)-1], after[:len(after)-1]
	}
	if len(before)+len(after) == 0 {
		return []protocol.TextEdit{}, nil
	}
	return []protocol.TextEdit{r.doc.Edit(changed, strings.Join(after, ""))}, nil
}
