package server

import (
	"context"
	"fmt"
	"strings"

	"go.lsp.dev/protocol"

	"vass/internal/report"
)

// The columns of a line of lenses, so that its buttons stay in sight beside the panel. The hover has the rest.
const (
	lensWidth    = 104
	leastFinding = 48
	leastSummary = 66 // of a finding that sums up a monitor
	mostAdvice   = 36
)

// lenses returns what stands above each statement: how it stands, and then what can be done with it.
func lenses(_ context.Context, r *request) (any, error) {
	lenses := []protocol.CodeLens{}
	if r.doc.NoQueries() != "" && !r.doc.IsNet() {
		lenses = append(lenses, protocol.CodeLens{Command: r.command(button{"no queries in this file", commandRunAll}, 0)})
	}
	for _, queries := range r.doc.Statements() {
		start := r.doc.Lines.Position(queries[0].Span.Start)
		for _, b := range r.buttons(r.checks.statementOf(queries)) {
			lenses = append(lenses, protocol.CodeLens{Range: protocol.Range{Start: start, End: start}, Command: r.command(b, int(start.Line))})
		}
	}
	return lenses, nil
}

// A button is a title that runs a command.
type button struct{ title, command string }

// explainButton leads to the reasoning. Others with its command are cut short, and lead to all that they would say.
var explainButton = button{"explain", commandExplain}

// command returns what an editor sends back when b is pressed on a line.
func (r *request) command(b button, line int) protocol.Command {
	at := target{URI: string(r.doc.URI), Line: &line, Brief: b.command == commandExplain && b != explainButton}
	return protocol.Command{Title: inert(b.title), Command: b.command, Arguments: []protocol.LSPAny{untyped(at)}}
}

func (r *request) buttons(s statement) (buttons []button) {
	c := s.telling()
	title := s.finding()
	switch c.status() {
	case statusInvalid:
		buttons = []button{{title, commandExplain}}
	case statusRunning:
		buttons = []button{{title, commandCancel}}
	case statusIdle:
		buttons = []button{{title, commandRun}}
	case statusUnknown:
		longer := fmt.Sprintf("try longer (%g s)", c.longer(r.settings).Seconds())
		buttons = []button{{title, commandRun}, explainButton, {longer, commandTryLonger}}
	default:
		buttons = append([]button{{title, commandExplain}}, r.evidenceButtons(c)...)
	}
	if r.doc.IsNet() && r.editor.can.createFiles {
		buttons = append(buttons, button{"import in a .vass file", commandImportNet})
	}
	room := lensWidth - report.Columns(s.trailer())
	for _, b := range buttons[1:] {
		room -= report.Columns(" | " + b.title)
	}
	if at := strings.Index(title, "empty"); c.vacuous() && at >= 0 {
		room = max(room, report.Columns(title[:at]+"empty …")) // the word that matters
	} else if c.monitor() != nil {
		room = max(room, leastSummary)
	}
	buttons[0].title = shortened(title, max(room, leastFinding)) + s.trailer()
	return buttons
}

func (r *request) evidenceButtons(c check) []button {
	if c.running {
		return []button{{"finding evidence… (cancel)", commandCancel}}
	}
	buttons := []button{explainButton}
	if c.vacuous() {
		return buttons
	}
	if c.monitor() != nil || c.separator() != nil {
		buttons = append(buttons, button{"monitor", commandShowSeparator})
	}
	if c.monitor() != nil && r.editor.choosesLogs {
		buttons = append(buttons, button{"replay a log", commandReplay})
	}
	if advice := c.result.WhatToLog(); advice != "" {
		if advice, _, _ = strings.Cut(advice, " ("); !c.result.Advice.Possible {
			advice, _, _ = strings.Cut(advice, ",")
		}
		buttons = append(buttons, button{shortened("what to log: "+advice, mostAdvice), commandExplain})
	}
	return buttons
}

// shortened cuts a text to a width, at the end of a word outside parentheses.
func shortened(text string, width int) string {
	if report.Columns(text) <= width {
		return text
	}
	end, depth := 0, 0
	for i, c := range text {
		switch {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == ' ' && depth <= 0 && report.Columns(text[:i]+" …") <= width:
			end = i
		}
	}
	return strings.TrimRight(text[:end], " ,:;…") + " …"
}
