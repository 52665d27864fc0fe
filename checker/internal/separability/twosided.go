package separability

import (
	"context"
	"slices"

	"vass/checker/internal/klm"
	"vass/checker/internal/lang/product"
	"vass/checker/internal/wording"
)

// A contest is a question with the product of its machines.
type contest struct {
	Question
	*product.Product
	called wording.Sides // what sentences call the machines, which may be parts of the user's
}

func (q Question) contest(ctx context.Context) (contest, error) {
	p, err := product.Named(ctx, q.Machines[left], q.Machines[right], q.Names)
	return contest{q, p, q.Names}, err
}

// TwoSided decides by the complete procedure alone.
func TwoSided(ctx context.Context, q Question) (Verdict, error) {
	c, err := q.contest(ctx)
	if err != nil {
		return Verdict{}, err
	}
	return c.byDecomposition(ctx)
}

// sides puts each counter of the product on the side of its machine.
func (c contest) sides() []klm.Side {
	return append(slices.Repeat([]klm.Side{klm.Left}, c.LeftCounters),
		slices.Repeat([]klm.Side{klm.Right}, len(c.Machine.Counters)-c.LeftCounters)...)
}

func (c contest) byDecomposition(ctx context.Context) (Verdict, error) {
	witness, grounds, err := klm.Decide(ctx, klm.Problem{Machine: c.Machine, Sides: c.sides()})
	if err != nil {
		return Verdict{}, err
	}
	return c.decomposed(witness, grounds, lead{work: grounds.Work}), nil
}

// decomposed returns the verdict of a decomposition of the product.
func (c contest) decomposed(witness *klm.Witness, grounds klm.Grounds, l lead) Verdict {
	v := c.begin(wording.TwoSidedMethod)
	if v.Separable = witness == nil; v.Separable {
		c.explainClosing(&v, grounds)
		return v
	}
	c.explainSurvivor(&v, grounds)
	l.paths = witness.Patterns
	v.Refute = c.refutation(l)
	return v
}
