package server

import (
	"context"
	"reflect"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"vass/server/internal/workspace"
	"vass/syntax"
)

// A publisher tells the editor what has changed since it was last told. There is only one, and
// it derives everything from the latest snapshot, so no late result can overtake an edit or a close.
type publisher struct {
	*session
	diagnostics map[uri.URI]*protocol.PublishDiagnosticsParams
	queries     map[uri.URI]queryList
	documents   map[uri.URI]*workspace.Document
}

func (p *publisher) publish(ctx context.Context, snapshot *workspace.Snapshot) {
	documents := snapshot.Documents()
	p.publishDiagnostics(ctx, snapshot, documents)
	p.publishQueries(ctx, documents)

	// Editors ask again for the tokens of a document that they have changed, but not of its importers.
	before := p.documents
	p.documents = map[uri.URI]*workspace.Document{}
	for _, d := range documents {
		if old := before[d.URI]; d.Open && old != nil && old.Version == d.Version && old.File != d.File && len(d.Imports) > 0 {
			p.staleTokens.raise()
		}
		p.documents[d.URI] = d
	}
}

func (p *publisher) publishDiagnostics(ctx context.Context, snapshot *workspace.Snapshot, documents []*workspace.Document) {
	next := p.gather(snapshot, documents)
	// Clearing comes first: a file that has just been opened may now be spelt another way.
	for id := range p.diagnostics {
		if next[id] == nil {
			p.editor.notify(ctx, protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{URI: id, Diagnostics: []protocol.Diagnostic{}})
		}
	}
	for id, params := range next {
		if !reflect.DeepEqual(p.diagnostics[id], params) {
			p.editor.notify(ctx, protocol.MethodTextDocumentPublishDiagnostics, params)
		}
	}
	p.diagnostics = next
}

// gather returns the problems of the open documents, and the errors in their imports.
func (p *publisher) gather(snapshot *workspace.Snapshot, documents []*workspace.Document) map[uri.URI]*protocol.PublishDiagnosticsParams {
	all, seen := map[uri.URI]*protocol.PublishDiagnosticsParams{}, map[string]bool{}
	add := func(d *workspace.Document, problems []syntax.Diagnostic) {
		seen[d.Identity] = true
		all[d.URI] = &protocol.PublishDiagnosticsParams{URI: d.URI, Diagnostics: p.editor.diagnostics(snapshot, d, problems)}
	}
	open := slices.DeleteFunc(slices.Clone(documents), func(d *workspace.Document) bool { return !d.Open })
	for _, d := range open {
		add(d, p.problems(d))
		all[d.URI].Version.Set(d.Version)
	}
	for _, d := range open {
		for _, f := range d.Files() {
			// A file without text could not be read, which its importer says.
			if errors := errorsIn(f); f != d.File && f.Text != "" && len(errors) > 0 {
				if imported := snapshot.Of(f); !seen[imported.Identity] {
					add(imported, errors)
				}
			}
		}
	}
	return all
}

func errorsIn(f *syntax.File) []syntax.Diagnostic {
	var errors []syntax.Diagnostic
	for _, problem := range f.Diagnostics {
		if problem.Severity == syntax.Error {
			errors = append(errors, problem)
		}
	}
	return errors
}

// publishQueries has the lenses refreshed, and sends the lists that have changed.
func (p *publisher) publishQueries(ctx context.Context, documents []*workspace.Document) {
	next := map[uri.URI]queryList{}
	send := func(list queryList) {
		if last, sent := p.queries[uri.URI(list.URI)]; sent && slices.Equal(last.Queries, list.Queries) {
			return
		}
		p.staleLenses.raise()
		if p.editor.wantsQueries {
			p.editor.notify(ctx, methodQueries, list)
		}
	}
	for _, d := range documents {
		next[d.URI] = p.checks.list(d)
		send(next[d.URI])
	}
	for id, d := range p.documents {
		if _, stays := next[id]; !stays {
			send(p.checks.list(d)) // closing it has cancelled its checks
		}
	}
	p.queries = next
}
