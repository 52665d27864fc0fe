package prove

import (
	"slices"

	"vass/checker/internal/invariant"
	"vass/checker/internal/linear"
	"vass/checker/internal/linear/simplex"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
	"vass/checker/internal/verify"
)

// An equation is the state equation of a goal, zone by zone. A zone is a strongly connected
// component or, in a large goal, all but Source and Sink; a bridge is an edge between two zones.
//
// Its variables, none negative, count the edges, and say how far the value of a counter on a
// bridge is from one end of its range. There is a row for each state, in which as many edges enter
// as leave, and one for each counter in each zone. Weights for the rows are a potential.
type equation struct {
	goal
	zone    []int // of each state; -1 for Source and -2 for Sink
	zones   int
	rows    int
	ties    int // the first of the rows that keep a value within its range
	columns []linear.Vector
	values  []bridgeValue // for the columns after those of the edges
}

// A bridgeValue is the meaning of a variable: the value of a counter on an edge is anchor plus
// sign times the variable. Bridges between the same zones share the variables that have no limit.
type bridgeValue struct {
	edge, counter int
	anchor, sign  int64
}

func newEquation(g goal) *equation { return zonedEquation(g, true, tuning.ProofValueRows) }

// zonedEquation returns the equation of the runs of g or, without the edges from Source, of their
// ends. It has just one zone if there would be more than so many rows for counters.
func zonedEquation(g goal, fromSource bool, rows int) *equation {
	q := &equation{goal: g, columns: make([]linear.Vector, len(g.Edges))}
	q.findZones(rows)
	q.rows = g.States + q.zones*len(g.Domains)
	q.ties = q.rows
	type crossing struct{ from, to int }
	shared := map[crossing][]uint8{} // for each counter, the signs that have a variable
	for i, e := range g.Edges {
		if e.From == verify.Source && !fromSource {
			continue
		}
		from, to := q.zone[e.From], q.zone[e.To]
		column := make([]linear.Entry, 0, 2+len(e.Arcs))
		column = append(column, linear.Entry{Var: e.To, Value: num.One})
		if e.From != verify.Source {
			column = append(column, linear.Entry{Var: e.From, Value: num.Of(-1)})
		}
		for _, a := range e.Arcs {
			if to >= 0 && a.Effect != 0 {
				column = append(column, linear.Entry{Var: q.row(to, a.Counter), Value: num.Of(a.Effect)})
			}
		}
		if from != to {
			if shared[crossing{from, to}] == nil {
				shared[crossing{from, to}] = make([]uint8, len(g.Domains))
			}
			column = q.cross(i, column, shared[crossing{from, to}])
		}
		q.columns[i] = linear.Sum(column)
	}
	return q
}

func (q *equation) findZones(rows int) {
	component, count := q.components()
	number := make([]int, count) // plus one
	for state := verify.FirstState; state < q.States; state++ {
		k := component[state]
		if (count-verify.FirstState)*len(q.Domains) > rows {
			k = 0
		}
		if number[k] == 0 {
			q.zones++
			number[k] = q.zones
		}
		component[state] = number[k] - 1
	}
	q.zone, component[verify.Source], component[verify.Sink] = component, -1, -2
}

func (q *equation) row(zone, counter int) int { return q.States + zone*len(q.Domains) + counter }

// cross adds to the column of a bridge the values that it carries, and makes their variables.
func (q *equation) cross(edge int, column []linear.Entry, shared []uint8) []linear.Entry {
	const up, down = 1, 2
	e := q.Edges[edge]
	arcs := e.Arcs
	for c, r := range q.Domains {
		if len(arcs) > 0 && arcs[0].Counter == c {
			r, arcs = arcs[0].Range, arcs[1:]
		}
		carry := func(entries []linear.Entry, amount int64) []linear.Entry {
			if from := q.zone[e.From]; from >= 0 && amount != 0 {
				entries = append(entries, linear.Entry{Var: q.row(from, c), Value: num.Of(-amount)})
			}
			if to := q.zone[e.To]; to >= 0 && amount != 0 {
				entries = append(entries, linear.Entry{Var: q.row(to, c), Value: num.Of(amount)})
			}
			return entries
		}
		variable := func(anchor, sign int64, entries []linear.Entry) {
			q.columns, q.values = append(q.columns, linear.Sum(entries)), append(q.values, bridgeValue{edge, c, anchor, sign})
		}
		anchor := anchorOf(r)
		column = carry(column, anchor)
		if r.Hi == verify.Infinity && shared[c]&up == 0 {
			shared[c] |= up
			variable(anchor, 1, carry(nil, 1))
		}
		if r.Lo == -verify.Infinity && shared[c]&down == 0 {
			shared[c] |= down
			variable(anchor, -1, carry(nil, -1))
		}
		if -verify.Infinity < r.Lo && r.Lo < r.Hi && r.Hi < verify.Infinity {
			tie := linear.Entry{Var: q.rows, Value: num.Of(-1)}
			column = append(column, linear.Entry{Var: q.rows, Value: num.Of(r.Hi).Sub(num.Of(r.Lo))})
			variable(r.Lo, 1, carry([]linear.Entry{tie}, 1))
			variable(r.Hi, -1, []linear.Entry{tie})
			q.rows++
		}
	}
	return column
}

