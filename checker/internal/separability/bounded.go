package separability

import (
	"context"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/klm"
	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
)

// bySharing runs the complete procedure with the bounded counters of each side imposed on the
// other too. An automaton can follow them, so the verdict is the same, but far more is pruned.
func (c contest) bySharing(ctx context.Context) (Verdict, error) {
	ctx = budget.TakingTurns(ctx)
	bounded, err := c.bounded(ctx)
	if err != nil {
		return Verdict{}, err
	}
	if !slices.Contains(bounded, true) {
		return Verdict{}, budget.ErrGaveUp
	}
	sides := c.sides()
	for counter := range sides {
		if bounded[counter] {
			sides[counter] = klm.Both
		}
	}
	return c.decompose(ctx, sides)
}

// bounded marks the counters of the product that their own machine bounds by its structure.
func (c contest) bounded(ctx context.Context) (marks []bool, _ error) {
	for _, m := range c.Machines {
		own, err := structurallyBounded(ctx, m)
		if err != nil {
			return nil, err
		}
		marks = append(marks, own...)
	}
	return marks, nil
}

// structurallyBounded marks the natural counters that occur in a weighted sum which starts at a
// fixed value and, with a potential on the states, grows along no transition.
func structurallyBounded(ctx context.Context, m *model.Machine) ([]bool, error) {
	potentials := len(m.Counters)
	slacks := potentials + len(m.States)
	system := linear.System{Vars: slacks + len(m.Transitions)}
	for i, t := range m.Transitions {
		entries := []linear.Entry{
			{Var: potentials + t.To, Value: num.One},
			{Var: potentials + t.From, Value: num.Of(-1)},
			{Var: slacks + i, Value: num.One},
		}
		for _, e := range t.Effect {
			entries = append(entries, linear.Entry{Var: e.Counter, Value: num.Of(e.Value)})
		}
		system.Equations = append(system.Equations, linear.Equation{Left: linear.Sum(entries)})
	}
	cone, err := linear.NewCone(ctx, system)
	if err != nil {
		return nil, err
	}
	var open []int
	for counter, k := range m.Counters {
		if k.Integer || slices.ContainsFunc(m.Initial, func(c model.Config) bool { return model.ConstraintOn(c, counter).Relation != model.Exactly }) {
			open = append(open, counter)
		}
	}
	cone.Exclude(open...)
	weights, err := cone.WidestRay(ctx)
	if err != nil {
		return nil, err
	}
	marks := make([]bool, len(m.Counters))
	for counter := range marks {
		marks[counter] = !weights[counter].IsZero()
	}
	return marks, nil
}
