package syntax

import (
	"maps"
	"slices"
	"strings"

	"vass/checker"
	"vass/grammar"
)

// target resolves the arguments of reachable and reaching. The condition is nil if a Config can say
// it all. If not, the Config says at most the state.
func (r *resolver) target(t *grammar.Target) (meaning, checker.Config, *checker.Condition) {
	config := checker.Config{State: checker.AnyState, Free: true}
	m, in := r.machineAt(&t.Machine)
	if in == nil {
		return m, config, nil
	}
	var rest []*checker.Condition
	if t.State != nil {
		if states := r.states(in, t.State); len(states) == 1 {
			config.State = states[0]
		} else {
			rest = append(rest, inStates(states...))
		}
	}
	if t.With != nil {
		c := r.condition(in, t.With)
		if constraints, plain := asConstraints(in.machine, c); plain && rest == nil {
			config.Constraints = constraints
		} else {
			rest = append(rest, c)
		}
	}
	if rest == nil {
		return m, config, nil
	}
	return m, config, all(rest...)
}

// asConstraints returns the constraints of a Config that say what c does, if there are such.
func asConstraints(m *checker.Machine, c *checker.Condition) (constraints []checker.Constraint, ok bool) {
	terms, seen := []*checker.Condition{c}, map[int]bool{}
	if c.Kind == checker.And {
		terms = c.Args
	}
	for _, term := range terms {
		if term.Kind != checker.Compare || len(term.Sum) != 1 || term.Sum[0].Value != 1 {
			return nil, false
		}
		k := checker.Constraint{Counter: term.Sum[0].Counter, Relation: term.Is, Value: term.Value}
		counter := m.Counters[k.Counter]
		switch negative := k.Value < 0 && !counter.Integer; {
		case counter.Finite != nil:
		case seen[k.Counter] || boundsAbove(k.Relation) || negative && k.Relation == checker.Exactly:
			return nil, false
		case negative:
			k.Value = 0
		}
		constraints, seen[k.Counter] = append(constraints, k), true
	}
	slices.SortStableFunc(constraints, byCounter)
	return constraints, true
}

func boundsAbove(is checker.Relation) bool { return is == checker.AtMost || is == checker.Differs }

func (r *resolver) states(in *scope, ref *grammar.StateRef) []int {
	states, _, _ := r.find(in, State, stateAt(ref), r.spell(stateAt(ref)))
	return states
}

func inStates(states ...int) *checker.Condition {
	return &checker.Condition{Kind: checker.InState, Indices: states}
}

func joined(kind checker.ConditionKind, args []*checker.Condition) *checker.Condition {
	if len(args) == 1 {
		return args[0]
	}
	return &checker.Condition{Kind: kind, Args: args}
}

func all(args ...*checker.Condition) *checker.Condition { return joined(checker.And, args) }

func not(c *checker.Condition) *checker.Condition {
	return &checker.Condition{Kind: checker.Not, Args: []*checker.Condition{c}}
}

func (r *resolver) condition(in *scope, c *grammar.Condition) *checker.Condition {
	alternatives := make([]*checker.Condition, len(c.Terms))
	for i, conjunction := range c.Terms {
		tests := make([]*checker.Condition, len(conjunction.Terms))
		for j := range tests {
			test := &conjunction.Terms[j]
			if tests[j] = r.test(in, test); len(test.Nots)%2 == 1 {
				tests[j] = not(tests[j])
			}
		}
		alternatives[i] = all(tests...)
	}
	return joined(checker.Or, alternatives)
}

