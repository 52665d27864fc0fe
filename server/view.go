package server

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"go.lsp.dev/protocol"

	"vass/checker"
	"vass/internal/draw"
	"vass/internal/report"
	"vass/server/internal/schedule"
	"vass/server/internal/tooltip"
	"vass/syntax"
)

// methodView asks for what a side panel shows at the cursor.
const methodView = "vass/view"

// How much a view holds.
const (
	conesInView = 12
	mostNodes   = 5000 // of a graph that the panel lays out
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
	Folded      bool                `json:"folded,omitzero"`
	Vacuous     bool                `json:"vacuous,omitzero"`
	SVG         string              `json:"svg,omitzero"`
	Graph       *draw.Outline       `json:"graph,omitzero"`
	States      []protocol.Location `json:"states,omitzero"`
	Transitions []protocol.Location `json:"transitions,omitzero"`
	Counters    []protocol.Location `json:"counters,omitzero"`
	Trace       *report.Trace       `json:"trace,omitzero"`
	Machine     string              `json:"machine,omitzero"`
	Offers      []string            `json:"offers,omitzero"`
	Source      string              `json:"source,omitzero"`
	From        *int64              `json:"from,omitzero"`
}

func viewAt(ctx context.Context, r *request) (any, error) {
	ctx, cancel := context.WithTimeout(ctx, hoverWait)
	defer cancel()
	s, ok := r.subject()
	if !ok {
		return r.brokenNetView(), nil
	}
	v := &view{Title: s.title, Location: r.doc.Location(s.span)}
	if s.declaration != nil {
		r.addDeclaration(ctx, v, s)
	} else {
		r.addStatement(ctx, v, s)
	}
	return v, nil
}

// brokenNetView returns the view of a net file that cannot be read, or nil for another document.
func (r *request) brokenNetView() *view {
	if !r.doc.IsNet() {
		return nil
	}
	title, whole := filepath.Base(r.doc.Path), syntax.Span{End: len(r.doc.Text)}
	summary := section{Kind: "summary", Title: "✗ This net cannot be read", Lines: []string{whyBroken(r.doc, whole)}}
	return &view{Title: title, Location: r.doc.Location(whole), Broken: true, Sections: []section{summary}}
}

func (r *request) addDeclaration(ctx context.Context, v *view, s subject) {
	d := s.declaration
	if v.Broken = d.Broken; d.Broken {
		v.add(v.worded("summary", r.bareCard(syntax.Symbol{Kind: d.Kind, Name: d.Name}, d)))
		return
	}
	v.add(v.worded("summary", r.declarationCard(ctx, d)))
	if d.Kind == syntax.Transducer && d.Transducer != nil {
		v.add(r.placed(r.drawn(section{Kind: "machine", Title: "Graph"}, draw.Transducer(d.Transducer)), d))
	}
	r.addParts(ctx, v, s)
	if s.statement != nil {
		v.add(v.worded("summary", s.statement.telling().card(r.doc)))
		v.addReasoning(s.statement.telling())
	} else if d.Machine != nil && len(d.Machine.Counters) > 0 {
		r.addCones(v, r.analyses.conesOf(d, r.settings.timeout)(ctx), d)
	}
}

func (r *request) addStatement(ctx context.Context, v *view, s subject) {
	c := s.statement.telling()
	if len(s.statement) > 1 && !c.query.Broken {
		v.add(v.worded("summary", s.statement.card()))
	}
	summary := v.worded("summary", c.card(r.doc))
	if c.query.Instance != "" {
		summary.Title += " (for " + c.query.Instance + ")"
	}
	summary.Vacuous = c.vacuous()
	v.add(summary)
	if c.result != nil && c.result.Answer.Evidence.Pair != nil {
		line := "They differ only in what is marked. Every finite monitor confuses them for some N."
		v.add(section{Kind: "pair", Title: "Two words that look alike", Lines: []string{line}, From: &c.result.Answer.Evidence.Pair.From})
	}
	r.addParts(ctx, v, s)
	if separator := c.separator(); separator != nil && !c.vacuous() {
		v.add(r.drawn(section{Kind: "separator", Title: "Separating automaton", Folded: c.monitor() != nil}, draw.Separator(separator.DFA)))
	}
	v.addReasoning(c)
	if cones, ok := r.driftCones(ctx, c.query); ok {
		v.add(section{Kind: "cone", Title: "Algorithm 1", Lines: []string{tooltip.Algorithm1().Title()}})
		r.addCones(v, cones, nil)
	}
}

