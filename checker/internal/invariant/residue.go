package invariant

import (
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/linear"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

// Two state equations without a common solution in integers, whatever their signs, have none modulo
// some number either. Then one count of letters modulo that number tells the two machines apart.

// A Residue says that a weighted count of letters is always Value modulo Modulus.
type Residue struct {
	Weights        []int64
	Modulus, Value int64
}

// Differing returns a count with few letters and the least modulus that has one residue over a
// tally, and another over a second. It returns nil if their equations have a common solution in integers.
func Differing(meter *budget.Meter, own, other *Tally) (*Residue, error) {
	origin, steps, err := own.lattice(meter)
	if steps == nil {
		return nil, err
	}
	far, more, err := other.lattice(meter)
	if more == nil {
		return nil, err
	}
	c := congruence{len(own.letters), append(steps, more...), minus(far, origin)}
	moduli, err := c.moduli(meter)
	for _, k := range moduli {
		weights, err := c.fewest(meter, k)
		if err != nil {
			return nil, err
		}
		if w := dense(weights, c.letters); w != nil {
			value, _ := weights.DotSparse(origin).Mod(num.Of(k)).Int64()
			return &Residue{w, k, value}, nil
		}
	}
	return nil, err
}

// lattice returns the counts of the letters in the integer solutions of t: an origin plus any
// combination of steps. These are nil if there is no solution.
func (t *Tally) lattice(meter *budget.Meter) (origin linear.Vector, steps []linear.Vector, _ error) {
	p := &program{linear.System{Vars: t.Vars, Equations: slices.Clip(t.Equations)}, slices.Clip(t.free)}
	var watched []int
	for _, times := range t.letters {
		watched = append(watched, p.Vars)
		p.zero(minus(times, p.variable(true)))
	}
	l, _, err := p.integers(meter, watched)
	if l == nil {
		return nil, nil, err
	}
	var constants []linear.Entry
	for letter, f := range l.Forms {
		constants = append(constants, linear.Entry{Var: letter, Value: f.Constant})
	}
	return linear.Sum(constants), basis(l), nil
}

// basis returns how each parameter of a lattice moves the watched variables.
func basis(l *linear.Lattice) []linear.Vector {
	steps := make([]linear.Vector, len(l.Parameters))
	for i, parameter := range l.Parameters {
		for watched, f := range l.Forms {
			if w := f.Weights.At(parameter); !w.IsZero() {
				steps[i] = append(steps[i], linear.Entry{Var: watched, Value: w})
			}
		}
	}
	return steps
}

// A congruence asks for weights of letters that are 0 on each step, and not on the gap, modulo some number.
type congruence struct {
	letters int
	steps   []linear.Vector
	gap     linear.Vector
}

// moduli returns numbers, the least first, of which one has such weights. There are none if the steps can bridge the gap.
func (c congruence) moduli(meter *budget.Meter) ([]int64, error) {
	p, rows := newProgram(), make([]sum, c.letters)
	for i, step := range append([]linear.Vector{c.gap}, c.steps...) {
		times := constant(1)
		if i > 0 {
			times = p.variable(true)
		}
		for _, e := range step {
			rows[e.Var] = append(rows[e.Var], times.Scale(e.Value)...)
		}
	}
	for _, row := range rows {
		p.zero(row.form())
	}
	l, sure, err := p.integers(meter, nil)
	if l != nil || err != nil {
		return nil, err
	}
	// The least is a power of a prime. A large one divides the number that is sure to do.
	var moduli []int64
	rest := sure
	for k := int64(2); k <= tuning.TrialDivisors && (k <= tuning.SmallModuli || !rest.IsOne()); k++ {
		if k <= tuning.SmallModuli {
			moduli = append(moduli, k)
		}
		for power := num.Of(k); rest.Mod(num.Of(k)).IsZero(); power = power.Mul(num.Of(k)) {
			if n, ok := modest(power); ok {
				moduli = append(moduli, n)
			}
			rest = rest.Div(num.Of(k))
		}
	}
	if n, ok := modest(rest); ok && n > 1 {
		moduli = append(moduli, n)
	}
	slices.Sort(moduli)
	return slices.Compact(moduli), nil
}

// fewest returns weights for a modulus that can do without none of their letters, or nil.
// Each trial costs about as much as there are letters, so a large alphabet gets only a few.
func (c congruence) fewest(meter *budget.Meter, k int64) (linear.Vector, error) {
	best, err := c.solve(meter, k)
	trials := tuning.ResidueThinning / max(1, c.letters)
	for letter := c.letters - 1; letter >= 0 && len(best) > 1 && trials > 0 && err == nil; letter-- {
		fewer := c
		fewer.steps = append(slices.Clip(c.steps), linear.Unit(letter))
		if best.At(letter).IsZero() {
			c = fewer
			continue
		}
		trials--
		var weights linear.Vector
		if weights, err = fewer.solve(meter, k); weights != nil {
			best, c = weights, fewer
		}
	}
	return best, err
}

// solve returns weights for a modulus, each as near to 0 as it can be, or nil.
func (c congruence) solve(meter *budget.Meter, k int64) (best linear.Vector, _ error) {
	p, modulus := &program{}, num.Of(k)
	watched := make([]int, c.letters)
	for letter := range watched {
		watched[letter] = p.variable(true)[0].Var
	}
	for _, step := range c.steps {
		p.zero(step.Add(p.variable(true).Scale(modulus)))
	}
	l, _, err := p.integers(meter, watched)
	if l == nil {
		return nil, err
	}
	half := num.Of((k - 1) / 2)
	for _, step := range basis(l) {
		var entries []linear.Entry
		for _, e := range step {
			entries = append(entries, linear.Entry{Var: e.Var, Value: e.Value.Add(half).Mod(modulus).Sub(half)})
		}
		if weights := linear.Sum(entries); !weights.DotSparse(c.gap).Mod(modulus).IsZero() && (best == nil || len(weights) < len(best)) {
			best = weights
		}
	}
	return best, nil
}
