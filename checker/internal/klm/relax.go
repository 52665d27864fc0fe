package klm

import (
	"slices"

	"vass/checker/internal/linear"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

// A relaxation is what linear algebra knows of a sequence.
//
// A variable is bounded unless both sides have homogeneous solutions that use it and no bounded
// variable. An automaton can count what is bounded exactly, and all else modulo any number. So the
// sequence is closed unless the equations of both sides have a common integer solution whose
// bounded variables are not negative. The others may well be.
type relaxation struct {
	*sequence
	*system
	rays     [2][]num.Int // for each side, a homogeneous solution that is positive on all but the bounded
	bounded  []int
	forms    []linear.Form   // for each bounded variable, its values among the integer solutions
	program  *linear.Program // their program
	solution []num.Int       // one of its points, or nil if none was found; never nil if nothing is bounded
}

// relax returns the relaxation of q, or nil if that closes it.
func (s *search) relax(q *sequence) *relaxation {
	r := &relaxation{sequence: q, system: systemOf(q)}
	if !s.spend(tuning.SequenceWork + r.Vars*len(r.Equations)) {
		return nil
	}
	if s.findRays(r); s.err != nil {
		return nil
	}
	for v := range r.variables {
		if r.rays[0][v].IsZero() {
			r.bounded = append(r.bounded, v)
		}
	}
	if slices.ContainsFunc(r.wanted, func(v int) bool { return r.rays[0][v].IsZero() }) {
		s.close(Bounded)
		return nil
	}
	lattice, modulus, err := linear.NewLattice(s.ctx, r.System, r.bounded)
	if s.failed(err) {
		return nil
	}
	if lattice == nil {
		s.grounds.addModulus(modulus)
		s.close(Modulo)
		return nil
	}
	r.forms = lattice.Forms
	hopeless := true
	if r.program, err = lattice.NonNegative(s.ctx); r.program != nil {
		r.solution, hopeless, err = r.program.Solve(s.ctx, tuning.PruningBranches)
	}
	if s.failed(err) || r.solution == nil && hopeless {
		s.close(Unbalanced)
		return nil
	}
	return r
}

// findRays narrows the cone of each side to the variables that the other can use, until both use the same.
func (s *search) findRays(r *relaxation) {
	sides := []Side{Left, Right}
	if !slices.Contains(r.sides, Left) && !slices.Contains(r.sides, Right) {
		sides = sides[:1]
	}
	cones := make([]*linear.Cone, len(sides))
	for i, side := range sides {
		equations := r.of(side)
		for _, u := range s.normals {
			equations.Equations = append(equations.Equations, r.along(u))
		}
		var err error
		if cones[i], err = linear.NewCone(s.ctx, equations); s.failed(err) {
			return
		}
	}
	var unused []int
	for v, x := range r.variables {
		if p := r.parts[x.part]; !x.isLevel() && p.component[p.edges[x.edge].from] != p.component[p.edges[x.edge].to] {
			unused = append(unused, v)
		}
	}
	for round := 0; ; round++ {
		cone := cones[round%len(cones)]
		cone.Exclude(unused...)
		ray, err := cone.WidestRay(s.ctx)
		if s.failed(err) {
			return
		}
		before := len(unused)
		r.rays[round%2], unused = ray, unused[:0]
		for v, n := range ray {
			if n.IsZero() {
				unused = append(unused, v)
			}
		}
		if len(cones) == 1 {
			r.rays[1] = ray
		}
		if len(cones) == 1 || round > 0 && len(unused) == before {
			return
		}
	}
}

// along returns the equation that the effects of the edges add up to nothing in direction u.
func (r *relaxation) along(u linear.Vector) linear.Equation {
	var entries []linear.Entry
	for j, p := range r.parts {
		for i, e := range p.edges {
			for _, t := range e.change {
				entries = append(entries, linear.Entry{Var: r.first[j] + i, Value: t.Effect.Mul(u.At(t.Counter))})
			}
		}
	}
	return linear.Equation{Left: linear.Sum(entries)}
}

// suggests returns the value of a variable in the solution, or 0 if there is none.
func (r *relaxation) suggests(v int) num.Int {
	if r.solution == nil {
		return num.Int{}
	}
	return r.solution[v]
}
