package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"vass/internal/report"
	"vass/internal/textfile"
	"vass/syntax"
)

// A place is a position in a file. Line and Column count from 1, and are 0 for the file as a whole.
type place struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

func placeOf(f *syntax.File, span syntax.Span) place {
	line, column := f.Position(span.Start)
	return place{f.Path, line, column}
}

func (p place) String() string {
	if p.Line == 0 {
		return report.Printable(p.File)
	}
	return fmt.Sprintf("%s:%d:%d", report.Printable(p.File), p.Line, p.Column)
}

// A problem is an error in the input, or a warning about it.
type problem struct {
	place
	Message string `json:"error"`

	warning bool
	stopped bool // a limit of time or memory is the cause, so the answer is unknown
	notes   []string
}

func problemOf(e *textfile.Error) problem {
	return problem{place: place{e.Path, e.Line, e.Column}, Message: e.Message}
}

// filesRead returns f and its imports, but for those without a text: why one could not be read is
// told at its import.
func filesRead(f *syntax.File) []*syntax.File {
	return slices.DeleteFunc(f.Files(), func(g *syntax.File) bool { return g != f && g.Text == "" })
}

// problemsIn returns the diagnostics of f itself. That a name is unused is left to editors:
// the command cannot know who imports the file.
func problemsIn(f *syntax.File) []problem {
	var problems []problem
	for _, d := range f.Diagnostics {
		if d.Code == syntax.Unused {
			continue
		}
		p := problem{place: placeOf(f, d.Span), Message: d.Message, warning: d.Severity != syntax.Error}
		p.stopped = !p.warning && f.Stopped()
		for _, note := range d.Notes {
			p.notes = append(p.notes, fmt.Sprintf("%v: %s", placeOf(note.File, note.Span), note.Message))
		}
		problems = append(problems, p)
	}
	return problems
}

// print writes p to standard error.
func (p problem) print() {
	style := styleOf(os.Stderr)
	label := style.paint(red, "error:")
	if p.warning {
		label = style.paint(yellow, "warning:")
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%v: %s %s\n", p.place, label, report.Printable(p.Message))
	for _, note := range p.notes {
		fmt.Fprintf(&b, "    %s\n", report.Printable(note))
	}
	fmt.Fprint(os.Stderr, b.String())
}
