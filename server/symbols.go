package server

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"vass/internal/name"
	"vass/server/internal/rpc"
	"vass/server/internal/workspace"
	"vass/syntax"
)

// mostChildren is how many counters, and how many states, the outline lists for a machine.
// The editor asks for the outline after every edit.
const mostChildren = 200

func (e *editor) symbolKind(kind syntax.Kind) protocol.SymbolKind {
	return e.can.symbolKind(map[syntax.Kind]protocol.SymbolKind{
		syntax.Machine:    protocol.SymbolKindClass,
		syntax.Language:   protocol.SymbolKindStruct,
		syntax.Transducer: protocol.SymbolKindInterface,
		syntax.Const:      protocol.SymbolKindConstant,
		syntax.Counter:    protocol.SymbolKindVariable,
		syntax.State:      protocol.SymbolKindEnumMember,
	}[kind])
}

// outline lists the declarations of a document, with their counters and states, and its queries.
func outline(_ context.Context, r *request) (any, error) {
	var symbols []protocol.DocumentSymbol
	for _, d := range r.doc.Declarations {
		layout := d.Layout()
		symbols = append(symbols, protocol.DocumentSymbol{
			Name: name.Quote(d.Name), Detail: new(d.Kind.String()), Kind: r.editor.symbolKind(d.Kind),
			Range: r.doc.Range(d.Span), SelectionRange: r.doc.Range(d.NameSpan),
			Children: slices.Concat(r.members(syntax.Counter, layout.Counters), r.members(syntax.State, layout.States)),
		})
	}
	for _, queries := range r.doc.Statements() {
		q := queries[0]
		symbols = append(symbols, protocol.DocumentSymbol{
			Name: written(r.doc, queries), Kind: protocol.SymbolKindBoolean, Range: r.doc.Range(q.Span), SelectionRange: r.doc.Range(q.Span),
		})
	}
	slices.SortStableFunc(symbols, func(a, b protocol.DocumentSymbol) int { return cmp.Compare(a.Range.Start.Line, b.Range.Start.Line) })
	if r.editor.can.nestedSymbols {
		return symbols, nil
	}
	return flatten(r.doc, symbols, nil), nil
}

// flatten lists the symbols in a container, each before its children.
func flatten(d *workspace.Document, symbols []protocol.DocumentSymbol, container *string) (flat []protocol.SymbolInformation) {
	for _, s := range symbols {
		symbol := protocol.BaseSymbolInformation{Name: s.Name, Kind: s.Kind, ContainerName: container}
		flat = append(flat, protocol.SymbolInformation{BaseSymbolInformation: symbol, Location: protocol.Location{URI: d.URI, Range: s.Range}})
		flat = append(flat, flatten(d, s.Children, &s.Name)...)
	}
	return flat
}

func (r *request) members(kind syntax.Kind, spans []syntax.Span) []protocol.DocumentSymbol {
	var symbols []protocol.DocumentSymbol
	d := r.doc
	for _, span := range spans[:min(len(spans), mostChildren)] {
		// The one state of a net is written nowhere.
		if written, ok := d.OccurrenceAt(span.Start); ok && written.Kind == kind {
			symbols = append(symbols, protocol.DocumentSymbol{Name: d.Source(span), Kind: r.editor.symbolKind(kind), Range: d.Range(span), SelectionRange: d.Range(span)})
		}
	}
	return symbols
}

// searchSymbols finds declarations by a part of their name, in the whole workspace.
func (s *session) searchSymbols(params *protocol.WorkspaceSymbolParams) (rpc.Reply, error) {
	snapshot, part := s.now().snapshot, strings.ToLower(params.Query)
	return func(ctx context.Context) (any, error) {
		documents, err := snapshot.Declaring(ctx, part)
		var found []protocol.SymbolInformation
		for _, doc := range documents {
			for _, d := range doc.Declarations {
				if strings.Contains(strings.ToLower(d.Name), part) {
					symbol := protocol.BaseSymbolInformation{Name: name.Quote(d.Name), Kind: s.editor.symbolKind(d.Kind)}
					found = append(found, protocol.SymbolInformation{BaseSymbolInformation: symbol, Location: doc.Location(d.NameSpan)})
				}
			}
		}
		return found, err
	}, nil
}
