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
	expression
}

// A result is what a block resolves to. It is immutable, and its spans count from the block's start.
type result struct {
	meaning
	parts       *parts
	query       *Query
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
	clashes   map[string][]*Declaration // the names that mean more than one thing
	errors    int
	advice    int // what is left of maxAdvice
	inputs    []meaning
}

func link(f, old *File) {
	l := linker{file: f, old: old, clashes: map[string][]*Declaration{}, advice: maxAdvice}
	l.declare()
	var queries []Query
	for i := range f.items {
		it := &f.items[i]
		l.resolve(it)
		for _, d := range it.diagnostics {
			f.Diagnostics = append(f.Diagnostics, d.placed(f, it.start))
		}
		if it.query != nil {
			if queries == nil {
				queries = make([]Query, 0, len(f.items)-len(f.Declarations))
			}
			q := *it.query
			q.Span, q.Verb = q.Span.shift(it.start), q.Verb.shift(it.start)
			q.Broken, q.Caveats = q.Broken || f.tainted, l.caveats(it)
			queries = append(queries, q)
			f.Queries = append(f.Queries, &queries[len(queries)-1])
		}
	}
	l.offerEndings()
	l.checkBraces()
	l.warnUnused()
	l.finish()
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
	if _, clash := l.clashes[name]; clash || d.item.visit != done {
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
	l.inputs = l.inputs[:0]
	settled := true
	for _, name := range it.mentions {
		m := l.meaningOf(name)
		l.inputs, settled = append(l.inputs, m), settled && m.is != 0 && !m.broken
	}
	if net := it.net(); net != nil {
		l.inputs = append(l.inputs, meaning{machine: net})
	}
	if it.result == nil || it.volatile || !slices.Equal(it.inputs, l.inputs) {
		it.result = l.compute(it)
		it.inputs, it.volatile = slices.Clone(l.inputs), it.volatile || !settled
	}
	for _, d := range it.diagnostics {
		if d.Severity == Error {
			l.errors++
		}
	}
	it.visit = done
	if d := it.declaration; d != nil {
		d.Broken, d.Machine, d.Language, d.Transducer, d.Value = it.broken, it.machine, it.language, it.transducer, it.number
	}
}
