package syntax

import (
	"slices"

	"vass/checker"
	"vass/grammar"
)

// A body reads the statements between the braces of a machine or transducer.
type body struct {
	*resolver
	scope
	kind          Kind
	namesState    bool       // whether any statement names a state; if none does, this is a Petri net
	emits         [][]string // of each transition
	mentioned     []mention  // the latest, of each counter
	turn          int        // counts the statements, written out
	finite        []int      // the counters that are
	vectors       bool       // whether a vector may mention any counter
	misspeltStart bool       // whether a warning has said so
	stranded      []string   // the letters of transitions from states that a composition never gets to
	entries       []checker.Entry
	grouped       table // the members of the families of letters that `on` names as a whole
}

func (r *resolver) readBody() {
	header := r.s
	r.parts = &parts{cover: header.startsWith("cover"), integer: header.startsWith("integer")}
	b := body{resolver: r, kind: header.declaredKind(), scope: scope{of: r.parts, machine: &checker.Machine{Name: r.title}, own: true}}
	r.broken = r.broken || !r.block.closed()
	if previous := r.linker.old.scope[r.block.name]; previous != nil && previous.written() && !r.block.expands {
		r.parts.states = tableFor(len(previous.item.parts.states.names) + 1)
	}
	base := b.inherit()
	b.machine.Transitions = slices.Grow(b.machine.Transitions, len(r.block.lines))
	b.of.transitions = slices.Grow(b.of.transitions, len(r.block.lines))
	r.each(func(s *grammar.Statement) bool { return s == nil || s.Counters != nil }, b.counters)
	b.of.counters.admitQuoted()
	b.mentioned = make([]mention, len(b.machine.Counters))
	for i, c := range b.machine.Counters {
		if c.Finite != nil {
			b.finite = append(b.finite, i)
		}
	}
	b.survey()
	r.each(isBehaviour, func() {
		if b.turn++; r.s.Endpoint != nil {
			b.endpoint(r.s.Endpoint)
		} else {
			b.transition(r.s.Transition)
		}
	})
	r.read(0)
	if b.inheritEndpoints(base); r.broken {
		return
	}
	if !b.namesState {
		r.parts.states.add("", r.block.nameSpan)
	}
	r.parts.states.admitQuoted()
	b.machine.States = r.parts.states.names
	if r.sketch || !r.block.expands {
		b.warn()
	}
	if !r.sketch && b.kind == Machine && !b.misspeltStart {
		r.warnIdle(b.machine)
	}
	if b.kind == Transducer {
		r.transducer = b.asTransducer()
		r.weight, r.indexed = len(b.machine.Transitions), len(r.parts.letterFamilies) > 0
		return
	}
	b.keepStranded()
	r.define(b.machine)
}

func isBehaviour(s *grammar.Statement) bool {
	return s != nil && (s.Endpoint != nil || s.Transition != nil)
}

func namesStates(m *checker.Machine) bool { return len(m.States) != 1 || m.States[0] != "" }

// define makes m the meaning of the block; or the equal machine of the previous reading, which
// keeps all that was computed from that one.
func (r *resolver) define(m *checker.Machine) {
	previous := r.linker.old.scope[m.Name]
	if !r.sketch && previous != nil && previous.Machine != nil && previous.item != nil && equalMachines(previous.Machine, m) && previous.item.names.readAlike(r.parts) {
		r.meaning = previous.item.meaning
	} else {
		r.machine, r.names = m, r.parts
		r.expression = expression{language: checker.Of(m), madeOf: r.parts.madeOf, weight: len(m.Transitions), indexed: len(r.parts.letterFamilies) > 0}
	}
	r.alone = r.expression.language
}

func equalMachines(a, b *checker.Machine) bool {
	configs := func(a, b checker.Config) bool {
		return a.State == b.State && a.Free == b.Free && slices.Equal(a.Constraints, b.Constraints)
	}
	transitions := func(a, b checker.Transition) bool {
		return a.From == b.From && a.To == b.To && a.Letter == b.Letter && a.Original == b.Original && slices.Equal(a.Guard, b.Guard) &&
			slices.Equal(a.Effect, b.Effect) && slices.Equal(a.Tests, b.Tests) && slices.Equal(a.Sets, b.Sets)
	}
	counters := func(a, b checker.Counter) bool {
		return a == b || a.Name == b.Name && a.Finite != nil && b.Finite != nil && *a.Finite == *b.Finite
	}
	return slices.Equal(a.States, b.States) && slices.EqualFunc(a.Counters, b.Counters, counters) &&
		slices.EqualFunc(a.Initial, b.Initial, configs) && slices.EqualFunc(a.Final, b.Final, configs) &&
		slices.EqualFunc(a.Transitions, b.Transitions, transitions)
}

// counting reports whether a clause about counters is present and allowed.
func (b *body) counting(keyword string, present bool) bool {
	if present && b.kind == Transducer {
		b.report(errorAt(wrongKind, b.s.span(b.s.find(keyword)), "a transducer has no counters, so it has no use for `%s`", keyword))
		return false
	}
	return present
}

// copies reports whether the statement may be written out n times, with so many entries each.
func (b *body) copies(n, entries int) bool {
	return n <= 1 || b.charge(expansion{parts: 1, tokens: entries}.times(n-1), Span{b.s.Start, b.s.End()})
}

func (b *body) asTransducer() *checker.Transducer {
	t := &checker.Transducer{Name: b.machine.Name, States: b.machine.States}
	for _, c := range b.machine.Initial {
		t.Initial = append(t.Initial, c.State)
	}
	for _, c := range b.machine.Final {
		t.Final = append(t.Final, c.State)
	}
	for i, step := range b.machine.Transitions {
		t.Rules = append(t.Rules, checker.Rule{From: step.From, To: step.To, Letter: step.Letter, Emit: b.emits[i]})
	}
	return t
}
