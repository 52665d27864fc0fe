package name

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Qualified returns the name of a counter or a state with that of its owner: Pool.busy, or (Pool . /a/).busy.
// In a complement or a shift of a counter, it qualifies that counter: (5 − Pool.busy).
func Qualified(owner, member string) string {
	if !path(owner) {
		owner = "(" + owner + ")"
	}
	if !arithmetic(member) {
		return owner + "." + member
	}
	before, counter, after := around(member)
	return before + owner + "." + counter + after
}

// Stem returns the counter that a complement or a shift is made of, and any other name as it is.
func Stem(s string) string {
	stem, _, _ := Affine(s)
	return stem
}

// Affine reads the name of a counter as sign·stem + constant: "(5 − x)" is −1·x + 5, and "x" is 1·x + 0.
func Affine(s string) (stem string, sign, constant int64) {
	if !arithmetic(s) {
		return s, 1, 0
	}
	before, stem, after := around(s)
	sign, number := 1, strings.Trim(after, " +)")
	if before != "(" {
		sign, number = -1, strings.Trim(before, "( −")
	}
	constant, err := strconv.ParseInt(number, 10, 64)
	if err != nil {
		return s, 1, 0
	}
	return stem, sign, constant
}

// around cuts "(5 − x)" or "(x + 2)" on both sides of the x.
func around(s string) (before, counter, after string) {
	if most, rest, ok := strings.Cut(s, " − "); ok && strings.Trim(most, "(-0123456789") == "" {
		return most + " − ", rest[:len(rest)-1], ")"
	}
	end := max(strings.LastIndex(s, " + "), 1)
	return "(", s[1:end], s[end:]
}

// Spell writes the name of a state or a counter for a reader. It is Label, and also leaves bare
// what the engine has put together: "Pool.up, Disk.idle", (5 − busy).
func Spell(s string) string {
	switch {
	case strings.ContainsFunc(s, func(r rune) bool { return !unicode.IsPrint(r) }):
	case arithmetic(s), strings.HasPrefix(s, "(") && strings.Contains(s, ")."):
		return s
	case !slices.ContainsFunc(strings.Split(s, ", "), func(part string) bool { return !path(part) }):
		return s
	}
	return Quote(s)
}

// path reports whether s needs no quotes in a sentence.
func path(s string) bool { return Label(s) == s }

// arithmetic reports whether s has the shape of "(5 − x)" or "(x + 2)".
func arithmetic(s string) bool {
	return strings.HasPrefix(s, "(") && strings.HasSuffix(s, ")") && (strings.Contains(s, " − ") || strings.Contains(s, " + "))
}
