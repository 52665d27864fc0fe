package product

import (
	"cmp"
	"slices"
	"strings"

	"vass/checker/internal/model"
	"vass/internal/name"
)

// stateName names a state of the product after the sides that have a choice of states: "up", or
// if both have, "Pool.up, Disk.idle".
func (b *builder) stateName(p pair) string {
	left, right := b.left.States[p.left], b.right.States[p.right]
	switch {
	case right == "" || left != "" && len(b.right.States) == 1:
		return left
	case left == "" || len(b.left.States) == 1:
		return right
	}
	return owned(cmp.Or(b.left.Name, b.names[0]), left) + ", " + owned(cmp.Or(b.right.Name, b.names[1]), right)
}

func owned(owner, state string) string {
	if name.Label(owner) != owner || strings.Contains(state, ", ") {
		return state
	}
	return owner + "." + state
}

// counters lists those of both sides. A name that both use is qualified by that of its machine,
// or by that of its language if the machines' names do not tell them apart.
func counters(left, right *model.Machine, languages [2]string) []model.Counter {
	all := slices.Concat(left.Counters, right.Counters)
	if len(left.Counters) == 0 || len(right.Counters) == 0 {
		return all
	}
	owners := [2]string{cmp.Or(left.Name, languages[0], "left"), cmp.Or(right.Name, languages[1], "right")}
	if owners[0] == owners[1] {
		owners = [2]string{cmp.Or(languages[0], "left"), cmp.Or(languages[1], "right")}
	}
	if owners[0] == owners[1] {
		owners = [2]string{"left", "right"}
	}
	used := make(map[string]bool, len(left.Counters))
	for _, c := range left.Counters {
		used[name.Stem(c.Name)] = true
	}
	clashes := map[string]bool{}
	for _, c := range right.Counters {
		clashes[name.Stem(c.Name)] = used[name.Stem(c.Name)]
	}
	for i, c := range all {
		if side := min(i/len(left.Counters), 1); clashes[name.Stem(c.Name)] {
			all[i].Name = name.Qualified(owners[side], c.Name)
		}
	}
	return all
}
