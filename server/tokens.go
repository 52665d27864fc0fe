package server

import (
	"context"

	"go.lsp.dev/protocol"

	"vass/server/internal/text"
	"vass/syntax"
)

// tokenTypes names each kind of token by a standard type, so that every theme has a colour for it.
var tokenTypes = [...]struct {
	kind syntax.Kind
	name string
}{
	{syntax.Machine, "class"},
	{syntax.Language, "type"},
	{syntax.Transducer, "interface"},
	{syntax.Const, "macro"},
	{syntax.Counter, "variable"},
	{syntax.State, "enumMember"},
	{syntax.Letter, "string"},
	{syntax.Keyword, "keyword"},
	{syntax.Function, "function"},
	{syntax.Number, "number"},
	{syntax.Variable, "parameter"},
}

func tokenLegend() protocol.SemanticTokensLegend {
	legend := protocol.SemanticTokensLegend{TokenModifiers: []string{"declaration"}}
	for _, t := range tokenTypes {
		legend.TokenTypes = append(legend.TokenTypes, t.name)
	}
	return legend
}

// tokens colours a document, or a range of it, by what its names mean.
func tokens(ctx context.Context, r *request) (any, error) {
	types := map[syntax.Kind]uint32{}
	for i, t := range tokenTypes {
		types[t.kind] = uint32(i)
	}
	data := []uint32{}
	offset, line, lineEnd := 0, 0, -1 // of the last token
	for token := range r.doc.Tokens(r.span()) {
		index, ok := types[token.Kind]
		if !ok {
			continue
		}
		lines := 0
		if token.Span.Start > lineEnd {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			next := r.doc.Lines.LineOf(token.Span.Start)
			lines, line = next-line, next
			offset, lineEnd = r.doc.Lines.Line(line)
		}
		var modifiers uint32
		if token.Declares {
			modifiers = 1
		}
		data = append(data, uint32(lines), text.Units(r.doc.Text[offset:token.Span.Start]), text.Units(r.doc.Source(token.Span)), index, modifiers)
		offset = token.Span.Start
	}
	return &protocol.SemanticTokens{Data: data}, nil
}
