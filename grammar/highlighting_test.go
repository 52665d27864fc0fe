package grammar

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// TestTheEditorsKnowTheKeywords holds the lists that are written by hand to the grammar.
func TestTheEditorsKnowTheKeywords(t *testing.T) {
	functions := Keywords("Question", "Call", "Probe", "Summand")
	others := slices.DeleteFunc(Keywords(), func(word string) bool { return slices.Contains(functions, word) })
	for _, c := range []struct {
		path, lists string
		want        []string
	}{
		{"neovim/syntax/vass.vim", `(?m)^syntax keyword vassFunction (.*)`, functions},
		{"neovim/syntax/vass.vim", `(?m)^syntax keyword vass(?:Declaration|Clause|Query|Constant) (.*)`, others},
		{"emacs/vass-mode.el", `defconst vass-mode--functions\s+'\(([^)]*)`, functions},
		{"emacs/vass-mode.el", `defconst vass-mode--words\s+'\(([^)]*)`, others},
	} {
		text, err := os.ReadFile("../editors/" + c.path)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, list := range regexp.MustCompile(c.lists).FindAllSubmatch(text, -1) {
			got = append(got, strings.Fields(strings.ReplaceAll(string(list[1]), `"`, ""))...)
		}
		if slices.Sort(got); !slices.Equal(got, slices.Sorted(slices.Values(c.want))) {
			t.Errorf("%s lists\n%v\nbut the grammar has\n%v", c.path, got, slices.Sorted(slices.Values(c.want)))
		}
	}
}

// TestTextMateKnowsTheKeywords guards the generator, which picks the keywords of each pattern itself.
func TestTextMateKnowsTheKeywords(t *testing.T) {
	text, err := os.ReadFile(textMatePath)
	if err != nil {
		t.Fatal(err)
	}
	for _, word := range Keywords() {
		if !regexp.MustCompile(`[(|]` + word + `[|)]`).Match(text) {
			t.Errorf("no pattern has %s", word)
		}
	}
}
