package netfile

import "testing"

var lolaReadings = []reading{
	{"weights", "PLACE a, b; MARKING a: 2, b; TRANSITION t CONSUME a: 2, b; PRODUCE b : 3;", "a,b | (a=2 b=1) | t: a>=2 b>=1 a-2 b+2 |"},
	{"empty lists", "PLACE a; MARKING; TRANSITION t CONSUME; PRODUCE;", "a | () | t: |"},
	{"repeats add up", "PLACE a; MARKING a, a: 2; TRANSITION t CONSUME a, a; PRODUCE;", "a | (a=3) | t: a>=2 a-2 |"},
	{"SAFE is no capacity", "PLACE SAFE: a; SAFE 2: b; c; MARKING a; TRANSITION t CONSUME; PRODUCE a;", "a,b,c | (a=1) | t: a+1 |"},
	{"fairness", "PLACE a; MARKING; TRANSITION t STRONG FAIR CONSUME; PRODUCE; TRANSITION u WEAK FAIR CONSUME; PRODUCE;", "a | () | t:; u: |"},
	{"names", "PLACE 7, a.[x=1], PLACES; MARKING 7:7; TRANSITION 7 CONSUME a.[x=1]; PRODUCE;", "7,a.[x=1],PLACES | (7=7) | 7: a.[x=1]>=1 a.[x=1]-1 |"},
	{"comments", "{ a {b} c }\nPLACE /* x,\ny, */ a {z\n}; MARKING a;{}", "a | (a=1) |  |"},
}

var lolaRefusals = []reading{
	{"empty", "", "1: expected PLACE, but the file ends"},
	{"no marking", "PLACE a;\nTRANSITION t", "2: expected the name of a place, or MARKING"},
	{"no comma", "PLACE a\nb;", `2: expected "," or ";", found "b;"`},
	{"undeclared", "PLACE a; MARKING\nb;", `2: the place "b" is not declared`},
	{"place twice", "PLACE a;\na; MARKING;", `2: the place "a" is declared twice`},
	{"transition twice", "PLACE a; MARKING; TRANSITION t CONSUME; PRODUCE;\nTRANSITION t", `2: the transition "t" is declared twice`},
	{"cut short", "PLACE a; MARKING; TRANSITION t CONSUME a;", "1: expected PRODUCE, but the file ends"},
	{"negative", "PLACE a; MARKING a: -1;", "1: expected a natural number"},
	{"open comment", "PLACE a;\n/* MARKING;", "2: the comment is not closed"},
	{"sorts", "SORT s = [1, 3];", "1: coloured net:"},
	{"a place of a sort", "PLACE a : s;", "1: coloured net:"},
	{"variables", "PLACE a; MARKING; TRANSITION t\nVAR x : s;", "2: coloured net:"},
}

func TestLola(t *testing.T)         { checkReadings(t, Lola, lolaReadings) }
func TestLolaRefusals(t *testing.T) { checkRefusals(t, Lola, lolaRefusals) }
