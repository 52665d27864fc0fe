package server

import (
	"context"
	"strings"

	"go.lsp.dev/protocol"
)

func folds(_ context.Context, r *request) (any, error) {
	var ranges []protocol.FoldingRange
	for _, fold := range r.doc.Folds() {
		first, last := r.doc.Lines.LineOf(fold.Span.Start), r.doc.Lines.LineOf(fold.Span.End)
		var kind protocol.FoldingRangeKind
		if fold.Comment {
			kind = protocol.FoldingRangeKindComment
		} else if strings.HasSuffix(r.doc.Source(fold.Span), "}") {
			last-- // the closing brace stays in view
		}
		if first < last {
			ranges = append(ranges, protocol.FoldingRange{StartLine: uint32(first), EndLine: uint32(last), Kind: kind})
		}
	}
	return ranges, nil
}
