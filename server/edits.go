package server

import (
	"context"
	"fmt"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"vass/server/internal/rpc"
	"vass/server/internal/workspace"
	"vass/syntax"
)

// edits gather the changes to some documents. A file that is reached by several paths is changed once.
type edits struct {
	documents []*workspace.Document
	changes   map[string][]protocol.TextEdit // by identity
	made      map[place]bool
}

// A place is a span of the file with an identity.
type place struct {
	identity string
	span     syntax.Span
}

func (e *edits) add(d *workspace.Document, span syntax.Span, text string) {
	if e.made == nil {
		e.changes, e.made = map[string][]protocol.TextEdit{}, map[place]bool{}
	}
	if e.made[place{d.Identity, span}] {
		return
	}
	if e.changes[d.Identity] == nil {
		e.documents = append(e.documents, d)
	}
	e.made[place{d.Identity, span}], e.changes[d.Identity] = true, append(e.changes[d.Identity], d.Edit(span, text))
}

// forEditor returns the edits, with the versions that they are for if the editor can take that.
func (e *edits) forEditor(to *editor) *protocol.WorkspaceEdit {
	all := &protocol.WorkspaceEdit{}
	if !to.can.versionedEdits {
		all.Changes = map[uri.URI][]protocol.TextEdit{}
		for _, d := range e.documents {
			all.Changes[d.URI] = e.changes[d.Identity]
		}
		return all
	}
	for _, d := range e.documents {
		change := &protocol.TextDocumentEdit{}
		if change.TextDocument.URI = d.URI; d.Open {
			change.TextDocument.Version = &d.Version
		}
		for _, edit := range e.changes[d.Identity] {
			change.Edits = append(change.Edits, &edit)
		}
		all.DocumentChanges = append(all.DocumentChanges, change)
	}
	return all
}

// edit returns the edit that carries out a fix in d.
func (e *editor) edit(d *workspace.Document, fix syntax.Fix) *protocol.WorkspaceEdit {
	var one edits
	one.add(d, fix.Span, fix.Text)
	return one.forEditor(e)
}

// apply has the editor make an edit, and reports whether it did.
func (e *editor) apply(ctx context.Context, edit *protocol.WorkspaceEdit) bool {
	var result protocol.ApplyWorkspaceEditResult
	return e.can.applyEdit && e.call(ctx, protocol.MethodWorkspaceApplyEdit, &protocol.ApplyWorkspaceEditParams{Edit: *edit}, &result) && result.Applied
}

// applyArgument carries out commandApply.
func (s *session) applyArgument(arguments []protocol.LSPAny) (rpc.Reply, error) {
	var edit protocol.WorkspaceEdit
	if len(arguments) != 1 || protocol.Unmarshal(arguments[0], &edit) != nil {
		return nil, fmt.Errorf("%w: %s takes one argument, a WorkspaceEdit", jsonrpc2.ErrInvalidParams, commandApply)
	}
	s.aside(func(ctx context.Context) { s.editor.apply(ctx, &edit) })
	return nil, nil
}
