package netfile

import "testing"

var tinaReadings = []reading{
	{"weights", "net n\ntr t a b*2 -> c*3\npl a (1)\npl b (2K)", "a,b,c | (a=1 b=2000) | t: a>=1 b>=2 a-1 b-2 c+3 |"},
	{"no arcs", "tr t\ntr u ->\npl p", "p | () | t:; u: |"},
	{"line breaks are spaces", "tr t a\n->\nb pl a (1) tr u b -> ", "a,b | (a=1) | t: a>=1 a-1 b+1; u: b>=1 b-1 |"},
	{"declarations add up", "tr t a -> \ntr t a -> b\npl b u*2 -> t?3", "a,b | () | t: a>=2 b>=3 a-2 b+1; u: b+2 |"},
	{"a test beside an input", "tr t a?3 a*2 a?1 ->", "a | () | t: a>=3 a-2 |"},
	{"labels", "tr t : go tr u : go tr v : {} lb w early tr w tr x : old lb x late pl p : label lb p other", "p | () | go:; go:; v:; early:; late: |"},
	{"braces", `tr {tr} : {a \{b\} \\ c} {x y} -> é'`, `x y,é' | () | a {b} \ c: x y>=1 x y-1 é'+1 |`},
	{"a place and a transition of one name", "tr x x ->", "x | () | x: x>=1 x-1 |"},
	{"comments and notes", "# tr u\ntr t [0,w[ -> 1\nnt n 1 {tr v\\nw}\n  # pl q", "1 | () | t: 1+1 |"},
	{"inhibitor", "tr t p?-3 -> p", "p:0..3 | () | t: p<=2 p+1 |"},
}

var tinaRefusals = []reading{
	{"empty", "# nothing", "1: the net has neither places nor transitions"},
	{"no declaration", "pl p\n; tr t", "2: expected a declaration"},
	{"no arrow", "tr t a b\ntr u", `2: expected "->", found "tr"`},
	{"cut short", "tr t a*", "1: expected a number, but the file ends"},
	{"open brace", "tr {t a -> b\ntr {u}", `1: this "{" is not closed`},
	{"empty name", "pl {}", "1: the name of a place is empty"},
	{"fraction", "pl p (1.5)", `1: expected ")"`},
	{"too large", "pl p (10E)", "1: the number"},
	{"marked twice", "pl p (1)\npl p (2)", `2: the place "p" is marked twice`},
	{"test on an output", "tr t -> p?1", "1: only an arc from a place"},
	{"interval", "tr t\ntr u [0,1] p ->", "2: timed net: a firing interval is not part of a plain Petri net; to read the net without time, pass `--ignore time`"},
	{"backward interval", "tr u [2,1]", "1: the interval ends before"},
	{"stopwatch", "tr t p!1 ->", "1: timed net: a stopwatch arc"},
	{"priorities", "tr t pr t > u", "1: priority:"},
	{"both", "tr t ]0,w[ pr t > u", "1: timed net: a firing interval is not part of a plain Petri net; to read the net without time and priorities, pass `--ignore time,priorities`"},
}

func TestTina(t *testing.T)         { checkReadings(t, Tina, tinaReadings) }
func TestTinaRefusals(t *testing.T) { checkRefusals(t, Tina, tinaRefusals) }
