package syntax

import (
	"maps"
	"slices"

	"vass/checker"
	"vass/grammar"
	"vass/internal/name"
)

// parts are the named parts of a machine or transducer, even a broken one.
type parts struct {
	states, counters table
	letterFamilies   map[string]bool // false for one that is only written, or that is hidden or renamed
	forgotten        map[string]bool // letters that some transition once read, but does not remember
	components       []component     // if it is composed, or extends a machine that is
	madeOf           *recipe         // likewise
	relabelled       bool            // whether it is its first component with other letters
	proved           bool            // whether it is a net with ranges, which are known by their addresses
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

// families counts those of states, counters and letters.
func (p *parts) families() int {
	return len(p.states.families) + len(p.counters.families) + len(p.letterFamilies)
}

// tables returns the parts whose tables hold the names that p's machine has.
func (p *parts) tables() *parts {
	for p.relabelled {
		p = p.components[0].of
	}
	return p
}

// covers reports whether the machine m of p counts as a `cover vass`.
func (p *parts) covers(m *checker.Machine) bool {
	return p.cover || slices.ContainsFunc(m.Final, func(c checker.Config) bool { return c.Free })
}

// readAlike reports whether the names of two equal machines mean the same to other blocks.
func (p *parts) readAlike(q *parts) bool {
	return p.components == nil && q.components == nil && !q.proved && p.cover == q.cover && p.integer == q.integer &&
		p.states.sameFamilies(&q.states) && p.counters.sameFamilies(&q.counters) && maps.Equal(p.letterFamilies, q.letterFamilies)
}

// A scope is the machine whose states and counters a statement names.
type scope struct {
	of      *parts
	machine *checker.Machine
	own     bool // whether the statement is in the machine's body
	unsure  bool // whether it may have names that could not be read
	entered bool // whether the state that is being read is one that a run starts in or moves to
	absent  bool // whether a state has been named that a part has, but its composition never gets to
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

// mayHave reports whether a name that a sketch lacks may be there once indices are known, because
// either it or the one that was declared is quoted: "fork[3]".
func (p *parts) mayHave(kind Kind, n spelling) bool {
	if n.indices == 0 {
		stem, indices := name.Split(n.stem)
		return indices != "" && p.holders(kind, spelling{parts: n.parts, stem: stem, full: stem}) != nil
	}
	return p.table(kind).lookalike || slices.ContainsFunc(p.components, func(c component) bool { return c.of.table(kind).lookalike })
}

// find returns the states or counters that a name stands for, and whether it is that of a whole
// family. It fails, usually with an error, if the machine has none.
func (r *resolver) find(in *scope, kind Kind, x reference, n spelling) (found []int, whole, ok bool) {
	if n.stem == "" {
		return nil, false, false
	}
	holders := in.of.holders(kind, n)
	if holders == nil && r.sketch && in.of.mayHave(kind, n) {
		return nil, false, false
	}
	if len(holders) != 1 {
		if r.mayFail() && !in.unsure {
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
	case in.unsure && (f == nil || n.indices > 0):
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
		r.report(errorAt(undefined, span, "%s has no %s %s%s", in.called(), kind, n.shown(r), extentOfFamily(kind, n.stem, t)))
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
	lifted := c.lift(kind, found, in.machine)
	if in.own && len(lifted) == 0 && len(found) > 0 {
		in.absent = true
	}
	if in.entered && kind == State && c.stateOf != nil && !r.sketch && !r.mayEnter(in, c, x, len(lifted) == len(found)) {
		return nil, false, false
	}
	return lifted, whole, true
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
		text := r.s.at(span)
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
