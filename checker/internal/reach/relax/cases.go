package relax

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/linear/simplex"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
	"vass/checker/internal/tuning"
)

// Cases holds a formula to the state equation without spelling out its cases. It solves the equation
// with the atoms that must hold, and splits only a disjunction that the solution violates. If a
// case fails for reasons that lie before a split, the other cases of that split are skipped.
//
// A solution that satisfies the formula is then held to what every run obeys: see refine.
//
// Sums range over the places and then, numbered on, over the counts of the transitions.
type Cases struct {
	net       *petri.Net
	program   *simplex.Program
	effects   [][]simplex.Cell // on each place, by transition
	rows      []row
	rowOf     map[string]int
	atoms     map[*formula.Formula]int // the rows of those met so far
	shares    [][]share                // of each row
	lemmas    int
	opposites map[*formula.Formula]*formula.Formula
	trail     []row // as they were before the assumptions
	open      []disjunction
	values    []float64 // of the last solution

	meter    *budget.Meter
	try      func(firings []float64) (bool, error)
	patience int
	found    bool
	work     int

	large      bool        // whether one has a weight past 64 bits
	invariants []Invariant // the first few behind the refutations, and one more if there are more

	takers, givers [][]int32
}

// splits is a set of depths of splits. It is never changed.
type splits = *big.Int

var always = new(big.Int)

type disjunction struct {
	*formula.Formula
	because splits
}

// NewCases returns the state equation of n.
func NewCases(n *petri.Net) *Cases {
	c := &Cases{
		net: n, program: simplex.New(n.Places(), columnsOf(n.Transitions)), effects: make([][]simplex.Cell, n.Places()),
		rowOf: map[string]int{}, atoms: map[*formula.Formula]int{}, opposites: map[*formula.Formula]*formula.Formula{}, values: make([]float64, n.Places()+len(n.Transitions)),
	}
	for t, arcs := range n.Transitions {
		for _, a := range arcs {
			if a.Effect != 0 {
				c.effects[a.Place] = append(c.effects[a.Place], simplex.Cell{At: int32(t), Value: float64(a.Effect)})
			}
		}
	}
	c.rows, c.shares = make([]row, n.Places()), make([][]share, n.Places())
	for p, v := range n.Initial {
		c.set(row{number: p, sum: formula.Unit(p), initial: num.Of(v), active: !n.Signed[p], because: always})
	}
	return c
}

// Refute reports whether it has proved that f holds in no reachable marking. It offers the solutions
// that it cannot rule out to try, and stops when that succeeds or has failed so many times.
func (c *Cases) Refute(meter *budget.Meter, f *formula.Formula, patience int, try func(firings []float64) (bool, error)) (bool, error) {
	c.meter, c.try, c.patience, c.found = meter, try, patience, false
	because, err := c.refute(f, always, 0, 0)
	return because != nil, err
}

// Exclude returns a few invariants that together rule out f, and whether there are such.
func Exclude(meter *budget.Meter, n *petri.Net, f *formula.Formula) ([]Invariant, bool) {
	c := NewCases(n)
	refuted, _ := c.Refute(meter, f, 1, func([]float64) (bool, error) { return true, nil })
	return c.invariants, refuted && !c.large && len(c.invariants) <= tuning.NamedInvariants
}

// refute assumes f because of some splits, and returns those that make it fail, or nil if it does not.
// It is told how many refinements lie behind it.
func (c *Cases) refute(f *formula.Formula, because splits, depth, refinements int) (splits, error) {
	defer c.retract(len(c.trail), len(c.open))
	if l := c.assume(f, because); l != nil {
		return c.behind(l), nil
	}
	for {
		if solvable, err := c.solve(); err != nil {
			return nil, err
		} else if !solvable {
			return c.confirm(), nil
		} else if i := c.violated(); i >= 0 {
			d := c.open[i]
			c.open[i].Formula = formula.True // each of its cases implies it
			defer func() { c.open[i] = d }()
			return c.split(d, depth, refinements)
		}
		if refinements == 0 {
			return c.examine(depth)
		}
		var law *formula.Formula
		if refinements++; refinements <= tuning.Refinements {
			law = c.refine()
		}
		switch {
		case law == nil && refinements == 2:
			return nil, nil // it has been offered
		case law == nil:
			return nil, c.offer()
		case law.Kind == formula.Any:
			return c.split(disjunction{law, always}, depth, refinements)
		}
		trail := len(c.trail)
		c.assume(law, always)
		c.trail = c.trail[:trail] // it need never be retracted
	}
}

