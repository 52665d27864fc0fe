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
		r.expression = expression{language: checker.Of(m), weight: len(m.Transitions), indexed: len(r.parts.letterFamilies) > 0}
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

// survey finds what a statement must know of the others: whether any names a state, and the members
// of the families of states and letters that one names as a whole.
func (b *body) survey() {
	type name struct {
		role grammar.Role
		stem string
	}
	indexed, bare := map[name]bool{}, map[name]bool{}
	for stem := range b.of.letterFamilies {
		indexed[name{grammar.AsLetter, stem}] = true
	}
	for stem := range b.of.states.families {
		indexed[name{grammar.AsState, stem}] = true
	}
	hasFamilies := b.block.expands || len(indexed) > 0
	for i := 1; i < len(b.block.lines); i++ {
		s := b.block.statement(i)
		if !isBehaviour(s.Statement) {
			continue
		}
		b.namesState = b.namesState || s.Endpoint != nil && s.Endpoint.State != nil || s.Transition != nil && (s.Transition.In != nil || s.Transition.To != nil)
		for t := 0; hasFamilies && t < len(s.Tokens); t++ {
			if role := s.Role(t); role == grammar.AsState || role == grammar.AsLetter {
				stem, _ := s.name(t)
				if s.Literal(t+1) == "[" {
					indexed[name{role, stem}] = true
				} else {
					bare[name{role, stem}] = true
				}
			}
		}
	}
	whole := false
	for n := range indexed {
		if whole = whole || bare[n]; n.role == grammar.AsLetter {
			if b.of.letterFamilies == nil {
				b.of.letterFamilies = map[string]bool{}
			}
			b.of.letterFamilies[n.stem] = true
		}
	}
	if whole {
		b.gather()
	}
}

// gather enters every member of a family of states or letters, before any statement needs them all.
func (b *body) gather() {
	inherited := checker.Of(&checker.Machine{Transitions: b.machine.Transitions}).Letters()
	for stem := range b.of.letterFamilies {
		b.grouped.family(stem, 1, Span{})
		for _, letter := range spreadOver(inherited, []spelling{{full: stem}}) {
			if !contains(inherited, letter) {
				continue
			}
			b.grouped.addMember(spelling{stem: stem, full: letter, indices: 1})
		}
	}
	b.each(isBehaviour, func() {
		var states []*grammar.StateRef
		if e := b.s.Endpoint; e != nil {
			states = append(states, e.State)
		} else {
			t := b.s.Transition
			for _, list := range [][]grammar.StateRef{t.In, t.From} {
				for i := range list {
					states = append(states, &list[i])
				}
			}
			states = append(states, t.To)
			for i := range t.Letters {
				if t.Letters[i].Index != nil {
					b.grouped.addMember(b.spellLetter(&t.Letters[i]))
				}
			}
		}
		for _, state := range states {
			if state != nil && state.Index != nil {
				b.states(nil, state)
			}
		}
	})
}

// states appends the states that a reference stands for. A name that is not known is a new state.
func (b *body) states(list []int, ref *grammar.StateRef) []int {
	x := stateAt(ref)
	n, t := b.spell(x), &b.of.states
	i, own := t.find(n.full)
	switch f := t.families[n.stem]; {
	case own && n.parts == nil && n.indices == 0:
		return append(list, i)
	case n.stem == "":
		return append(list, 0)
	case n.parts != nil, !own && f != nil && n.indices == 0, !own && f == nil && b.of.components != nil && b.of.holders(State, n) != nil:
		b.machine.States = t.names
		found, _, _ := b.find(&b.scope, State, x, n)
		return append(list, found...)
	case f != nil && n.indices != f.indices && !own:
		b.report(wrongIndices(b.s.spanOf(x.tokens()), n, f))
	}
	i, _ = t.addMember(n)
	return append(list, i)
}

// counting reports whether a clause about counters is present and allowed.
func (b *body) counting(keyword string, present bool) bool {
	if present && b.kind == Transducer {
		b.report(errorAt(wrongKind, b.s.span(b.s.find(keyword)), "a transducer has no counters, so it has no use for `%s`", keyword))
		return false
	}
	return present
}

// sources returns the states that a transition leaves, and the one that it enters, or -1 if it loops.
func (b *body) sources(room []int, t *grammar.Transition) (from []int, to int) {
	written := t.From
	if t.In != nil {
		written = t.In
	}
	for i := range written {
		if len(room) <= maxExpandedParts { // more are refused as copies
			room = b.states(room, &written[i])
		}
	}
	switch {
	case written == nil && b.namesState:
		b.report(errorAt(missingState, b.s.span(0), "%s has states, so a transition starts with two of them, as in `p -> q`", b.called()))
	case written == nil:
		return append(room, 0), -1
	case t.To == nil:
		return room, -1
	}
	if t.To == nil {
		return nil, -1
	}
	var one [1]int
	targets := b.states(one[:0], t.To)
	if len(targets) > 1 || t.To.Index == nil && b.of.states.families[b.name(int(t.To.Name))] != nil {
		span := b.s.spanOf(stateAt(t.To).tokens())
		b.report(errorAt(wrongKind, span, "%s may stand for several states, but a transition leads to one", code(b.s.at(span))))
	}
	if len(targets) == 0 {
		return nil, -1
	}
	return room, targets[0]
}

// lettersRead returns the letters after `on`, or else the one that is silent.
func (b *body) lettersRead(room []string, refs []grammar.LetterRef) []string {
	if refs == nil {
		return append(room, "")
	}
	for i := range refs {
		n := b.spellLetter(&refs[i])
		if f := b.grouped.families[n.stem]; f != nil && n.indices == 0 && len(room) <= maxExpandedParts && b.charge(expansion{tokens: len(f.members)}, n.span) {
			for _, member := range f.members {
				room = append(room, b.grouped.names[member])
			}
		} else {
			room = append(room, n.full)
		}
	}
	return room
}

func (b *body) transition(t *grammar.Transition) {
	var (
		out         checker.Transition
		someStates  [4]int
		someLetters [4]string
	)
	from, to := b.sources(someStates[:0], t)
	letters := b.lettersRead(someLetters[:0], t.Letters)
	if b.counting("when", t.Guards != nil) {
		b.guard(&out, t.Guards)
	}
	if b.counting("do", t.Updates != nil) {
		b.updates(&out, t.Updates)
	} else if b.counting("do", t.Vector != nil) {
		out.Effect = b.vector(t.Vector)
	}
	var emit []string
	if t.Emit != nil && b.kind != Transducer {
		b.report(errorAt(wrongKind, b.s.span(int(t.Emit[0].Name)-1), "only a transducer can `emit`, and %s is a machine", b.called()))
	} else {
		for i := range t.Emit {
			emit = append(emit, b.letter(&t.Emit[i]))
		}
	}
	if !b.copies(len(from)*len(letters), entriesIn(&out)+len(emit)) {
		return
	}
	b.machine.Transitions, b.ahead = slices.Grow(b.machine.Transitions, max(b.ahead, len(from)*len(letters))), 0
	for _, out.From = range from {
		if out.To = to; to < 0 {
			out.To = out.From
		}
		for _, out.Letter = range letters {
			b.machine.Transitions, b.of.transitions = append(b.machine.Transitions, out), append(b.of.transitions, int32(b.s.index))
			if b.kind == Transducer {
				b.emits = append(b.emits, emit)
			}
		}
	}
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
