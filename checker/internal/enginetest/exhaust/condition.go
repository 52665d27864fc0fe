package exhaust

import (
	"slices"

	"vass/checker/internal/model"
)

// Holds reports whether a condition on m holds in a configuration.
func Holds(m *model.Machine, c *model.Condition, at Config) bool {
	holds := func(a *model.Condition) bool { return Holds(m, a, at) }
	switch c.Kind {
	case model.And:
		return !slices.ContainsFunc(c.Args, func(a *model.Condition) bool { return !holds(a) })
	case model.Or:
		return slices.ContainsFunc(c.Args, holds)
	case model.Not:
		return !holds(c.Args[0])
	case model.InState:
		return slices.Contains(c.Indices, at.State)
	case model.Enabled:
		return slices.ContainsFunc(c.Indices, func(t int) bool {
			_, fires := Fire(m, at, m.Transitions[t])
			return fires
		})
	default:
		v := Weigh(c.Sum, at)
		return c.Is == model.Anything || v == c.Value && c.Is != model.Differs ||
			v < c.Value && (c.Is == model.AtMost || c.Is == model.Differs) || v > c.Value && (c.Is == model.AtLeast || c.Is == model.Differs)
	}
}

// Weigh returns a weighted sum of counters in a configuration.
func Weigh(sum model.Vector, at Config) (total int64) {
	for _, e := range sum {
		total += e.Value * at.Values[e.Counter]
	}
	return total
}
