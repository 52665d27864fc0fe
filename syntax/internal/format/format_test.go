package format

import (
	"strings"
	"testing"

	"vass/checker"
)

func TestSource(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"nothing", " \n\n", ""},
		{"spaces", "\n\nconst\tN=-3\nlang L=/ ( a|b ) + c ^ N eps(d)? /.perm (K)|(A&B)\nassert not  accepts( L,a ^2(b c) )",
			"const N = -3\nlang L = /(a | b)+ c^N eps (d)?/ . perm(K) | (A & B)\nassert not accepts(L, a^2 (b c))\n"},
		{"bodies", "vass M\n{\n\n counters x,y\n\n\n\np->q on a when x>=1 do(+1,-1)\n\n}\nvass N{initial p}",
			"vass M {\n  counters x, y\n\n  p -> q on a when x >= 1 do (+1, -1)\n}\nvass N {\n  initial p\n}\n"},
		{"comments", "  #top  \nvass M {#header\n#own\n\n\tcounters x,   # one\n\n # between\ny\n   # last\n\n}   # end\n\n\n# foot",
			"#top\nvass M { #header\n  #own\n\n  counters x, # one\n\n    # between\n    y\n  # last\n} # end\n\n# foot\n"},
		{"typeset text", "vass “a b” {\np→q on a’ when x≥1 do x−=1\n}", "vass \"a b\" {\n  p -> q on a' when x >= 1 do x -= 1\n}\n"},
		{"broken statements", "vass M {\n\tp->  $ q # why\np->q\n}\n  lang  L=(", "vass M {\n\tp->  $ q # why\n  p -> q\n}\n  lang  L=(\n"},
		{"byte-order mark", "\ufeffconst N=1", "\ufeffconst N = 1\n"},
	} {
		for _, lineBreak := range []string{"\n", "\r\n", "\r"} {
			if !strings.Contains(c.text, "\n") {
				lineBreak = "\n"
			}
			text, want := strings.ReplaceAll(c.text, "\n", lineBreak), strings.ReplaceAll(c.want, "\n", lineBreak)
			if got := Source(text); got != want {
				t.Errorf("%s: got\n%q\nwant\n%q", c.name, got, want)
			}
		}
	}
}

func TestDFA(t *testing.T) {
	got := DFA("Even", checker.DFA{Accepting: []int{0}, Next: []map[string]int{{"b": 0, "a": 1}, {"on": 0}}})
	want := "vass Even {\n  initial q0\n  final q0\n\n  q0 -> q1 on a\n  q0 -> q0 on b\n  q1 -> q0 on \"on\"\n}\n"
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestMachineTellsEqualNamesApart(t *testing.T) {
	got, err := Machine(&checker.Machine{Name: "M", States: []string{""}, Counters: []checker.Counter{{Name: "x"}, {Name: "x"}, {Name: "x_1"}}})
	if want := "vass M {\n  counters x, x_1', x_1\n}\n"; got != want || err != nil {
		t.Errorf("got\n%s%v\nwant\n%s", got, err, want)
	}
}

func TestMachineRefusesWhatCannotBeWritten(t *testing.T) {
	integer := checker.Counter{Name: "z", Integer: true}
	for want, m := range map[string]*checker.Machine{
		"it has both natural and integer counters": {Name: "M", Counters: []checker.Counter{{Name: "x"}, integer}},
		"it leaves an integer counter free":        {Name: "M", Counters: []checker.Counter{integer}, Final: []checker.Config{{Free: true}}},
	} {
		if _, err := Machine(m); err == nil || err.Error() != "M cannot be written as a .vass machine: "+want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
