package prove

import (
	"slices"

	"vass/checker/internal/invariant"
	"vass/checker/internal/linear"
	"vass/checker/internal/linear/simplex"
	"vass/checker/internal/num"
	"vass/checker/internal/verify"
)

// The steps that a state equation without a solution gives: potentials, over the rationals and modulo a number.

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

// programOf returns some equations in floating point.
func programOf(rows int, columns []linear.Vector, right linear.Vector) *simplex.Program {
	program := simplex.New(rows, floats(columns))
	for row := range rows {
		program.SetRow(row, simplex.Exactly, right.At(row).Float())
	}
	return program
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
