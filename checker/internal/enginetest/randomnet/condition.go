package randomnet

import (
	"math/rand/v2"
	"slices"

	"vass/checker/internal/model"
)

// Condition returns a condition on m, which has a counter and a transition, of at most the given depth.
func Condition(r *rand.Rand, m *model.Machine, depth int) *model.Condition {
	if depth > 0 && r.IntN(5) > 0 {
		c := &model.Condition{Kind: [...]model.ConditionKind{model.And, model.And, model.Or, model.Not}[r.IntN(4)]}
		for len(c.Args) == 0 || c.Kind != model.Not && len(c.Args) < 2+r.IntN(2) {
			c.Args = append(c.Args, Condition(r, m, depth-1))
		}
		return c
	}
	switch r.IntN(12) {
	case 0:
		return &model.Condition{Kind: model.InState, Indices: []int{r.IntN(len(m.States))}}
	case 1:
		return &model.Condition{Kind: model.Not, Args: []*model.Condition{{Kind: model.Enabled, Indices: r.Perm(len(m.Transitions))}}}
	case 2, 3:
		return &model.Condition{Kind: model.Enabled, Indices: []int{r.IntN(len(m.Transitions))}}
	}
	relations := [...]model.Relation{model.Exactly, model.AtLeast, model.AtLeast, model.AtMost, model.Differs}
	return &model.Condition{Kind: model.Compare, Sum: Sum(r, m), Is: relations[r.IntN(len(relations))], Value: r.Int64N(6) - 1}
}

// Sum returns a weighted sum of one to three counters of m, which has one.
func Sum(r *rand.Rand, m *model.Machine) (sum model.Vector) {
	for _, counter := range slices.Sorted(slices.Values(r.Perm(len(m.Counters))[:1+r.IntN(min(3, len(m.Counters)))])) {
		sum = append(sum, model.Entry{Counter: counter, Value: [...]int64{1, 1, 1, 2, 3, -1, -2}[r.IntN(7)]})
	}
	return sum
}
