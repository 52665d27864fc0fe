package syntax

import (
	"vass/checker"
	"vass/grammar"
	"vass/internal/name"
)

// survey finds what a statement must know of the others: whether any names a state, which families
// of states and letters there are, and their members if a statement names one as a whole.
func (b *body) survey() {
	hasFamilies := b.block.expands || b.of.letterFamilies != nil || b.of.states.families != nil
	bareStates, bareLetters := map[string]bool{}, map[string]bool{}
	for i := 1; i < len(b.block.lines); i++ {
		s := b.block.statement(i)
		if !isBehaviour(s.Statement) {
			continue
		}
		b.namesState = b.namesState || s.Endpoint != nil && s.Endpoint.State != nil || s.Transition != nil && (s.Transition.In != nil || s.Transition.To != nil)
		if !hasFamilies {
			continue
		}
		for _, ref := range statesOf(s.Statement) {
			if stem, _ := s.name(int(ref.Name)); ref.Index == nil {
				bareStates[stem] = true
			} else if ref.Parts == nil && b.of.holders(State, spelling{stem: stem, full: stem}) == nil {
				b.of.states.family(stem, len(ref.Index), s.span(int(ref.Name))) // even if no round gives it a member
			}
		}
		emit := s.find("emit")
		for t := range s.Tokens {
			if s.Role(t) != grammar.AsLetter {
				continue
			}
			stem, _ := s.name(t)
			switch read := emit < 0 || t < emit; {
			case s.Literal(t+1) != "[":
				bareLetters[stem] = true
			case b.of.letterFamilies == nil:
				b.of.letterFamilies = map[string]bool{stem: read}
			default:
				b.of.letterFamilies[stem] = b.of.letterFamilies[stem] || read
			}
		}
	}
	whole := false
	for stem := range bareStates {
		whole = whole || b.of.states.families[stem] != nil
	}
	for stem := range bareLetters {
		whole = whole || b.of.letterFamilies[stem]
	}
	if whole {
		b.gather()
	}
}

// statesOf returns the states that a transition or an endpoint names.
func statesOf(s *grammar.Statement) (refs []*grammar.StateRef) {
	if e := s.Endpoint; e != nil && e.State != nil {
		return append(refs, e.State)
	} else if e != nil {
		return nil
	}
	for _, list := range [][]grammar.StateRef{s.Transition.In, s.Transition.From} {
		for i := range list {
			refs = append(refs, &list[i])
		}
	}
	if s.Transition.To != nil {
		refs = append(refs, s.Transition.To)
	}
	return refs
}

// gather enters every member of a family of states or letters, before any statement needs them all.
func (b *body) gather() {
	inherited := checker.Of(&checker.Machine{Transitions: b.machine.Transitions}).Letters()
	for stem, read := range b.of.letterFamilies {
		if !read {
			continue
		}
		b.grouped.family(stem, 1, Span{})
		for _, letter := range members(inherited, stem) {
			b.grouped.addMember(spelling{stem: stem, full: letter, indices: 1})
		}
		if contains(inherited, stem) {
			b.grouped.addMember(spelling{stem: stem, full: stem, indices: 1})
		}
	}
	b.each(isBehaviour, func() {
		for _, state := range statesOf(b.s.Statement) {
			if stem, _ := b.s.name(int(state.Name)); state.Index != nil || b.of.states.familyOf(stem) != nil {
				b.states(nil, state)
			}
		}
		for i := 0; b.s.Transition != nil && i < len(b.s.Transition.Letters); i++ {
			n := b.spellLetter(&b.s.Transition.Letters[i])
			if stem, indices := name.Split(n.stem); n.indices == 0 && indices != "" && b.of.letterFamilies[stem] {
				n.stem, n.indices = stem, 1 // a member in quotes
			}
			if n.indices > 0 {
				b.grouped.addMember(n)
			}
		}
	})
	b.of.states.admitQuoted()
}
