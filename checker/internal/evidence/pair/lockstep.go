package pair

import (
	"fmt"
	"slices"

	"vass/checker/internal/automaton"
	"vass/checker/internal/budget"
	"vass/checker/internal/graph"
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
	m         *model.Machine
	bounded   []bool
	component []int // of each state

	// The rows are in how often each transition fires. They close each state, say how much of each
	// counter is produced, count each letter, and balance each counter and state, in that order.
	rows     []row
	letters  map[string]int // the row of each
	balances int            // the first of their rows
	cycles   map[int][]model.Path
}

// lockstepFor returns nil for a side without a state, or if the meter runs out.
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
	l.component, _ = graph.Components(len(m.States), graph.Group(len(m.States), len(m.Transitions), func(t int) (int, int) {
		return m.Transitions[t].From, m.Transitions[t].To
	}).At)
	produced := len(m.States)
	for i, letter := range model.Letters(m) {
		l.letters[letter] = produced + len(m.Counters) + i
	}
	l.balances = produced + len(m.Counters) + len(l.letters)
	l.rows = make([]row, l.balances+len(m.Counters)+len(m.States))
	for i, t := range m.Transitions {
		add := func(r int, weight num.Int) {
			l.rows[r].weights, l.rows[r].exact = append(l.rows[r].weights, linear.Entry{Var: i, Value: weight}), r >= l.balances
		}
		if add(t.From, num.One.Neg()); t.Letter != "" {
			add(l.letters[t.Letter], num.One)
		}
		for _, e := range invariant.Step(len(m.Counters), t) {
			if e.Var >= len(bounded) || bounded[e.Var] {
				add(l.balances+e.Var, e.Value)
			}
			if e.Var < len(bounded) && bounded[e.Var] && e.Value.Sign() > 0 {
				add(produced+e.Var, e.Value)
			}
		}
	}
	return l
}

// possible reports whether the state equation lets the bounded counters meet the need of a cycle at
// a state. It does not if the cycle wants a buffer both full and empty, and moves too little between.
func (l *lockstep) possible(meter *budget.Meter, state int, cycle model.Path) bool {
	needs := slices.DeleteFunc(slices.Clone(l.changeOf(cycle)), func(t term.Touch) bool { return !l.bounded[t.Counter] })
	if len(needs) < 2 || len(l.m.Initial) > 1 {
		return true
	}
	rows, initial := slices.Clone(l.rows[l.balances:]), l.m.Initial[0]
	for counter := range l.m.Counters {
		rows[counter].exact, rows[counter].constant = false, num.Of(model.ConstraintOn(initial, counter).Value)
	}
	for _, t := range needs {
		rows[t.Counter].constant = rows[t.Counter].constant.Sub(t.Need)
	}
	if states := rows[len(l.m.Counters):]; state != initial.State {
		states[initial.State].constant, states[state].constant = num.One, num.One.Neg()
	}
	ok, err := relax(len(l.m.Transitions), rows, meter).solve()
	return ok || err != nil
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
	program, covered := relax(len(d.Transitions), l.rows, meter), map[string]bool{}
	// A loop that several states have needs only one cycle, and best the one at this state.
	kind := func(i int) string {
		if t := d.Transitions[i]; t.From == t.To {
			return fmt.Sprintf("%q%v%v", t.Letter, t.Guard, t.Effect)
		}
		return fmt.Sprint(i)
	}
	// Where the bounded counters may well have their initial values, a cycle should fire from those.
	home := state == d.Initial[0].State || d.copies(d.Initial[0].State, state)
	for i, t := range d.Transitions {
		moves := slices.ContainsFunc(t.Effect, func(e model.Entry) bool { return l.bounded[e.Counter] })
		if t.From == state && t.To == state && !moves && (!home || !l.borrows(term.Of(i))) {
			covered[kind(i)] = true // it is a short cycle
		}
	}
	for _, here := range []bool{true, false} {
		for i, t := range d.Transitions {
			inside := l.component[t.From] == l.component[state] && l.component[t.To] == l.component[state]
			if here != (t.From == state) || !inside || covered[kind(i)] {
				continue
			}
			if cycle := l.through(program, state, i, home); cycle != nil {
				cycles = append(cycles, cycle)
				term.Each(cycle, func(u int, _ num.Int) { covered[kind(u)] = true })
			}
		}
	}
	if !meter.Out() {
		l.cycles[state] = cycles
	}
	return cycles
}

