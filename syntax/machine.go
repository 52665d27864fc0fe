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
	kind       Kind
	cover      bool
	integer    bool
	namesState bool // whether any statement names a state; if none does, this is a Petri net
	machine    checker.Machine
	emits      [][]string // of each transition
	mentioned  []mention  // the latest, of each counter
	entries    []checker.Entry
}

func (r *resolver) readBody() {
	header := r.s
	r.parts = new(parts)
	b := body{resolver: r, kind: header.declaredKind(), cover: header.startsWith("cover")}
	b.scope, b.integer = scope{owner: r.block.name, of: r.parts, own: true}, header.startsWith("integer")
	r.broken = r.broken || !r.block.closed()
	if previous := r.linker.old.scope[r.block.name]; previous != nil && previous.written() {
		r.parts.states = tableFor(len(previous.item.parts.states.names) + 1)
	}
	b.machine.Transitions = make([]checker.Transition, 0, max(len(r.block.lines)-2, 0))
	for i := 1; i < len(r.block.lines); i++ {
		r.s = r.block.statement(i)
		b.survey()
	}
	b.counters = b.machine.Counters
	b.mentioned = make([]mention, len(r.parts.counters.names))
	for i := 1; i < len(r.block.lines); i++ {
		switch r.s = r.block.statement(i); {
		case r.s.Fault != 0:
		case r.s.Endpoint != nil:
			b.endpoint(r.s.Endpoint)
		case r.s.Transition != nil:
			b.transition(r.s.Transition)
		}
	}
	if r.s = header; r.broken {
		return
	}
	if !b.namesState {
		r.parts.states.add("", r.block.nameSpan)
	}
	b.machine.Name, b.machine.States = r.block.name, r.parts.states.names
	b.warn()
	if b.kind == Transducer {
		r.transducer = b.asTransducer()
		r.weight = len(b.machine.Transitions)
		return
	}
	m := b.machine
	r.define(&m)
}

// define makes m the meaning of the block; or the equal machine of the previous reading, which
// keeps all that was computed from that one.
func (r *resolver) define(m *checker.Machine) {
	if previous := r.linker.old.scope[m.Name]; previous != nil && previous.Machine != nil && equalMachines(previous.Machine, m) {
		r.meaning = previous.item.meaning
		return
	}
	r.machine, r.expression = m, expression{language: checker.Of(m), weight: len(m.Transitions)}
}

func equalMachines(a, b *checker.Machine) bool {
	configs := func(a, b checker.Config) bool {
		return a.State == b.State && a.Free == b.Free && slices.Equal(a.Constraints, b.Constraints)
	}
	transitions := func(a, b checker.Transition) bool {
		return a.From == b.From && a.To == b.To && a.Letter == b.Letter && slices.Equal(a.Guard, b.Guard) && slices.Equal(a.Effect, b.Effect) &&
			slices.Equal(a.Tests, b.Tests) && slices.Equal(a.Sets, b.Sets) && a.Original == b.Original
	}
	counters := func(a, b checker.Counter) bool {
		return a == b || a.Name == b.Name && a.Finite != nil && b.Finite != nil && *a.Finite == *b.Finite
	}
	return slices.Equal(a.States, b.States) && slices.EqualFunc(a.Counters, b.Counters, counters) &&
		slices.EqualFunc(a.Initial, b.Initial, configs) && slices.EqualFunc(a.Final, b.Final, configs) &&
		slices.EqualFunc(a.Transitions, b.Transitions, transitions)
}

// survey takes from a statement what the others depend on: its counters, and whether it names a state.
func (b *body) survey() {
	s := b.s
	b.namesState = b.namesState || s.Fault == 0 && (s.Role(0) == grammar.AsState || s.Role(1) == grammar.AsState)
	if s.Symbol(0).String() != "counters" {
		return
	}
	if b.kind == Transducer {
		b.report(errorAt(wrongKind, s.span(0), "a transducer has no counters"))
		return
	}
	if s.Fault == 0 {
		for i := range s.Counters {
			b.declare(int(s.Counters[i].Name), b.domain(&s.Counters[i]))
		}
		return
	}
	for t := 1; t < len(s.Tokens); t++ {
		if s.Role(t) == grammar.AsNewCounter || t >= s.Stop && s.Symbol(t).CanName() {
			b.declare(t, nil)
		}
	}
}

