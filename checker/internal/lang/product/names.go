package product

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"vass/checker/internal/model"
	"vass/internal/name"
)

func stateName(left, right string) string {
	if left == "" || right == "" {
		return left + right
	}
	return left + "," + right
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
	index := make(map[string]int, len(left.Counters))
	for i, c := range left.Counters {
		index[c.Name] = i
	}
	for j, c := range right.Counters {
		if i, clash := index[c.Name]; clash {
			all[i].Name, all[len(left.Counters)+j].Name = Qualified(owners[0], c.Name), Qualified(owners[1], c.Name)
		}
	}
	return all
}

// Qualified returns the name of a counter with that of its owner: Pool.busy, or (Pool . /a/).busy.
func Qualified(owner, counter string) string {
	if !name.Bare(owner) {
		owner = "(" + owner + ")"
	}
	return owner + "." + counter
}

// Spell writes the name of a state or a counter, in quotes unless it is plain or made by a product.
func Spell(s string) string {
	rest := s
	if end := strings.LastIndex(s, ")."); strings.HasPrefix(s, "(") && end > 0 && !strings.ContainsFunc(s, func(r rune) bool { return !unicode.IsPrint(r) }) {
		rest = "owner" + s[end+1:]
	}
	parts := strings.Split(strings.ReplaceAll(rest, ",", "."), ".")
	if len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool { return !name.Bare(part) }) {
		return s
	}
	return name.Quote(s)
}
