package syntax

import (
	"context"
	"maps"
	"slices"

	"vass/checker"
	"vass/grammar"
)

// A component is a machine within a composed one. The components of a machine are listed from the
// outside in, each before its own.
type component struct {
	path         []string // the names that lead to it
	title        string   // of the outermost, with its numbers
	of           *parts
	number, last int             // its place in the list, and that of the last of its own components
	firstCounter int             // in the composed machine
	stateOf      func(q int) int // its state in a state of the composed machine; nil if that is the same
}

// answersTo reports whether some names stand in the path of c, in this order.
func (c component) answersTo(names []string) bool {
	for _, name := range c.path {
		if len(names) > 0 && names[0] == name {
			names = names[1:]
		}
	}
	return len(names) == 0
}

func (c component) within(outer component) bool { return c.number <= outer.last }

// lift returns the counters or states of a composed machine that some of c's amount to.
func (c component) lift(kind Kind, own []int, whole *checker.Machine) (lifted []int) {
	switch {
	case kind == Counter && c.firstCounter > 0:
		for _, i := range own {
			lifted = append(lifted, c.firstCounter+i)
		}
	case kind == State && c.stateOf != nil:
		for q := range whole.States {
			if _, found := slices.BinarySearch(own, c.stateOf(q)); found {
				lifted = append(lifted, q)
			}
		}
	default:
		return own
	}
	return lifted
}

// An assembly is a machine that an expression makes.
type assembly struct {
	machine        *checker.Machine
	name           string // that its counters bear in a larger one; "" if they bear their parts' already
	components     []component
	letterFamilies map[string]bool
	forgotten      map[string]bool
	mentions       expression // for its letters alone
	cover          bool       // whether a part has counters, and all that have are cover vass
}

// readComposition gives a machine the value of its header.
func (r *resolver) readComposition(h *grammar.Header) {
	if !r.s.startsWith("vass") {
		d := errorAt(wrongKind, r.s.span(0), "only a plain `vass` is defined by `=`; its parts keep their own kinds")
		r.report(d.withFix("Change to `vass`", r.s.spanOf(0, int(h.Name)), "vass"))
	}
	a := r.assemble(h.Value)
	if r.broken {
		return
	}
	m := *a.machine
	m.Name = r.title
	r.parts = &parts{components: a.components, letterFamilies: a.letterFamilies, forgotten: a.forgotten, cover: a.cover,
		madeOf: &recipe{args: []expression{a.mentions}}, relabelled: a.components[0].stateOf == nil}
	r.define(&m)
}

// assemble returns the machine that an expression makes, unless it breaks the block.
func (r *resolver) assemble(l *grammar.Language) assembly {
	sides := make([]assembly, len(l.Terms))
	for i := range l.Terms {
		sides[i] = r.assembleOne(onlyOperand(&l.Terms[i]), l)
	}
	if len(sides) == 1 || r.broken {
		return sides[0]
	}
	composition, ok := r.compose(sides, r.s.extent(l))
	if !ok {
		return assembly{}
	}
	whole := assembly{machine: composition.Machine, letterFamilies: map[string]bool{}, forgotten: r.forgottenIn(sides)}
	whole.mentions.recipe = &recipe{}
	whole.cover = slices.ContainsFunc(sides, func(a assembly) bool { return a.cover }) &&
		!slices.ContainsFunc(sides, func(a assembly) bool { return !a.cover && len(a.machine.Counters) > 0 })
	for i, side := range sides {
		whole.mentions.recipe.args = append(whole.mentions.recipe.args, side.mentions)
		before := len(whole.components)
		for _, c := range side.components {
			inner := c.stateOf
			c.number, c.last, c.firstCounter = c.number+before, c.last+before, c.firstCounter+composition.Counters[i]
			c.stateOf = func(q int) int {
				switch {
				case q < 0 || q >= len(composition.States): // a state that an extension adds
					return -1
				case inner == nil:
					return composition.States[q][i]
				}
				return inner(composition.States[q][i])
			}
			whole.components = append(whole.components, c)
		}
		for stem, read := range side.letterFamilies {
			whole.letterFamilies[stem] = whole.letterFamilies[stem] || read
		}
	}
	return whole
}

// forgottenIn returns the former letters that a composition may lose. A step that several sides take
// together remembers only the first of theirs.
func (r *resolver) forgottenIn(sides []assembly) map[string]bool {
	const several = "" // no former letter is empty
	forgotten, earlier := map[string]bool{}, map[string]string{}
	for i := 0; i < len(sides) && !r.sketch; i++ {
		maps.Copy(forgotten, sides[i].forgotten)
		renamed := slices.DeleteFunc(slices.Clone(sides[i].machine.Transitions), func(t checker.Transition) bool { return t.Letter == "" || t.Original == "" })
		for _, t := range renamed {
			if first, shared := earlier[t.Letter]; shared && first != t.Original {
				forgotten[t.Original] = true
			}
		}
		for _, t := range renamed {
			if first, known := earlier[t.Letter]; known && first != t.Original {
				t.Original = several
			}
			earlier[t.Letter] = t.Original
		}
	}
	return forgotten
}