// through returns a cycle at a state that takes a transition, or nil. At home, a loop that cannot fire is not enough.
func (l *lockstep) through(program *relaxation, state, transition int, home bool) model.Path {
	clear(program.lower)
	clear(program.bounds)
	l.visit(program, state, transition)
	cycle, balanced := l.cycle(program, state, nil)
	if balanced && cycle == nil {
		// The program may have taken the transition far more often than its guard allows.
		once := relax(len(l.m.Transitions), l.rows, program.meter)
		once.Forbid(transition)
		l.visit(once, state, transition)
		cycle, _ = l.cycle(once, state, nil)
	}
	if balanced && (cycle == nil || home && len(cycle) == 1 && l.borrows(cycle)) {
		return l.tourThrough(program.meter, state, transition)
	}
	return cycle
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
	for _, i := range l.letters {
		program.senses[i] = simplex.Exactly
	}
	for _, f := range root {
		program.bounds[l.letters[f.Atom]]++
	}
	if cycle, balanced := l.cycle(program, state, root); cycle != nil || !balanced {
		return cycle
	}
	return l.tourReading(meter, state, root)
}

// visit demands of a program that it takes a shortest cycle from a state through a transition.
func (l *lockstep) visit(program *relaxation, state, transition int) {
	t := l.m.Transitions[transition]
	program.lower[transition] = 1
	for _, ends := range [][2]int{{state, t.From}, {t.To, state}} {
		if ends[0] != ends[1] && program.meter.Spend(len(l.m.Transitions)) == nil {
			path, _ := shortestPath(l.m, ends[0], ends[1])
			for _, u := range path {
				program.lower[u] = 1
			}
		}
	}
}

// cycle solves a program, and fires its solution from a state back to it. If root is not nil, the
// letters must follow it. The solution stays among the states that it must visit if it can, since
// one that strays may fall apart, and then has to be connected. One that cannot fire is made larger.
// Without a cycle, it still reports whether the program had a solution.
func (l *lockstep) cycle(program *relaxation, state int, root model.Word) (_ model.Path, balanced bool) {
	for q := range l.m.States {
		program.senses[q] = simplex.AtLeast
	}
	program.senses[state] = simplex.Anything
	for i, t := range l.m.Transitions {
		if program.lower[i] > 0 {
			program.senses[t.From] = simplex.Anything
		}
	}
	ok, _ := program.solve()
	for q, c := range l.component {
		if c == l.component[state] {
			program.senses[q] = simplex.Anything
		}
	}
	if !ok && len(l.m.States) > 1 {
		ok, _ = program.solve()
	}
	balanced = ok
	for repairs := 0; ok && repairs <= tuning.LockstepRepairs; repairs++ {
		var flow linear.Vector
		joined := graph.NewPartition(len(l.m.States))
		for i, times := range program.multiple() {
			if times.Sign() > 0 {
				flow = append(flow, linear.Entry{Var: i, Value: times})
				joined.Join(l.m.Transitions[i].From, l.m.Transitions[i].To)
			}
		}
		if apart := slices.IndexFunc(flow, func(e linear.Entry) bool { return joined.Find(l.m.Transitions[e.Var].From) != joined.Find(state) }); apart >= 0 {
			l.visit(program, state, flow[apart].Var)
		} else if cycle := l.fire(program.meter, flow, state, root); cycle == nil || l.possible(program.meter, state, cycle) {
			return cycle, true
		} else {
			l.supply(program, flow)
		}
		ok, _ = program.solve()
	}
	return nil, balanced
}

// supply demands of a program that it produces what the transitions of a flow need beyond the initial
// values.
func (l *lockstep) supply(program *relaxation, flow linear.Vector) {
	for _, e := range flow {
		for _, need := range model.Need(l.m, l.m.Transitions[e.Var]) {
			if r := len(l.m.States) + need.Counter; l.bounded[need.Counter] {
				lack := float64(need.Value - model.ConstraintOn(l.m.Initial[0], need.Counter).Value)
				program.bounds[r] = max(program.bounds[r], lack/program.scales[r])
			}
		}
	}
}

// borrows reports whether a path needs more of a bounded counter than its initial value.
func (l *lockstep) borrows(path model.Path) bool {
	return slices.ContainsFunc(l.changeOf(path), func(t term.Touch) bool {
		return l.bounded[t.Counter] && num.Of(model.ConstraintOn(l.m.Initial[0], t.Counter).Value).Less(t.Need)
	})
}

// shortestPath returns the transitions of a shortest path between two states, if there is one.
func shortestPath(m *model.Machine, from, to int) ([]int, bool) {
	a := &automaton.NFA{States: len(m.States), Initial: []int{from}, Final: []int{to}}
	for i, t := range m.Transitions {
		a.Edges = append(a.Edges, automaton.Edge{From: t.From, To: t.To, Label: i})
	}
	return a.Shortest()
}
