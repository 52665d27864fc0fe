package syntax

import (
	"slices"
	"strings"

	"vass/grammar"
	"vass/internal/english"
)

func wrongIndices(span Span, n spelling, f *family) Diagnostic {
	return errorAt(undefined, span, "a member of %s has %s", called(n.stem), english.CountAs(f.indices, "index", "indices"))
}

// extentOfFamily returns the end of a message that says which members a family of counters has, or "".
func extentOfFamily(kind Kind, stem string, t *table) string {
	switch members := t.families[stem].members; {
	case kind != Counter:
		return ""
	case len(members) == 0:
		return "; the family is empty"
	case len(members) == 1:
		return ", only " + called(t.names[members[0]]) + "; several members are declared by a range, as in " + code(FormatName(stem)+"[0..n-1]")
	default:
		return "; the family runs from " + called(t.names[members[0]]) + " to " + called(t.names[members[len(members)-1]])
	}
}

// unfound explains a name that no component has, or several.
func (r *resolver) unfound(in *scope, kind Kind, x reference, n spelling, holders []component) Diagnostic {
	if len(holders) > 1 {
		return r.ambiguous(kind, x, n, holders)
	}
	var names, partNames []string
	for _, c := range append([]component{{of: in.of}}, in.of.components...) {
		if partNames = append(partNames, c.path...); c.answersTo(n.parts) && r.afford(len(c.of.table(kind).names)) {
			names = append(names, c.of.table(kind).written()...)
		}
	}
	for i, part := range n.parts {
		span := r.s.span(x.part(i))
		switch d := errorAt(undefined, span, "%s has no part %s", in.called(), called(part)); {
		case slices.Contains(partNames, part):
		case in.of.components == nil:
			d.Message = in.called() + " has no parts, so its " + kind.String() + "s go by their own names"
			return d.withFix("Remove it", Span{span.Start, n.span.Start}, "")
		default:
			return d.withGuess(r.guess(part, partNames))
		}
	}
	d := errorAt(undefined, n.span, "%s has no %s %s", in.called(), kind, n.shown(r))
	if kind == State && in.of.holders(Counter, n) != nil {
		d.Message += "; for the counter, write " + code(r.counterHint(x))
		return d
	}
	if kind == State && n.stem == "deadlock" && r.s.Rule(x.name-1) == "Target" {
		return d.withGuess("with deadlock")
	}
	if kind == Counter && n.parts == nil && n.indices == 0 {
		if r.variable(n.stem) != nil {
			return errorAt(wrongKind, n.span, "%s is a number, but a counter belongs here", called(n.stem))
		}
		if meant := r.numbered(in, x, n.stem); meant != "" {
			return d.withGuess(meant)
		}
	}
	if r.s.Role(x.name) == grammar.AsQuantity && n.parts == nil && n.indices == 0 {
		r.volatile, names = true, append(names, r.namesOf(Const)...)
	}
	if d = d.withGuess(r.guess(n.stem, names)); in.own && kind == Counter && n.parts == nil && n.indices == 0 {
		d = r.declareCounter(d, n.stem)
	}
	return d
}

// numbered returns what a name with digits may be meant as, `2 * x` for `2x` and `x[2]` for `x2`; or "".
func (r *resolver) numbered(in *scope, x reference, name string) string {
	const digits = "0123456789"
	if stem := strings.TrimLeft(name, digits); in.of.counters.has(stem) && r.s.Role(x.name) == grammar.AsQuantity {
		return name[:len(name)-len(stem)] + " * " + FormatName(stem)
	}
	if stem := strings.TrimRight(name, digits); in.of.counters.families[stem] != nil {
		return FormatName(stem) + "[" + name[len(stem):] + "]"
	}
	return ""
}

func (r *resolver) counterHint(x reference) string {
	span := r.s.spanOf(x.tokens())
	hint := r.s.at(span) + " >= 1"
	if from, _ := x.tokens(); r.s.Rule(from-1) == "Target" {
		return "with " + hint
	}
	return hint
}

// ambiguous offers to say which of some components a name belongs to.
func (r *resolver) ambiguous(kind Kind, x reference, n spelling, holders []component) Diagnostic {
	d := errorAt(ambiguousName, r.s.spanOf(x.tokens()), "several parts have the %s %s", kind, n.shown(r))
	if slices.Equal(holders[0].path, holders[1].path) {
		d.Message += "; declare each part by itself, as in " + code("vass First = "+holders[0].title)
		return d
	}
	var choices []string
	for _, c := range holders[:min(len(holders), maxRepeats)] {
		var text string
		for i, part := range c.path {
			if text += FormatName(part) + "."; !slices.ContainsFunc(holders, func(o component) bool { return o.number != c.number && o.answersTo(c.path[:i+1]) }) {
				break
			}
		}
		text += r.s.text(x.name)
		choices, d = append(choices, code(text)), d.withFix("Change to "+code(text), Span{d.Span.Start, n.span.End}, text)
	}
	d.Message += "; write " + english.Join(choices, "or")
	return d
}

// declareCounter adds to d the fix that declares a counter in the block.
func (r *resolver) declareCounter(d Diagnostic, name string) Diagnostic {
	title, b := "Declare the counter "+called(name), r.block
	for i, line := range slices.Backward(b.lines) {
		if line.Fault == 0 && line.Counters != nil && b.loopsAround(i) == nil {
			return d.withFix(title, Span{line.End(), line.End()}, ", "+FormatName(name))
		}
	}
	end := b.lines[0].End()
	if b.lines[1].Start > grammar.LineEnd(b.text, end) {
		end = grammar.LineEnd(b.text, end)
	}
	return d.withFix(title, Span{end, end}, grammar.LineBreak(b.text)+"  counters "+FormatName(name))
}
