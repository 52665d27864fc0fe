package server

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"vass/checker"
	"vass/internal/report"
	"vass/internal/yield"
	"vass/syntax"
)

// actions offers the fixes of the diagnostics in a range, and the rewritings of the query there.
// An editor without lenses also gets their commands.
func actions(ctx context.Context, r *request) (any, error) {
	if r.doc.IsNet() {
		return nil, nil
	}
	var offers []protocol.CodeAction
	asked := r.span()
	for _, problem := range r.doc.Diagnostics {
		if !meet(problem.Span, asked) {
			continue
		}
		for i, fix := range r.fixes(ctx, problem) {
			offer := r.quickFix(fix, problem)
			if r.editor.can.preferredActions {
				offer.IsPreferred = new(i == 0)
			}
			offers = append(offers, offer)
		}
	}
	if s := r.checks.statementOf(r.doc.QueriesOn(r.doc.Lines.LineOf(asked.Start))); len(s) > 0 && !s.telling().query.Broken {
		offers = append(offers, r.queryActions(s)...)
		if !r.editor.can.lenses {
			offers = append(offers, r.commandActions(s)...)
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

// fixes returns those of a problem. For an upper test, the first declares a range that the counter provably keeps to.
func (r *request) fixes(ctx context.Context, problem syntax.Diagnostic) []syntax.Fix {
	if problem.Code == syntax.ZeroTest {
		ctx, cancel := yield.WithTimeout(ctx, min(r.settings.timeout, unaskedLimit))
		defer cancel()
		if fix, ok := r.doc.DeclareRange(ctx, problem); ok {
			return append([]syntax.Fix{fix}, problem.Fixes...)
		}
	}
	return problem.Fixes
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

func (r *request) queryActions(s statement) []protocol.CodeAction {
	var offers []protocol.CodeAction
	c := s.telling()
	q := c.query
	expect := func(title string, verdict checker.Verdict) syntax.Fix {
		return syntax.Fix{Title: fmt.Sprintf("%s “%s”", title, verb(verdict)), Span: q.Verb, Text: verb(verdict)}
	}
	switch opposite := map[checker.Verdict]checker.Verdict{checker.Yes: checker.No, checker.No: checker.Yes}[q.Expect]; {
	case q.Expect == "" && c.result != nil && !c.undecided() && s.with(c.status()) == len(s):
		offers = append(offers, r.rewrite(expect("Keep this answer: turn the check into", c.result.Answer.Verdict)))
	case q.Expect == "":
		offers = append(offers, r.rewrite(expect("Turn the check into", checker.Yes)))
	case s.with(statusFails) == len(s):
		problem, _ := s.problem(r.editor)
		offers = append(offers, r.quickFix(expect("Flip the assertion to", opposite), problem))
	default:
		offers = append(offers, r.rewrite(expect("Flip the assertion to", opposite)))
	}
	if len(s) > 1 {
		return offers
	}
	if advice := given(c.result).Advice; advice != nil && advice.Possible && len(advice.Seeing) > 0 && (q.Letters == nil || len(advice.Seeing) != len(q.Letters)) {
		fix := q.Seeing(advice.Seeing)
		fix.Title = "Write what to log into the query: " + report.List(advice.Seeing)
		offers = append(offers, r.rewrite(fix))
	}
	if c.monitor() != nil {
		if fix, err := r.insertMonitor(c); err == nil {
			offers = append(offers, r.rewrite(fix))
		}
	}
	if separator := c.separator(); separator != nil && q.Question == checker.Separable {
		offers = append(offers, r.rewrite(r.insertSeparator(q, separator.DFA)))
	}
	return offers
}

// commandActions offers what the lenses above a query would do.
func (r *request) commandActions(s statement) []protocol.CodeAction {
	titles := map[string]string{
		commandRun: "Check this query", commandCancel: "Cancel this check", commandTryLonger: "Try ten times as long",
		commandExplain: "Explain this query", commandShowSeparator: "Show the monitor", commandReplay: "Replay a log",
	}
	var offers []protocol.CodeAction
	for _, b := range r.buttons(s) {
		if b.title = titles[b.command]; b.title == "" {
			continue
		}
		delete(titles, b.command) // several buttons may do the same
		offers = append(offers, protocol.CodeAction{Title: b.title, Kind: new(protocol.CodeActionKindEmpty), Command: r.command(b, r.doc.Lines.LineOf(s[0].query.Span.Start))})
	}
	return offers
}
