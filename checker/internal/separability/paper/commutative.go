package paper

import (
	"context"
	"fmt"
	"slices"

	"vass/checker/internal/lang"
	"vass/checker/internal/model"
)

// Commutative reduces separability of the commutative closures of two languages K and L to that
// of the closure of K·L̄ from Z_n (Section 3), and returns machines for those. Counter i of the
// second is by how much letter i is more frequent in the word of K than in that of L.
func Commutative(ctx context.Context, k, l *model.Machine) (closure, balanced *model.Machine, err error) {
	letters := slices.Concat(model.Letters(k), model.Letters(l))
	slices.Sort(letters)
	letters = slices.Compact(letters)

	spell := func(letter int, bar string) string { return fmt.Sprint("a", letter+1, bar) }
	respelt := func(m *model.Machine, bar string) *lang.Expr {
		other := *m
		other.Transitions = slices.Clone(m.Transitions)
		for i, t := range other.Transitions {
			if letter, reads := slices.BinarySearch(letters, t.Letter); reads {
				other.Transitions[i].Letter = spell(letter, bar)
			}
		}
		return &lang.Expr{Op: lang.OpMachine, Machine: &other}
	}
	both := &lang.Expr{Op: lang.OpConcat, Args: []*lang.Expr{respelt(k, ""), respelt(l, "'")}}
	compiled, err := lang.Compile(ctx, &lang.Expr{Op: lang.OpPerm, Args: []*lang.Expr{both}})
	if err != nil {
		return nil, nil, err
	}

	balanced = &model.Machine{States: []string{""}, Initial: []model.Config{{}}, Final: []model.Config{{}}}
	for i, a := range letters {
		balanced.Counters = append(balanced.Counters, model.Counter{Name: "surplus_" + a, Integer: true})
		balanced.Transitions = append(balanced.Transitions,
			model.Transition{Letter: spell(i, ""), Effect: unit(i, 1)},
			model.Transition{Letter: spell(i, "'"), Effect: unit(i, -1)})
	}
	return compiled.Machine, balanced, nil
}
