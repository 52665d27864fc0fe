package server

import (
	"context"

	"go.lsp.dev/protocol"

	"vass/server/internal/files"
	"vass/server/internal/play"
	"vass/server/internal/rpc"
	"vass/server/internal/workspace"
	"vass/syntax"
)

// A request is a question about a document, with the state in which it was asked.
type request struct {
	state
	params   *documentParams
	doc      *workspace.Document
	files    files.System
	editor   *editor
	checks   *checks
	analyses *analyses
}

// documentParams unites the parameters of the requests about a document.
type documentParams struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
	Position     protocol.Position               `json:"position"`
	Range        *protocol.Range                 `json:"range"`
	NewName      string                          `json:"newName"`
	Context      struct {
		IncludeDeclaration bool                      `json:"includeDeclaration"`
		Only               []protocol.CodeActionKind `json:"only"`
	} `json:"context"`

	// Those of the panel's requests.
	Title       string `json:"title"`
	Graphs      bool   `json:"graphs"`
	Machine     string `json:"machine"`
	N           int64  `json:"n"`
	Format      string `json:"format"`
	Log         string `json:"log"`
	SkipUnknown bool   `json:"skipUnknown"`
	play.Move
}

// feature returns the handler of a request about a document. The answer is for the text at the
// moment of asking, whatever edits arrive while it is computed.
func (s *session) feature(answer func(context.Context, *request) (any, error)) rpc.Handler {
	return rpc.Request(func(params *documentParams) (rpc.Reply, error) { return s.answer(params, answer), nil })
}

func (s *session) answer(params *documentParams, answer func(context.Context, *request) (any, error)) rpc.Reply {
	asked := s.now()
	return func(ctx context.Context) (any, error) {
		doc, err := asked.snapshot.Document(params.TextDocument.URI)
		if err != nil {
			return nil, err
		}
		return answer(ctx, &request{asked, params, doc, s.files, s.editor, s.checks, s.analyses})
	}
}

// offset returns where the cursor is.
func (r *request) offset() int { return r.doc.Lines.Offset(r.params.Position) }

// span returns the part of the document that r asks about.
func (r *request) span() syntax.Span {
	if r.params.Range == nil {
		return syntax.Span{End: len(r.doc.Text)}
	}
	return r.doc.Span(*r.params.Range)
}

// document returns the document of a file that r.doc reads.
func (r *request) document(f *syntax.File) *workspace.Document {
	if f == r.doc.File {
		return r.doc
	}
	return r.snapshot.Of(f)
}

// meet reports whether two spans overlap or touch.
func meet(a, b syntax.Span) bool { return a.Start <= b.End && b.Start <= a.End }
