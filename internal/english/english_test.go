package english

import "testing"

func TestPhrases(t *testing.T) {
	items := []string{"a", "b", "c", "d"}
	for _, c := range [][2]string{
		{Count(0, "state"), "0 states"},
		{Count(1, "state"), "1 state"},
		{CountAs(2, "entry", "entries"), "2 entries"},
		{Join(nil, "or"), ""},
		{Join(items[:1], "or"), "a"},
		{Join(items[:3], "or"), "a, b or c"},
		{List(items, 3), "a, b and 2 more"},
		{List(items, 4), "a, b, c and d"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
