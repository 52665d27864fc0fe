package main

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"time"

	"vass/checker"
	"vass/internal/report"
)

// A listing prints what `vass check` finds, and keeps count.
type listing struct {
	json     *json.Encoder // nil for text
	quiet    bool
	style    style
	progress *progress
	began    time.Time

	held, failed, answered, unknown, errors int
}

func newListing(asJSON, quiet bool) *listing {
	l := &listing{quiet: quiet, style: styleOf(os.Stdout), progress: newProgress(), began: time.Now()}
	if asJSON {
		l.json = json.NewEncoder(printableJSON{})
		l.json.SetEscapeHTML(false)
	}
	return l
}

func (l *listing) add(e *entry) error {
	if e.problem != nil {
		return l.addProblem(*e.problem)
	}
	r, tint := e.result, green
	switch {
	case r.Answer.Verdict == checker.Unknown:
		l.unknown, tint = l.unknown+1, yellow
	case r.Failed():
		l.failed, tint = l.failed+1, red
	case r.Expect == "":
		l.answered, tint = l.answered+1, cyan
	default:
		if l.held++; l.quiet {
			return nil
		}
	}
	if l.json != nil {
		return l.json.Encode(r.Record(e.File, e.Line))
	}
	var b strings.Builder
	claim, ground := r.Statement()
	if ground != "" {
		ground = ": " + ground
	}
	fmt.Fprintf(&b, "%v: %s%s%s\n", e.place, l.style.paint(tint, claim), ground, l.style.paint(faint, r.Trailer()))
	if r.Failed() {
		for _, fact := range r.FactsBeyond(ground) {
			fmt.Fprintf(&b, "    %v\n", fact)
		}
	}
	_, err := os.Stdout.WriteString(b.String())
	return err
}

func (l *listing) addProblem(p problem) error {
	if p.stopped {
		l.unknown++
	} else if !p.warning {
		l.errors++
	}
	if l.json != nil && !p.warning {
		return l.json.Encode(p)
	}
	p.print()
	return nil
}

// finish sums up a listing of other than one line, and returns the exit status.
func (l *listing) finish() error {
	if l.json == nil && (l.quiet || l.held+l.failed+l.answered+l.unknown+l.errors != 1) {
		fmt.Println(l.summary() + l.style.paint(faint, " · "+report.Duration(time.Since(l.began))))
	}
	switch {
	case l.errors > 0:
		return badInput
	case l.failed > 0:
		return failed
	case l.unknown > 0:
		return unanswered
	default:
		return nil
	}
}

func (l *listing) summary() string {
	var parts []string
	add := func(n int, tint colour, one, many string) {
		if n > 1 {
			one = many
		}
		if n > 0 {
			parts = append(parts, l.style.paint(tint, fmt.Sprint(n, " ", one)))
		}
	}
	add(l.held, green, "assertion holds", "assertions hold")
	add(l.failed, red, "assertion fails", "assertions fail")
	add(l.answered, cyan, "check answered", "checks answered")
	add(l.unknown, yellow, "unknown", "unknown")
	add(l.errors, red, "error", "errors")
	if len(parts) == 0 {
		return "no queries"
	}
	return strings.Join(parts, ", ")
}