func (b *body) declare(t int, values *checker.Domain) {
	name := b.name(t)
	if i, fresh := b.of.counters.add(name, b.s.span(t)); fresh {
		b.machine.Counters = append(b.machine.Counters, checker.Counter{Name: name, Integer: b.integer && values == nil, Finite: values})
	} else if name != "" && t < b.s.Stop {
		b.report(errorAt(duplicate, b.s.span(t), "the counter %s is already declared", called(name)).
			withNote(Location{Span: b.of.counters.spans[i]}, "first declared here"))
	}
}

func (b *body) state(t grammar.State) int {
	i, _ := b.of.states.add(b.name(int(t)), b.s.span(int(t)))
	return i
}

func (b *body) endpoint(e *grammar.Endpoint) {
	config := checker.Config{Free: e.Final && b.cover}
	if e.Config != nil && e.Config.State != 0 {
		config.State = b.state(e.Config.State)
	} else if b.namesState {
		b.report(errorAt(missingState, b.s.span(0), "%s has states, so %s needs one, as in `%s p`", called(b.owner), code(b.s.text(0)), b.s.text(0)))
	}
	if e.Config != nil && b.counting("with", e.Config.With != nil) {
		config.Constraints = b.constraints(&b.scope, e.Config.With)
		for _, c := range config.Constraints {
			b.mentioned[c.Counter] = mention{line: b.s.Line}
		}
	}
	if e.Final {
		b.machine.Final = append(b.machine.Final, config)
	} else {
		b.checkStart(config.Constraints)
		b.machine.Initial = append(b.machine.Initial, config)
	}
}

// checkStart reports a finite counter to which the sorted constraints of an initial line leave no value.
func (b *body) checkStart(constraints []checker.Constraint) {
	for i, c := range b.counters {
		n := 0
		for n < len(constraints) && constraints[n].Counter == i {
			n++
		}
		own := constraints[:n]
		constraints = constraints[n:]
		switch d := c.Finite; {
		case d == nil:
		case n == 0 && (d.Least > 0 || d.Most < 0):
			b.report(errorAt(outOfRange, b.s.span(0), "%s would start at 0, outside its range %d..%d; give it a value after `with`", called(c.Name), d.Least, d.Most))
		case !satisfiable(*d, own):
			b.report(errorAt(outOfRange, b.s.span(0), "this line leaves %s no value in its range %d..%d", called(c.Name), d.Least, d.Most))
		}
	}
}

// counting reports whether a clause about counters is present and allowed.
func (b *body) counting(keyword string, present bool) bool {
	if present && b.kind == Transducer {
		b.report(errorAt(wrongKind, b.s.span(b.s.find(keyword)), "a transducer has no counters, so it has no use for `%s`", keyword))
		return false
	}
	return present
}

func (b *body) transition(t *grammar.Transition) {
	var out checker.Transition
	if t.To != 0 {
		out.From, out.To = b.state(t.From), b.state(t.To)
	} else if b.namesState {
		b.report(errorAt(missingState, b.s.span(0), "%s has states, so a transition starts with two of them, as in `p -> q`", called(b.owner)))
	}
	if b.counting("when", t.Guards != nil) {
		out.Guard, out.Tests = b.guard(t.Guards)
	}
	if b.counting("do", t.Updates != nil) {
		b.updates(&out, t.Updates)
	} else if b.counting("do", t.Vector != nil) {
		out.Effect = b.vector(t.Vector)
	}
	for i := range max(len(t.Letters), 1) {
		if t.Letters != nil {
			out.Letter = b.letter(t.Letters[i])
		}
		b.machine.Transitions = append(b.machine.Transitions, out)
	}
	if b.kind == Transducer {
		var letters []string
		for _, letter := range t.Emit {
			letters = append(letters, b.letter(letter))
		}
		for len(b.emits) < len(b.machine.Transitions) {
			b.emits = append(b.emits, letters)
		}
	} else if t.Emit != nil {
		b.report(errorAt(wrongKind, b.s.span(int(t.Emit[0])-1), "only a transducer can `emit`, and %s is a machine", called(b.owner)))
	}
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
