package term

import "testing"

func TestRoll(t *testing.T) {
	for text, want := range map[string]string{
		"":           "eps",
		"abc":        "a b c",
		"aaab":       "a^3 b",
		"ababc":      "(a b)^2 c",
		"caabaabaab": "c (a^2 b)^3",
	} {
		var word Term[string]
		for _, letter := range text {
			word = append(word, Of(string(letter))...)
		}
		if got := Roll(word).String(); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}
