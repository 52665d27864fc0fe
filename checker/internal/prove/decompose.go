package prove

import (
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
	"vass/checker/internal/verify"
)

// decompose refutes g by the decomposition of Kosaraju, Lambert and Mayr, in the verifier's steps.
//
// It splits g into chains of components with one bridge between each two. In a chain, whatever the
// state equation bounds can be taken apart into finitely many cases, and so can a component that
// cannot pump its counters. No step needs the bound as a premise: the last case is "all beyond",
// and a potential ends it. A chain to which none of this applies has a run.
func (r *refuter) decompose(g goal) bool {
	left := r.simplify(g, true)
	if len(left) == 0 {
		return true
	}
	if g = left[0]; r.meter.Out() {
		return false
	}
	q := newEquation(g)
	lattice, done := r.overIntegers(q)
	if done || r.byWraps(g) || r.glance(g) {
		return true
	}
	if r.meter.Out() {
		return false
	}
	if bridge := optionalBridge(g); bridge >= 0 {
		return r.all(r.take(g, verify.Split{Edge: bridge}))
	}
	if !q.small() {
		step, view := r.unfolding(g)
		return step != nil && r.unfold(g, view, step)
	}
	return r.refine(q, lattice)
}

func (r *refuter) all(goals []goal) bool {
	return !slices.ContainsFunc(goals, func(g goal) bool { return r.found || !r.decompose(g) })
}

func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// glance looks briefly for a closed set, in both directions.
func (r *refuter) glance(g goal) bool {
	outer, work := r.meter, tuning.ProofGlance*g.size()
	defer func() { r.meter = outer }()
	for _, view := range []goal{g, g.reversed()} {
		r.meter = budget.NewMeter(r.ctx, int64(work))
		if s := (search{refuter: r, goal: view, widens: true}); s.close() {
			r.turn(g, view)
			r.steps = append(r.steps, s.unfolding())
			return true
		}
		if outer.Spend(int(r.meter.Used())) != nil {
			break
		}
	}
	return false
}

// optionalBridge returns a bridge that a path can avoid, or -1 if g is a chain.
// It takes one near the end of the user's runs, where the cases are likeliest to differ.
func optionalBridge(g goal) int {
	component, count := g.components()
	near := func(e verify.Edge) int {
		if g.backwards {
			return count - 1 - component[e.From]
		}
		return component[e.To]
	}
	bridges, best := make([]int, count), -1
	for i, e := range g.Edges {
		if component[e.From] == component[e.To] {
			continue
		}
		if bridges[near(e)]++; bridges[near(e)] > 1 && (best < 0 || near(e) >= near(g.Edges[best])) {
			best = i
		}
	}
	return best
}

// A chain is a goal without optional bridges, with the rational solutions of its equation.
type chain struct {
	*equation
	solutions *linear.Polyhedron
	ray       []num.Int // 0 for the variables that are bounded
}

// refine takes a chain apart. The lattice holds the integer solutions of its equation, if it has any.
func (r *refuter) refine(q *equation, lattice *linear.Lattice) bool {
	system := q.system()
	if !r.spend(4 * q.rows * len(q.columns)) {
		return false
	}
	c := chain{equation: q}
	if c.solutions, _ = linear.NewPolyhedron(r.ctx, system, nil); c.solutions == nil {
		step, left := q.weighing(r.exactFarkas(q.rows, q.columns, oneRun))
		r.steps = append(r.steps, step)
		return step != nil && len(left) == 0
	}
	cone, err := linear.NewCone(r.ctx, system)
	if err == nil {
		c.ray, err = cone.WidestRay(r.ctx)
	}
	if err != nil {
		return false
	}
	if !r.hasNaturalSolution(lattice) {
		if variable, value := r.fraction(c); variable >= 0 {
			return r.branch(q, variable, value)
		}
	}
	if step, view := r.unfolding(q.goal); step != nil {
		return r.unfold(q.goal, view, step)
	}
	return r.enumerate(c)
}

// unfolding returns the unfolding of a component of g that cannot pump its counters, if it finds
// one, and g in the direction in which it cannot.
func (r *refuter) unfolding(g goal) (*verify.Unfold, goal) {
	if step := r.unpumpable(g); step != nil {
		return step, g
	}
	view := g.reversed()
	return r.unpumpable(view), view
}

func (r *refuter) unfold(g, view goal, step *verify.Unfold) bool {
	r.turn(g, view)
	return r.all(r.take(view, step))
}

func (r *refuter) hasNaturalSolution(lattice *linear.Lattice) bool {
	if lattice == nil {
		return false
	}
	program, _ := lattice.NonNegative(r.ctx)
	if program == nil {
		return false
	}
	solution, _, _ := program.Solve(r.ctx, tuning.ProofBranches)
	return solution != nil
}

// extent returns the least and the greatest whole number that a bounded sum may be.
func (r *refuter) extent(c chain, sum linear.Vector) (least, most num.Int) {
	r.spend(c.rows * len(c.columns) / 4)
	high, err := c.solutions.Maximize(r.ctx, sum)
	low, err2 := c.solutions.Maximize(r.ctx, sum.Neg())
	if err != nil || err2 != nil {
		return least, most
	}
	return low.Floor().Neg(), high.Floor()
}

