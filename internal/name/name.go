// Package name spells the names of letters, states, counters and machines so that they read back unchanged.
package name

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Quote returns s as it is if it can stand bare in a word, and in double quotes otherwise.
func Quote(s string) string {
	if stem, _ := Split(s); MeansEmpty(stem) || !Bare(stem) {
		return strconv.Quote(s)
	}
	return s
}

// QuoteAll applies Quote to each of some names.
func QuoteAll(names []string) []string {
	quoted := make([]string, len(names))
	for i, s := range names {
		quoted[i] = Quote(s)
	}
	return quoted
}

// Split parts the name of a member of a family into its stem and its indices: "fork" and "[3]".
// Any other name is all stem.
func Split(s string) (stem, indices string) {
	stem = s
	for strings.HasSuffix(stem, "]") {
		open := strings.LastIndexByte(stem, '[')
		digits := stem[open+1 : len(stem)-1]
		if n, err := strconv.ParseInt(digits, 10, 64); open <= 0 || err != nil || n == math.MinInt64 || strconv.FormatInt(n, 10) != digits {
			break
		}
		stem = stem[:open]
	}
	return stem, s[len(stem):]
}

// Label is like Quote, for a machine, a state or a counter in a sentence. It also leaves bare the
// name of an instance, Table(5), and a name that follows those of its parts, Pool.busy.
func Label(s string) string {
	for piece := range strings.SplitSeq(s, ".") {
		if stem, values, ok := strings.Cut(piece, "("); ok && strings.HasSuffix(values, ")") && strings.Trim(values, "0123456789-, ") == ")" {
			piece = stem
		}
		if Quote(piece) != piece {
			return Quote(s)
		}
	}
	return s
}

// MeansEmpty reports whether s, unquoted, is a usual spelling of the empty word.
func MeansEmpty(s string) bool { return s == "eps" || s == "ε" || s == "ϵ" }

// Bare reports whether s has the shape of an unquoted name: letters, digits and underscores,
// not digits alone, then any primes.
func Bare(s string) bool {
	stem := strings.TrimRight(s, "'")
	for i, r := range stem {
		if !Continues(r) || i == 0 && !Starts(r) {
			return false
		}
	}
	return strings.Trim(stem, "0123456789") != ""
}

// Starts reports whether an unquoted name may start with r.
func Starts(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r|0x20 && r|0x20 <= 'z' || '0' <= r && r <= '9' || r == '_'
	}
	return unicode.IsLetter(r) || unicode.IsDigit(r)
}

// Continues reports whether r may follow the first character of an unquoted name, before its primes.
func Continues(r rune) bool { return Starts(r) || r >= utf8.RuneSelf && unicode.IsMark(r) }

// PlainSpaces returns s with a space for each no-break space, which looks the same.
func PlainSpaces(s string) string {
	return strings.Map(func(r rune) rune {
		if r == '\u00a0' || r == '\u202f' {
			return ' '
		}
		return r
	}, s)
}