// addParts adds a section for each machine that can be played.
func (r *request) addParts(ctx context.Context, v *view, about subject) {
	for _, p := range r.parts(ctx, about) {
		if v.Pending = v.Pending || p.pending; p.machine == nil {
			continue
		}
		s, d := section{Kind: "machine", Title: report.Printable(p.title), Machine: p.id}, r.declarationLike(p.machine)
		if p.id == partSelf && about.declaration.Kind == syntax.Machine {
			d = about.declaration
		}
		graph := graphOf(p.machine, d)
		switch {
		case p.id == partMonitor:
			c := about.statement.telling()
			s.Kind, s.Title, s.Lines, s.Offers, d = "monitor", "Monitor", []string{report.Printable(c.promise())}, []string{"replay"}, nil
			graph = draw.Monitor(c.monitor())
			s.Source, _ = syntax.FormatMachine(p.machine)
		case p.run != nil:
			s.Kind, s.Title, s.Trace = "run", strings.TrimSuffix("Run of "+s.Title, " of "), new(report.TraceOf(*p.run))
		case p.id == partSelf && about.declaration.Kind == syntax.Language:
			s.Title, s.Offers = "A machine that accepts it", []string{"replay"}
		case p.id == partSelf:
			s.Title, s.Offers = "Simulator", []string{"replay"}
		}
		if p.language != nil && !r.doc.IsNet() {
			s.Offers = append(s.Offers, "insert")
		}
		v.add(r.placed(r.drawn(s, graph), d))
	}
}

func (v *view) add(s section) { v.Sections = append(v.Sections, s) }

// worded returns the section for a card, and notes whether more is to come.
func (v *view) worded(kind string, c *tooltip.Card) section {
	v.Pending = v.Pending || c.Pending()
	return section{Kind: kind, Title: c.Title(), Lines: c.Lines()}
}

func (v *view) addReasoning(c check) {
	if c.result == nil {
		return
	}
	main, all := section{Kind: "reasoning", Title: "Reasoning"}, section{Kind: "details", Title: "Reasoning in full", Folded: true}
	for _, step := range c.result.Answer.Steps {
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
func (r *request) drawn(s section, g *draw.Graph) section {
	var err error
	if !r.params.Graphs {
		s.SVG, err = g.SVG(draw.Panel)
	} else if s.Graph = g.Outline(); len(s.Graph.Nodes) > mostNodes {
		s.Graph, err = nil, fmt.Errorf("its %d nodes are more than the limit of %d", len(s.Graph.Nodes), mostNodes)
	}
	if err != nil {
		s.Lines = append(s.Lines, "No picture: "+err.Error()+".")
	}
	return s
}

// placed returns s with the places where the parts in its picture are written. d may be nil.
func (r *request) placed(s section, d *syntax.Declaration) section {
	if d == nil || s.SVG == "" && s.Graph == nil {
		return s
	}
	doc, layout := r.document(d.File), d.Layout()
	if net, f := d.Net(); net != nil {
		doc, layout = r.document(f), layoutOfNet(net)
	}
	locate := func(spans []syntax.Span) (locations []protocol.Location) {
		for _, span := range spans {
			locations = append(locations, doc.Location(span))
		}
		return locations
	}
	s.States, s.Transitions, s.Counters = locate(layout.States), locate(layout.Transitions), locate(layout.Counters)
	return s
}
