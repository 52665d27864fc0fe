package main

import (
	"bufio"
	"fmt"
	"os"
	"time"

	"vass/checker"
	"vass/internal/english"
	"vass/internal/logcheck"
	"vass/internal/report"
	"vass/internal/textfile"
)

// A caseListing prints what `vass replay` finds, and keeps count.
type caseListing struct {
	json, quiet bool
	style       style
	progress    *progress
	out         *bufio.Writer
	row         []byte
	began       time.Time

	accepted, rejected, unknown int
	foreign                     bool // whether an event was no letter
}

func newCaseListing(asJSON, quiet bool) *caseListing {
	l := &caseListing{json: asJSON, quiet: quiet, style: styleOf(os.Stdout), progress: newProgress(), began: time.Now()}
	l.out = bufio.NewWriterSize(l, 64<<10)
	return l
}

// Write makes way on the terminal, and writes to standard output.
func (l *caseListing) Write(p []byte) (int, error) {
	l.progress.erase()
	return os.Stdout.Write(p)
}

func (l *caseListing) flush() error { return l.out.Flush() }

func (l *caseListing) add(v *logcheck.Verdict) error {
	switch v.Answer {
	case checker.No:
		l.rejected, l.foreign = l.rejected+1, l.foreign || v.Foreign
	case checker.Unknown:
		l.unknown++
	default:
		if l.accepted++; l.quiet {
			return nil
		}
	}
	switch {
	case l.json:
		l.row = append(v.AppendJSON(l.row[:0]), '\n')
	case v.Told:
		return nil
	default:
		l.row = l.appendLine(l.row[:0], v)
	}
	_, err := l.out.Write(l.row)
	return err
}

func (l *caseListing) appendLine(b []byte, v *logcheck.Verdict) []byte {
	mark := l.style.paint(green, "✓")
	switch v.Answer {
	case checker.No:
		mark = l.style.paint(red, "✗")
	case checker.Unknown:
		mark = l.style.paint(yellow, "?")
	}
	b = append(append(b, mark...), " case "...)
	b = append(append(b, printable(v.Case)...), ": "...)
	return append(append(b, printable(v.Finding())...), '\n')
}

// printable is report.Printable, but quick for ASCII, since a log may have millions of cases.
func printable(s string) string {
	for i := range len(s) {
		if s[i] < ' ' || s[i] > '~' {
			return report.Printable(s)
		}
	}
	return s
}

// alarm tells of a rejected case of a stream before the case ends. Its JSON must wait for the count of its events.
func (l *caseListing) alarm(v *logcheck.Verdict) (err error) {
	if l.json {
		_, err = os.Stderr.Write(l.appendLine(nil, v))
	} else {
		_, err = l.out.Write(l.appendLine(nil, v))
	}
	return err
}

func (l *caseListing) warn(e *textfile.Error) {
	p := problemOf(e)
	p.warning = true
	l.progress.erase()
	p.print()
}

func (l *caseListing) summary() string {
	text := fmt.Sprintf("%d of %s accepted", l.accepted, english.Count(l.accepted+l.rejected+l.unknown, "case"))
	if l.unknown > 0 {
		text += fmt.Sprintf(", %d unknown", l.unknown)
	}
	return text
}

// finish sums up, reports the fault that ended the reading if one did, and returns the exit status.
func (l *caseListing) finish(fault error) error {
	cases := l.accepted + l.rejected + l.unknown
	if !l.json && (fault == nil || cases > 0) {
		fmt.Fprintln(l.out, l.summary()+l.style.paint(faint, " · "+report.Duration(time.Since(l.began))))
	}
	l.progress.erase()
	if err := l.flush(); err != nil {
		return err
	}
	if l.foreign && !l.json {
		fmt.Fprintln(os.Stderr, "vass: --skip-unknown passes over events that are no letters")
	}
	switch {
	case fault != nil:
		return fault
	case cases == 0:
		fmt.Fprintln(os.Stderr, "vass: the log holds no event")
		return nil
	case l.rejected > 0:
		return failed
	case l.unknown > 0:
		return unanswered
	default:
		return nil
	}
}
