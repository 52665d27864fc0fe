package server

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"vass/server/internal/tooltip"
)

// TestEveryKeywordIsKnown holds the lists of keywords that are not generated to the manual's EBNF, which is.
func TestEveryKeywordIsKnown(t *testing.T) {
	read := func(path string) string {
		content, err := os.ReadFile("../" + path)
		if err != nil {
			t.Fatal(err)
		}
		return string(content)
	}
	ebnf := regexp.MustCompile("(?s)```ebnf.*?```").FindString(read("docs/language.md"))
	keywords := regexp.MustCompile(`"([a-z]+)"`).FindAllStringSubmatch(ebnf, -1)
	if len(keywords) == 0 {
		t.Fatal("the manual has no EBNF")
	}
	vim, emacs := read("editors/neovim/syntax/vass.vim"), read("editors/emacs/vass-mode.el")
	for _, match := range keywords {
		quoted, word := match[0], match[1]
		entry, ok := tooltip.Lookup(word)
		if !ok {
			t.Errorf("the glossary lacks %s", word)
		}
		if !regexp.MustCompile(`syntax keyword .* ` + word + `\s`).MatchString(vim) {
			t.Errorf("Neovim does not highlight %s", word)
		}
		// Emacs knows a function by its parenthesis.
		if len(entry.Parameters) == 0 && !strings.Contains(emacs, quoted) {
			t.Errorf("Emacs does not highlight %s", word)
		}
	}
}
