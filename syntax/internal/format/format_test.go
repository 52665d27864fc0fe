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
		{"numbers", "const N=-(1+2)*3^-x%+4\nlang K( n,m )=/a [ n-1 ]^( n+1 )+..*/||~ ~L( n , 2 )",
			"const N = -(1 + 2) * 3 ^ -x % +4\nlang K(n, m) = /a[n - 1]^(n + 1)+ . .*/ || ~~L(n, 2)\n"},
		{"loops", "vass M ( n ) extends B (n){counters x [ 0 .. n - 1 ] in -1 .. 2 * n,y mod n+1\nfor i in 1 .. n{in p,q[i] on a,b do y:=0}}\nfor i in 1..2{\n#c\ncheck empty(K)}",
			"vass M(n) extends B(n) {\n  counters x[0..n-1] in -1..2*n, y mod n + 1\n  for i in 1..n {\n    in p, q[i] on a, b do y := 0\n  }\n}\nfor i in 1..2 {\n  #c\n  check empty(K)\n}\n"},
		{"conditions", "vass S=A||rename (B,a->b,\nc->d)\ncheck always(S,not( at (A . p)or-2*sum (x)≤(A.y+1)),enabled( a[1] ))",
			"vass S = A || rename(B, a -> b,\n  c -> d)\ncheck always(S, not (at(A.p) or -2 * sum(x) <= (A.y + 1)), enabled(a[1]))\n"},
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

func TestMachineJoinsLetters(t *testing.T) {
	up := checker.Vector{{Value: 1}}
	got, err := Machine(&checker.Machine{Name: "M", States: []string{""}, Counters: []checker.Counter{{Name: "x", Finite: &checker.Domain{Most: 2, Wraps: true}}},
		Transitions: []checker.Transition{{Letter: "a", Effect: up}, {Letter: "b[1]", Effect: up}, {Effect: up}, {Letter: "c", Effect: up}, {Letter: "d"}}})
	if want := "vass M {\n  counters x mod 3\n\n  on a, \"b[1]\" do x += 1\n  do x += 1\n  on c do x += 1\n  on d\n}\n"; got != want || err != nil {
		t.Errorf("got\n%s%v\nwant\n%s", got, err, want)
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