// compose runs machines side by side. In a sketch it only lines up their counters.
func (r *resolver) compose(sides []assembly, span Span) (checker.Composition, bool) {
	if r.sketch {
		c := checker.Composition{Machine: &checker.Machine{States: []string{""}, Initial: make([]checker.Config, 1)}}
		for _, side := range sides {
			c.Counters = append(c.Counters, len(c.Machine.Counters))
			c.Machine.Counters = append(c.Machine.Counters, side.machine.Counters...)
			if namesStates(side.machine) {
				c.Machine.States[0] = "?"
			}
		}
		return c, true
	}
	named, taken := map[string]int{}, map[string]bool{}
	for _, side := range sides {
		named[side.name]++
	}
	machines := make([]checker.Part, len(sides))
	var names expansion // of the counters, which get those of their parts
	for i, side := range sides {
		name := side.name
		if name != "" && named[name] > 1 {
			for name = side.machine.Name; taken[name]; {
				name += "'"
			}
		}
		machines[i], taken[name] = checker.Part{Name: name, Machine: side.machine}, true
		names.add(expansion{bytes: len(name)}.times(len(side.machine.Counters)))
	}
	if names.parts = 1; !r.charge(names, span) {
		return checker.Composition{}, false
	}
	c, err := checker.Compose(context.Background(), machines...)
	if err != nil {
		r.report(errorAt(overLimit, span, "these machines cannot be composed: %v", err))
		r.spend(expansion{parts: maxExpandedParts / 2}, span) // which leaves room for the rest of the file, once
		r.volatile = true                                     // since memory may have been short for another reason
		return c, false
	}
	return c, r.spend(expansionOfMachine(c.Machine), span) && r.spend(entriesOf(c.Machine), span)
}

// onlyOperand returns the operand that u consists of, or nil if u has an operator.
func onlyOperand(u *grammar.Union) *grammar.Operand {
	if len(u.Terms) > 1 || len(u.Terms[0].Terms) > 1 || len(u.Terms[0].Terms[0].Terms) > 1 {
		return nil
	}
	if o := &u.Terms[0].Terms[0].Terms[0]; o.Complements == nil {
		return o
	}
	return nil
}

func (r *resolver) assembleOne(o *grammar.Operand, in *grammar.Language) assembly {
	switch {
	case o == nil:
	case o.Group != nil:
		return r.assemble(o.Group)
	case o.Ref != nil:
		return r.part(o)
	case o.Call != nil && (o.Call.Viewed != nil || o.Call.Renamed != nil):
		return r.relabel(o.Call, r.s.extent(o))
	}
	span := r.s.extent(in)
	if o != nil {
		span = r.s.extent(o)
	}
	r.report(errorAt(wrongKind, span, "this is a language, but a machine is made of machines by `||`, `hide`, `observe` and `rename` only").
		withFix("Declare a language", r.s.span(0), "lang"))
	return assembly{}
}

func (r *resolver) part(o *grammar.Operand) assembly {
	m, ok := r.refer(int(o.Ref.Name), o.Ref.Arguments, Machine)
	if !ok {
		return assembly{}
	}
	name, cost := r.name(int(o.Ref.Name)), expansion{parts: 1 + len(m.names.letterFamilies)}
	for _, c := range m.names.components {
		cost.parts += len(c.path)
	}
	if r.sketch {
		cost.parts += len(m.machine.Counters)
	}
	if !r.charge(cost, r.s.extent(o)) {
		return assembly{}
	}
	a := assembly{machine: m.machine, name: name, letterFamilies: m.names.letterFamilies, forgotten: m.names.forgotten, mentions: m.expression}
	a.cover = len(m.machine.Counters) > 0 && m.names.covers(m.machine)
	a.components = []component{{path: []string{name}, title: m.machine.Name, of: m.names, last: len(m.names.components)}}
	for _, c := range m.names.components {
		c.path, c.number, c.last = append([]string{name}, c.path...), c.number+1, c.last+1
		c.title = m.machine.Name
		a.components = append(a.components, c)
	}
	return a
}

func (r *resolver) relabel(c *grammar.Call, span Span) assembly {
	inner := c.Viewed
	if inner == nil {
		inner = c.Renamed
	}
	a, v := r.assemble(inner), r.view(c)
	if r.broken {
		return assembly{}
	}
	families := map[string]bool{}
	maps.Copy(families, a.letterFamilies)
	if !r.sketch && r.spend(expansionOfMachine(a.machine), span) {
		letters, indexed := checker.Of(a.machine).Letters(), len(a.letterFamilies) > 0
		r.findListed(v.listed, letters, indexed, r.text(inner.Tokens()))
		before, forgotten := a.machine, map[string]bool{}
		maps.Copy(forgotten, a.forgotten)
		a.machine, a.forgotten = checker.Relabel(before, v.mapping(letters, indexed)), forgotten
		for i, t := range before.Transitions {
			if t.Original != "" && a.machine.Transitions[i].Letter != t.Letter {
				forgotten[t.Letter] = true
			}
		}
		left := checker.Of(a.machine).Letters()
		for stem := range families {
			if len(members(letters, stem)) > 0 && len(members(left, stem)) == 0 {
				families[stem] = false
			}
		}
	}
	for _, to := range v.to {
		if to.indices > 0 {
			families[to.stem] = true
		}
	}
	a.letterFamilies = families
	a.mentions = expression{recipe: &recipe{args: []expression{a.mentions}, listed: slices.Concat(v.listed, v.to)}}
	return a
}
