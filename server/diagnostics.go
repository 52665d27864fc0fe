package server

import (
	"fmt"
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
	codeVacuous    syntax.Code = "vacuous"
	codeNeverFires syntax.Code = "never-fires"
)

// problems returns all that is wrong in an open document.
func (s *session) problems(d *workspace.Document) []syntax.Diagnostic {
	var found []syntax.Diagnostic
	for _, queries := range d.Statements() {
		if problem, ok := s.checks.statementOf(queries).problem(s.editor); ok {
			found = append(found, problem)
		}
	}
	return slices.Concat(found, d.Diagnostics, s.analyses.deadTransitions(d))
}

// problem returns the diagnostic of an assertion that fails or could not be decided, or of an empty victory.
// It leaves the evidence to the hover where the two would stand together.
func (s statement) problem(e *editor) (syntax.Diagnostic, bool) {
	c := s.telling()
	problem, instance := syntax.Diagnostic{Severity: syntax.Warning, Span: c.query.Span}, ""
	if c.query.Instance != "" {
		instance = " for " + c.query.Instance
	}
	if others := s.with(c.status()) - 1; others > 0 && (c.status() == statusUnknown || c.result != nil && c.result.Failed()) {
		instance += fmt.Sprintf(" (and %d more)", others)
	}
	switch {
	case c.result == nil:
	case c.result.Failed():
		message := c.result.Finding()
		if e.hoverHasProblems {
			message, _, _ = strings.Cut(message, ": ")
		} else {
			for _, fact := range c.result.FactsBeyond(c.result.Finding()) {
				message += "\n" + fact.String()
			}
		}
		problem.Severity, problem.Code, problem.Message = syntax.Error, codeFailed, "assertion fails"+instance+": "+message
	case c.vacuous():
		problem.Code, problem.Message = codeVacuous, "this answer says nothing"+instance+": "+report.Printable(c.result.Answer.Vacuous)
	case c.undecided() && c.query.Expect != "":
		problem.Code, problem.Message = codeUnknown, "assertion not decided"+instance+": "+report.Printable(c.result.Answer.Reason)
	}
	return problem, problem.Code != ""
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
