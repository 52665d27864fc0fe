package pair

import (
	"cmp"
	"slices"

	"vass/checker/internal/automaton"
	"vass/checker/internal/budget"
	"vass/checker/internal/invariant"
	"vass/checker/internal/linear"
	"vass/checker/internal/linear/simplex"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A transition that takes a bounded resource cannot be repeated N times: with one worker,
// "begin^N end^N" is no run. It must go in lockstep with those that give the resource back, as in
// "(begin end)^N". Such a cycle is a T-semiflow of the bounded counters, fired in a suitable order.
// What it does to the unbounded counters, the queues, is left to the scheme.

// A lockstep finds those cycles of one machine.
type lockstep struct {
	m       *model.Machine
	bounded []bool
	rows    []row          // in how often each transition fires: the letters, then all that must balance
	letters map[string]int // the row of each
	cycles  map[int][]model.Path
}

// lockstepFor returns nil for a machine with nothing to restore, or if the meter runs out.
func (d *side) lockstepFor(meter *budget.Meter, state int) *lockstep {
	if d.lockstep == nil && meter.Spend(tuning.BoundedWork*len(d.Transitions)*(len(d.Counters)+len(d.States))) == nil {
		if bounded, err := invariant.Bounded(meter.Context(), d.Machine); err == nil {
			d.lockstep = newLockstep(d.Machine, bounded)
		}
	}
	if state < 0 || meter.Out() {
		return nil
	}
	return d.lockstep
}

func newLockstep(m *model.Machine, bounded []bool) *lockstep {
	l := &lockstep{m: m, bounded: bounded, letters: map[string]int{}, cycles: map[int][]model.Path{}}
	for i, letter := range model.Letters(m) {
		l.letters[letter] = i
	}
	l.rows = make([]row, len(l.letters)+len(m.Counters)+len(m.States))
	for i, t := range m.Transitions {
		if t.Letter != "" {
			r := &l.rows[l.letters[t.Letter]]
			r.weights = append(r.weights, linear.Entry{Var: i, Value: num.One})
		}
		for _, e := range invariant.Step(len(m.Counters), t) {
			if r := &l.rows[len(l.letters)+e.Var]; e.Var >= len(bounded) || bounded[e.Var] {
				r.weights, r.exact = append(r.weights, linear.Entry{Var: i, Value: e.Value}), true
			}
		}
	}
	l.rows = slices.DeleteFunc(l.rows, func(r row) bool { return r.weights == nil })
	return l
}

// lockstepCycles returns cycles at a state that take each transition which needs one, if it lies on any.
func (d *side) lockstepCycles(meter *budget.Meter, state int) []model.Path {
	l := d.lockstepFor(meter, state)
	if l == nil {
		return nil
	}
	if cycles, ok := l.cycles[state]; ok {
		return cycles
	}
	var cycles []model.Path
	program, covered := relax(len(d.Transitions), l.rows, meter), make([]bool, len(d.Transitions))
	for i, t := range d.Transitions {
		moves := slices.ContainsFunc(t.Effect, func(e model.Entry) bool { return l.bounded[e.Counter] })
		if covered[i] || !moves && t.From == state && t.To == state {
			continue
		}
		there, leads := l.shortest(meter, state, t.From)
		back, returns := l.shortest(meter, t.To, state)
		if !leads || !returns {
			continue
		}
		clear(program.lower)
		for _, u := range slices.Concat(there, []int{i}, back) {
			program.lower[u] = 1
		}
		if cycle := l.order(program, state, nil); cycle != nil {
			cycles = append(cycles, cycle)
			term.Each(cycle, func(u int, _ num.Int) { covered[u] = true })
		}
	}
	if !meter.Out() {
		l.cycles[state] = cycles
	}
	return cycles
}

// shortest returns the transitions of a shortest path between two states, if there is one.
func (l *lockstep) shortest(meter *budget.Meter, from, to int) ([]int, bool) {
	if from == to || meter.Spend(len(l.m.Transitions)) != nil {
		return nil, !meter.Out()
	}
	return shortestPath(l.m, from, to)
}

// lockstepReading returns a cycle at a state that reads a power of root and restores the bounded counters, or nil.
func (d *side) lockstepReading(meter *budget.Meter, state int, root model.Word) model.Path {
	l := d.lockstepFor(meter, state)
	if l == nil || slices.ContainsFunc(root, func(f term.Factor[string]) bool {
		_, reads := l.letters[f.Atom]
		return f.Times != nil || !reads
	}) {
		return nil
	}
	program := relax(len(d.Transitions), l.rows, meter)
	for i := range len(l.letters) {
		program.senses[i] = simplex.Exactly
	}
	for _, f := range root {
		program.bounds[l.letters[f.Atom]]++
	}
	return l.order(program, state, root)
}

// order solves a program, and fires its solution from a state back to it. If root is not nil, the letters must follow it.
func (l *lockstep) order(program *relaxation, state int, root model.Word) model.Path {
	if ok, _ := program.solve(); !ok {
		return nil
	}
	f := firing{lockstep: l, root: root, tries: tuning.LockstepTries}
	for t, times := range program.multiple() {
		if times.Sign() > 0 {
			f.pending = append(f.pending, linear.Entry{Var: t, Value: times})
		}
	}
	values := make([]num.Int, len(l.m.Counters))
	for counter, bounded := range l.bounded {
		if bounded {
			values[counter] = num.Of(model.ConstraintOn(l.m.Initial[0], counter).Value)
		}
	}
	path, _ := f.from(state, state, 0, values)
	if program.meter.Spend((tuning.LockstepTries-f.tries)*(len(values)+len(f.pending))) != nil {
		return nil
	}
	return path
}

// A firing puts the transitions of a semiflow in order, by a search that prefers those which are
// enabled. The bounded counters start at their initial values, and what is lacking is borrowed.
type firing struct {
	*lockstep
	pending linear.Vector // how often each transition has yet to fire
	root    model.Word
	tries   int
}

// from returns an order of the pending transitions that leads from a state to home.
// The next letter is that of the root at a position.
func (f *firing) from(state, home, position int, values []num.Int) (model.Path, bool) {
	type option struct {
		index int
		lacks [2]int // how many bounded and how many other counters are too low
	}
	var options []option
	done := true
	for i, e := range f.pending {
		t := f.m.Transitions[e.Var]
		done = done && e.Value.IsZero()
		if e.Value.IsZero() || t.From != state || f.root != nil && t.Letter != "" && t.Letter != f.root[position].Atom {
			continue
		}
		o := option{index: i}
		for _, need := range model.Need(f.m, t) {
			if short := values[need.Counter].Less(num.Of(need.Value)); short && f.bounded[need.Counter] {
				o.lacks[0]++
			} else if short {
				o.lacks[1]++
			}
		}
		options = append(options, o)
	}
	if done {
		return nil, state == home
	}
	slices.SortStableFunc(options, func(a, b option) int { return cmp.Or(a.lacks[0]-b.lacks[0], a.lacks[1]-b.lacks[1]) })
	for _, o := range options {
		if f.tries--; f.tries < 0 {
			break
		}
		e := &f.pending[o.index]
		t, next, times := f.m.Transitions[e.Var], position, num.One
		if t.Letter != "" && len(f.root) > 1 {
			next = (position + 1) % len(f.root)
		} else if t.From == t.To {
			times = f.enabled(t, values, e.Value)
		}
		after := slices.Clone(values)
		for _, u := range model.ChangeOf(t).Repeated(times) {
			after[u.Counter] = num.Max(after[u.Counter], u.Need).Add(u.Effect)
		}
		e.Value = e.Value.Sub(times)
		if rest, ok := f.from(t.To, home, next, after); ok {
			return term.Simplify(append(model.Path{term.Power(term.Of(e.Var), times.Big())}, rest...)), true
		}
		e.Value = e.Value.Add(times)
	}
	return nil, false
}

// enabled returns how often in a row the bounded counters let a loop fire, from 1 up to most.
func (f *firing) enabled(t model.Transition, values []num.Int, most num.Int) num.Int {
	for _, u := range model.ChangeOf(t) {
		if f.bounded[u.Counter] && u.Effect.Sign() < 0 {
			most = num.Min(most, values[u.Counter].Sub(u.Need).Div(u.Effect.Neg()).Add(num.One))
		}
	}
	return num.Max(most, num.One)
}

// shortestPath returns the transitions of a shortest path between two states, if there is one.
func shortestPath(m *model.Machine, from, to int) ([]int, bool) {
	a := &automaton.NFA{States: len(m.States), Initial: []int{from}, Final: []int{to}}
	for i, t := range m.Transitions {
		a.Edges = append(a.Edges, automaton.Edge{From: t.From, To: t.To, Label: i})
	}
	return a.Shortest()
}
