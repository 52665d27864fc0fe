// Package english counts and lists things as a sentence does.
package english

import (
	"slices"
	"strconv"
	"strings"
)

// Count writes a number with a noun whose plural is regular: "1 state", "2 states".
func Count(n int, noun string) string { return CountAs(n, noun, noun+"s") }

// CountAs is Count for any noun: "1 entry", "2 entries".
func CountAs(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}

// Join puts a conjunction before the last item, and commas between the others: "a, b or c".
func Join(items []string, conjunction string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
	}
	return strings.Join(items, "")
}

// List joins items with "and". Of too many, the last entry counts the rest: "a, b and 12 more".
func List(items []string, most int) string {
	if len(items) > most {
		items = append(slices.Clip(items[:most-1]), strconv.Itoa(len(items)-most+1)+" more")
	}
	return Join(items, "and")
}
