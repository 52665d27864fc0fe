package syntax

import (
	"slices"

	"vass/checker"
	"vass/grammar"
)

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
	case !own && n.indices > 0 && slices.ContainsFunc(b.of.components, func(c component) bool { return c.of.states.lookalike && c.of.states.has(n.full) }):
		span := b.s.spanOf(x.tokens())
		b.report(errorAt(ambiguousName, span, "a part has the state %s, but no family of its name; put the name of the part before it", n.shown(b.resolver)))
	}
	i, _ = t.addMember(n)
	return append(list, i)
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
	targets := b.entering(one[:0], t.To)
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
	b.absent = false
	from, to := b.sources(someStates[:0], t)
	letters := b.lettersRead(someLetters[:0], t.Letters)
	if b.absent && len(from) == 0 && t.Letters != nil && !b.sketch && b.copies(len(letters), 0) {
		b.stranded = append(b.stranded, letters...)
	}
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
