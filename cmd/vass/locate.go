package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"vass/internal/report"
	"vass/internal/textfile"
	"vass/syntax"
)

// splitLine takes FILE:LINE apart. It also takes FILE:LINE:COLUMN, as `vass check` prints it.
// The line is 0 if there is none.
func splitLine(argument string) (path string, line int) {
	path = argument
	for rest := strings.TrimSuffix(argument, ":"); ; rest = path {
		colon := strings.LastIndexByte(rest, ':')
		n, err := strconv.ParseUint(rest[colon+1:], 10, 31)
		if colon < 1 || err != nil || n == 0 {
			return path, line
		}
		path, line = rest[:colon], int(n)
	}
}

// optionalName returns the NAME of the operands FILE [NAME], or "".
func optionalName(operands []string) string {
	if len(operands) < 2 {
		return ""
	}
	return operands[1]
}

func covers(f *syntax.File, span syntax.Span, line int) bool {
	first, _ := f.Position(span.Start)
	last, _ := f.Position(max(span.Start, span.End-1))
	return first <= line && line <= last
}

// queryAt returns the query on a line of f or, for line 0, its only query. Of a query in a loop it is the first instance.
func queryAt(f *syntax.File, line int) (*syntax.Query, error) {
	var lines []string
	for _, q := range f.Queries {
		if covers(f, q.Span, line) || line == 0 && f.Queries[0].Span == f.Queries[len(f.Queries)-1].Span {
			if q.Broken {
				return nil, refuse(f, line, "the query has an error, or uses something that has one")
			}
			return q, nil
		}
		lines = append(lines, strconv.Itoa(placeOf(f, q.Span).Line))
	}
	lines = slices.Compact(lines)
	switch {
	case len(lines) == 0:
		return nil, refuse(f, 0, "the file has no query")
	case line == 0:
		return nil, refuse(f, 0, "say which query, as FILE:LINE; the lines that have one are "+report.List(lines))
	default:
		return nil, refuse(f, line, "no query stands on this line; the lines that have one are "+report.List(lines))
	}
}

// instanceAt is queryAt, but takes from a loop the instance that --for names.
func (f *engineFlags) instanceAt(file *syntax.File, line int) (*syntax.Query, error) {
	first, err := queryAt(file, line)
	if err != nil || first.Instance == "" && f.instance == "" {
		return first, err
	}
	line = placeOf(file, first.Span).Line
	var instances []string
	for _, q := range file.Queries {
		if q.Span != first.Span || q.Broken || q.Instance == "" {
			continue
		}
		spelt := strings.ReplaceAll(q.Instance, " ", "")
		if spelt == strings.ReplaceAll(f.instance, " ", "") {
			return q, nil
		}
		instances = append(instances, spelt)
	}
	switch {
	case instances == nil:
		return nil, refuse(file, line, "--for is for a query in a loop")
	case len(instances) == 1 && f.instance == "":
		return first, nil
	default:
		return nil, refuse(file, line, "the query stands in a loop; choose with --for among "+report.List(instances))
	}
}

// declared returns the declaration that f knows by a name or, for "", its only machine.
// The name may be in quotes, as it is in the file. It needs its numbers, unless f uses only one instance.
func declared(f *syntax.File, name string) (*syntax.Declaration, error) {
	var names []string
	var machines []*syntax.Declaration
	for _, d := range f.Declarations {
		if d.Kind != syntax.Const {
			names = append(names, d.Name)
		}
		if d.Kind == syntax.Machine {
			machines = append(machines, d)
		}
	}
	d := f.Lookup(norm.NFC.String(name))
	if unquoted, err := strconv.Unquote(name); d == nil && err == nil {
		d = f.Lookup(norm.NFC.String(unquoted))
	}
	if name == "" && len(machines) == 1 {
		d = machines[0]
	}
	if d == nil && strings.HasSuffix(name, ")") {
		var err error
		if d, err = f.Expand(norm.NFC.String(name)); err != nil {
			return nil, refuse(f, 0, err.Error())
		}
	} else if d != nil && d.Parameters != nil && !d.Broken {
		instances := f.Instances(d)
		if len(instances) != 1 {
			return nil, refuse(f, 0, fmt.Sprintf("%s needs its numbers, as in '%[1]s(%s)'", d.Name, strings.Join(d.Parameters, ", ")))
		}
		d = instances[0]
	}
	switch {
	case d != nil && d.Broken:
		return nil, refuse(f, 0, d.Name+" has an error, or uses something that has one")
	case d != nil:
		return d, nil
	case name == "" && len(machines) == 0:
		return nil, refuse(f, 0, "the file declares no machine")
	case name == "":
		return nil, refuse(f, 0, "say which machine; the file declares "+report.List(names))
	case len(names) == 0:
		return nil, refuse(f, 0, fmt.Sprintf("nothing is called %q", name))
	default:
		return nil, refuse(f, 0, fmt.Sprintf("nothing is called %q; the file declares %s", name, report.List(names)))
	}
}

// refuse says why f does not hold what was asked for. If f has errors they are the likelier
// cause, and are printed instead.
func refuse(f *syntax.File, line int, message string) error {
	var err error = &textfile.Error{Path: f.Path, Line: line, Column: 1, Message: message}
	for _, g := range filesRead(f) {
		for _, p := range problemsIn(g) {
			if !p.warning {
				p.print()
				if err = badInput; p.stopped {
					err = unanswered
				}
			}
		}
	}
	return err
}