// fraction returns a bounded variable and a value at which to branch on it, or -1 if all are fixed.
// It takes the one with the fewest values, and of two the later, which is a value on a bridge.
func (r *refuter) fraction(c chain) (variable int, value num.Int) {
	point, scale := c.solutions.Vertex()
	variable = -1
	var fewest num.Int
	for j := range c.columns {
		if !c.ray[j].IsZero() {
			continue
		}
		least, most := r.extent(c, linear.Unit(j))
		width := most.Sub(least)
		if width.IsZero() && point[j].Mod(scale).IsZero() || variable >= 0 && fewest.Less(width) {
			continue
		}
		if variable, fewest, value = j, width, least.Add(most).Div(num.Of(2)); width.IsZero() {
			value = point[j].Div(scale)
		}
	}
	return variable, value
}

// branch refutes the runs in which a variable is at most a value, and then the others.
func (r *refuter) branch(q *equation, variable int, value num.Int) bool {
	g := q.goal
	var meaning bridgeValue
	if variable < len(g.Edges) {
		g = r.take(g, verify.Tally{Gains: model.Vector{{Counter: variable, Value: 1}}})[0]
		last := slices.IndexFunc(g.Edges, func(e verify.Edge) bool { return e.To == verify.Sink })
		meaning = bridgeValue{edge: last, counter: len(g.Domains) - 1, sign: 1}
	} else {
		meaning = q.values[variable-len(g.Edges)]
	}
	if meaning.sign < 0 {
		value = value.Add(num.One).Neg()
	}
	at, fits := value.Add(num.Of(meaning.anchor)).Int64()
	if !fits || at == verify.Infinity || at == -verify.Infinity {
		return false
	}
	left := r.take(g, verify.Cut{Edge: meaning.edge, Counter: meaning.counter, Value: at})
	if len(left[0].Edges) > len(g.Edges) {
		left = r.take(left[0], verify.Split{Edge: meaning.edge})
	}
	return r.all(left)
}

// enumerate takes apart whatever has the fewest cases: the value of a counter on a bridge, which
// is the decomposition's saturation, or the bounded edges of a component, which it unrolls.
func (r *refuter) enumerate(c chain) bool {
	var best func() bool
	var fewest num.Int
	offer := func(cases num.Int, refine func() bool) {
		if best == nil || cases.Less(fewest) {
			best, fewest = refine, cases
		}
	}
	for i, v := range c.values {
		j := len(c.Edges) + i
		if c.ray[j].IsZero() && c.Domains[v.counter] != verify.Integers {
			least, most := r.extent(c, linear.Unit(j))
			middle := least.Add(most).Div(num.Of(2))
			if a := c.Arc(c.Edges[v.edge], v.counter); least.Equal(most) && least.Sign() > 0 && a.Hi != verify.Infinity && a.Lo != -verify.Infinity {
				middle = least.Sub(num.One)
			}
			offer(most.Sub(least), func() bool { return r.branch(c.equation, j, middle) })
		}
	}
	bounded := make([]linear.Vector, c.zones)
	for i, e := range c.Edges {
		if zone := c.zone[e.From]; zone == c.zone[e.To] && c.ray[i].IsZero() {
			bounded[zone] = append(bounded[zone], linear.Entry{Var: i, Value: num.One})
		}
	}
	for _, edges := range bounded {
		if edges != nil {
			_, most := r.extent(c, edges)
			var chosen []int
			for _, e := range edges {
				chosen = append(chosen, e.Var)
			}
			offer(most, func() bool { return r.all(r.take(c.goal, peel(c.goal, chosen))) })
		}
	}
	return best != nil && !r.meter.Out() && best()
}

// peel returns an unfolding with two copies of each component that has a chosen edge: one until
// the first such edge, and one from there on. That edge becomes a bridge.
func peel(g goal, edges []int) *verify.Unfold {
	component, count := g.components()
	doubled, chosen := make([]bool, count), make([]bool, len(g.Edges))
	for _, i := range edges {
		doubled[component[g.Edges[i].From]], chosen[i] = true, true
	}
	u, second := &verify.Unfold{}, upTo(g.States)
	for q := range g.States {
		u.Nodes = append(u.Nodes, verify.Node{State: q})
	}
	for q := range g.States {
		if doubled[component[q]] {
			second[q], u.Nodes = len(u.Nodes), append(u.Nodes, verify.Node{State: q})
		}
	}
	leaving := g.Leaving()
	for from, n := range u.Nodes {
		for _, i := range leaving[n.State] {
			to := g.Edges[i].To
			if component[to] == component[n.State] && (from >= g.States || chosen[i]) {
				to = second[to]
			}
			if to != from {
				u.Nodes[from].Hints = append(u.Nodes[from].Hints, verify.Hint{Edge: i, To: to})
			}
		}
	}
	return u
}
