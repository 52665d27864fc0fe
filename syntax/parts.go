package syntax

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"vass/checker"
	"vass/grammar"
)

// parts are the named parts of a machine or transducer, even a broken one.
type parts struct {
	states, counters table
	letterFamilies   map[string]bool
	components       []component // if it is composed, or extends a machine that is
	cover, integer   bool

	// The line that each of these comes from: 0, the header, if it is inherited.
	initial, final, transitions []int32
}

// table returns the states or the counters.
func (p *parts) table(kind Kind) *table {
	if kind == State {
		return &p.states
	}
	return &p.counters
}

// readAlike reports whether the names of two equal machines mean the same to other blocks.
func (p *parts) readAlike(q *parts) bool {
	return p.components == nil && q.components == nil && p.cover == q.cover && p.integer == q.integer &&
		p.states.sameFamilies(&q.states) && p.counters.sameFamilies(&q.counters) && maps.Equal(p.letterFamilies, q.letterFamilies)
}

// A reference is a state, a counter or a letter as it is written: `A.fork[i + 1]`.
type reference struct {
	parts []grammar.PartName
	name  int
	index []grammar.Number
}

func stateAt(s *grammar.StateRef) reference     { return reference{s.Parts, int(s.Name), s.Index} }
func counterAt(c *grammar.CounterRef) reference { return reference{c.Parts, int(c.Name), c.Index} }
func letterAt(l *grammar.LetterRef) reference   { return reference{nil, int(l.Name), l.Index} }

// tokens returns the index of the first token of x, and the index after its last.
func (x reference) tokens() (from, to int) {
	from, to = x.name-2*len(x.parts), x.name
	if n := len(x.index); n > 0 {
		_, to = x.index[n-1].Tokens()
	}
	return from, to + 1
}

// A spelling is a reference with its indices worked out.
type spelling struct {
	parts      []string
	stem, full string // "fork" and "fork[3]"; the stem is "" after an error
	indices    int
	span       Span // of the stem
}

func (r *resolver) spell(x reference) spelling {
	n := spelling{stem: r.name(x.name), indices: len(x.index), span: r.s.span(x.name)}
	for _, t := range x.parts {
		n.parts = append(n.parts, r.name(int(t)))
	}
	if n.full = n.stem; x.index == nil {
		return n
	}
	var room [64]byte
	full := append(room[:0], n.stem...)
	for i := range x.index {
		value, known := r.number(&x.index[i])
		if !known && !r.sketch {
			n.stem = ""
		}
		full = r.appendIndex(full, value)
	}
	n.full = string(full)
	return n
}

func (r *resolver) appendIndex(name []byte, index int64) []byte {
	if name = append(name, '['); !r.sketch {
		name = strconv.AppendInt(name, index, 10)
	}
	return append(name, ']')
}

// shown returns n as a message calls it. A sketch knows no index.
func (n spelling) shown(r *resolver) string {
	var b strings.Builder
	for _, part := range n.parts {
		b.WriteString(FormatName(part) + ".")
	}
	if r.sketch {
		return code(b.String() + FormatName(n.stem))
	}
	return code(b.String() + FormatName(n.stem) + n.full[len(n.stem):])
}

// A scope is the machine whose states and counters a statement names.
type scope struct {
	of      *parts
	machine *checker.Machine
	own     bool // whether the statement is in the machine's body
	open    bool // whether it may have names that could not be read
}

func (in *scope) called() string { return calledMachine(in.machine.Name) }

// machineAt returns the meaning of a machine's name, and its scope; or nil.
func (r *resolver) machineAt(ref *grammar.MachineRef) (meaning, *scope) {
	m, ok := r.refer(int(ref.Name), ref.Arguments, Machine)
	if !ok {
		return m, nil
	}
	return m, &scope{of: m.names, machine: m.machine}
}

