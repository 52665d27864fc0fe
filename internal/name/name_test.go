package name

import "testing"

func TestQuote(t *testing.T) {
	for _, bare := range []string{"a", "_", "2a", "a1''", "zähler", "नमस्ते", "on"} {
		if got := Quote(bare); got != bare {
			t.Errorf("Quote(%q) = %s", bare, got)
		}
	}
	for s, want := range map[string]string{
		"": `""`, "12": `"12"`, "1'": `"1'"`, "'": `"'"`, "a'b": `"a'b"`, "a b": `"a b"`, "@": `"@"`,
		"eps": `"eps"`, "ε": `"ε"`, "a\n": `"a\n"`, "a’": `"a’"`,
	} {
		if got := Quote(s); got != want {
			t.Errorf("Quote(%q) = %s, want %s", s, got, want)
		}
	}
}

func TestMembersPartsAndInstances(t *testing.T) {
	for s, want := range map[string][2]string{
		"fork[3][-1]":      {"fork[3][-1]", "fork[3][-1]"},
		"fork[03]":         {`"fork[03]"`, `"fork[03]"`},
		"eps[1]":           {`"eps[1]"`, `"eps[1]"`},
		"[1]":              {`"[1]"`, `"[1]"`},
		"1]":               {`"1]"`, `"1]"`},
		"Ring(2, -3).x[0]": {`"Ring(2, -3).x[0]"`, "Ring(2, -3).x[0]"},
		"f(x)":             {`"f(x)"`, `"f(x)"`},
		"a.":               {`"a."`, `"a."`},
	} {
		if got := [2]string{Quote(s), Label(s)}; got != want {
			t.Errorf("%s is quoted and labelled %q, want %q", s, got, want)
		}
	}
}
