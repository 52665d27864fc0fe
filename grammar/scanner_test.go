package grammar

import (
	"slices"
	"strings"
	"testing"
)

func scanAll(text string) (lines []Line) {
	s := NewScanner(text)
	for at := s.Skip(0); at < len(text); at = s.Skip(lines[len(lines)-1].End()) {
		lines = append(lines, s.Line(at))
	}
	return lines
}

func TestStatementsAndTokens(t *testing.T) {
	for text, want := range map[string]string{
		"p->q on 2a do x+=-1#c\rfinal a1''":  "p -> q on 2a do x += - 1; final a1''",
		"counters x, # c\n\n  y\nfinal":      "counters x , y; final",
		"counters x,\ninitial p":             "counters x ,; initial p",
		"check accepts(M,\ncheck final)":     "check accepts ( M , check final )",
		"vass M\n{ initial } vass N {}":      "vass M {; initial; }; vass N {; }",
		"lang L = /a{3}/":                    "lang L = / a { 3 } /",
		`on "a\"#" “b c” "d` + "\n" + `on e`: `on "a\"#" “b c” "d; on e`,
	} {
		var statements []string
		for _, line := range scanAll(text) {
			var tokens []string
			for i := range line.Tokens {
				tokens = append(tokens, line.Text(text, i))
			}
			statements = append(statements, strings.Join(tokens, " "))
		}
		if got := strings.Join(statements, "; "); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestStatementsOfOneShapeShareATree(t *testing.T) {
	lines := scanAll("p -> q on a do x += 1\non → final on b do y += 22\np -> q on a do x -= 1")
	if lines[0].Tree != lines[1].Tree || lines[0].Tree == lines[2].Tree {
		t.Errorf("the trees are %p, %p and %p", lines[0].Tree, lines[1].Tree, lines[2].Tree)
	}
}

func TestExpect(t *testing.T) {
	line := scanAll("initial $")[0]
	next := line.Expect(line.Stop)
	if line.Stop != 1 || !next.End || !slices.Equal(next.Roles, []Role{AsPartName, AsState}) || !slices.Equal(next.Literals, []string{"with"}) {
		t.Errorf("at token %d it expects %+v", line.Stop, next)
	}
}