// examine offers a solution that satisfies the formula, and then tries to rule it out by refinements.
func (c *Cases) examine(depth int) (splits, error) {
	if err := c.offer(); err != nil || c.found {
		return nil, err
	}
	because, err := c.refute(formula.True, always, depth, 1)
	if because == nil {
		c.patience--
	}
	return because, err
}

func (c *Cases) offer() (err error) {
	c.found, err = c.try(c.values[c.net.Places():])
	return err
}

// split refutes each case of a disjunction, first those that are excluded and then the nearest to the solution.
func (c *Cases) split(d disjunction, depth, refinements int) (splits, error) {
	cases, gaps := slices.Clone(d.Args), map[*formula.Formula]float64{}
	for _, f := range cases {
		if !c.excluded(f) {
			gaps[f] = c.gap(f)
		}
	}
	slices.SortStableFunc(cases, func(a, b *formula.Formula) int { return cmp.Compare(gaps[a], gaps[b]) })
	all, here := d.because, new(big.Int).SetBit(always, depth, 1)
	for _, f := range cases {
		because, err := c.refute(f, here, depth+1, refinements)
		switch {
		case because == nil:
			if all = nil; err != nil || c.found || c.patience <= 0 || refinements > 0 {
				return nil, err
			}
		case because.Bit(depth) == 0:
			return because, nil
		default:
			because = new(big.Int).SetBit(because, depth, 0)
			if f.Kind == formula.Atom {
				c.assume(c.opposite(f), because)
			}
			if all != nil {
				all = new(big.Int).Or(all, because)
			}
		}
	}
	return all, nil
}

func (c *Cases) opposite(atom *formula.Formula) *formula.Formula {
	if c.opposites[atom] == nil {
		c.opposites[atom] = formula.Not(atom)
	}
	return c.opposites[atom]
}

// assume adds a formula to what must hold, and returns a lemma that this contradicts, or nil.
func (c *Cases) assume(f *formula.Formula, because splits) (contradicted *lemma) {
	switch f.Kind {
	case formula.All:
		for i := 0; i < len(f.Args) && contradicted == nil; i++ {
			contradicted = c.assume(f.Args[i], because)
		}
	case formula.Any:
		c.open = append(c.open, disjunction{f, because})
	case formula.Atom:
		if r, stronger := c.rowWith(f); stronger {
			c.trail, r.because = append(c.trail, c.rows[r.number]), because
			contradicted = c.set(r)
		}
	}
	return contradicted
}

func (c *Cases) retract(trail, open int) {
	for _, r := range slices.Backward(c.trail[trail:]) {
		c.set(r)
	}
	c.trail, c.open = c.trail[:trail], c.open[:open]
}

// slack is by how much a solution may miss a number and still count as meeting it.
const slack = 1e-5

// gap returns how far the solution is from a formula.
func (c *Cases) gap(f *formula.Formula) (gap float64) {
	switch f.Kind {
	case formula.Atom:
		gap = f.Least.Float()
		for _, e := range f.Sum {
			gap -= float64(e.Value) * c.values[e.Counter]
		}
		if gap < slack {
			return 0
		}
	case formula.All:
		for _, a := range f.Args {
			gap += c.gap(a)
		}
	case formula.Any:
		gap = math.Inf(1)
		for i := 0; i < len(f.Args) && gap > 0; i++ {
			gap = min(gap, c.gap(f.Args[i]))
		}
	}
	return gap
}

// violated returns, of the open disjunctions that the solution does not satisfy, one with the fewest
// viable cases, and of those the latest; or -1.
func (c *Cases) violated() int {
	chosen, fewest := -1, math.MaxInt
	for i := len(c.open) - 1; i >= 0 && fewest > 0; i-- {
		d := c.open[i]
		if c.work += d.Size(); c.gap(d.Formula) == 0 {
			continue
		} else if viable := c.viable(d.Formula); viable < fewest {
			chosen, fewest = i, viable
		}
	}
	return chosen
}
