package lang

import (
	"slices"
	"strconv"

	"vass/checker/internal/model"
)

func distinctCounters(counters []model.Counter) []model.Counter {
	names := make([]string, len(counters))
	for i, c := range counters {
		names[i] = c.Name
	}
	counters = slices.Clone(counters)
	for i, name := range distinct(names, "x") {
		counters[i].Name = name
	}
	return counters
}

// distinct returns the names with each repeat numbered (p, p_2), and each blank too (q0, q1).
func distinct(names []string, blank string) []string {
	taken := map[string]bool{}
	for _, name := range names {
		taken[name] = true
	}
	next := map[string]int{"": 0}
	out := slices.Clone(names)
	for i, name := range names {
		if _, repeat := next[name]; !repeat {
			next[name] = 2
			continue
		}
		stem := name + "_"
		if name == "" {
			stem = blank
		}
		for taken[out[i]] {
			out[i] = stem + strconv.Itoa(next[name])
			next[name]++
		}
		taken[out[i]] = true
	}
	return out
}
