package server

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"vass/checker"
	"vass/internal/report"
	"vass/server/internal/workspace"
	"vass/syntax"
)

// A statement is an assert or a check as it is written: one query, or in a for one for each instance.
type statement []check

// A status is how a query stands, as docs/protocol.md spells it.
type status string

// The statuses, from the one that matters most in a statement.
const (
	statusInvalid status = "invalid"
	statusFails   status = "fails"
	statusRunning status = "running"
	statusIdle    status = "idle"
	statusUnknown status = "unknown"
	statusHolds   status = "holds"
)

func (c *checks) statementOf(queries []*syntax.Query) statement {
	s := make(statement, len(queries))
	for i, q := range queries {
		s[i] = c.of(q)
	}
	return s
}

func (c check) status() status {
	switch {
	case c.query.Broken:
		return statusInvalid
	case c.result == nil && c.running:
		return statusRunning
	case c.result == nil:
		return statusIdle
	case c.undecided():
		return statusUnknown
	case c.result.Answer.Verdict == cmp.Or(c.query.Expect, checker.Yes):
		return statusHolds
	}
	return statusFails
}

// telling returns the instance that speaks for s: the first of those that are furthest from holding.
func (s statement) telling() check {
	rank := func(c check) int {
		order := []status{statusInvalid, statusFails, statusRunning, statusIdle, statusUnknown, statusHolds}
		if c.query.Expect == "" { // a no is then no failure
			order = []status{statusInvalid, statusRunning, statusIdle, statusUnknown, statusFails, statusHolds}
		}
		if c.vacuous() {
			return 2 * slices.Index(order, c.status())
		}
		return 2*slices.Index(order, c.status()) + 1
	}
	return slices.MinFunc(s, func(a, b check) int { return rank(a) - rank(b) })
}

func (s statement) count(holds func(check) bool) (n int) {
	for _, c := range s {
		if holds(c) {
			n++
		}
	}
	return n
}

func (s statement) with(wanted status) int {
	return s.count(func(c check) bool { return c.status() == wanted })
}

// finding says how s stands. It starts with a mark only if there is a result.
func (s statement) finding() string {
	c := s.telling()
	question, _, _ := strings.Cut(cmp.Or(c.query.Text, string(c.query.Question), "query"), "(")
	switch status := c.status(); {
	case status == statusInvalid:
		return question + "? (mend the errors first)"
	case status == statusIdle:
		return question + "?"
	case status == statusRunning && len(s) == 1:
		return "checking… (cancel)"
	case status == statusRunning:
		return fmt.Sprintf("checking %d of %d… (cancel)", s.with(status), len(s))
	case len(s) == 1:
		return c.mark() + " " + c.result.Finding()
	case status == statusUnknown:
		return fmt.Sprintf("? %d of %d unknown, first for %s", s.with(status), len(s), c.query.Instance)
	case c.query.Expect == "":
		return fmt.Sprintf("• %d yes, %d no%s", s.with(statusHolds), s.with(statusFails), s.vacuity())
	case status == statusFails:
		return fmt.Sprintf("✗ %d of %d fail, first for %s: %s", s.with(status), len(s), c.query.Instance, c.result.Finding())
	}
	return fmt.Sprintf("✓ all %d hold%s", len(s), s.vacuity())
}

func (s statement) vacuity() string {
	if n := s.count(check.vacuous); n > 0 {
		return fmt.Sprintf(", %d only as a language is empty", n)
	}
	return ""
}

// trailer returns what qualifies the finding of s, each part after " · ".
func (s statement) trailer() (trailer string) {
	if c := s.telling(); c.result != nil {
		for _, note := range c.result.Notes {
			note, _, _ = strings.Cut(note, ":")
			trailer += " · " + report.Printable(note)
		}
	}
	if s.count(check.proved) == len(s) {
		trailer += " · proved"
	}
	return trailer
}

// written returns the statement of some queries on one line, with its verb.
func written(d *workspace.Document, queries []*syntax.Query) string {
	if q := queries[0]; q.Text == "" || q.Instance != "" {
		return strings.Join(strings.Fields(d.Source(q.Span)), " ")
	}
	return verb(queries[0].Expect) + " " + queries[0].Text
}

// verb returns the keywords that make a query expect a verdict.
func verb(expect checker.Verdict) string {
	switch expect {
	case checker.Yes:
		return "assert"
	case checker.No:
		return "assert not"
	}
	return "check"
}
