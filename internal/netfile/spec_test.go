package netfile

import (
	"strings"
	"testing"
)

func rules(text string) string {
	return "vars a b\nrules\n" + text + "\ninit a = 1, b = 0\ntarget b >= 1\n"
}

func markings(text string) string { return "vars a b\nrules\n" + text }

var specReadings = []reading{
	{"plain", rules("a >= 1 -> b' = b+1, a' = a-1;"), "a,b | (a=1 b=0 *) | t1: a>=1 a-1 b+1 | (b>=1 *)"},
	{"no inputs", rules("-> a' = a+1; true -> b' = b+1; a >= 0 -> a' = a+0; -> ;"), "a,b | (a=1 b=0 *) | t1: a+1; t2: b+1; t3:; t4: | (b>=1 *)"},
	{"read arc", rules("a >= 3 -> ; a >= 3 -> a' = a-1;"), "a,b | (a=1 b=0 *) | t1: a>=3; t2: a>=3 a-1 | (b>=1 *)"},
	{"guards of one place", rules("b >= 1, a >= 3, a >= 2 -> a' = a-1-2+1;"), "a,b | (a=1 b=0 *) | t1: a>=3 b>=1 a-2 | (b>=1 *)"},
	{"equal rules stay apart", rules("-> a' = a+1; -> a' = a+1;"), "a,b | (a=1 b=0 *) | t1: a+1; t2: a+1 | (b>=1 *)"},
	{"wide numbers", rules("a >= 256, b >= 4294967297 -> a' = a-9223372036854775807;"), "a,b | (a=1 b=0 *) | t1: a>=256 b>=4294967297 a-9223372036854775807 | (b>=1 *)"},
	{"leading zeros are decimal", rules("a >= 010 -> ;"), "a,b | (a=1 b=0 *) | t1: a>=10 | (b>=1 *)"},
	{"typeset signs", rules("a\u00a0≥ 1 → a’ = a − 1;"), "a,b | (a=1 b=0 *) | t1: a>=1 a-1 | (b>=1 *)"},
	{"= is not >=", markings("init a = 1, b >= 1 target a = 0, b >= 2"), "a,b | (a=1 b>=1 *) |  | (a=0 b>=2 *)"},
	{"a place left out is free", markings("init a = 1 target a = 1"), "a,b | (a=1 *) |  | (a=1 *)"},
	{"commas, not lines, join targets", markings("init target a >= 1,\nb >= 2 a = 3\n, b = 4\nb = 5"), "a,b | (*) |  | (a>=1 b>=2 *) (a=3 b=4 *) (b=5 *)"},
	{"intervals", markings("init a in [1,2] target b <= 1 a = 1, a = 2"), "a,b | (a=1 *) (a=2 *) |  | (b=0 *) (b=1 *)"},
	{"invariants are not trusted", rules("-> a' = a+1;") + "invariants a = 1, b = 1\nb = 2", "a,b | (a=1 b=0 *) | t1: a+1 | (b>=1 *)"},
	{"comments", "#expected result: safe\rvars a # b\rrules # ;\rinit a = 1 target a = 1 #, a = 2", "a | (a=1 *) |  | (a=1 *)"},
	{"names of keywords", "vars rules init target true in t1 rules init >= 1 -> target' = target+1; true >= 1 -> ; init target = 0, in in [1,1] target target >= 1, t1 = 0",
		"rules,init,target,true,in,t1 | (target=0 in=1 *) | t1: init>=1 target+1; t2: true>=1 | (target>=1 t1=0 *)"},
	{"names that begin like keywords", "vars initial targets A a rules init initial = 1 target targets = 0 A = 1", "initial,targets,A,a | (initial=1 *) |  | (targets=0 *) (A=1 *)"},
	{"accents in either form", "vars caf\u00e9 rules init cafe\u0301 = 1 target caf\u00e9 = 2", "café | (café=1 *) |  | (café=2 *)"},
}

var specRefusals = []reading{
	{"empty", "", `1: expected "vars", found the end of the file`},
	{"another format", "<pnml/>", "1: this is a net in PNML; give it a name that ends in .pnml"},
	{"GBK", "vars caf\xA8\xA6 rules", `1: expected the name of a place, or "rules", found "¨"; the file's encoding had to be guessed`},
	{"transfer", rules("-> a' = a + b;"), "3: transfer:"},
	{"doubling", rules("-> a' = a + a;"), "3: transfer:"},
	{"negation", rules("-> a' = 1 - a;"), "3: transfer:"},
	{"reset", rules("\n-> a' = 0;"), "4: reset:"},
	{"zero test", rules("a = 0 -> ;"), "3: zero test:"},
	{"interval guard", rules("a in [1,2] -> ;"), "3: zero test:"},
	{"undeclared", rules("c >= 1 -> ;"), `3: the place "c" is not declared`},
	{"declared twice", "vars a a rules init target a = 1", `1: the place "a" is declared twice`},
	{"updated twice", rules("-> a' = a+1, a' = a+1;"), `3: the rule updates "a" twice`},
	{"above 63 bits", rules("a >= 9223372036854775808 -> ;"), `3: the number "9223372036854775808" is above the limit`},
	{"sum above 63 bits", rules("-> a' = a+9223372036854775807+1;"), "3: the numbers here add up to more than the limit"},
	{"negative", markings("init a = -1 target a = 1"), `3: expected a natural number, found "-"`},
	{"fraction", markings("init a = 1 target a = 1.5"), `3: expected the name of a place, found "."`},
	{"thousands", markings("init a = 1 target a = 1,000"), `3: expected the name of a place, found "000"`},
	{"strict", markings("init a = 1 target a > 1"), `3: expected ">=" or "="`},
	{"no semicolon", rules("-> a' = a+1"), `4: expected "," or ";"`},
	{"no comma under init", markings("init a = 1 b = 1 target a = 1"), `3: expected "," or "target"`},
	{"contradictory init", markings("init a = 1, a = 2 target a = 1"), "3: no marking meets"},
	{"no target", markings("init a = 1 target"), "3: expected the name of a place, found the end"},
	{"cut after a comma", markings("init a = 1 target a = 1,"), "3: expected the name of a place, found the end"},
	{"wide interval", markings("init a in [0,9999999999] target a = 1"), "3: the net has more than the limit"},
}

func TestSpec(t *testing.T)         { checkReadings(t, Spec, specReadings) }
func TestSpecRefusals(t *testing.T) { checkRefusals(t, Spec, specRefusals) }

func TestSpecLimits(t *testing.T) {
	checkRefusals(t, Spec, []reading{
		{"places", "vars " + strings.Repeat("a ", maxPlaces+1) + "rules", "1: the net has more than the limit of 1000000 places"},
		{"transitions", rules(strings.Repeat("->;", maxTransitions+1)), "3: the net has more than the limit of 1000000 transitions"},
	})
}
