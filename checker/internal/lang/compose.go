package lang

import (
	"context"
	"slices"
	"strings"

	"vass/checker/internal/lang/product"
	"vass/checker/internal/model"
	"vass/internal/name"
)

// Compose returns the machine in which some run side by side, with the state of each for every
// one of its own. Unlike a product made for its language, it has every run that the parts have.
// A part's counters and states are qualified by its name, unless that is "".
func Compose(ctx context.Context, names []string, parts []*model.Machine) (*model.Machine, [][]int, error) {
	whole := &model.Machine{States: []string{""}, Initial: []model.Config{{}}, Final: []model.Config{{}}}
	states := [][]int{nil}
	var letters []string
	var counters []model.Counter
	for i, m := range parts {
		own := model.Letters(m)
		p, err := product.Whole(ctx, whole, m, common(letters, own))
		if err != nil {
			return nil, nil, err
		}
		before := states
		whole, states = p.Machine, make([][]int, len(p.Machine.States))
		for q := range states {
			left, right := p.Sides(q)
			states[q] = append(slices.Clip(before[left]), right)
		}
		letters = slices.Compact(slices.Sorted(slices.Values(append(letters, own...))))
		for _, c := range m.Counters {
			c.Name = member(names[i], c.Name)
			counters = append(counters, c)
		}
	}
	whole.Counters = distinctCounters(counters)
	for q := range whole.States {
		if ctx.Err() != nil {
			return nil, nil, context.Cause(ctx)
		}
		whole.States[q] = stateOfParts(names, parts, states[q])
	}
	// A letter that no reachable state reads still holds up another machine that this one is composed with.
	if lost := slices.DeleteFunc(letters, among(model.Letters(whole))); len(lost) > 0 || len(whole.States) == 0 {
		never := len(whole.States)
		whole.States, states = append(whole.States, "never entered"), append(states, slices.Repeat([]int{-1}, len(parts)))
		for _, a := range lost {
			whole.Transitions = append(whole.Transitions, model.Transition{From: never, To: never, Letter: a})
		}
	}
	if len(whole.States) > 1 {
		whole.States = distinct(whole.States, "q")
	}
	return whole, states, nil
}

func member(owner, member string) string {
	if owner == "" {
		return member
	}
	return name.Qualified(owner, member)
}

// stateOfParts names a state after those parts that have more than one.
func stateOfParts(names []string, parts []*model.Machine, states []int) string {
	var all []string
	for i, m := range parts {
		if len(m.States) > 1 {
			for inner := range strings.SplitSeq(m.States[states[i]], ", ") {
				all = append(all, member(names[i], inner))
			}
		}
	}
	return strings.Join(all, ", ")
}

// common returns the letters of two sorted lists that both have.
func common(a, b []string) []string {
	inB := among(b)
	return slices.DeleteFunc(slices.Clone(a), func(letter string) bool { return !inB(letter) })
}

func among(sorted []string) func(string) bool {
	return func(letter string) bool {
		_, found := slices.BinarySearch(sorted, letter)
		return found
	}
}
