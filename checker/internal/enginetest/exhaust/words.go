package exhaust

import (
	"slices"
	"strings"
)

// Words returns all words over some letters up to a length, the shortest first.
func Words[T any](letters []T, length int) [][]T {
	words := [][]T{nil}
	for i := 0; len(words[i]) < length; i++ {
		for _, letter := range letters {
			words = append(words, append(slices.Clip(words[i]), letter))
		}
	}
	return words
}

// Strings is Words with one character to a letter.
func Strings(letters string, length int) (words []string) {
	for _, word := range Words(strings.Split(letters, ""), length) {
		words = append(words, strings.Join(word, ""))
	}
	return words
}
