package server

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"vass/server/internal/tooltip"
	"vass/syntax"
)

// These are the hovers on names.

// variableCard describes a parameter, with the instances that the file uses, or the variable of a loop.
func (r *request) variableCard(name syntax.Occurrence) *tooltip.Card {
	if d := name.Declaration; d != nil && slices.Contains(d.Parameters, name.Name) {
		return tooltip.Parameter(name.Name, d, r.doc.Instances(d))
	}
	return tooltip.Name(name.Symbol, "It takes each value of the range of its for in turn.")
}

func (r *request) nameCard(ctx context.Context, name syntax.Occurrence) *tooltip.Card {
	d, limit := cmp.Or(r.doc.InstanceAt(name.Declaration, name.Span.Start), name.Declaration), r.settings.timeout
	if heir := r.heirAt(name); heir != nil {
		d = heir
	}
	switch {
	case d.Broken:
	case name.Owner == "":
		c := r.declarationCard(ctx, d)
		if d.Machine != nil && len(d.Machine.Counters) > 0 {
			appendCones(c, r.analyses.conesOf(d, limit)(ctx))
		}
		return c
	case d.Machine != nil:
		if c := r.memberCard(ctx, d, name); c != nil {
			return c
		}
	}
	return r.bareCard(name.Symbol, d)
}

// heirAt returns the machine that is written or asked about where a counter or a state is named, if it
// has that from the machine that it extends. Its own transitions may give a counter other values.
func (r *request) heirAt(name syntax.Occurrence) *syntax.Declaration {
	at := name.Span.Start
	d := r.doc.DeclarationAt(at)
	if d != nil {
		d = cmp.Or(r.doc.InstanceAt(d, at), d)
	} else if s := r.statementAt(at); s != nil && s[0].query.Machine != nil {
		d = r.declarationLike(s[0].query.Machine)
	}
	if name.Owner == "" || d == nil || d.Machine == nil || len(d.Members(name.Kind, name.Name)) == 0 {
		return nil
	}
	return d
}

// memberCard describes a counter or a state of d, or of the composition that a query names it in.
// Of a family it takes the member whose index is written as a number, or else the first.
func (r *request) memberCard(ctx context.Context, d *syntax.Declaration, name syntax.Occurrence) (c *tooltip.Card) {
	members := d.Members(name.Kind, name.Name)
	if whole, counters := r.inComposition(name); counters != nil {
		d, members = whole, counters
	}
	m, limit, names := d.Machine, r.settings.timeout, d.Machine.States
	if name.Kind == syntax.Counter {
		names = nil
		for _, counter := range m.Counters {
			names = append(names, counter.Name)
		}
	}
	if at := slices.IndexFunc(members, func(i int) bool {
		_, index, ok := strings.Cut(names[i], name.Name+"[")
		return ok && strings.HasPrefix(r.doc.Text[name.Span.End:], "["+index)
	}); at >= 0 {
		members = members[at : at+1]
	}
	switch {
	case len(members) == 0:
		return nil
	case name.Kind == syntax.Counter:
		laws, values := r.analyses.lawsOf(d, members[0], limit), r.analyses.rangeOf(d, members[0], limit)
		c = tooltip.Counter(m, members[0], values(ctx), laws(ctx))
	default:
		c = tooltip.State(m, members[0], r.analyses.conesOf(d, limit)(ctx))
	}
	c.OneOf(len(members), name.Kind.String()+"s of this name")
	return c
}

// inComposition returns the machine of the query at a counter such as First.items, and its counters of that name.
func (r *request) inComposition(name syntax.Occurrence) (whole *syntax.Declaration, counters []int) {
	s := r.statementAt(name.Span.Start)
	if name.Kind != syntax.Counter || s == nil || s[0].query.Machine == nil {
		return nil, nil
	}
	if whole = r.declarationLike(s[0].query.Machine); whole == nil {
		return nil, nil
	}
	var ending []int // where the part goes without saying
	for i, counter := range whole.Machine.Counters {
		stem, _, _ := strings.Cut(counter.Name, "[")
		if !strings.HasSuffix(stem, "."+name.Name) {
			continue
		}
		if ending = append(ending, i); strings.HasSuffix(r.doc.Text[:name.Span.End], stem) {
			counters = append(counters, i)
		}
	}
	if counters == nil {
		return whole, ending
	}
	return whole, counters
}