// anchorOf returns the lower end of a range, or else the upper one, or else 0.
func anchorOf(r verify.Range) int64 {
	switch {
	case r.Lo > -verify.Infinity:
		return r.Lo
	case r.Hi < verify.Infinity:
		return r.Hi
	}
	return 0
}

// oneRun is the right side of an equation: one edge enters Sink.
var oneRun = linear.Unit(verify.Sink)

func (q *equation) small() bool { return q.rows*len(q.columns) <= tuning.ProofExactCells }

// system returns q row by row.
func (q *equation) system() linear.System {
	s := linear.System{Vars: len(q.columns), Equations: make([]linear.Equation, q.rows)}
	for j, column := range q.columns {
		for _, e := range column {
			s.Equations[e.Var].Left = append(s.Equations[e.Var].Left, linear.Entry{Var: j, Value: e.Value})
		}
	}
	s.Equations[verify.Sink].Right = num.One
	return s
}

// potential returns the potential for some weights of the rows.
func (q *equation) potential(y []int64) verify.Potential {
	p := verify.Potential{Weights: []model.Vector{nil}, Levels: make([]verify.Level, q.States)}
	weights := make([]int, q.zones)
	for zone := range weights {
		var w model.Vector
		for c := range q.Domains {
			if v := y[q.row(zone, c)]; v != 0 {
				w = append(w, model.Entry{Counter: c, Value: v})
			}
		}
		if last := len(p.Weights) - 1; slices.Equal(w, p.Weights[last]) {
			weights[zone] = last
		} else if w != nil {
			weights[zone], p.Weights = last+1, append(p.Weights, w)
		}
	}
	for state := verify.Sink; state < q.States; state++ {
		if p.Levels[state].Constant = y[state]; state != verify.Sink {
			p.Levels[state].Weights = weights[q.zone[state]]
		}
	}
	return p
}

func floats(columns []linear.Vector) [][]simplex.Cell {
	room := 0
	for _, column := range columns {
		room += len(column)
	}
	out, cells := make([][]simplex.Cell, len(columns)), make([]simplex.Cell, 0, room)
	for j, column := range columns {
		start := len(cells)
		for _, e := range column {
			cells = append(cells, simplex.Cell{At: int32(e.Var), Value: e.Value.Float()})
		}
		out[j] = cells[start:len(cells):len(cells)]
	}
	return out
}

// programOf returns some equations in floating point.
func programOf(rows int, columns []linear.Vector, right linear.Vector) *simplex.Program {
	program := simplex.New(rows, floats(columns))
	for row := range rows {
		program.SetRow(row, simplex.Exactly, right.At(row).Float())
	}
	return program
}

// weigh ends the proof of the goal of q with a potential, if q has no rational solution.
func (r *refuter) weigh(q *equation) bool {
	step, left := r.farkas(q, q.columns, oneRun)
	if step == nil || len(left) > 0 {
		return false
	}
	r.steps = append(r.steps, step)
	return true
}

// tighten returns a step that drops edges or fixes values, and what it leaves, unless the equation
// has a solution in which every variable is positive. It asks for a multiple of one in which each is at least 1.
func (r *refuter) tighten(g goal) (verify.Step, []goal) {
	q := newEquation(g)
	right := slices.Clone(oneRun)
	for _, column := range q.columns {
		for _, e := range column {
			right = append(right, linear.Entry{Var: e.Var, Value: e.Value.Neg()})
		}
	}
	step, left := r.farkas(q, append(q.columns, oneRun.Neg()), linear.Sum(right))
	if len(left) > 0 && !left[0].finer(g) {
		return nil, nil
	}
	return step, left
}

