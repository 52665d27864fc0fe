package server

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"vass/internal/draw"
	"vass/server/internal/workspace"
	"vass/syntax"
)

func (s *session) explain(d *workspace.Document, q *syntax.Query) {
	c := s.checks.of(q)
	if c.result == nil {
		s.aside(func(ctx context.Context) { s.editor.tell(ctx, protocol.MessageTypeInfo, c.excuse(d)) })
		return
	}
	text := c.result.Explain(true).Text()
	s.aside(func(ctx context.Context) {
		if !s.editor.can.showDocument {
			s.editor.tell(ctx, protocol.MessageTypeInfo, text)
			return
		}
		s.show(ctx, fmt.Sprintf("explanation-line-%d.txt", d.Lines.LineOf(q.Span.Start)+1), text, false)
	})
}

func (s *session) showSeparator(d *workspace.Document, q *syntax.Query) {
	c := s.checks.of(q)
	s.aside(func(ctx context.Context) {
		if c.separator() == nil {
			s.editor.tell(ctx, protocol.MessageTypeInfo, c.excuse(d))
			return
		}
		svg, err := draw.Separator(c.separator().DFA).SVG(draw.Light)
		if err != nil {
			s.editor.tell(ctx, protocol.MessageTypeWarning, "The separator cannot be drawn: "+err.Error()+".")
			return
		}
		s.show(ctx, fmt.Sprintf("separator-line-%d.svg", d.Lines.LineOf(q.Span.Start)+1), svg, true)
	})
}

// excuse says why c, a check in d, has no explanation, or no separator, to show.
func (c check) excuse(d *workspace.Document) string {
	switch {
	case c.query.Broken:
		return whyBroken(d, c.query.Span)
	case c.running:
		return "This query is still being checked."
	case c.result == nil:
		return "This query has not been checked since it last changed. Save the file, or click the lens above the query."
	}
	return "This answer has no separating automaton: " + c.result.Finding() + "."
}

// show has the editor open a text as a file, or else tells the user where that file is.
func (s *session) show(ctx context.Context, name, content string, picture bool) {
	path, err := s.scratch.Write(name, content)
	if err != nil {
		s.editor.tell(ctx, protocol.MessageTypeError, fmt.Sprintf("Cannot write %s: %v.", name, err))
		return
	}
	var shown protocol.ShowDocumentResult
	params := &protocol.ShowDocumentParams{URI: uri.File(path), External: &picture, TakeFocus: new(true)}
	if !s.editor.can.showDocument || !s.editor.call(ctx, protocol.MethodWindowShowDocument, params, &shown) || !shown.Success {
		s.editor.tell(ctx, protocol.MessageTypeInfo, "Written to "+path)
	}
}