// test resolves an atom of a condition, without its negations.
func (r *resolver) test(in *scope, t *grammar.Test) *checker.Condition {
	switch {
	case t.Deadlock:
		return not(r.enabled(in, r.s.extent(t), func(*checker.Transition) bool { return true }))
	case t.Probe != nil && t.Probe.State != nil:
		return inStates(r.states(in, t.Probe.State)...)
	case t.Probe != nil:
		return r.reads(in, t.Probe.Letter)
	case t.Right != nil:
		return r.comparison(in, t)
	case t.Left.Rest == nil && t.Left.First.Group != nil && !t.Left.First.Minus:
		return r.condition(in, t.Left.First.Group)
	}
	span := r.s.extent(t.Left)
	text := r.s.at(span)
	d := errorAt(badCondition, span, "%s is no condition; compare it with a number, as in %s", code(text), code(text+" >= 1"))
	if first := &t.Left.First; t.Left.Rest == nil && first.Name != 0 {
		if x := quantityAt(first); in.of.holders(State, r.spell(x)) != nil {
			d = errorAt(badCondition, span, "%s is a state, and no condition", code(text)).withGuess("at(" + text + ")")
		} else if (text == "true" || text == "false") && in.of.holders(Counter, r.spell(x)) == nil {
			d = errorAt(badCondition, span, "there is no `%s`; `0 = 0` holds everywhere", text)
		} else if nearest(text, []string{"deadlock"}) != "" {
			d = errorAt(badCondition, span, "%s is no condition", code(text)).withGuess("deadlock")
		}
	}
	r.report(d)
	return all()
}

// enabled returns the condition that one of some transitions can fire.
func (r *resolver) enabled(in *scope, span Span, among func(*checker.Transition) bool) *checker.Condition {
	c := &checker.Condition{Kind: checker.Enabled}
	if transitions := in.machine.Transitions; !r.sketch && r.charge(expansion{tokens: len(transitions)}, span) {
		for i := range transitions {
			if among(&transitions[i]) {
				c.Indices = append(c.Indices, i)
			}
		}
	}
	return c
}

// reads returns the condition that a letter is enabled. A hidden or renamed transition also goes
// by its first name, unless another reads that.
func (r *resolver) reads(in *scope, ref *grammar.LetterRef) *checker.Condition {
	n, span := r.spellLetter(ref), r.s.spanOf(letterAt(ref).tokens())
	_, family := in.of.letterFamilies[n.stem]
	is := func(letter string) bool {
		rest, ok := strings.CutPrefix(letter, n.full)
		return ok && (rest == "" || family && rest[0] == '[')
	}
	c, read := r.enabled(in, span, func(t *checker.Transition) bool { return is(t.Letter) }), map[string]bool{}
	for _, i := range c.Indices {
		read[in.machine.Transitions[i].Letter] = true
	}
	if !read[n.full] && (c.Indices == nil || in.of.components != nil) { // each member of a family goes by itself
		was := func(letter string) bool { return is(letter) && !read[letter] }
		c = r.enabled(in, span, func(t *checker.Transition) bool { return is(t.Letter) || was(t.Original) })
		if c.Indices != nil && slices.ContainsFunc(slices.Collect(maps.Keys(in.of.forgotten)), was) {
			r.report(errorAt(ambiguousName, span, "some transitions of %s that once read %s now go by another former letter; ask for the letter that they read now", in.called(), n.shown(r)))
		}
	}
	if c.Indices == nil && !r.sketch && n.stem != "" && (!family || n.indices > 0) {
		d := errorAt(undefined, span, "no transition of %s reads %s", in.called(), n.shown(r))
		if n.indices == 0 && r.afford(len(in.machine.Transitions)) {
			d = d.withGuess(r.guess(n.full, checker.Of(in.machine).Letters()))
		}
		r.report(d)
	}
	return c
}

func (r *resolver) comparison(in *scope, t *grammar.Test) *checker.Condition {
	difference := r.combine(r.sum(in, t.Left, false), "-", r.sum(in, t.Right, true))
	sum, ok := r.weights(difference)
	is, value, fits := relation(t.Operator, -difference.constant)
	switch {
	case !ok:
		return all()
	case !fits:
		r.report(tooLarge(r.s.extent(t.Right)))
	case sum == nil && satisfiable(checker.Domain{}, []checker.Constraint{{Relation: is, Value: value}}):
		return all()
	case sum == nil:
		return joined(checker.Or, nil)
	}
	return &checker.Condition{Kind: checker.Compare, Sum: sum, Is: is, Value: value}
}
