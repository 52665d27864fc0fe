package eventlog

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"vass/internal/report"
)

// The usual names of columns, in lower case and without punctuation. A name of an earlier row wins.
const (
	caseNames = `caseconceptname
		case caseid casename trace traceid tracename
		session sessionid run runid instance instanceid processinstance processinstanceid`
	eventNames = `conceptname
		activity activityname event eventname
		eventtype action task letter
		name label type`
	timeNames = `timetimestamp
		timestamp completetimestamp datetime
		time ts date`
)

// The columns of a table that hold the case, the event and the time. Where several have an equal
// claim to be the case or the event, they must agree in every row.
type columns struct {
	names        []string
	cases, event []int
	time         int // or -1
}

func plainName(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// find returns the columns that have the name that was asked for or, without one, the best usual name.
func find(names []string, asked, usual string) (found []int) {
	if asked != "" {
		if i := slices.Index(names, asked); i >= 0 {
			return []int{i}
		}
		usual = plainName(asked)
	}
	for rank := range strings.Lines(usual) {
		for i, name := range names {
			if slices.Contains(strings.Fields(rank), plainName(name)) {
				found = append(found, i)
			}
		}
		if found != nil {
			break
		}
	}
	return found
}

func (o Options) columnsOf(names []string) columns {
	c := columns{names: names, cases: find(names, o.Case, caseNames), event: find(names, o.Event, eventNames), time: -1}
	if times := find(names, "", timeNames); times != nil {
		c.time = times[0]
	}
	return c
}

// complaint says what keeps c from being read, or returns "". The noun is "column" or "key".
func (o Options) complaint(c columns, noun string) string {
	others := len(c.names) - len(c.event)
	if c.time >= 0 {
		others--
	}
	among := "the " + noun + "s are " + quotedList(c.names)
	switch {
	case c.event == nil && o.Event != "":
		return fmt.Sprintf("no %s is called %q; %s", noun, o.Event, among)
	case c.event == nil:
		return fmt.Sprintf("no %s has a usual name for the event; choose one with --event: %s", noun, among)
	case c.cases != nil || o.Case == NoCase:
		return ""
	case o.Case != "":
		return fmt.Sprintf("no %s is called %q; %s", noun, o.Case, among)
	case others > 0:
		return fmt.Sprintf("no %s has a usual name for the case; choose one with --case, or say --case %s: %s", noun, NoCase, among)
	default:
		return ""
	}
}

// value returns what a row has in the columns of a role, "case" or "event", or else a complaint.
func (c columns) value(row []string, role string, indices []int) (value, complaint string) {
	value = cell(row, indices[0])
	for _, i := range indices[1:] {
		if other := cell(row, i); other != value {
			return "", fmt.Sprintf("the %s may be %q (%s) or %q (%s); choose with --%s", role, value, c.names[indices[0]], other, c.names[i], role)
		}
	}
	if value == "" {
		return "", fmt.Sprintf("the %s (%s) is missing", role, c.names[indices[0]])
	}
	return value, ""
}

func cell(row []string, i int) string {
	if i < 0 || i >= len(row) {
		return ""
	}
	return strings.TrimSpace(row[i])
}

func quotedList(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = strconv.Quote(name)
	}
	return report.List(quoted)
}
