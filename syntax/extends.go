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
	if in == nil || !b.charge(expansion{parts: 1 + in.of.families()}, span) || !b.spend(expansionOfMachine(in.machine), span) {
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
	b.of.cover = b.of.cover || in.of.cover || slices.ContainsFunc(base.Final, func(c checker.Config) bool { return c.Free })
	b.of.components, b.of.letterFamilies, b.of.forgotten = in.of.components, maps.Clone(in.of.letterFamilies), in.of.forgotten

	names := make([]string, len(base.Counters))
	for i, c := range base.Counters {
		names[i] = c.Name
	}
	b.of.counters.inherit(names, &in.of.counters, span)
	b.of.states.inherit(base.States, &in.of.states, span)
	m.Counters, m.Transitions = slices.Clone(base.Counters), slices.Clone(base.Transitions)
	b.of.transitions = make([]int32, len(m.Transitions))
	return base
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
