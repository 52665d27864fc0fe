package server

import (
	"fmt"

	"vass/internal/name"
	"vass/server/internal/workspace"
	"vass/syntax"
)

// whyBroken names the first error in a declaration or a query, or else what it uses that has one.
func whyBroken(d *workspace.Document, span syntax.Span) string {
	for _, problem := range d.Diagnostics {
		if problem.Severity == syntax.Error && meet(problem.Span, span) {
			return fmt.Sprintf("Line %d has an error: %s", d.Lines.LineOf(problem.Span.Start)+1, problem.Message)
		}
	}
	own := d.DeclarationAt(span.Start)
	for token := range d.Tokens(span) {
		if used, _ := d.OccurrenceAt(token.Span.Start); used.Declaration != nil && used.Declaration != own && used.Declaration.Broken {
			return fmt.Sprintf("It uses %s, which has an error.", name.Quote(used.Declaration.Name))
		}
	}
	return "Something that it uses has an error."
}
