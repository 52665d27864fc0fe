package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"vass/checker"
	"vass/internal/draw"
	"vass/internal/name"
	"vass/syntax"
)

// A subject is what a page of the panel is about: a declaration, a statement, or for a net file both.
type subject struct {
	title       string
	span        syntax.Span
	declaration *syntax.Declaration // an instance, if it has parameters and the file uses one
	statement   statement
}

// subject returns what has the title that r names, the nearest to its position; or else what stands there.
func (r *request) subject() (best subject, ok bool) {
	line := int(r.params.Position.Line)
	var all []subject
	for _, queries := range r.doc.Statements() {
		all = append(all, subject{title: written(r.doc, queries), span: queries[0].Span, statement: r.checks.statementOf(queries)})
	}
	for _, d := range r.doc.Declarations {
		if s := (subject{title: name.Quote(d.Name), span: d.Span, declaration: cmp.Or(r.doc.InstanceAt(d, d.Span.Start), d)}); !r.doc.IsNet() {
			all = append(all, s)
		} else if len(all) > 0 {
			s.statement = all[0].statement
			return s, true
		}
	}
	distance := func(s subject) int {
		return max(r.doc.Lines.LineOf(s.span.Start)-line, line-r.doc.Lines.LineOf(s.span.End), 0)
	}
	for _, s := range all {
		if s.title == r.params.Title && (!ok || distance(s) < distance(best)) {
			best, ok = s, true
		}
	}
	if at := slices.IndexFunc(all, func(s subject) bool { return distance(s) == 0 }); !ok && at >= 0 {
		return all[at], true
	}
	return best, ok
}

// A part is a machine of a subject.
type part struct {
	id, title string
	machine   *checker.Machine  // nil until it has been built
	pending   bool              // whether that is still going on
	run       *checker.Run      // that the evidence gives
	language  *checker.Language // of which the words of its runs can be asserted, or nil
	written   string            // how a query names that language
}

// The ids of parts. The others are "run 0", "side 0" and so on.
const (
	partSelf    = "self"
	partMonitor = "monitor"
)

// parts returns the machines of s: its own, or the monitor, the runs and the arguments of its query.
// It waits for those that must be built until ctx ends.
func (r *request) parts(ctx context.Context, s subject) (parts []part) {
	built := func(p part) part {
		if p.machine == nil {
			description := r.analyses.describe(p.language, r.settings.timeout)(ctx)
			p.machine, p.pending = description.Value.Machine, description.Running
		}
		return p
	}
	if d := s.declaration; d != nil && d.Language != nil {
		parts = append(parts, built(part{id: partSelf, machine: d.Machine, language: d.Language, written: name.Quote(d.Name) + strings.TrimPrefix(d.Title(), d.Name)}))
	}
	if s.statement == nil || s.statement.telling().query.Broken {
		return parts
	}
	c := s.statement.telling()
	sides := sidesOf(c.query)
	if monitor := c.monitor(); monitor != nil && !c.vacuous() {
		parts = append(parts, part{id: partMonitor, machine: monitor.Machine})
	}
	var runs []checker.Run
	if c.result != nil {
		runs = c.result.Answer.Evidence.Runs
	}
	for i, run := range runs {
		p := part{id: fmt.Sprint("run ", i), title: c.result.Runner(i), machine: run.Machine, run: &run}
		if m := c.query.Machine; m != nil && alike(m, run.Machine) {
			run.Machine, p.machine = m, m // with its own final lines, not the query's target
		}
		if len(runs) == len(sides) && c.query.Question != checker.Detectable {
			p.language, p.written = sides[i].language, sides[i].written
		}
		parts = append(parts, p)
	}
	if len(runs) < len(sides) && s.declaration == nil {
		for _, p := range sides {
			parts = append(parts, built(p))
		}
	}
	return parts
}

// sidesOf returns the arguments of q that are machines or languages.
func sidesOf(q *syntax.Query) (sides []part) {
	languages := []*checker.Language{q.K, q.L, q.R}
	if q.Question == checker.Separates {
		languages = []*checker.Language{q.R, q.K, q.L}
	} else if q.Machine != nil {
		languages = []*checker.Language{checker.Of(q.Machine)}
	}
	for i, l := range slices.DeleteFunc(languages, func(l *checker.Language) bool { return l == nil }) {
		sides = append(sides, part{id: fmt.Sprint("side ", i), title: q.Arguments[i], machine: q.Machine, language: l, written: q.Arguments[i]})
	}
	return sides
}

// part returns the subject of r, and the machine of it that r names.
func (r *request) part(ctx context.Context) (subject, part, error) {
	s, _ := r.subject()
	for _, p := range r.parts(ctx, s) {
		if p.id == r.params.Machine && p.machine != nil {
			return s, p, nil
		}
	}
	return s, part{}, errors.New("the text has changed, and this machine is no longer there")
}

// declarationLike returns the declaration of a machine with the parts of m, or nil. An answer speaks
// of the machines of an earlier text, and may have put its target in the place of their final lines.
func (r *request) declarationLike(m *checker.Machine) (like *syntax.Declaration) {
	for _, f := range r.doc.Files() {
		for _, d := range f.Declarations {
			for _, d := range append(r.doc.Instances(d), d) {
				if o := d.Machine; o == m {
					return d
				} else if o != nil && (like == nil || o.Name == m.Name && like.Machine.Name != m.Name) && alike(o, m) {
					like = d
				}
			}
		}
	}
	return like
}

func alike(a, b *checker.Machine) bool {
	return slices.Equal(a.States, b.States) && reflect.DeepEqual(a.Counters, b.Counters) && reflect.DeepEqual(a.Transitions, b.Transitions)
}

// graphOf returns the graph of m, with the coordinates of its declaration, which may be nil.
func graphOf(m *checker.Machine, d *syntax.Declaration) *draw.Graph {
	if d == nil {
		return draw.Machine(m)
	}
	net, _ := d.Net()
	return draw.Net(m, net)
}
