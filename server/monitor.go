package server

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"vass/checker"
	"vass/internal/codegen"
	"vass/syntax"
)

// methodExport returns the monitor of a query as a file, as docs/protocol.md describes.
const methodExport = "vass/export"

// An export is the result of methodExport.
type export struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

func exportMonitor(_ context.Context, r *request) (any, error) {
	s, _ := r.subject()
	if s.statement == nil {
		return nil, errors.New("there is no query here")
	}
	return s.statement.telling().export(r.params.Format)
}

// export returns the monitor of c in the language whose files have an extension, given without its dot.
func (c check) export(format string) (file export, err error) {
	file.Name = "monitor." + format
	switch language := codegen.LanguageOf(file.Name); {
	case c.monitor() == nil:
		err = errors.New("this query has no monitor for the present text")
	case format == "vass":
		file.Text, err = codegen.Source(*c.result)
	case string(language) != "."+format:
		err = fmt.Errorf("a monitor is exported as c, go, py or vass, not %q", format)
	default:
		file.Text, err = codegen.Monitor(*c.result, codegen.Options{Language: language})
	}
	return file, err
}

// promise says which words the monitor of c accepts.
func (c check) promise() string {
	sides := []string{"every word without a fault", "any with one", "every word with a fault", "any without one"}
	if a := c.query.Arguments; c.query.Question != checker.Detectable {
		sides = []string{"all of " + a[0], "any word of " + a[1], "all of " + a[1], "any word of " + a[0]}
	}
	if c.monitor().AcceptsRight {
		sides = sides[2:]
	}
	return fmt.Sprintf("It accepts %s, and never %s.", sides[0], sides[1])
}

// insertMonitor writes the monitor of c below its query, with the assertion that it separates.
func (r *request) insertMonitor(c check) (syntax.Fix, error) {
	m := *c.monitor().Machine
	m.Name = r.freeName("Monitor")
	text, err := syntax.FormatMachine(&m)
	if a := c.query.Arguments; c.query.Question == checker.Detectable {
		text = fmt.Sprintf("# %s\n%s", c.promise(), text)
	} else if c.monitor().AcceptsRight {
		text += fmt.Sprintf("\nassert separates(%s, %s, %s)", m.Name, a[1], a[0])
	} else {
		text += fmt.Sprintf("\nassert separates(%s, %s, %s)", m.Name, a[0], a[1])
	}
	fix := r.belowQuery(c.query, "\n"+strings.TrimSpace(text))
	fix.Title = "Insert the monitor as a machine"
	return fix, err
}

// insertSeparator is like insertMonitor, for the automaton.
func (r *request) insertSeparator(q *syntax.Query, dfa checker.DFA) syntax.Fix {
	name := r.freeName("Separator")
	fix := r.belowQuery(q, fmt.Sprintf("\n%s\n\nassert separates(%s, %s)", strings.TrimSpace(syntax.FormatDFA(name, dfa)), name, strings.Join(q.Arguments, ", ")))
	fix.Title = "Insert the separator as an automaton without counters"
	return fix
}

// belowQuery is like below. No declaration may stand in a for, so those for its queries go to the end of the file.
func (r *request) belowQuery(q *syntax.Query, lines string) syntax.Fix {
	if q.Instance != "" {
		return r.below(syntax.Span{End: len(strings.TrimRight(r.doc.Text, " \t\r\n"))}, lines)
	}
	return r.below(q.Span, lines)
}

func (r *request) freeName(stem string) string {
	name := stem
	for n := 2; r.doc.Lookup(name) != nil; n++ {
		name = fmt.Sprint(stem, n)
	}
	return name
}
