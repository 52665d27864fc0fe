package server

import (
	"cmp"
	"context"
	"slices"
	"strings"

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
	if named && name.Kind == syntax.Variable {
		return r.variableCard(name), name.Span
	} else if named && name.Declaration != nil {
		return r.nameCard(ctx, name), name.Span
	}
	d, here := r.doc.DeclarationAt(offset), syntax.Span{Start: offset, End: offset}
	if entry, span, ok := r.operatorAt(offset); ok && !named {
		return entry.Card(), span
	}
	if d != nil {
		d = cmp.Or(r.doc.InstanceAt(d, offset), d)
		if c, span := r.transitionCard(ctx, d, here); c != nil {
			return c, span
		}
	}
	s := r.statementAt(offset)
	for token := range r.doc.Tokens(here) {
		if token.Kind != syntax.Keyword && token.Kind != syntax.Function || !meet(token.Span, here) {
			continue
		}
		// The words that open a query stand for that query.
		entry, ok := tooltip.Lookup(r.doc.Source(token.Span))
		if ok && (s == nil || strings.Contains(r.doc.Text[s[0].query.Span.Start:max(token.Span.Start, s[0].query.Span.Start)], "(")) {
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

// operatorAt returns the operator of languages that an offset is in, outside comments.
func (r *request) operatorAt(offset int) (tooltip.Entry, syntax.Span, bool) {
	start, _ := r.doc.Lines.Line(r.doc.Lines.LineOf(offset))
	span := syntax.Span{Start: len(strings.TrimRight(r.doc.Text[:offset], "|")), End: len(r.doc.Text) - len(strings.TrimLeft(r.doc.Text[offset:], "|"))}
	if span.End == offset {
		span = syntax.Span{Start: offset, End: min(offset+1, len(r.doc.Text))}
	}
	entry, ok := tooltip.Lookup(r.doc.Source(span))
	return entry, span, ok && !r.doc.IsNet() && !strings.Contains(r.doc.Text[start:offset], "#")
}

func (r *request) statementAt(offset int) statement {
	if queries := r.doc.QueriesOn(r.doc.Lines.LineOf(offset)); queries != nil && meet(queries[0].Span, syntax.Span{Start: offset, End: offset}) {
		return r.checks.statementOf(queries)
	}
	return nil
}

// transitionCard describes the first of the transitions of d that are written at a place, if there is one.
func (r *request) transitionCard(ctx context.Context, d *syntax.Declaration, here syntax.Span) (*tooltip.Card, syntax.Span) {
	spans := d.Layout().Transitions
	t := slices.IndexFunc(spans, func(span syntax.Span) bool { return meet(span, here) })
	if d.Machine == nil || t < 0 {
		return nil, here
	}
	c := tooltip.Transition(d.Machine, t, r.analyses.firingOf(d, t, r.settings.timeout)(ctx))
	c.OneOf(len(slices.DeleteFunc(slices.Clone(spans), func(span syntax.Span) bool { return span != spans[t] })), "transitions that this line stands for")
	return c, spans[t]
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
	if d.Parameters != nil {
		return tooltip.Template(d)
	}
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
		if line := c.query.Instance + ": " + s[i:i+1].finding(); c.status() == telling && c.query.Expect != "" {
			first = append(first, line)
		} else {
			rest = append(rest, line)
		}
	}
	return tooltip.Instances(s.finding()+s.trailer(), append(first, rest...))
}
