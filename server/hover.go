package server

import (
	"context"
	"slices"
	"sort"

	"go.lsp.dev/protocol"

	"vass/checker"
	"vass/server/internal/schedule"
	"vass/server/internal/tooltip"
	"vass/server/internal/workspace"
	"vass/syntax"
)

// conesInHover is how many components a hover describes.
const conesInHover = 3

// hover describes what is under the pointer, with what the analyses find in the time that it waits.
func hover(ctx context.Context, r *request) (any, error) {
	ctx, cancel := context.WithTimeout(ctx, hoverWait)
	defer cancel()
	c, span := r.cardAt(ctx, r.offset())
	if c == nil {
		return nil, nil
	}
	contents := &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: c.Text()}
	if can := r.editor.can; can.markdown {
		display := tooltip.Display{Pictures: can.images && r.settings.pictures, Tables: can.tables}
		contents = &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: c.Markdown(display)}
	}
	return &protocol.Hover{Contents: contents, Range: new(r.doc.Range(span))}, nil
}

// cardAt returns the card for the narrowest thing at an offset that has one, and where that is.
func (r *request) cardAt(ctx context.Context, offset int) (*tooltip.Card, syntax.Span) {
	name, named := r.doc.OccurrenceAt(offset)
	if named && name.Declaration != nil {
		return r.nameCard(ctx, name), name.Span
	}
	d := r.doc.DeclarationAt(offset)
	if d != nil && d.Machine != nil {
		spans := d.Layout().Transitions
		if t := sort.Search(len(spans), func(t int) bool { return spans[t].End >= offset }); t < len(spans) && spans[t].Start <= offset {
			return tooltip.Transition(d.Machine, t, r.analyses.firingOf(d, t, r.settings.timeout)(ctx)), spans[t]
		}
	}
	here := syntax.Span{Start: offset, End: offset}
	s := r.statementAt(offset)
	for token := range r.doc.Tokens(here) {
		if token.Kind != syntax.Keyword && token.Kind != syntax.Function || !meet(token.Span, here) {
			continue
		}
		// The words that make up a query stand for that query.
		entry, ok := tooltip.Lookup(r.doc.Source(token.Span))
		if ok && (s == nil || token.Kind == syntax.Function && entry.Word != string(s[0].query.Question)) {
			return entry.Card(), token.Span
		}
	}
	switch {
	case s != nil:
		return r.statementCard(ctx, s), s[0].query.Span
	case d != nil && d.Kind == syntax.Language && !d.Broken:
		return r.declarationCard(ctx, d), d.Span
	case named:
		return r.bareCard(name.Symbol, d), name.Span
	}
	return nil, here
}

func (r *request) statementAt(offset int) statement {
	if queries := r.doc.QueriesOn(r.doc.Lines.LineOf(offset)); queries != nil && meet(queries[0].Span, syntax.Span{Start: offset, End: offset}) {
		return r.checks.statementOf(queries)
	}
	return nil
}

func (r *request) nameCard(ctx context.Context, name syntax.Occurrence) *tooltip.Card {
	d, limit := name.Declaration, r.settings.timeout
	switch {
	case d.Broken:
	case name.Owner == "":
		c := r.declarationCard(ctx, d)
		if d.Machine != nil && len(d.Machine.Counters) > 0 {
			appendCones(c, r.analyses.conesOf(d, limit)(ctx))
		}
		return c
	case d.Machine == nil:
	case name.Kind == syntax.Counter:
		if counter := slices.IndexFunc(d.Machine.Counters, func(c checker.Counter) bool { return c.Name == name.Name }); counter >= 0 {
			laws, values := r.analyses.lawsOf(d, counter, limit), r.analyses.rangeOf(d, counter, limit)
			return tooltip.Counter(d.Machine, counter, values(ctx), laws(ctx))
		}
	case name.Kind == syntax.State:
		if state := slices.Index(d.Machine.States, name.Name); state >= 0 {
			return tooltip.State(d.Machine, state, r.analyses.conesOf(d, limit)(ctx))
		}
	}
	return r.bareCard(name.Symbol, d)
}

// bareCard says only what kind of thing a symbol is, and why if its owner, which may be nil, has an error.
func (r *request) bareCard(symbol syntax.Symbol, owner *syntax.Declaration) *tooltip.Card {
	if owner == nil || !owner.Broken {
		return tooltip.Name(symbol, "")
	}
	return tooltip.Name(symbol, whyBroken(r.document(owner.File), owner.Span))
}

// declarationCard describes d, which has no error.
func (r *request) declarationCard(ctx context.Context, d *syntax.Declaration) *tooltip.Card {
	switch d.Kind {
	case syntax.Const:
		return tooltip.Constant(d)
	case syntax.Transducer:
		return tooltip.Transducer(d)
	case syntax.Machine:
		r.analyses.conesOf(d, r.settings.timeout) // wanted next, and must not wait for the description
	}
	return tooltip.Language(d, r.analyses.describe(d.Language, r.settings.timeout)(ctx))
}

func appendCones(c *tooltip.Card, cones schedule.Status[[]checker.Cone]) {
	shown, rest := tooltip.Cones(cones, conesInHover)
	for _, cone := range shown {
		c.Append(tooltip.Cone(cone))
	}
	if rest != nil {
		c.Append(rest)
	}
}

func (r *request) statementCard(ctx context.Context, s statement) *tooltip.Card {
	if len(s) > 1 && !s.telling().query.Broken {
		return s.card()
	}
	c := s.telling().card(r.doc)
	if cones, ok := r.driftCones(ctx, s.telling().query); ok {
		c.Append(tooltip.Algorithm1())
		appendCones(c, cones)
	}
	return c
}

// driftCones returns the cones of Algorithm 1, if q is about integer counters and they are known.
func (r *request) driftCones(ctx context.Context, q *syntax.Query) (cones schedule.Status[[]checker.Cone], ok bool) {
	if q.Broken || q.Question != checker.Separable {
		return cones, false
	}
	cones = r.analyses.driftConesOf(q, r.settings.timeout)(ctx)
	return cones, slices.ContainsFunc(cones.Value, func(cone checker.Cone) bool { return len(cone.Generators) > 0 })
}

func (c check) card(d *workspace.Document) *tooltip.Card {
	if c.result == nil {
		return tooltip.Question(c.query.Question, c.excuse(d), c.running)
	}
	return tooltip.Answer(*c.result, c.running)
}

// card lists the instances of s. Those that stand as its telling one does come first.
func (s statement) card() *tooltip.Card {
	var first, rest []string
	telling := s.telling().status()
	for i, c := range s {
		if line := instanceOf(c.query) + ": " + s[i:i+1].finding(); c.status() == telling && c.query.Expect != "" {
			first = append(first, line)
		} else {
			rest = append(rest, line)
		}
	}
	return tooltip.Instances(s.finding()+s.trailer(), append(first, rest...))
}
