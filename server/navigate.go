package server

import (
	"context"

	"go.lsp.dev/protocol"

	"vass/syntax"
)

// definition finds where the name at the cursor is declared, or the file that an import names.
func definition(_ context.Context, r *request) (any, error) {
	there, ok := r.doc.Definition(r.offset())
	if inNet, found := r.definitionInNet(); found {
		there, ok = inNet, true
	}
	if !ok {
		return nil, nil
	}
	return []protocol.Location{r.document(there.File).Location(there.Span)}, nil
}

// references finds the name at the cursor in the whole workspace.
func references(ctx context.Context, r *request) (any, error) {
	name, ok := r.doc.OccurrenceAt(r.offset())
	if !ok {
		return nil, nil
	}
	users, spellings, err := r.snapshot.Users(ctx, r.doc, name.Symbol)
	if err != nil {
		return nil, err
	}
	var locations []protocol.Location
	read, seen := map[*syntax.File]bool{}, map[place]bool{}
	for _, user := range users {
		for _, f := range user.Files() {
			if read[f] {
				continue
			}
			read[f] = true
			d := r.document(f)
			for _, symbol := range spellings {
				for _, occurrence := range f.References(symbol) {
					if at := (place{d.Identity, occurrence.Span}); !seen[at] && (r.params.Context.IncludeDeclaration || !occurrence.Declares) {
						seen[at], locations = true, append(locations, d.Location(occurrence.Span))
					}
				}
			}
		}
	}
	return locations, nil
}

// highlights finds the name at the cursor in its document.
func highlights(_ context.Context, r *request) (any, error) {
	found := []protocol.DocumentHighlight{} // on null, an editor would mark every keyword like that at the cursor
	name, ok := r.doc.OccurrenceAt(r.offset())
	if !ok {
		return found, nil
	}
	for _, occurrence := range r.doc.References(name.Symbol) {
		kind := protocol.DocumentHighlightKindRead
		if occurrence.Declares {
			kind = protocol.DocumentHighlightKindWrite
		}
		found = append(found, protocol.DocumentHighlight{Range: r.doc.Range(occurrence.Span), Kind: kind})
	}
	return found, nil
}
