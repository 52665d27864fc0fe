package server

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"vass/server/internal/workspace"
	"vass/syntax"
)

var errNoName = errors.New("there is no name here to rename")

func prepareRename(_ context.Context, r *request) (any, error) {
	name, ok := r.doc.OccurrenceAt(r.offset())
	if !ok {
		return nil, errNoName
	}
	return &protocol.PrepareRenamePlaceholder{Range: r.doc.Range(name.Span), Placeholder: name.Name}, nil
}

// rename renames the name at the cursor in every file of the workspace that shares it, open or not.
func rename(ctx context.Context, r *request) (any, error) {
	name, ok := r.doc.OccurrenceAt(r.offset())
	if !ok {
		return nil, errNoName
	}
	users, err := r.snapshot.Users(ctx, r.doc, name.Symbol)
	if err != nil {
		return nil, err
	}
	edits, err := syntax.Rename(users, name.Symbol, r.params.NewName)
	if err != nil {
		return nil, err
	}
	changes, documents := map[uri.URI][]protocol.TextEdit{}, map[string]*workspace.Document{}
	for _, edit := range edits {
		d := documents[edit.File.Path]
		if d == nil {
			d = r.document(edit.File)
			documents[d.Path] = d
		}
		if d.Text != edit.File.Text {
			return nil, fmt.Errorf("%s has just changed on disk: try again", filepath.Base(d.Path))
		}
		changes[d.URI] = append(changes[d.URI], d.Edit(edit.Span, edit.Text))
	}
	return &protocol.WorkspaceEdit{Changes: changes}, nil
}
