package syntax

import (
	"math"

	"vass/checker"
	"vass/grammar"
)

// counters declares those of a statement. A broken one declares what may be names, so that their
// uses are no further errors.
func (b *body) counters() {
	switch s := b.s; {
	case s.Symbol(0).String() != "counters":
	case b.kind == Transducer:
		b.report(errorAt(wrongKind, s.span(0), "a transducer has no counters"))
	case s.Fault == 0:
		for i := range s.Counters {
			b.family(&s.Counters[i])
		}
	default:
		b.unsure = b.unsure || s.find("[") >= 0 || s.find("in") >= 0 || s.find("mod") >= 0
		for t := 1; t < len(s.Tokens); t++ {
			if s.Role(t) == grammar.AsNewCounter || t >= s.Stop && s.Symbol(t).CanName() {
				if name := b.name(t); t < s.Stop || !b.of.counters.has(name) {
					b.declare(spelling{stem: name, full: name, span: s.span(t)}, nil)
				}
			}
		}
	}
}

func (b *body) family(f *grammar.Family) {
	t := &b.of.counters
	n := spelling{stem: b.name(int(f.Name)), indices: len(f.Indices), span: b.s.span(int(f.Name))}
	values := b.domain(f)
	_, single := t.find(n.stem)
	if other := t.families[n.stem]; n.stem != "" && (single && n.indices > 0 || other != nil && other.indices != n.indices) {
		b.declaredTwice(n.stem, n.span)
		return
	}
	if n.indices > 0 {
		t.family(n.stem, n.indices, n.span)
	}
	names := []string{n.stem}
	for i := range f.Indices {
		names = b.withIndices(names, &f.Indices[i])
	}
	for _, n.full = range names {
		b.declare(n, values)
	}
}

// withIndices returns each of some names with each of some indices.
func (b *body) withIndices(names []string, indices *grammar.Indices) (longer []string) {
	first, _ := b.number(&indices.From)
	last, span := first, b.s.extent(&indices.From)
	if indices.To != nil {
		last, _ = b.number(indices.To)
		span.End = b.s.extent(indices.To).End
	}
	n := count(first, last)
	if b.sketch {
		n = 1
	}
	cost := expansion{parts: len(names)}.times(max(n-1, 0))
	if len(names) > 0 {
		cost.add(expansion{bytes: len(names[0]) + len("[0]")}.times(len(names)).times(n))
	}
	if b.broken && !b.sketch || !b.charge(cost, span) {
		b.unsure = true
		return nil
	}
	longer = make([]string, 0, n*len(names))
	var room []byte
	for _, name := range names {
		for i := range n {
			room = b.appendIndex(append(room[:0], name...), first+int64(i))
			longer = append(longer, string(room))
		}
	}
	return longer
}

func (b *body) declare(n spelling, values *checker.Domain) {
	switch i, fresh := b.of.counters.addMember(n); {
	case fresh:
		b.machine.Counters = append(b.machine.Counters, checker.Counter{Name: n.full, Integer: b.of.integer && values == nil, Finite: values})
	case b.sketch && n.indices > 0:
		if values != nil {
			b.machine.Counters[i] = checker.Counter{Name: n.full, Finite: values} // it may be this member that is tested
		}
	case n.stem != "":
		b.declaredTwice(n.full, n.span)
	}
}

func (b *body) declaredTwice(name string, span Span) {
	first, _ := b.of.counters.spanOf(name)
	b.report(errorAt(duplicate, span, "the counter %s is already declared", called(name)).withNote(Location{Span: first}, "first declared here"))
}

// domain returns the values of a finite counter, or nil for any other. They are never narrower
// than they should be, where a number is not known.
func (r *resolver) domain(f *grammar.Family) *checker.Domain {
	switch {
	case f.Modulus != nil:
		k, known := r.number(f.Modulus)
		if known && k < 1 {
			r.report(errorAt(outOfRange, r.s.extent(f.Modulus), "a modulus is at least 1, and this is %d", k))
		}
		return &checker.Domain{Most: max(k, 1) - 1, Wraps: true}
	case f.Values != nil:
		least, known := r.number(&f.Values.From)
		most, alsoKnown := r.number(&f.Values.To)
		span := Span{r.s.extent(&f.Values.From).Start, r.s.extent(&f.Values.To).End}
		switch {
		case !known || !alsoKnown:
		case least > most:
			r.report(errorAt(outOfRange, span, "the range %d..%d holds no value", least, most))
		case most-least < 0:
			r.report(errorAt(outOfRange, span, "the ends of this range are more than 2^63-1 apart"))
		default:
			return &checker.Domain{Least: least, Most: most}
		}
		return &checker.Domain{Least: -math.MaxInt64, Most: math.MaxInt64}
	}
	return nil
}
