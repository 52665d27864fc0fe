package server

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"vass/internal/report"
	"vass/server/internal/workspace"
	"vass/syntax"
)

// The codes of the diagnostics that need the checker.
const (
	codeFailed     syntax.Code = "assertion-fails"
	codeUnknown    syntax.Code = "assertion-unknown"
	codeNeverFires syntax.Code = "never-fires"
)

// problems returns all that is wrong in an open document.
func problems(d *workspace.Document, c *checks, a *analyses) []syntax.Diagnostic {
	var found []syntax.Diagnostic
	for _, q := range d.Queries {
		if problem, ok := c.of(q).problem(); ok {
			found = append(found, problem)
		}
	}
	return slices.Concat(found, d.Diagnostics, a.deadTransitions(d))
}

// problem returns the diagnostic of an assertion that fails, or that could not be decided.
func (c check) problem() (syntax.Diagnostic, bool) {
	switch {
	case c.result == nil || c.query.Expect == "":
	case c.result.Failed():
		lines := append([]string{"assertion fails: " + c.result.Finding()}, c.facts()...)
		return syntax.Diagnostic{Severity: syntax.Error, Code: codeFailed, Span: c.query.Span, Message: strings.Join(lines, "\n")}, true
	case c.undecided():
		message := "assertion not decided: " + report.Printable(c.result.Answer.Reason)
		return syntax.Diagnostic{Severity: syntax.Warning, Code: codeUnknown, Span: c.query.Span, Message: message}, true
	}
	return syntax.Diagnostic{}, false
}

// diagnostics puts the problems of d into the protocol's terms.
func (e *editor) diagnostics(snapshot *workspace.Snapshot, d *workspace.Document, problems []syntax.Diagnostic) []protocol.Diagnostic {
	translated := make([]protocol.Diagnostic, len(problems))
	for i, problem := range problems {
		translated[i] = e.diagnostic(snapshot, d, problem)
	}
	return translated
}

func (e *editor) diagnostic(snapshot *workspace.Snapshot, d *workspace.Document, problem syntax.Diagnostic) protocol.Diagnostic {
	out := protocol.Diagnostic{
		Range:    d.Range(problem.Span),
		Severity: protocol.DiagnosticSeverityError,
		Code:     protocol.String(problem.Code),
		Source:   protocol.NewOptional("vass"),
		Message:  protocol.String(problem.Message),
	}
	if problem.Severity == syntax.Warning {
		out.Severity = protocol.DiagnosticSeverityWarning
	}
	if e.can.unnecessaryTag && (problem.Code == syntax.Unused || problem.Code == codeNeverFires) {
		out.Tags = protocol.NewDiagnosticTags(protocol.DiagnosticTagUnnecessary)
	}
	if !e.can.relatedInformation {
		return out
	}
	for _, note := range problem.Notes {
		there := d
		if note.File != d.File {
			there = snapshot.Of(note.File)
		}
		out.RelatedInformation = append(out.RelatedInformation, protocol.DiagnosticRelatedInformation{Location: there.Location(note.Span), Message: note.Message})
	}
	return out
}
