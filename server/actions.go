package server

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"vass/checker"
	"vass/syntax"
	"vass/syntax/format"
)

// actions offers the fixes of the diagnostics in a range, and the rewritings of the query there.
// An editor without lenses also gets their commands.
func actions(_ context.Context, r *request) (any, error) {
	if r.doc.IsNet() {
		return nil, nil
	}
	var offers []protocol.CodeAction
	asked := r.span()
	for _, problem := range r.doc.Diagnostics {
		if !meet(problem.Span, asked) {
			continue
		}
		for i, fix := range problem.Fixes {
			offer := r.quickFix(fix, problem)
			if r.editor.can.preferredActions {
				offer.IsPreferred = new(i == 0)
			}
			offers = append(offers, offer)
		}
	}
	if q := r.doc.QueryOn(r.doc.Lines.LineOf(asked.Start)); q != nil && !q.Broken {
		c := r.checks.of(q)
		offers = append(offers, r.queryActions(c)...)
		if !r.editor.can.lenses {
			offers = append(offers, r.commandActions(c)...)
		}
	}
	offers = slices.DeleteFunc(offers, func(offer protocol.CodeAction) bool {
		only := r.params.Context.Only
		return len(only) > 0 && !slices.ContainsFunc(only, func(kind protocol.CodeActionKind) bool {
			return strings.HasPrefix(string(*offer.Kind)+".", string(kind)+".")
		})
	})
	if r.editor.can.actionLiterals {
		return offers, nil
	}
	return r.asCommands(offers), nil
}

// asCommands returns the offers for an editor that takes only commands. An edit goes round by
// commandApply, if the editor lets the server edit.
func (r *request) asCommands(offers []protocol.CodeAction) (commands []protocol.Command) {
	for _, offer := range offers {
		if offer.Edit == nil {
			commands = append(commands, offer.Command)
		} else if r.editor.can.applyEdit {
			commands = append(commands, protocol.Command{Title: offer.Title, Command: commandApply, Arguments: []protocol.LSPAny{untyped(offer.Edit)}})
		}
	}
	return commands
}

func (r *request) rewrite(fix syntax.Fix) protocol.CodeAction {
	return protocol.CodeAction{Title: inert(fix.Title), Kind: new(protocol.CodeActionKindRefactorRewrite), Edit: r.editor.edit(r.doc, fix)}
}

func (r *request) quickFix(fix syntax.Fix, problem syntax.Diagnostic) protocol.CodeAction {
	offer := r.rewrite(fix)
	offer.Kind = new(protocol.CodeActionKindQuickFix)
	offer.Diagnostics = []protocol.Diagnostic{r.editor.diagnostic(r.snapshot, r.doc, problem)}
	return offer
}

func (r *request) queryActions(c check) []protocol.CodeAction {
	var offers []protocol.CodeAction
	q := c.query
	expect := func(title string, verdict checker.Verdict) syntax.Fix {
		return syntax.Fix{Title: fmt.Sprintf("%s “%s”", title, verb(verdict)), Span: q.Verb, Text: verb(verdict)}
	}
	switch opposite := map[checker.Verdict]checker.Verdict{checker.Yes: checker.No, checker.No: checker.Yes}[q.Expect]; {
	case q.Expect == "" && c.result != nil && !c.undecided():
		offers = append(offers, r.rewrite(expect("Keep this answer: turn the check into", c.result.Answer.Verdict)))
	case q.Expect == "":
		offers = append(offers, r.rewrite(expect("Turn the check into", checker.Yes)))
	case c.result != nil && c.result.Failed():
		problem, _ := c.problem()
		offers = append(offers, r.quickFix(expect("Flip the assertion to", opposite), problem))
	default:
		offers = append(offers, r.rewrite(expect("Flip the assertion to", opposite)))
	}
	if s := c.separator(); s != nil && q.Question == checker.Separable {
		offers = append(offers, r.rewrite(r.insertSeparator(q, s.DFA)))
	}
	return offers
}

// commandActions offers what the lenses above a query would do.
func (r *request) commandActions(c check) []protocol.CodeAction {
	titles := map[string]string{
		commandRun: "Check this query", commandCancel: "Cancel this check", commandTryLonger: "Try ten times as long",
		commandExplain: "Explain this query", commandShowSeparator: "Show the separator",
	}
	var offers []protocol.CodeAction
	for _, b := range slices.CompactFunc(c.buttons(r.settings), func(a, b button) bool { return a.command == b.command }) {
		b.title = titles[b.command]
		offers = append(offers, protocol.CodeAction{Title: b.title, Kind: new(protocol.CodeActionKindEmpty), Command: r.command(b, c.query)})
	}
	return offers
}

// insertSeparator writes an automaton below the query that it answers, with the assertion that it does.
func (r *request) insertSeparator(q *syntax.Query, dfa checker.DFA) syntax.Fix {
	name := "Separator"
	for n := 2; r.doc.Lookup(name) != nil; n++ {
		name = fmt.Sprintf("Separator%d", n)
	}
	_, end := r.doc.Lines.Line(r.doc.Lines.LineOf(q.Span.End))
	return syntax.Fix{
		Title: "Insert the separator as a machine",
		Span:  syntax.Span{Start: end, End: end},
		Text:  fmt.Sprintf("\n\n%s\n\nassert separates(%s, %s)", strings.TrimSpace(format.DFA(name, dfa)), name, strings.Join(q.Arguments, ", ")),
	}
}
