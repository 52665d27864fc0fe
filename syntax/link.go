package syntax

import (
	"cmp"
	"slices"

	"vass/checker"
)

// A meaning is all that one block may know of another. While the meanings of the names that a
// block mentions stay equal, so does its result.
type meaning struct {
	is         Kind // 0 for a name that is not declared
	broken     bool
	machine    *checker.Machine
	transducer *checker.Transducer
	number     int64
	names      *parts    // of a machine; their spans may be those of an earlier reading
	template   *template // in the place of all the others, if it has parameters
	expression
}

// A result is what a block resolves to. It is immutable, and its spans count from the block's start.
type result struct {
	meaning
	parts       *parts
	alone       *checker.Language // its language, with `.` and `~` over its own letters
	queries     []Query
	uses        []use
	cost        expansion // without that of the instances
	diagnostics []Diagnostic
	inputs      []meaning // of the block's mentions, or of the net that it imports
	volatile    bool      // whether it depends on more than its inputs, and so cannot be reused
}

// A visit is how far the resolution of an item has come.
type visit uint8

const (
	waiting visit = iota
	underway
	done
)

// A linker resolves the items of a file, each after those that it mentions.
type linker struct {
	file, old *File
	errors    int
	advice    int // what is left of maxAdvice
	inputs    []meaning

	instances map[instanceKey]*instance
	kept      []*instance
	expanded  expansion // by this file and those read before it
	refused   bool      // whether an expansion has been
	reported  map[*instance]bool
	told      map[instanceMessage]bool
}

func newLinker(f, old *File) *linker {
	return &linker{file: f, old: old, advice: maxAdvice, reported: map[*instance]bool{}, told: map[instanceMessage]bool{}}
}

// link resolves f, and adds what it writes out to what other files have.
func link(f, old *File, expanded *expansion) {
	l, faults := newLinker(f, old), slices.Clip(f.Diagnostics)
	l.expanded = *expanded
	l.resolveAll()
	if l.expanded.excess() != "" { // by what was taken over, so that nothing has said where
		f.Diagnostics, f.Queries = faults, nil
		for i, it := range f.items {
			f.items[i] = item{block: it.block, start: it.start, imported: it.imported}
		}
		l = newLinker(f, &File{})
		l.expanded = *expanded
		l.resolveAll()
	}
	f.instances, f.kept, *expanded = l.instances, l.kept, l.expanded
	f.partial = f.partial || l.refused
	l.offerEndings()
	l.checkBraces()
	l.warnUnused()
	l.finish()
}

func (l *linker) resolveAll() {
	f, count := l.file, 0
	l.declare()
	for i := range f.items {
		l.resolve(&f.items[i])
		count += len(f.items[i].queries)
	}
	queries := make([]Query, 0, count)
	for i := range f.items {
		it := &f.items[i]
		for _, d := range it.diagnostics {
			l.add(d.placed(f, it.start))
		}
		if it.uses != nil {
			l.reportInstances(it.uses, func(u use) Span { return u.span.shift(it.start) })
		}
		var caveats []string
		if it.queries != nil {
			caveats = l.caveats(it)
		}
		for _, q := range it.queries {
			q.Span, q.Verb = q.Span.shift(it.start), q.Verb.shift(it.start)
			q.Broken, q.Caveats = q.Broken || f.tainted, caveats
			queries = append(queries, q)
			f.Queries = append(f.Queries, &queries[len(queries)-1])
		}
	}
}

// finish puts the messages in order, and keeps the first ones.
func (l *linker) finish() {
	f := l.file
	slices.SortStableFunc(f.Diagnostics, func(a, b Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	f.Diagnostics = firstErrors(firstWarnings(f.Diagnostics))
}

func (l *linker) add(d Diagnostic) { l.file.Diagnostics = append(l.file.Diagnostics, d) }

// firstErrors ends a list at the error after maxErrors, which says so.
func firstErrors(all []Diagnostic) []Diagnostic {
	errors := 0
	for i, d := range all {
		if d.Severity != Error {
			continue
		}
		if errors++; errors > maxErrors {
			return append(all[:i:i], errorAt(overLimit, d.Span, "too many errors: only the first %d are shown", maxErrors))
		}
	}
	return all
}

// firstWarnings drops from a list the warnings that follow maxErrors of their kind.
func firstWarnings(all []Diagnostic) []Diagnostic {
	count := map[Code]int{}
	return slices.DeleteFunc(all, func(d Diagnostic) bool {
		count[d.Code]++
		return d.Severity == Warning && count[d.Code] > maxErrors
	})
}

// meaningOf returns what a name stands for. A name that is being resolved, or means two things, is broken.
func (l *linker) meaningOf(name string) meaning {
	d := l.file.scope[name]
	if d == nil {
		return meaning{}
	}
	if _, clash := l.file.clashes[name]; clash || d.item.visit != done {
		return meaning{is: d.Kind, broken: true}
	}
	return d.item.meaning
}

// resolve gives an item its result: the one that it had, if that is still right.
func (l *linker) resolve(it *item) {
	if it.visit != waiting {
		return
	}
	it.visit = underway
	for _, name := range it.mentions {
		if d := l.file.scope[name]; d != nil && d.File == l.file {
			d.item.used = true
			l.resolve(d.item)
		}
	}
	for _, name := range it.quantities {
		if d := l.file.scope[name]; d != nil && d.File == l.file && d.Kind == Const {
			d.item.used = true
			l.resolve(d.item)
		}
	}
	l.inputs = l.inputs[:0]
	settled := true
	for _, name := range it.mentions {
		m := l.meaningOf(name)
		l.inputs, settled = append(l.inputs, m), settled && m.is != 0 && !m.broken
	}
	for _, name := range it.quantities {
		m := l.meaningOf(name)
		if m.is != Const {
			m = meaning{}
		}
		l.inputs, settled = append(l.inputs, m), settled && !m.broken && !l.file.partial
	}
	if net := it.net(); net != nil {
		l.inputs = append(l.inputs, meaning{machine: net})
	}
	if it.result == nil || it.volatile || !slices.Equal(it.inputs, l.inputs) {
		it.result = l.compute(it)
		it.inputs, it.volatile = slices.Clone(l.inputs), it.volatile || !settled
	} else {
		l.reuse(it.result)
	}
	for _, d := range it.diagnostics {
		if d.Severity == Error {
			l.errors++
		}
	}
	it.visit = done
	if d := it.declaration; d != nil {
		d.Parameters = it.parameterNames()
		d.fill()
	}
}
