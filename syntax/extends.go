package syntax

import (
	"maps"
	"slices"

	"vass/checker"
	"vass/grammar"
)

// baseToken returns the token of a header that names the machine it extends, or 0.
func (b *block) baseToken() int {
	if s := b.statement(0); s.Form == grammar.Opening && s.Role(s.find("extends")+1) == grammar.AsMachineName {
		return s.find("extends") + 1
	}
	return 0
}

// inherit starts a machine with the states, counters and transitions of the one that it extends,
// and returns that one, or nil.
func (b *body) inherit() *checker.Machine {
	header, m := b.s, b.machine
	if b.unsure = header.find("extends") >= 0; header.Fault != 0 || header.Header.Base == nil {
		return nil
	}
	if b.kind == Transducer {
		b.report(errorAt(wrongKind, header.span(header.find("extends")), "only a machine can extend another"))
		return nil
	}
	ref := header.Header.Base
	span := header.spanOf(int(ref.Name), len(header.Tokens)-1)
	_, in := b.machineAt(ref)
	if in == nil || !b.charge(expansion{parts: 1 + max(in.of.families(), in.of.tables().families())}, span) || !b.spend(expansionOfMachine(in.machine), span) {
		return nil
	}
	base := in.machine
	b.forbidProvedRanges(base, span)
	natural := slices.ContainsFunc(base.Counters, func(c checker.Counter) bool { return !c.Integer && c.Finite == nil })
	if b.of.integer && (natural || in.of.cover) || b.of.cover && in.of.integer {
		b.report(errorAt(wrongKind, header.span(0), "%s is no %s, so no extension of it is", in.called(), code(header.text(0)+" vass")).
			withFix("Remove "+code(header.text(0)), Span{header.span(0).Start, header.span(1).Start}, ""))
	}
	b.unsure, b.namesState = false, namesStates(base)
	b.of.integer = b.of.integer || in.of.integer
	b.of.cover = b.of.cover || in.of.covers(base)
	b.of.components, b.of.letterFamilies, b.of.forgotten = in.of.components, maps.Clone(in.of.letterFamilies), in.of.forgotten
	b.of.madeOf = in.of.madeOf

	names := make([]string, len(base.Counters))
	for i, c := range base.Counters {
		names[i] = c.Name
	}
	b.of.counters.inherit(names, &in.of.tables().counters, span)
	b.of.states.inherit(base.States, &in.of.tables().states, span)
	m.Counters, m.Transitions = slices.Clone(base.Counters), slices.Clone(base.Transitions)
	b.of.transitions = make([]int32, len(m.Transitions))
	return base
}

// entering is like states, for those that a run starts in or moves to.
func (b *body) entering(list []int, ref *grammar.StateRef) []int {
	b.entered = true
	list = b.states(list, ref)
	b.entered = false
	return list
}

// mayEnter reports whether the state x of a part says where the whole composition is, and else why not.
// A composition has only those combinations of states that a path leads to.
func (r *resolver) mayEnter(in *scope, c component, x reference, present bool) bool {
	beside := func(other component) bool {
		return (other.last < c.number || other.number > c.last) && len(other.of.states.names) > 1
	}
	why := "says nothing of the states of the other parts"
	if !slices.ContainsFunc(in.of.components, beside) {
		if present {
			return true
		}
		why = "names a state that the composition never gets to"
	}
	span := r.s.spanOf(x.tokens())
	r.report(errorAt(wrongKind, span, "%s %s, so an extension cannot enter it; extend the part, and compose that", code(r.s.at(span)), why))
	return false
}

// keepStranded gives the letters that only stranded transitions read a state that no run enters.
// They still hold up another machine that this one is composed with.
func (b *body) keepStranded() {
	if b.stranded == nil {
		return
	}
	m := b.machine
	read, never, label := checker.Of(&checker.Machine{Transitions: m.Transitions}).Letters(), len(m.States), "never entered"
	slices.Sort(b.stranded)
	lost := slices.DeleteFunc(slices.Compact(b.stranded), func(letter string) bool { return contains(read, letter) })
	if len(lost) == 0 {
		return
	}
	for b.of.states.has(label) {
		label += "'"
	}
	m.States = append(slices.Clip(m.States), label)
	for _, letter := range lost {
		m.Transitions, b.of.transitions = append(m.Transitions, checker.Transition{From: never, To: never, Letter: letter}), append(b.of.transitions, 0)
	}
}

// inheritEndpoints gives a machine the initial and the final lines of its base, unless it has its own.
func (b *body) inheritEndpoints(base *checker.Machine) {
	if base == nil {
		return
	}
	if spans := b.of.states.spans; len(spans) > 1 && !namesStates(base) {
		b.report(errorAt(missingState, spans[1], "%s has no states, so its extension can name none", calledMachine(base.Name)))
	}
	has := func(final bool) bool {
		return slices.ContainsFunc(b.block.lines, func(l grammar.Line) bool { return l.Fault == 0 && l.Endpoint != nil && l.Endpoint.Final == final })
	}
	if !has(false) {
		b.machine.Initial, b.of.initial = slices.Clone(base.Initial), make([]int32, len(base.Initial))
		var zeros []checker.Constraint
		for i := len(base.Counters); i < len(b.machine.Counters) && base.Initial != nil; i++ {
			b.checkZero(i, b.of.counters.spans[i], "give the extension an `initial` line")
			zeros = append(zeros, checker.Constraint{Counter: i})
		}
		// An imported net may leave open what it does not mention. That does not go for the new counters.
		for i, c := range base.Initial {
			if c.Free && zeros != nil && b.charge(constraintCost.times(len(c.Constraints)+len(zeros)), b.s.span(0)) {
				b.machine.Initial[i].Constraints = slices.Concat(c.Constraints, zeros)
			}
		}
	}
	if !has(true) {
		b.machine.Final, b.of.final = slices.Clone(base.Final), make([]int32, len(base.Final))
		for i := range b.machine.Final {
			b.machine.Final[i].Free = b.machine.Final[i].Free || b.s.startsWith("cover")
		}
	}
}
