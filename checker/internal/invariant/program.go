package invariant

import (
	"context"
	"slices"

	"vass/checker/internal/boxed"
	"vass/checker/internal/budget"
	"vass/checker/internal/graph"
	"vass/checker/internal/linear"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

// A run passes from one configuration to another only if how often it takes each move accounts
// for the difference, in every counter and every state. That is the state equation. Where it has no
// solution, the multipliers of its rows are the weights of an invariant; so the files that build
// on this one ask for solutions, exactly, and need not write the weights down.

// A form is a weighted sum of the variables of a program. Variable 0 is the number 1.
type form = linear.Vector

func constant(n int64) form { return linear.Unit(0).Scale(num.Of(n)) }

func minus(a, b form) form { return linear.Combine(num.One, a, num.Of(-1), b) }

// A sum is a form that is being added up.
type sum []linear.Entry

func (s *sum) add(times int64, f form) {
	for _, e := range f {
		*s = append(*s, linear.Entry{Var: e.Var, Value: e.Value.Mul(num.Of(times))})
	}
}

func (s sum) form() form { return linear.Sum(s) }

// A program is a system of linear equations that is being built.
type program struct {
	linear.System
	free []bool // the variables that may be negative
}

func newProgram() *program {
	p := &program{}
	p.Equations = []linear.Equation{{Left: p.variable(false), Right: num.One}}
	return p
}

func (p *program) variable(free bool) form {
	p.Vars, p.free = p.Vars+1, append(p.free, free)
	return linear.Unit(p.Vars - 1)
}

func (p *program) zero(f form) {
	if len(f) > 0 {
		p.Equations = append(p.Equations, linear.Equation{Left: f})
	}
}

func (p *program) notNegative(f form) { p.zero(minus(f, p.variable(false))) }

// context returns a context that charges a meter for the pivots on p.
func (p *program) context(meter *budget.Meter) (context.Context, context.CancelFunc) {
	return budget.Metered(meter, tuning.PivotWork*(1+len(p.Equations)))
}

// solutions returns the rational solutions of p, or nil if there are none.
func (p *program) solutions(meter *budget.Meter) (*linear.Polyhedron, error) {
	ctx, stop := p.context(meter)
	defer stop()
	return linear.NewPolyhedron(ctx, p.System, p.free)
}

// integers returns the integer solutions of p, whatever their signs, or else a number modulo which it has none.
func (p *program) integers(meter *budget.Meter, watched []int) (*linear.Lattice, num.Int, error) {
	ctx, stop := budget.Metered(meter, tuning.PivotWork*(1+min(len(p.Equations), tuning.EliminatedRows)))
	defer stop()
	return linear.NewLattice(ctx, p.System, watched)
}

// A point stands for a configuration. Exactly one of its states is 1.
type point struct{ values, states []form }

// choices returns so many forms that add up to 1.
func (p *program) choices(n int) []form {
	if n == 1 {
		return []form{constant(1)}
	}
	chosen, total := make([]form, n), sum(constant(-1))
	for i := range chosen {
		chosen[i] = p.variable(false)
		total.add(1, chosen[i])
	}
	p.zero(total.form())
	return chosen
}

// between returns a value that lies in the chosen one of some intervals.
func (p *program) between(chosen []form, interval func(choice int) boxed.Interval) form {
	var least, most sum
	hasLeast, hasMost, single := true, true, true
	for i, choice := range chosen {
		v := interval(i)
		hasLeast, hasMost = hasLeast && v.Least != boxed.NoLeast, hasMost && v.Most != boxed.NoMost
		if single = single && v.Single(); hasLeast && v.Least != 0 {
			least.add(v.Least, choice)
		}
		if hasMost && v.Most != 0 {
			most.add(v.Most, choice)
		}
	}
	var value form
	switch {
	case !hasLeast:
		value = p.variable(true)
	case single && hasMost:
		return least.form()
	default:
		value = least.form().Add(p.variable(false))
	}
	if hasMost {
		p.notNegative(minus(most.form(), value))
	}
	return value
}

// among returns a point in one of some regions of m.
func (p *program) among(m *boxed.Machine, regions []boxed.Region) point {
	chosen := p.choices(len(regions))
	return p.point(m, chosen, boxed.States(regions), func(i, counter int) boxed.Interval { return m.On(regions[i].Box, counter) })
}

// anywhere returns a point in any state of m.
func (p *program) anywhere(m *boxed.Machine) point {
	at := point{states: p.choices(m.States)}
	for _, c := range m.Counters {
		at.values = append(at.values, p.between([]form{constant(1)}, func(int) boxed.Interval { return c.Domain }))
	}
	return at
}

func (p *program) point(m *boxed.Machine, chosen []form, states []int, on func(choice, counter int) boxed.Interval) point {
	at := point{make([]form, len(m.Counters)), inStates(m, chosen, states)}
	for counter := range at.values {
		at.values[counter] = p.between(chosen, func(i int) boxed.Interval { return on(i, counter) })
	}
	return at
}

// inStates returns, for each state of m, the sum of the choices that are of that state.
func inStates(m *boxed.Machine, chosen []form, states []int) []form {
	sums, forms := make([]sum, m.States), make([]form, m.States)
	for i, state := range states {
		sums[state].add(1, chosen[i])
	}
	for state, s := range sums {
		if len(s) > 0 {
			forms[state] = s.form()
		}
	}
	return forms
}

// walk leads from one point to another by some moves, and returns how often each is taken.
func (p *program) walk(m *boxed.Machine, from point, moves []int, to point) []form {
	times := make([]form, len(moves))
	for i := range times {
		times[i] = p.variable(false)
	}
	p.balance(m, from, moves, times, to)
	return times
}

// A segment is the end of a run.
type segment struct {
	moves  []int
	times  []form // of each
	chosen []form // which of the moves that may come before it does
}

// since leads from the start to a point by some moves, and returns the segment after the last move
// that is a cut. If no cut is to be taken, that is the whole run.
func (p *program) since(m *boxed.Machine, moves []int, isCut func(boxed.Move) bool, taken bool, end point) (s segment) {
	others := slices.DeleteFunc(slices.Clone(moves), func(i int) bool { return isCut(m.Moves[i]) })
	start := p.among(m, m.Initial)
	if taken {
		leads := closure(m, end.possible(), others, true)
		last := slices.DeleteFunc(slices.Clone(moves), func(i int) bool { return !leads[m.Moves[i].To] || !isCut(m.Moves[i]) })
		before, after, chosen := p.step(m, last)
		p.walk(m, start, onTheWay(m, start, moves, before), before)
		s.chosen, start = chosen, after
	}
	s.moves = onTheWay(m, start, others, end)
	s.times = p.walk(m, start, s.moves, end)
	return s
}

// possible returns the states that a point may be in.
func (at point) possible() (states []int) {
	for state, f := range at.states {
		if len(f) > 0 {
			states = append(states, state)
		}
	}
	return states
}

// closure marks the states that some moves reach from the roots, or from which they reach the roots.
func closure(m *boxed.Machine, roots, moves []int, backward bool) []bool {
	next := graph.Group(m.States, len(moves), func(i int) (int, int) {
		move := &m.Moves[moves[i]]
		if backward {
			return move.To, move.From
		}
		return move.From, move.To
	})
	return graph.Reachable(m.States, roots, next.At)
}

// onTheWay returns those of some moves that lie on a path between two points. The state equation
// would otherwise use the cycles of states that the run never visits.
func onTheWay(m *boxed.Machine, from point, moves []int, to point) []int {
	ahead, behind := closure(m, from.possible(), moves, false), closure(m, to.possible(), moves, true)
	return slices.DeleteFunc(slices.Clone(moves), func(i int) bool { return !ahead[m.Moves[i].From] || !behind[m.Moves[i].To] })
}

// step takes one of some moves. It returns the points before and after it, and which move it is.
func (p *program) step(m *boxed.Machine, moves []int) (before, after point, chosen []form) {
	chosen = p.choices(len(moves))
	from, to := make([]int, len(moves)), make([]int, len(moves))
	for i, move := range moves {
		from[i], to[i] = m.Moves[move].From, m.Moves[move].To
	}
	before = p.point(m, chosen, from, func(i, counter int) boxed.Interval { return m.On(m.Moves[moves[i]].When, counter) })
	after = point{make([]form, len(m.Counters)), inStates(m, chosen, to)}
	values, set := make([]sum, len(m.Counters)), make([]bool, len(m.Counters))
	for i, move := range moves {
		for _, e := range m.Moves[move].Effect {
			values[e.Counter].add(e.Value, chosen[i])
		}
		for _, e := range m.Moves[move].Sets {
			set[e.Counter] = true
		}
	}
	for counter := range values {
		if set[counter] {
			after.values[counter] = p.between(chosen, func(i int) boxed.Interval { return m.After(m.Moves[moves[i]], counter) })
		} else {
			after.values[counter] = before.values[counter].Add(values[counter].form())
		}
	}
	return before, after, chosen
}

// balance adds the state equation. A move that sets a counter adds to it what it would from the
// greatest value that it can find there, and anything up to the width of its box beyond that.
func (p *program) balance(m *boxed.Machine, from point, moves []int, times []form, to point) {
	values, widths, states := make([]sum, len(m.Counters)), make([]sum, len(m.Counters)), make([]sum, m.States)
	for i, index := range moves {
		move := &m.Moves[index]
		for _, e := range move.Effect {
			values[e.Counter].add(e.Value, times[i])
		}
		for _, e := range move.Sets {
			found := m.On(move.When, e.Counter)
			values[e.Counter].add(e.Value-found.Most, times[i])
			widths[e.Counter].add(found.Most-found.Least, times[i])
		}
		if move.From != move.To {
			states[move.From].add(-1, times[i])
			states[move.To].add(1, times[i])
		}
	}
	for counter, change := range values {
		if width := widths[counter].form(); len(width) > 0 {
			beyond := p.variable(false)
			p.notNegative(minus(width, beyond))
			change.add(1, beyond)
		}
		p.zero(minus(change.form(), minus(to.values[counter], from.values[counter])))
	}
	for state, change := range states {
		p.zero(minus(change.form(), minus(to.states[state], from.states[state])))
	}
	for _, counter := range phased(m, moves) {
		p.balanceByState(m, counter, from, moves, times, to)
	}
}

// greatest returns the greatest whole value of a form among some solutions of p, unless it has none.
func (p *program) greatest(meter *budget.Meter, solutions *linear.Polyhedron, f form) (value num.Int, bounded bool, _ error) {
	ctx, stop := p.context(meter)
	defer stop()
	best, err := solutions.Maximize(ctx, f)
	if err != nil || best.Ray != nil {
		return value, false, err
	}
	return best.Floor(), true, nil
}

// atLeast returns those of some solutions of p in which a form is at least bound, or nil.
func (p *program) atLeast(meter *budget.Meter, solutions *linear.Polyhedron, f form, bound num.Int) (*linear.Polyhedron, error) {
	if solutions == nil {
		return nil, nil
	}
	ctx, stop := p.context(meter)
	defer stop()
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return solutions.AtLeast(ctx, f, bound)
}
