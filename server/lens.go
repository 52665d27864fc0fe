package server

import (
	"cmp"
	"context"
	"fmt"

	"go.lsp.dev/protocol"

	"vass/syntax"
)

// lenses returns what stands above each query: how it stands, and then what can be done with it.
func lenses(_ context.Context, r *request) (any, error) {
	lenses := []protocol.CodeLens{}
	for _, q := range r.doc.Queries {
		start := r.doc.Lines.Position(q.Span.Start)
		for _, b := range r.checks.of(q).buttons(r.settings) {
			lenses = append(lenses, protocol.CodeLens{Range: protocol.Range{Start: start, End: start}, Command: r.command(b, q)})
		}
	}
	return lenses, nil
}

// A button is a title that runs a command.
type button struct{ title, command string }

// command returns what an editor sends back when b is pressed for q.
func (r *request) command(b button, q *syntax.Query) protocol.Command {
	at := target{string(r.doc.URI), new(r.doc.Lines.LineOf(q.Span.Start))}
	return protocol.Command{Title: inert(b.title), Command: b.command, Arguments: []protocol.LSPAny{untyped(at)}}
}

func (c check) buttons(with settings) []button {
	switch {
	case c.query.Broken:
		return []button{{c.title(), commandExplain}}
	case c.result == nil && c.running:
		return []button{{c.title(), commandCancel}}
	case c.result == nil:
		return []button{{c.title(), commandRun}}
	case c.running:
		return []button{{c.title(), commandExplain}, {"finding evidence… (cancel)", commandCancel}}
	case c.undecided():
		longer := fmt.Sprintf("try longer (%g s)", c.longer(with).Seconds())
		return []button{{c.title(), commandRun}, {"explain", commandExplain}, {longer, commandTryLonger}}
	}
	buttons := []button{{c.title(), commandExplain}, {"explain", commandExplain}}
	if c.separator() != nil {
		buttons = append(buttons, button{"show separator", commandShowSeparator})
	}
	return buttons
}

// title says how c stands. It starts with a mark only if there is a result.
func (c check) title() string {
	question := cmp.Or(string(c.query.Question), "query")
	switch {
	case c.result != nil:
		return c.result.Title()
	case c.running:
		return "checking… (cancel)"
	case c.query.Broken:
		return question + "? (mend the errors first)"
	}
	return question + "?"
}
