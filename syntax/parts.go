package syntax

import (
	"slices"

	"vass/checker"
	"vass/grammar"
	"vass/syntax/format"
)

// A table numbers names in the order in which they are met.
type table struct {
	names []string
	spans []Span // where each was met
	index map[string]int
}

// tableFor returns an empty table with room for n names.
func tableFor(n int) table {
	return table{make([]string, 0, n), make([]Span, 0, n), make(map[string]int, n)}
}

// find returns the number of a name, and whether it has one. In a few names, searching beats hashing.
func (t *table) find(name string) (int, bool) {
	if len(t.names) <= 4 {
		i := slices.Index(t.names, name)
		return i, i >= 0
	}
	i, ok := t.index[name]
	return i, ok
}

// add returns the number of a name, and whether it is new.
func (t *table) add(name string, span Span) (int, bool) {
	if i, ok := t.find(name); ok {
		return i, false
	}
	if t.index == nil {
		t.index = map[string]int{}
	}
	t.index[name] = len(t.names)
	t.names, t.spans = append(t.names, name), append(t.spans, span)
	return len(t.names) - 1, true
}

func (t *table) has(name string) bool {
	_, ok := t.find(name)
	return ok
}

// parts are the named parts of a machine or transducer, even a broken one.
type parts struct{ states, counters table }

// A scope is the machine whose states and counters a statement names.
type scope struct {
	owner    string
	of       *parts
	counters []checker.Counter
	own      bool // whether the statement is in the machine's body
}

// machineAt returns the machine that token t names, and its scope; or nil.
func (r *resolver) machineAt(t grammar.MachineName) (*Declaration, *scope) {
	d := r.lookup(int(t), Machine)
	if d == nil {
		return nil, nil
	}
	return d, &scope{owner: d.Name, of: d.item.parts, counters: d.Machine.Counters}
}

// counter returns the index of the counter that token t names, and whether there is one.
func (r *resolver) counter(in *scope, t grammar.Counter) (int, bool) {
	name := r.name(int(t))
	i, ok := in.of.counters.find(name)
	if !ok && name != "" && r.mayFail() {
		d := errorAt(undefined, r.s.span(int(t)), "%s has no counter %s", called(in.owner), called(name)).withGuess(r.guess(name, in.of.counters.names))
		if in.own {
			d = r.declareCounter(d, in.of, name)
		}
		r.report(d)
	}
	return i, ok
}

// declareCounter adds to d the fix that declares a counter in the block.
func (r *resolver) declareCounter(d Diagnostic, of *parts, name string) Diagnostic {
	title := "Declare the counter " + called(name)
	if n := len(of.counters.spans); n > 0 {
		end := of.counters.spans[n-1].End
		return d.withFix(title, Span{end, end}, ", "+format.Name(name))
	}
	end := r.block.lines[0].End()
	if r.block.lines[1].Start > grammar.LineEnd(r.block.text, end) {
		end = grammar.LineEnd(r.block.text, end)
	}
	return d.withFix(title, Span{end, end}, grammar.LineBreak(r.block.text)+"  counters "+format.Name(name))
}

// constraint resolves one comparison, and reports whether it could.
func (r *resolver) constraint(in *scope, w grammar.Constraint) (checker.Constraint, bool) {
	counter, known := r.counter(in, w.Counter)
	value, ok := r.number(w.Value)
	is, value, fits := relation(w.Operator, value)
	if !fits {
		r.report(errorAt(outOfRange, r.numberSpan(w.Value), "no number lies beyond this one: the limit is 2^63-1"))
	}
	return checker.Constraint{Counter: counter, Relation: is, Value: value}, known && ok && fits
}

func (r *resolver) constraintSpan(w grammar.Constraint) Span {
	return Span{r.s.span(int(w.Counter)).Start, r.numberSpan(w.Value).End}
}

// upperTest reports a comparison that bounds from above a counter that is not finite.
func (r *resolver) upperTest(w grammar.Constraint, c checker.Constraint) {
	span := r.constraintSpan(w)
	r.report(errorAt(zeroTest, span, "%s amounts to a zero test, which only a finite counter allows; declare a range, as in %s", code(r.s.source[span.Start:span.End]), code(r.s.text(int(w.Counter))+" in 0..9")))
}

func byCounter(a, b checker.Constraint) int { return a.Counter - b.Counter }

// constraints resolves what follows "with".
func (r *resolver) constraints(in *scope, written []grammar.Constraint) []checker.Constraint {
	var out []checker.Constraint
	seen := map[int]Span{}
	for _, w := range written {
		c, ok := r.constraint(in, w)
		if !ok {
			continue
		}
		counter, span := in.counters[c.Counter], r.s.span(int(w.Counter))
		switch first, again := seen[c.Counter]; {
		case counter.Finite != nil:
		case c.Relation != checker.Exactly && c.Relation != checker.AtLeast:
			r.upperTest(w, c)
		case again:
			r.report(errorAt(duplicate, span, "%s already has a constraint here", called(counter.Name)).withNote(Location{Span: first}, "its first constraint"))
		case c.Value < 0 && !counter.Integer:
			if c.Value = 0; c.Relation == checker.Exactly {
				r.report(errorAt(outOfRange, r.numberSpan(w.Value), "%s is never negative; only the counters of an `integer vass` can be", called(counter.Name)))
			}
		}
		seen[c.Counter] = span
		out = append(out, c)
	}
	slices.SortStableFunc(out, byCounter)
	return out
}

// target resolves the arguments of reachable and reaching. The declaration is nil if they have no machine.
func (r *resolver) target(t *grammar.Target) (*Declaration, checker.Config) {
	config := checker.Config{State: checker.AnyState, Free: true}
	d, in := r.machineAt(t.Machine)
	if d == nil {
		return nil, config
	}
	if token := int(t.Config.State); token != 0 {
		name := r.name(token)
		var known bool
		if config.State, known = in.of.states.find(name); !known && name != "" {
			fault := errorAt(undefined, r.s.span(token), "%s has no state %s", called(d.Name), called(name))
			if in.of.counters.has(name) {
				fault.Message += "; for the counter, write " + code("with "+format.Name(name)+" >= 1")
			} else {
				fault = fault.withGuess(r.guess(name, in.of.states.names))
			}
			r.report(fault)
		}
	}
	config.Constraints = r.constraints(in, t.Config.With)
	return d, config
}

// table returns the states or the counters.
func (p *parts) table(kind Kind) *table {
	if kind == State {
		return &p.states
	}
	return &p.counters
}
