package relax

import (
	"math/big"
	"slices"

	"vass/checker/internal/formula"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

// A lemma is a weighted sum of rows that has contradicted the state equation. It does so whenever those
// rows are active and their numbers add up to enough, so it rules out many cases without a solution
// being sought: from p + q + r ≤ 1, which ruled out p and q together, follows that q excludes r.
type lemma struct {
	rows     []int
	inactive int   // how many of them are
	excess   int64 // by how much the sum of the active ones is too high
}

// A share is the weight of a row in a lemma.
type share struct {
	*lemma
	weight int64
}

// Lemmas are made of numbers below maxShare, so that they cannot overflow. A greater number counts as
// that much, and a row with a lower one as inactive.
const maxShare = 1 << 20

// strength returns what a row adds to a lemma for each unit of weight, and 1 if it is inactive.
func (r row) strength() (amount int64, inactive int) {
	amount, _ = num.Min(r.least.Sub(r.initial), num.Of(maxShare)).Int64()
	if !r.active || r.least.Sub(r.initial).Less(num.Of(-maxShare)) {
		return 0, 1
	}
	return amount, 0
}

// learn keeps a confirmed sum of the rows.
func (c *Cases) learn(weights []int64) {
	if slices.Max(weights) > maxShare || c.lemmas >= tuning.Lemmas {
		return
	}
	l := new(lemma)
	for number, weight := range weights {
		if weight != 0 {
			amount, inactive := c.rows[number].strength()
			l.rows, l.inactive, l.excess = append(l.rows, number), l.inactive+inactive, l.excess+weight*amount
			c.shares[number] = append(c.shares[number], share{l, weight})
		}
	}
	c.lemmas++
}

// reweigh brings the lemmas up to date with a row that is about to replace the one with its number. It
// returns one that is then contradicted, or nil. Unless commit is set, it changes nothing.
func (c *Cases) reweigh(r row, commit bool) (contradicted *lemma) {
	before, wasInactive := c.rows[r.number].strength()
	after, inactive := r.strength()
	for _, s := range c.shares[r.number] {
		missing, excess := s.inactive+inactive-wasInactive, s.excess+s.weight*(after-before)
		if commit {
			s.inactive, s.excess = missing, excess
		}
		if missing == 0 && excess > 0 && contradicted == nil {
			contradicted = s.lemma
		}
	}
	c.work += 8 + len(c.shares[r.number])
	return contradicted
}

// behind returns the splits behind the rows of a lemma.
func (c *Cases) behind(l *lemma) splits {
	because := new(big.Int)
	for _, number := range l.rows {
		if r := c.rows[number]; r.because != always {
			because.Or(because, r.because)
		}
	}
	c.work += len(l.rows)
	return because
}

// excluded reports whether the lemmas rule out a formula, by each of its atoms alone.
func (c *Cases) excluded(f *formula.Formula) bool {
	switch f.Kind {
	case formula.All:
		return slices.ContainsFunc(f.Args, c.excluded)
	case formula.Any:
		return c.viable(f) == 0
	default:
		r, stronger := c.rowWith(f)
		return stronger && c.reweigh(r, false) != nil
	}
}

// viable counts the cases of a disjunction that are not excluded.
func (c *Cases) viable(f *formula.Formula) (count int) {
	for _, a := range f.Args {
		if !c.excluded(a) {
			count++
		}
	}
	return count
}
