package report

import (
	"cmp"
	"fmt"
	"strings"

	"vass/checker"
	"vass/internal/name"
)

// How much of a run or an automaton an explanation lays out.
const (
	shortRows    = 12
	tableColumns = 8
)

// An Explanation tells the reasoning behind an answer.
type Explanation struct {
	query, title string
	question     string // in words; "" where the query says it all
	steps        []string
	facts        []Fact
	exhibits     []exhibit
	closing      string
}

// Explain returns the reasoning behind r: its main steps, or with detail all of them.
func (r Result) Explain(detail bool) Explanation {
	e := Explanation{query: r.verb() + " " + r.Text, question: r.question(), title: r.Mark() + " " + r.Finding(), facts: r.evidence()}
	e.closing = "Stopped after " + Duration(r.Answer.Elapsed) + "."
	if r.Answer.Verdict != checker.Unknown {
		e.closing = fmt.Sprintf("Decided in %s (%s).", Duration(r.Answer.Elapsed), cmp.Or(r.Answer.Method, "directly"))
	}
	for _, step := range r.Answer.Steps {
		if detail || !step.Detail {
			e.steps = append(e.steps, step.Text)
		}
	}
	if len(e.steps) == 0 && len(r.Answer.Evidence.Runs) == 0 {
		e.facts = r.Facts()
	}
	e.facts = beyond(e.title, e.facts)
	if r.Answer.Vacuous != "" && !detail { // the proof and its evidence would only distract from the slip
		e.steps, e.facts = []string{"A language without words makes this verdict true whatever the rest of the query is, so it shows nothing about the model."}, nil
		return e
	}
	rows := shortRows
	if detail {
		rows = maxFrames
	}
	if m, s := r.Answer.Evidence.Monitor, r.Answer.Evidence.Separator; m != nil && (s == nil || len(m.Machine.Counters) > 0) {
		e.exhibits = append(e.exhibits, r.monitorExhibit(m, 2*rows)...)
	} else if s != nil && (len(s.DFA.Next) > 1 || s.Regex == "") {
		e.exhibits = append(e.exhibits, automatonExhibit(s.DFA, rows))
	}
	for i, run := range r.Answer.Evidence.Runs {
		// The states of an automaton that was made from an expression tell a reader nothing.
		if len(run.Values) > 0 || len(run.Path) > 0 && run.Machine.Name != "" {
			e.exhibits = append(e.exhibits, runExhibit(run, r.Runner(i), rows))
		}
	}
	return e
}

// question words those queries whose names do not explain them.
func (r Result) question() string {
	k, l := called(r.Query.K, "the first language"), called(r.Query.L, "the second language")
	switch r.Query.Question {
	case checker.Separable:
		return fmt.Sprintf("Does some finite automaton accept every word of %s and none of %s?", k, l)
	case checker.Detectable:
		seen, fault := "all letters but "+List(name.QuoteAll(r.Query.Faults)), "any of "+List(name.QuoteAll(r.Query.Faults))
		if r.Query.Letters != nil {
			seen = cmp.Or(List(name.QuoteAll(r.Query.Letters)), "nothing")
		}
		if len(r.Query.Faults) == 1 {
			fault = List(name.QuoteAll(r.Query.Faults))
		}
		return fmt.Sprintf("Can a finite monitor that sees %s tell the words of %s that contain %s from those that do not?", seen, called(r.Query.K, "the language"), fault)
	case checker.Unbounded:
		which := List(name.QuoteAll(r.Query.Letters))
		if len(r.Query.Letters) > 1 {
			which = "each of " + which
		}
		return fmt.Sprintf("For every N, does some word of %s contain %s at least N times?", called(r.Query.K, "the language"), which)
	default:
		return ""
	}
}

// Runner returns the name of the machine of run i, or else of the language that it was made for.
func (r Result) Runner(i int) string {
	runs, languages := r.Answer.Evidence.Runs, []*checker.Language{r.Query.K, r.Query.L}
	if r.Query.Question == checker.Detectable {
		faultless, faulty := r.Query.Observed()
		languages = []*checker.Language{faultless, faulty}
	}
	if r.Query.Question == checker.Separates && len(runs) == 2 {
		languages = []*checker.Language{r.Query.L, r.Query.R}
	}
	if len(runs) == 2 || r.Query.L == nil || r.Query.Question == checker.Separates {
		return called(languages[i], runs[i].Machine.Name)
	}
	return runs[i].Machine.Name
}

// Text returns e as plain text.
func (e Explanation) Text() string {
	paragraphs := []string{Printable(e.query) + "\n"}
	if e.question != "" {
		paragraphs[0] += wrap("", Printable(e.question)) + "\n"
	}
	paragraphs[0] += e.title
	add := func(lines []string) {
		if len(lines) > 0 {
			paragraphs = append(paragraphs, strings.Join(lines, "\n"))
		}
	}
	var steps, facts []string
	for i, step := range e.steps {
		steps = append(steps, wrap(fmt.Sprintf("%d. ", i+1), Printable(step)))
	}
	add(steps)
	for _, f := range e.facts {
		facts = append(facts, f.String())
	}
	add(facts)
	for _, x := range e.exhibits {
		add([]string{x.caption + ":", "  " + strings.Join(x.lines, "\n  ")})
	}
	add([]string{Printable(e.closing)})
	return strings.Join(paragraphs, "\n\n") + "\n"
}

// wrap breaks text into lines that hang under a prefix.
func wrap(prefix, text string) string {
	const columns = 96
	var lines []string
	line := ""
	for word := range strings.SplitSeq(text, " ") {
		if line != "" && Columns(line)+Columns(word) >= columns {
			lines, line = append(lines, line), ""
		}
		if line != "" {
			line += " "
		}
		line += word
	}
	return prefix + strings.Join(append(lines, line), "\n"+strings.Repeat(" ", len(prefix)))
}