// farkas returns a step for weights that are positive on a right side and on none of some columns,
// and what it leaves. Floating point proposes them; exact arithmetic steps in if they do not hold.
func (r *refuter) farkas(q *equation, columns []linear.Vector, right linear.Vector) (verify.Step, []goal) {
	program := programOf(q.rows, columns, right)
	solvable, err := program.Solve(r.meter)
	if solvable || r.meter.Out() {
		return nil, nil
	}
	if err == nil {
		if step, left := q.weighing(invariant.Ratios(program.Farkas())); step != nil {
			return step, left
		}
	}
	if !q.small() || !r.spend(q.rows*len(columns)) {
		return nil, nil
	}
	return q.weighing(r.exactFarkas(q.rows, columns, right))
}

// weighing returns the step for some weights of the rows, if it holds, and what it leaves.
func (q *equation) weighing(y []int64) (_ verify.Step, left []goal) {
	if y == nil {
		return nil, nil
	}
	step := &verify.Weigh{Potential: q.potential(y)}
	if verify.Try(func() { left = q.after(step) }) != nil {
		return nil, nil
	}
	return step, left
}

func (r *refuter) exactFarkas(rows int, columns []linear.Vector, right linear.Vector) []int64 {
	dual := linear.System{Vars: rows + len(columns), Equations: []linear.Equation{{Left: right, Right: num.One}}}
	for j, column := range columns {
		dual.Equations = append(dual.Equations, linear.Equation{Left: column.Add(linear.Unit(rows + j))})
	}
	solutions, _ := linear.NewPolyhedron(r.ctx, dual, slices.Repeat([]bool{true}, rows))
	if solutions == nil {
		return nil
	}
	point, _ := solutions.Vertex()
	y := make([]int64, rows)
	for i := range y {
		var fits bool
		if y[i], fits = point[i].Int64(); !fits || y[i] == verify.Infinity || y[i] == -verify.Infinity {
			return nil
		}
	}
	return y
}

// overIntegers ends the proof of the goal of q, if q has no solution in integers. Otherwise it
// returns those solutions, unless q is too large.
func (r *refuter) overIntegers(q *equation) (_ *linear.Lattice, done bool) {
	if !q.small() && q.zones > 1 {
		_, done = r.overIntegers(zonedEquation(q.goal, true, 0))
		return nil, done
	}
	if !q.small() || !r.spend(q.rows*len(q.columns)) {
		return nil, false
	}
	lattice, modulus, _ := linear.NewLattice(r.ctx, q.system(), upTo(len(q.columns)))
	return lattice, !modulus.IsZero() && r.modulo(q, modulus)
}

// modulo ends the proof of the goal of q, which has no solution modulo a number. It solves for
// weights that vanish on each column, modulo that number, and not on the right side.
func (r *refuter) modulo(q *equation, modulus num.Int) bool {
	dual, watched := linear.System{Vars: q.ties + len(q.columns)}, make([]int, q.ties)
	for i := range watched {
		watched[i] = i
	}
	watched[0], watched[verify.Sink] = verify.Sink, 0
	for j, column := range q.columns {
		left := slices.DeleteFunc(slices.Clone(column), func(e linear.Entry) bool { return e.Var >= q.ties })
		dual.Equations = append(dual.Equations, linear.Equation{Left: append(left, linear.Entry{Var: q.ties + j, Value: modulus})})
	}
	lattice, _, _ := linear.NewLattice(r.ctx, dual, watched)
	if lattice == nil || lattice.Forms[0].Stride().Mod(modulus).IsZero() {
		return false
	}
	// The first form has one parameter. The weights for it may share a factor with the modulus.
	parameter, factor := lattice.Forms[0].Weights[0].Var, modulus
	for _, f := range lattice.Forms {
		factor = num.GCD(factor, f.Weights.At(parameter))
	}
	m, fits := modulus.Div(factor).Int64()
	y := make([]int64, q.ties)
	for i, f := range lattice.Forms {
		y[watched[i]], _ = f.Weights.At(parameter).Mod(modulus).Div(factor).Int64()
	}
	step := &verify.Modulo{Modulus: m, Potential: q.potential(y)}
	if !fits || m == verify.Infinity || verify.Try(func() { step.Apply(q.System) }) != nil {
		return false
	}
	r.steps = append(r.steps, step)
	return true
}
