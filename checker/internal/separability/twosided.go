package separability

import (
	"context"
	"slices"

	"vass/checker/internal/klm"
	"vass/checker/internal/lang/product"
	"vass/checker/internal/model"
)

// A contest is a question with the product of its machines.
type contest struct {
	Question
	*product.Product
}

func (q Question) contest(ctx context.Context) (contest, error) {
	p, err := product.Named(ctx, q.Machines[left], q.Machines[right], q.Names)
	return contest{q, p}, err
}

// TwoSided decides by the complete procedure alone.
func TwoSided(ctx context.Context, q Question) (Verdict, error) {
	c, err := q.contest(ctx)
	if err != nil {
		return Verdict{}, err
	}
	return c.decompose(ctx, c.sides())
}

// sides puts each counter of the product on the side of its machine.
func (c contest) sides() []klm.Side {
	return append(slices.Repeat([]klm.Side{klm.Left}, c.LeftCounters),
		slices.Repeat([]klm.Side{klm.Right}, len(c.Machine.Counters)-c.LeftCounters)...)
}

func (c contest) decompose(ctx context.Context, sides []klm.Side) (Verdict, error) {
	witness, grounds, err := klm.Decide(ctx, klm.Problem{Machine: c.Machine, Sides: sides})
	if err != nil {
		return Verdict{}, err
	}
	v := Verdict{Separable: witness == nil, Method: "two-sided decomposition"}
	v.say("%s", c.productStep())
	if v.Separable {
		c.explainClosing(&v, grounds)
		return v, nil
	}
	c.explainSurvivor(&v, grounds)
	v.Refute = c.refutation(c.readable(witness, func(p model.Path) model.Path { return p }))
	return v, nil
}