// holders returns the machine itself if it has a name, or else those of its components that do.
func (p *parts) holders(kind Kind, n spelling) (found []component) {
	holds := func(p *parts) bool {
		t := p.table(kind)
		_, named := t.find(n.full)
		return named || t.has(n.stem)
	}
	if n.parts == nil && holds(p) {
		return []component{{of: p}}
	}
	for _, c := range p.components {
		// An extension has the names of its base, whose components follow it.
		inner := len(found) > 0 && c.within(found[len(found)-1])
		if !inner && c.answersTo(n.parts) && holds(c.of) {
			found = append(found, c)
		}
	}
	return found
}

// find returns the states or counters that a name stands for, and whether it is that of a whole
// family. It fails, usually with an error, if the machine has none.
func (r *resolver) find(in *scope, kind Kind, x reference, n spelling) (found []int, whole, ok bool) {
	if n.stem == "" {
		return nil, false, false
	}
	holders := in.of.holders(kind, n)
	if len(holders) != 1 {
		if r.mayFail() && !in.open {
			r.report(r.unfound(in, kind, x, n, holders))
		}
		return nil, false, false
	}
	c := holders[0]
	t := c.of.table(kind)
	i, named := t.find(n.full)
	switch f, span := t.families[n.stem], r.s.spanOf(x.tokens()); {
	case named:
		found = []int{i}
	case in.open && (f == nil || n.indices > 0):
		r.broken = true
		return nil, false, false
	case f == nil:
		r.report(errorAt(undefined, span, "%s is a single %s, so it takes no index", called(n.stem), kind))
		return nil, false, false
	case n.indices == 0:
		found, whole = f.members, true
	case n.indices != f.indices:
		r.report(wrongIndices(span, n, f))
		return nil, false, false
	case r.sketch:
		found = f.members[:min(len(f.members), 1)]
	default:
		d := errorAt(undefined, span, "%s has no %s %s", in.called(), kind, n.shown(r))
		if last := len(f.members) - 1; last >= 0 && kind == Counter {
			d.Message += "; the family runs from " + called(t.names[f.members[0]]) + " to " + called(t.names[f.members[last]])
		}
		r.report(d)
		return nil, false, false
	}
	work := len(in.of.components)
	if whole {
		work += len(found)
	}
	if c.stateOf != nil && kind == State {
		work += len(in.machine.States)
	}
	if !r.charge(expansion{tokens: work}, n.span) {
		return nil, false, false
	}
	return c.lift(kind, found, in.machine), whole, true
}

func wrongIndices(span Span, n spelling, f *family) Diagnostic {
	return errorAt(undefined, span, "a member of %s has %s", called(n.stem), plural(f.indices, "index", "indices"))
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
		if !slices.Contains(partNames, part) {
			return errorAt(undefined, r.s.span(int(x.parts[i])), "%s has no part %s", in.called(), called(part)).withGuess(r.guess(part, partNames))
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
	if r.s.Role(x.name) == grammar.AsQuantity && n.parts == nil && n.indices == 0 {
		r.volatile, names = true, append(names, r.namesOf(Const)...)
	}
	if d = d.withGuess(r.guess(n.stem, names)); in.own && kind == Counter && n.parts == nil && n.indices == 0 {
		d = r.declareCounter(d, n.stem)
	}
	return d
}

func (r *resolver) counterHint(x reference) string {
	span := r.s.spanOf(x.tokens())
	hint := r.s.source[span.Start:span.End] + " >= 1"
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
	d.Message += "; write " + list(choices, "or")
	return d
}

// counter returns the one counter that x names, and whether there is one.
func (r *resolver) counter(in *scope, x reference) (int, bool) {
	n := r.spell(x)
	if i, ok := in.of.counters.find(n.full); ok && n.parts == nil && n.stem != "" {
		return i, true
	}
	found, whole, ok := r.find(in, Counter, x, n)
	if whole {
		span := r.s.spanOf(x.tokens())
		text := r.s.source[span.Start:span.End]
		d := errorAt(wrongKind, span, "%s is a family; name one member, as in %s", code(text), code(text+"[…]"))
		if r.s.Role(x.name) == grammar.AsQuantity {
			d.Message += ", or add them all up"
			d = d.withReplacement("sum(" + text + ")")
		}
		r.report(d)
	}
	if !ok || whole || len(found) == 0 {
		return 0, false
	}
	return found[0], true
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
