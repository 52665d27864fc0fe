package bound

import (
	"context"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
)

// Letters decides whether m has, for every k, a word with k of each of some letters, which are
// distinct and at least one. If not, and the result is Exact, its Value is the greatest such k,
// or 0 if m has no word.
//
// The paper reduces this to separability of its language L̃ from C_n (the remark that closes
// Section 5). Here the decomposition decides it directly, and L̃ is never built.
func (s Solver) Letters(ctx context.Context, m *model.Machine, letters []string) (Result, error) {
	c := climb{Solver: s, height: letterHeight(m, letters)}
	return c.settle(func(c climb) (Result, error) {
		if s.Plain {
			return c.complete(ctx)
		}
		return budget.First(ctx, takingTurns(c.run), later(c.complete))
	})
}

// letterHeight is the number of times that the rarest of the letters occurs along a path.
func letterHeight(m *model.Machine, letters []string) height {
	h := height{m: m}
	groups := make([][]int, len(letters))
	for i, a := range letters {
		for t := range m.Transitions {
			if m.Transitions[t].Letter == a {
				groups[i] = append(groups[i], t)
			}
		}
		h.measures = append(h.measures, func(t int) int64 {
			if m.Transitions[t].Letter == a {
				return 1
			}
			return 0
		})
	}
	h.of = func(path model.Path) (num.Int, error) {
		counts := make([]num.Int, len(letters))
		for i, measure := range h.measures {
			counts[i] = measure.Of(path)
		}
		_, err := replay.Path(m, path)
		return slices.MinFunc(counts, num.Int.Cmp), err
	}
	h.counted = func() (*model.Machine, [][]int) { return m, groups }
	h.atLeast = func(k num.Int) *model.Machine {
		x := extend(m)
		var tallies []int
		for i, group := range groups {
			tally := x.counter(model.Counter{Name: "count_" + letters[i]}, func(int) int64 { return 0 })
			for _, t := range group {
				x.affect(t, tally, 1)
			}
			tallies = append(tallies, tally)
		}
		x.demand(k, tallies...)
		return &x.Machine
	}
	return h
}
