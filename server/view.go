package server

import (
	"context"
	"reflect"
	"slices"

	"go.lsp.dev/protocol"

	"vass/checker"
	"vass/internal/draw"
	"vass/internal/name"
	"vass/internal/report"
	"vass/server/internal/schedule"
	"vass/server/internal/tooltip"
	"vass/syntax"
)

// methodView asks for what a side panel shows at the cursor.
const methodView = "vass/view"

// How much a view holds.
const (
	conesInView    = 12
	machinesInView = 4
)

// A view is the result of methodView, as docs/protocol.md describes it.
type view struct {
	Title    string            `json:"title"`
	Location protocol.Location `json:"location"`
	Pending  bool              `json:"pending"`
	Broken   bool              `json:"broken"`
	Sections []section         `json:"sections"`
}

type section struct {
	Kind        string              `json:"kind"`
	Title       string              `json:"title"`
	Lines       []string            `json:"lines"`
	SVG         string              `json:"svg,omitzero"`
	States      []protocol.Location `json:"states,omitzero"`
	Transitions []protocol.Location `json:"transitions,omitzero"`
	Counters    []protocol.Location `json:"counters,omitzero"`
	Trace       *report.Trace       `json:"trace,omitzero"`
}

func viewAt(ctx context.Context, r *request) (any, error) {
	ctx, cancel := context.WithTimeout(ctx, hoverWait)
	defer cancel()
	line := int(r.params.Position.Line)
	if q := r.doc.QueryOn(line); q != nil {
		return r.queryView(ctx, q), nil
	}
	start, end := r.doc.Lines.Line(line)
	for _, d := range r.doc.Declarations {
		if meet(d.Span, syntax.Span{Start: start, End: end}) {
			return r.declarationView(ctx, d), nil
		}
	}
	return nil, nil
}

func (r *request) declarationView(ctx context.Context, d *syntax.Declaration) *view {
	v := &view{Title: name.Quote(d.Name), Location: r.doc.Location(d.Span)}
	if d.Broken {
		v.Broken = true
		v.add(v.worded("summary", r.bareCard(syntax.Symbol{Kind: d.Kind, Name: d.Name}, d)))
		return v
	}
	v.add(v.worded("summary", r.declarationCard(ctx, d)))
	switch d.Kind {
	case syntax.Transducer:
		v.add(r.placed(drawn(section{Kind: "machine", Title: "Graph"}, draw.Transducer(d.Transducer)), d))
	case syntax.Machine:
		v.add(r.placed(drawn(section{Kind: "machine", Title: "Graph"}, draw.Machine(d.Machine)), d))
		if len(d.Machine.Counters) > 0 {
			r.addCones(v, r.analyses.conesOf(d, r.settings.timeout)(ctx), d)
		}
	case syntax.Language:
		if m := r.analyses.describe(d, r.settings.timeout)(ctx).Value.Machine; m != nil {
			v.add(drawn(section{Kind: "machine", Title: "A machine that accepts it"}, draw.Machine(m)))
		}
	}
	return v
}

func (r *request) queryView(ctx context.Context, q *syntax.Query) *view {
	v := &view{Title: statement(r.doc, q), Location: r.doc.Location(q.Span)}
	c := r.checks.of(q)
	v.add(v.worded("summary", c.card(r.doc)))
	if s := c.separator(); s != nil {
		v.add(drawn(section{Kind: "separator", Title: "Separating automaton"}, draw.Separator(s.DFA)))
	}
	var shown []*syntax.Declaration
	if c.result != nil {
		for i, run := range c.result.Answer.Evidence.Runs {
			s, d := section{Kind: "run", Title: "Run", Trace: new(report.TraceOf(run))}, r.declarationLike(run.Machine)
			if runner := c.result.Runner(i); runner != "" {
				s.Title = "Run of " + report.Printable(runner)
			}
			v.add(r.placed(drawn(s, draw.Machine(run.Machine)), d))
			shown = append(shown, d)
		}
		v.addReasoning(c.result.Answer.Steps)
	}
	if cones, ok := r.driftCones(ctx, q); ok {
		v.add(section{Kind: "cone", Title: "Algorithm 1", Lines: []string{tooltip.Algorithm1().Title()}})
		r.addCones(v, cones, nil)
	}
	for token := range r.doc.Tokens(q.Span) {
		used, _ := r.doc.OccurrenceAt(token.Span.Start)
		if d := used.Declaration; token.Kind == syntax.Machine && d != nil && d.Machine != nil && len(shown) < machinesInView && !slices.Contains(shown, d) {
			v.add(r.placed(drawn(section{Kind: "machine", Title: report.Printable(d.Name)}, draw.Machine(d.Machine)), d))
			shown = append(shown, d)
		}
	}
	return v
}

func (v *view) add(s section) { v.Sections = append(v.Sections, s) }

// worded returns the section for a card, and notes whether more is to come.
func (v *view) worded(kind string, c *tooltip.Card) section {
	v.Pending = v.Pending || c.Pending()
	return section{Kind: kind, Title: c.Title(), Lines: c.Lines()}
}

func (v *view) addReasoning(steps []checker.Step) {
	main, all := section{Kind: "reasoning", Title: "Reasoning"}, section{Kind: "details", Title: "Reasoning in full"}
	for _, step := range steps {
		line := report.Printable(step.Text)
		if all.Lines = append(all.Lines, line); !step.Detail {
			main.Lines = append(main.Lines, line)
		}
	}
	if len(main.Lines) > 0 {
		v.add(main)
	}
	if len(all.Lines) > len(main.Lines) {
		v.add(all)
	}
}

func (r *request) addCones(v *view, cones schedule.Status[[]checker.Cone], d *syntax.Declaration) {
	shown, rest := tooltip.Cones(cones, conesInView)
	for _, cone := range shown {
		s := v.worded("cone", tooltip.Cone(cone))
		s.SVG, _ = draw.Cone(cone, draw.Panel) // in other dimensions, the words stand alone
		v.add(r.placed(s, d))
	}
	if rest != nil {
		v.add(v.worded("cone", rest))
	}
}

// drawn returns s with a picture, or with the reason why there is none.
func drawn(s section, g *draw.Graph) section {
	var err error
	if s.SVG, err = g.SVG(draw.Panel); err != nil {
		s.Lines = append(s.Lines, "No picture: "+err.Error()+".")
	}
	return s
}

// placed returns s with the places where the parts in its picture are written. d may be nil.
func (r *request) placed(s section, d *syntax.Declaration) section {
	if d == nil || s.SVG == "" {
		return s
	}
	doc, layout := r.document(d.File), d.Layout()
	locate := func(spans []syntax.Span) (locations []protocol.Location) {
		for _, span := range spans {
			locations = append(locations, doc.Location(span))
		}
		return locations
	}
	s.States, s.Transitions, s.Counters = locate(layout.States), locate(layout.Transitions), locate(layout.Counters)
	return s
}

// declarationLike returns the declaration of a machine with the parts of m, or nil. An answer speaks
// of the machines of an earlier text, and may have put its target in the place of their final lines.
func (r *request) declarationLike(m *checker.Machine) *syntax.Declaration {
	partsOf := func(m *checker.Machine) []any { return []any{m.States, m.Counters, m.Transitions} }
	for _, f := range r.doc.Files() {
		for _, d := range f.Declarations {
			if d.Machine != nil && d.Name == m.Name && reflect.DeepEqual(partsOf(d.Machine), partsOf(m)) {
				return d
			}
		}
	}
	return nil
}
