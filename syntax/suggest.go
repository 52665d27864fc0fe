package syntax

import (
	"strings"

	"github.com/hbollon/go-edlib"
)

// nearest returns the name that a slip of the fingers would most easily turn into typed, or "".
// A change of case is free; a wrong, missing, extra or swapped character costs one.
func nearest(typed string, names []string) string {
	const longest = 64
	if len(typed) > longest {
		return ""
	}
	typed = strings.ToLower(typed)
	best, limit := "", min((len(typed)+1)/3, 2)
	for _, name := range names {
		if len(name) > len(typed)+limit || len(name) < len(typed)-limit {
			continue
		}
		distance := edlib.OSADamerauLevenshteinDistance(typed, strings.ToLower(name))
		if distance < limit || distance == limit && (best == "" || name < best) {
			best, limit = name, distance
		}
	}
	return best
}
