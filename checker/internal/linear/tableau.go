package linear

import (
	"context"
	"slices"

	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

// A tableau is a system solved for some of its variables, the basic ones. Each row gives its
// basic variable a positive weight and mentions no other basic variable, so that setting the
// rest to zero gives a solution. Rows are immutable, and copies of a tableau share them.
type tableau struct {
	vars    int
	rows    []row
	free    []bool // the variables that may be negative; no row of another variable mentions them
	columns []int  // roughly how many equations mention each variable
}

type row struct {
	Equation
	basic int
}

func (t *tableau) isFree(variable int) bool { return variable < len(t.free) && t.free[variable] }

// load solves a system by Gauss-Jordan elimination, and reports whether it is consistent.
// Short equations and rare variables go first, which keeps the rows sparse.
func (t *tableau) load(ctx context.Context, s System) (bool, error) {
	t.vars, t.columns = s.Vars, make([]int, s.Vars)
	for _, q := range s.Equations {
		for _, e := range q.Left {
			t.columns[e.Var]++
		}
	}
	equations := slices.Clone(s.Equations)
	slices.SortStableFunc(equations, func(a, b Equation) int { return len(a.Left) - len(b.Left) })
	t.rows = make([]row, 0, len(equations))
	for _, q := range equations {
		if ctx.Err() != nil {
			return false, context.Cause(ctx)
		}
		if !t.insert(q) {
			return false, nil
		}
	}
	return true, nil
}

// express rewrites q without basic variables.
func (t *tableau) express(q Equation) Equation {
	given := q.Left
	for _, r := range t.rows {
		if !given.At(r.basic).IsZero() {
			q = q.without(r.basic, r.Equation)
		}
	}
	return q
}

// insert adds an equation, and reports whether the system is still consistent.
func (t *tableau) insert(q Equation) bool {
	if q = t.express(q); len(q.Left) == 0 {
		return q.Right.IsZero()
	}
	cost := func(e Entry) int {
		switch {
		case t.isFree(e.Var):
			return t.columns[e.Var] - 1<<30
		case e.Var >= len(t.columns):
			return 0
		case e.Value.Sign()*q.Right.Sign() < 0:
			return 2*t.columns[e.Var] + 1
		}
		return 2 * t.columns[e.Var]
	}
	best := slices.MinFunc(q.Left, func(a, b Entry) int { return cost(a) - cost(b) })
	t.rows = append(t.rows, row{Equation: q})
	t.pivot(len(t.rows)-1, best.Var)
	return true
}

// pivot makes a variable the basic one of a row.
func (t *tableau) pivot(i, variable int) {
	q := t.rows[i].Equation
	if q.Left.At(variable).Sign() < 0 {
		q = Equation{q.Left.Neg(), q.Right.Neg()}
	}
	t.rows[i] = row{q, variable}
	for j := range t.rows {
		if j != i {
			t.rows[j].Equation = t.rows[j].without(variable, q)
		}
	}
}

// patience is the number of pivots after which Bland's rule, which cannot cycle, takes over.
func (t *tableau) patience() int { return tuning.BlandPivots + tuning.BlandPivotsPerRow*len(t.rows) }

// repair pivots until no variable is negative that must not be, as in the simplex of Dutertre
// and de Moura. If that cannot be done, it returns a row of positive weights with a negative sum.
func (t *tableau) repair(ctx context.Context) (conflict Vector, err error) {
	for pivots := 0; ; pivots++ {
		bland := pivots > t.patience()
		i := -1
		for j, r := range t.rows {
			if r.Right.Sign() >= 0 || t.isFree(r.basic) {
				continue
			}
			if i < 0 || bland && r.basic < t.rows[i].basic || !bland && len(r.Left) < len(t.rows[i].Left) {
				i = j
			}
		}
		if i < 0 {
			return nil, nil
		}
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		entering := -1
		for _, e := range t.rows[i].Left {
			if e.Value.Sign() < 0 && (entering < 0 || !bland && t.rarer(e.Var, entering)) {
				entering = e.Var
			}
		}
		if entering < 0 {
			return t.rows[i].Left, nil
		}
		t.pivot(i, entering)
	}
}

func (t *tableau) rarer(a, b int) bool {
	return max(a, b) < len(t.columns) && t.columns[a] < t.columns[b]
}

// vertex returns the basic solution as numerators over one denominator.
func (t *tableau) vertex() (numerators []num.Int, denominator num.Int) {
	denominator = num.One
	for _, r := range t.rows {
		if weight := r.Left.At(r.basic); !weight.IsOne() {
			denominator = num.LCM(denominator, weight.Div(num.GCD(weight, r.Right)))
		}
	}
	numerators = make([]num.Int, t.vars)
	for _, r := range t.rows {
		numerators[r.basic] = r.Right.Mul(denominator).Div(r.Left.At(r.basic))
	}
	return numerators, denominator
}

// direction returns the solution of the homogeneous system in which, of the variables that are
// not basic, only the given one is not zero but positive.
func (t *tableau) direction(variable int) Vector {
	scale := num.One
	for _, r := range t.rows {
		if !r.Left.At(variable).IsZero() {
			scale = num.LCM(scale, r.Left.At(r.basic))
		}
	}
	entries := []Entry{{variable, scale}}
	for _, r := range t.rows {
		if a := r.Left.At(variable); !a.IsZero() {
			entries = append(entries, Entry{r.basic, a.Neg().Mul(scale.Div(r.Left.At(r.basic)))})
		}
	}
	return Sum(entries).Primitive()
}

func (s System) withRight(right func(left Vector) num.Int) System {
	s.Equations = slices.Clone(s.Equations)
	for i, q := range s.Equations {
		s.Equations[i].Right = right(q.Left)
	}
	return s
}
