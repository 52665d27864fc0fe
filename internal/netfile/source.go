package netfile

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"vass/internal/name"
	"vass/internal/textfile"
)

// A source is a file being read. The readers stop at their first fault, by a panic that
// rescue turns into their result.
type source struct {
	file *textfile.File
	net  *Net // the result
	ctx  context.Context
	opts Options

	nextLook int // the offset at which to look at the limits again

	repeats map[string]int // how often each warning has come again
}

func (s *source) failf(offset int, format string, args ...any) {
	fault := s.file.Errorf(offset, format, args...)
	if s.file.Guess != nil && offset < len(s.file.Text) && s.file.Text[offset] >= utf8.RuneSelf {
		fault.Message += "; the file's encoding had to be guessed, so save it as UTF-8"
	}
	panic(fault)
}

func rescue(err *error) {
	switch fault := recover().(type) {
	case nil:
	case *textfile.Error:
		*err = fault
	default:
		panic(fault)
	}
}

// refuse fails on a construct that goes beyond Petri nets.
func (s *source) refuse(offset int, construct, what string) {
	s.failf(offset, "%s: %s is not part of a plain Petri net", construct, what)
}

// omit passes over a use of a feature. Reading goes on, so that one message can name all that must be ignored.
func (s *source) omit(offset int, feature Feature, what string) {
	if slices.ContainsFunc(s.net.Ignored, func(o Omission) bool { return o.Feature == feature }) {
		return
	}
	construct := "timed net"
	if feature == Priorities {
		construct = "priority"
	}
	s.net.Ignored = append(s.net.Ignored, Omission{feature, Remark{offset, construct + ": " + what + " is not part of a plain Petri net"}})
}

// checkOmissions fails if the net has a feature that the options do not ignore.
func (s *source) checkOmissions() {
	for _, o := range s.net.Ignored {
		if !slices.Contains(s.opts.Ignore, o.Feature) {
			features := Features(s.net.Ignored)
			s.failf(o.At, "%s; to read the net without %s, pass `--ignore %s`, or import it `ignoring %s`",
				o.Message, strings.Join(features, " and "), strings.Join(features, ","), strings.Join(features, ", "))
		}
	}
}

// warnf adds a warning, or counts it if it has been given.
func (s *source) warnf(offset int, format string, args ...any) {
	const most = 100
	message := fmt.Sprintf(format, args...)
	if len(s.net.Warnings) >= most && s.repeats[message] == 0 {
		message = "there is more to warn of"
	}
	if s.repeats[message]++; s.repeats[message] == 1 {
		s.net.Warnings = append(s.net.Warnings, Remark{offset, message})
	}
}

// finishWarnings puts the warnings in order, each with the number of its repeats.
func (s *source) finishWarnings() {
	for i, w := range s.net.Warnings {
		if n := s.repeats[w.Message]; n > 1 {
			s.net.Warnings[i].Message += fmt.Sprintf(" (%d times)", n)
		}
	}
	slices.SortStableFunc(s.net.Warnings, func(a, b Remark) int { return a.At - b.At })
}

// room fails if a net that has n things has reached their limit.
func (s *source) room(offset, n, limit int, things string) {
	if n >= limit {
		s.exceed(offset, limit, things)
	}
}

func (s *source) exceed(offset, limit int, things string) {
	s.failf(offset, "the net has more than the limit of %d %s", limit, things)
}

// natural returns the value of a decimal numeral at an offset.
func (s *source) natural(offset int, digits string) int64 {
	if digits == "" || strings.ContainsFunc(digits, func(r rune) bool { return r < '0' || r > '9' }) {
		s.failf(offset, "expected a natural number, found %s", quote(digits))
	}
	n, err := strconv.ParseInt(digits, 10, 64)
	if err != nil {
		s.failf(offset, "the number %s is above the limit of 2^63-1", quote(digits))
	}
	return n
}

// sum returns a+b, and fails unless that is at most 2^63-1 in magnitude.
func (s *source) sum(offset int, a, b int64) int64 {
	if b > 0 && a > math.MaxInt64-b || b < 0 && a < -math.MaxInt64-b {
		s.failf(offset, "the numbers here add up to more than the limit of 2^63-1")
	}
	return a + b
}

// composed returns a name in the form in which names are compared.
func composed(s string) string {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return norm.NFC.String(name.PlainSpaces(s))
		}
	}
	return s
}

// quote returns a piece of a file, or its beginning, fit for a message of one line.
func quote(s string) string { return strconv.Quote(shorten(s)) }

func shorten(s string) string {
	const most = 60
	if len(s) > most {
		s = s[:most] + "…"
	}
	return strings.ToValidUTF8(s, "")
}
