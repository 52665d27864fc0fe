package server

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"go.lsp.dev/protocol"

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
	users, spellings, err := r.snapshot.Users(ctx, r.doc, name.Symbol)
	if err != nil {
		return nil, err
	}
	var all edits
	documents, texts := map[*syntax.File]*workspace.Document{}, map[string]string{}
	for _, symbol := range spellings {
		changes, err := syntax.Rename(users, symbol, r.params.NewName)
		if err != nil {
			return nil, err
		}
		for _, change := range changes {
			if documents[change.File] == nil {
				d := r.document(change.File)
				if text, seen := texts[d.Identity]; seen && text != d.Text {
					return nil, fmt.Errorf("%s has two different texts: save it, and try again", filepath.Base(d.Path))
				}
				documents[change.File], texts[d.Identity] = d, d.Text
			}
			all.add(documents[change.File], change.Span, change.Text)
		}
	}
	return all.forEditor(r.editor), nil
}
