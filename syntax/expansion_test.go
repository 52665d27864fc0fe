package syntax

import (
	"strings"
	"testing"
)

func TestPastTheLimitsOfExpansion(t *testing.T) {
	const parts, tokens, bytes = "1000000 counters, transitions and other parts", "10000000 names, numbers and operators", "100000000 bytes"
	long := strings.Repeat("n", 100_000)
	machine := func(body string) string { return "vass M {\ninitial\n" + body + "\n}" }
	for text, want := range map[string]string{
		machine("for i in 1..10^15 {\non a\n}"):                                                                                             parts,
		machine("for i in -9223372036854775807..9223372036854775807 {\non a\n}"):                                                            parts,
		machine("counters x[1..10^4][1..10^4]"):                                                                                             parts,
		machine("for i in 1..10^5 {\non a[" + strings.Repeat("i + ", 200) + "1]\n}"):                                                        tokens,
		machine(repeat(40, "for i%[1]d in 1..1 { # %[2]d\n") + "on a" + strings.Repeat("\n}", 40)):                                          "loops are nested deeper than the limit of 32",
		"vass M {\ninitial p\nin " + repeat(2000, "p%[1]d, p%[2]d', ") + "p on " + repeat(2000, "a%[1]d, a%[2]d', ") + "a\n}":               parts,
		machine("for i in 1..10^4 {\nfor j in 1..10^4 {\non a[i][j]\n}\n}"):                                                                 parts,
		machine("for i in 1..10^4 {\nfor j in 1..i {\non a\n}\n}"):                                                                          parts,
		machine("counters " + long + "[1..9000]"):                                                                                           bytes,
		machine("for i in 1..9000 {\non " + long + "[i]\n}"):                                                                                bytes,
		machine("counters x[1..100][1..100]" + strings.Repeat("[1]", 200)):                                                                  bytes,
		"for i in 1..9000 {\ncheck empty(/" + long + "/)\n}":                                                                                bytes,
		"vass " + long + " {\ncounters x[1..9000]\n}\nvass B {\n}\nvass S = B || " + long:                                                   bytes,
		machine("counters x[1..1000]") + "\ncheck always(M, " + strings.Repeat("sum(x) + ", 10_000) + "1 >= 0)":                             tokens,
		"vass S0 {\ncounters " + repeat(2000, "x%[1]d[1..0], y%[2]d[1..0], ") + "z\n}\n" + repeat(300, "vass S%[2]d extends S%[1]d {\n}\n"): parts,
		"for i in 0..10^4 {\ncheck empty(/a/)\n}":                                                                                           "10000 queries in loops",
		philosophers + "check bounded(Table(10^9))":                                                                                         parts + " (in `Table(1000000000)`)",
		"lang K(" + repeat(40, "p%[1]d, q%[2]d, ") + "r) = /a/":                                                                             "more parameters than the limit of 32",
		"vass S0 {\ninitial\n}\n" + repeat(2000, "vass S%[2]d = S%[1]d\n"):                                                                  parts,
	} {
		if d := loadText(text).firstError(); d == nil || !strings.HasSuffix(d.Message, want) {
			t.Errorf("%.60q: got %v, want %q", text, d, want)
		}
	}
}

func TestAnEditCannotSlipPastTheLimit(t *testing.T) {
	loop := "for i in 1..6000 {\ncheck empty(/a/)\n}\n"
	if f := checkEdit(t, sound(t, loop), strings.Replace(loop, "/a/", "/b/", 1)+loop); f.firstError() == nil {
		t.Error("two loops together passed the limit without an error")
	}
}

func TestARefusedLoopLeavesRoomForTheRest(t *testing.T) {
	f := loadText("vass M {\nfor i in 1..10^4 {\nfor j in 1..10^4 {\non a[i][j]\n}\n}\n}\n" + philosophers + "check bounded(Table(1000))")
	equal(t, "broken", []bool{f.Lookup("M").Broken, f.Queries[0].Broken}, []bool{true, false})
}

func TestALongListOfLettersIsWithinTheLimits(t *testing.T) {
	m := sound(t, "vass M {\ninitial\non "+repeat(5000, "a%[1]d, b%[2]d, ")+"c\n}").Lookup("M").Machine
	equal(t, "transitions", len(m.Transitions), 10_001)
}

func TestAFamilyThatIsListedTwiceIsSpreadOnce(t *testing.T) {
	equal(t, "letters", sound(t, "check unbounded(/a[1]* a[2]*/, a, a)").Queries[0].Letters, []string{"a[1]", "a[2]"})
}
