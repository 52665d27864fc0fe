package server

import (
	"context"
	"errors"
	"fmt"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"vass/internal/draw"
	"vass/server/internal/workspace"
)

// These commands open as files what a panel would show.

func (s *session) explain(r *request, c check) error {
	if c.result == nil {
		s.inform(c.excuse(r.doc))
		return nil
	}
	s.showText(fmt.Sprintf("explanation-line-%d.txt", r.params.Position.Line+1), c.result.Explain(true).Text())
	return nil
}

func (s *session) showSeparator(r *request, c check) error {
	var graph *draw.Graph
	switch {
	case c.monitor() != nil:
		graph = draw.Monitor(c.monitor())
	case c.separator() != nil:
		graph = draw.Separator(c.separator().DFA)
	default:
		s.inform(c.excuse(r.doc))
		return nil
	}
	svg, err := graph.SVG(draw.Light)
	if err != nil {
		s.inform("The monitor cannot be drawn: " + err.Error() + ".")
		return nil
	}
	s.aside(func(ctx context.Context) {
		s.show(ctx, fmt.Sprintf("separator-line-%d.svg", r.params.Position.Line+1), svg, true)
	})
	return nil
}

func (s *session) showExport(r *request, c check) error {
	file, err := c.export(r.params.Format)
	if err == nil {
		s.aside(func(ctx context.Context) { s.show(ctx, file.Name, file.Text, false) })
	}
	return err
}

func (s *session) showReplay(r *request) error {
	if r.params.Log == "" {
		return errors.New(commandReplay + ` needs the URI of a "log"`)
	}
	if subject, _ := r.subject(); subject.declaration != nil {
		r.params.Machine = partSelf
	} else if r.params.Machine = partMonitor; subject.statement == nil {
		return errors.New("a log is replayed on a query's monitor, a machine or a language")
	} else if c := subject.statement.telling(); c.monitor() == nil {
		s.inform(c.excuse(r.doc))
		return nil
	}
	s.aside(func(ctx context.Context) {
		if replay, err := r.replay(ctx); err != nil {
			s.editor.tell(ctx, protocol.MessageTypeError, err.Error())
		} else {
			s.showText("replay.txt", replay.text())
		}
	})
	return nil
}

// excuse says why c, a check in d, has no explanation, or no monitor, to show.
func (c check) excuse(d *workspace.Document) string {
	switch {
	case c.query.Broken:
		return whyBroken(d, c.query.Span)
	case c.running:
		return "This query is still being checked."
	case c.result == nil:
		return "This query has not been checked since it last changed. Save the file, or click the lens above the query."
	}
	return "This answer has no monitor: " + c.result.Finding() + "."
}

func (s *session) inform(message string) {
	s.aside(func(ctx context.Context) { s.editor.tell(ctx, protocol.MessageTypeInfo, message) })
}

// showText has the editor open a text as a file, or else show it as a message.
func (s *session) showText(name, text string) {
	if s.editor.can.showDocument {
		s.aside(func(ctx context.Context) { s.show(ctx, name, text, false) })
	} else {
		s.inform(text)
	}
}

// show writes a temporary file, and opens it.
func (s *session) show(ctx context.Context, name, content string, picture bool) {
	if path, err := s.scratch.Write(name, content); err != nil {
		s.editor.tell(ctx, protocol.MessageTypeError, fmt.Sprintf("Cannot write %s: %v.", name, err))
	} else {
		s.open(ctx, path, picture)
	}
}

// open has the editor open a file, or else tells the user where that is.
func (s *session) open(ctx context.Context, path string, external bool) {
	var shown protocol.ShowDocumentResult
	params := &protocol.ShowDocumentParams{URI: uri.File(path), External: &external, TakeFocus: new(true)}
	if !s.editor.can.showDocument || !s.editor.call(ctx, protocol.MethodWindowShowDocument, params, &shown) || !shown.Success {
		s.editor.tell(ctx, protocol.MessageTypeInfo, "Written to "+path)
	}
}
