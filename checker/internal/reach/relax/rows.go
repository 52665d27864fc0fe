package relax

import (
	"math/big"
	"slices"

	"vass/checker/internal/formula"
	"vass/checker/internal/invariant"
	"vass/checker/internal/linear/simplex"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

// The linear program of Cases: its rows, its solutions in floating point, and the exact check that it has none.

// A row says that a sum is at least some number, if it is active.
type row struct {
	number  int
	sum     model.Vector
	initial num.Int // the sum at the start
	least   num.Int
	active  bool
	because splits
}

// rowWith returns the row that says an atom, and whether that says more than the row does at present.
func (c *Cases) rowWith(atom *formula.Formula) (r row, stronger bool) {
	number, known := c.atoms[atom]
	if !known {
		number = c.rowFor(atom.Sum).number
		c.atoms[atom] = number
	}
	r = c.rows[number]
	stronger = !r.active || r.least.Less(atom.Least)
	r.least, r.active = atom.Least, true
	return r, stronger
}

func (c *Cases) set(r row) (contradicted *lemma) {
	sense, contradicted := simplex.Anything, c.reweigh(r, true)
	if c.rows[r.number] = r; r.active {
		sense = simplex.AtLeast
	}
	c.program.SetRow(r.number, sense, r.least.Sub(r.initial).Float())
	return contradicted
}

// rowFor returns the row of a sum, which it adds if there is none.
func (c *Cases) rowFor(sum model.Vector) row {
	places := c.net.Places()
	if len(sum) == 1 && sum[0].Value > 0 && sum[0].Counter < places {
		return c.rows[sum[0].Counter]
	}
	key := formula.Key(sum)
	if number, known := c.rowOf[key]; known {
		return c.rows[number]
	}
	r := row{number: len(c.rows), sum: sum, because: always}
	var cells []simplex.Cell
	for _, e := range sum {
		if e.Counter >= places {
			cells = append(cells, simplex.Cell{At: int32(e.Counter - places), Value: float64(e.Value)})
			continue
		}
		r.initial = r.initial.Add(num.Of(e.Value).Mul(num.Of(c.net.Initial[e.Counter])))
		for _, effect := range c.effects[e.Counter] {
			cells = append(cells, simplex.Cell{At: effect.At, Value: effect.Value * float64(e.Value)})
		}
	}
	c.program.AddRow(cells)
	c.rowOf[key], c.rows, c.shares = r.number, append(c.rows, r), append(c.shares, nil)
	return r
}

// solve looks for a solution of the active rows, and keeps its values.
func (c *Cases) solve() (bool, error) {
	if err := c.meter.Spend(c.work + len(c.values) + tuning.CaseCost); err != nil {
		return false, err
	}
	c.work = 0
	solvable, err := c.program.Solve(c.meter)
	if err != nil && !c.meter.Out() {
		solvable, err = c.program.Solve(c.meter) // it has stalled, and starts afresh
	}
	if !solvable {
		return false, err
	}
	for p, v := range c.net.Initial {
		c.values[p] = float64(v)
	}
	for t, arcs := range c.net.Transitions {
		count := c.program.Value(t)
		if c.values[c.net.Places()+t] = count; count != 0 {
			for _, a := range arcs {
				c.values[a.Place] += count * float64(a.Effect)
			}
		}
	}
	return true, nil
}

// confirm checks in exact arithmetic that a sum of rows contradicts the state equation, and returns
// the splits behind those rows. If the check fails it returns nil.
func (c *Cases) confirm() splits {
	hint := c.program.Farkas()
	for i, r := range c.rows {
		if !r.active || hint[i] < 0 {
			hint[i] = 0
		}
	}
	weights, because := make([]num.Int, len(c.values)), new(big.Int)
	var excess num.Int
	factors := invariant.Ratios(hint)
	for i, y := range factors {
		if y == 0 {
			continue
		}
		r, factor := c.rows[i], num.Of(y)
		for _, e := range r.sum {
			weights[e.Counter] = weights[e.Counter].Add(factor.Mul(num.Of(e.Value)))
		}
		excess = excess.Add(factor.Mul(r.least.Sub(r.initial)))
		because.Or(because, r.because)
	}
	places := c.net.Places()
	holds := excess.Sign() > 0
	for t, arcs := range c.net.Transitions {
		gain := weights[places+t]
		for _, a := range arcs {
			if w := weights[a.Place]; !w.IsZero() {
				gain = gain.Add(w.Mul(num.Of(a.Effect)))
			}
		}
		holds = holds && gain.Sign() <= 0
	}
	if c.work += 4 * len(c.values); !holds {
		c.patience--
		return nil
	}
	c.note(weights[:places])
	c.learn(factors)
	return because
}

// note keeps the invariant with the given weights, if it is among the first few.
func (c *Cases) note(weights []num.Int) {
	if len(c.invariants) > tuning.NamedInvariants {
		return
	}
	var v Invariant
	for p, w := range weights {
		small, fits := w.Int64()
		if c.large = c.large || !fits; small != 0 {
			v.Weights, v.Bound = append(v.Weights, model.Entry{Counter: p, Value: small}), v.Bound.Add(w.Mul(num.Of(c.net.Initial[p])))
		}
	}
	if len(v.Weights) > 0 && !slices.ContainsFunc(c.invariants, func(u Invariant) bool { return slices.Equal(u.Weights, v.Weights) }) {
		c.invariants = append(c.invariants, v)
	}
}
