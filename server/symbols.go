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

func symbolKind(kind syntax.Kind) protocol.SymbolKind {
	return map[syntax.Kind]protocol.SymbolKind{
		syntax.Machine:    protocol.SymbolKindClass,
		syntax.Language:   protocol.SymbolKindStruct,
		syntax.Transducer: protocol.SymbolKindInterface,
		syntax.Const:      protocol.SymbolKindConstant,
		syntax.Counter:    protocol.SymbolKindVariable,
		syntax.State:      protocol.SymbolKindEnumMember,
	}[kind]
}

// outline lists the declarations of a document, with their counters and states, and its queries.
func outline(_ context.Context, r *request) (any, error) {
	var symbols []protocol.DocumentSymbol
	for _, d := range r.doc.Declarations {
		layout := d.Layout()
		symbols = append(symbols, protocol.DocumentSymbol{
			Name: name.Quote(d.Name), Detail: new(d.Kind.String()), Kind: symbolKind(d.Kind),
			Range: r.doc.Range(d.Span), SelectionRange: r.doc.Range(d.NameSpan),
			Children: slices.Concat(parts(r.doc, syntax.Counter, layout.Counters), parts(r.doc, syntax.State, layout.States)),
		})
	}
	for _, q := range r.doc.Queries {
		symbols = append(symbols, protocol.DocumentSymbol{
			Name: statement(r.doc, q), Kind: protocol.SymbolKindBoolean, Range: r.doc.Range(q.Span), SelectionRange: r.doc.Range(q.Span),
		})
	}
	slices.SortStableFunc(symbols, func(a, b protocol.DocumentSymbol) int { return cmp.Compare(a.Range.Start.Line, b.Range.Start.Line) })
	return symbols, nil
}

func parts(d *workspace.Document, kind syntax.Kind, spans []syntax.Span) []protocol.DocumentSymbol {
	var symbols []protocol.DocumentSymbol
	for _, span := range spans[:min(len(spans), mostChildren)] {
		// The one state of a net is written nowhere.
		if written, ok := d.OccurrenceAt(span.Start); ok && written.Kind == kind {
			symbols = append(symbols, protocol.DocumentSymbol{Name: d.Source(span), Kind: symbolKind(kind), Range: d.Range(span), SelectionRange: d.Range(span)})
		}
	}
	return symbols
}

// searchSymbols finds declarations by a part of their name, in the known documents and their imports.
func (s *session) searchSymbols(params *protocol.WorkspaceSymbolParams) (rpc.Reply, error) {
	snapshot := s.now().snapshot
	return func(context.Context) (any, error) {
		var found []protocol.SymbolInformation
		seen := map[string]bool{}
		for _, root := range snapshot.Documents() {
			for _, f := range root.Files() {
				if seen[f.Path] {
					continue
				}
				seen[f.Path] = true
				doc := snapshot.Of(f)
				for _, d := range f.Declarations {
					if strings.Contains(strings.ToLower(d.Name), strings.ToLower(params.Query)) {
						symbol := protocol.BaseSymbolInformation{Name: name.Quote(d.Name), Kind: symbolKind(d.Kind)}
						found = append(found, protocol.SymbolInformation{BaseSymbolInformation: symbol, Location: doc.Location(d.NameSpan)})
					}
				}
			}
		}
		return found, nil
	}, nil
}
