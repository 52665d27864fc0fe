package netfile

import (
	"strings"
	"testing"
)

// page puts objects on line 2 of a file.
func page(objects string) string {
	return `<pnml><net id="n"><page id="g">` + "\n" + objects + "</page></net></pnml>"
}

// nodes adds the place p and the transition t to objects.
func nodes(objects string) string { return page(objects + `<place id="p"/><transition id="t"/>`) }

func link(source, target, labels string) string {
	return `<arc id="a" source="` + source + `" target="` + target + `">` + labels + "</arc>"
}

func label(tag, text string) string { return "<" + tag + "><text>" + text + "</text></" + tag + ">" }
func weight(n string) string        { return label("inscription", n) }
func place(id, labels string) string {
	return `<place id="` + id + `">` + labels + "</place>"
}

func finals(places string) string {
	return "<finalmarkings><marking>" + places + "</marking></finalmarkings>"
}

var pnmlReadings = []reading{
	{"defaults", nodes(link("p", "t", "")), "p | () | t: p>=1 p-1 |"},
	{"parallel arcs add up", nodes(link("p", "t", "") + link("t", "p", weight("4")) + link("p", "t", weight("2")) + link("t", "p", "")), "p | () | t: p>=3 p+2 |"},
	{"a loop needs its tokens", nodes(link("p", "t", weight("2")) + link("t", "p", weight("2"))), "p | () | t: p>=2 |"},
	{"no inputs", nodes(link("t", "p", "")), "p | () | t: p+1 |"},
	{"no arcs", nodes(""), "p | () | t: |"},
	{"no transitions", page(place("p", "")), "p | () |  |"},
	{"weight 0", nodes(link("p", "t", weight("0"))), "p | () | t: |"},
	{"wide numbers", nodes(place("q", label("initialMarking", "4294967296")) + link("p", "t", weight("256")) + link("t", "q", weight("9223372036854775807"))),
		"q,p | (q=4294967296) | t: p>=256 q+9223372036854775807 p-256 |"},
	{"spellings of numbers", page(place("a", label("initialMarking", "\n +1\u00a0")) + place("b", "<initialMarking><value>Default,2,Red,0</value></initialMarking>") +
		place("c", "<initialMarking>3<graphics/></initialMarking>") + `<place id="d" initialMarking="4"/>` + place("e", "<initialMarking><graphics/></initialMarking>") +
		place("f", label("initialMarking", "1<!-- -->0<![CDATA[0]]>"))), "a,b,c,d,e,f | (a=1 b=2 c=3 d=4 f=100) |  |"},
	{"normal arcs", nodes(`<arc source="p" target="t" type="normal"/>` + link("p", "t", label("arctype", "normal")) + link("p", "t", `<type value="normal"/>`)), "p | () | t: p>=3 p-3 |"},
	{"TAPAAL's untimed arcs", nodes(`<arc source="p" target="t" type="timed" inscription="[0,inf)" weight="2"/><outputArc source="t" target="p" inscription="1" weight="5"/>`), "p | () | t: p>=2 p+3 |"},
	{"read arc", nodes(link("p", "t", `<type value="test"/>`+weight("2"))), "p | () | t: p>=2 |"},
	{"ordinary arc", nodes(link("p", "t", label("type", "ordinary"))), "p | () | t: p>=1 p-1 |"},
	{"wrapped number", page(place("p", "<initialMarking><token><value>2</value></token></initialMarking>")), "p | (p=2) |  |"},
	{"silent element", page(`<transition id="t">` + label("name", "skip") + `<silent>true</silent></transition><transition id="u"><silent>false</silent></transition>`), "| () | :; u: |"},
	{"any time", page(`<transition id="t"><delay><interval closure="closed-open"> <cn>0</cn> <ci>infty</ci></interval></delay></transition>`), "| () | t: |"},
	{"inhibitor attribute", nodes(`<arc source="p" target="t" type="inhibitor"/>`), "p:0..1 | () | t: p<=0 |"},
	{"inhibitor arctype", nodes(link("p", "t", label("arctype", "inhibitor")+weight("3")) + link("t", "p", weight("2"))), "p:0..4 | () | t: p<=2 p+2 |"},
	{"inhibitor element", nodes(`<inhibitorArc source="p" target="t" inscription="[0,inf)"/>`), "p:0..1 | () | t: p<=0 |"},
	{"reset", nodes(link("p", "t", label("arctype", "Reset")) + link("p", "t", "") + link("t", "p", weight("2"))), "p:0..2 | () | t: p>=1 p:=2 |"},
	{"two-way arc", nodes(link("p", "t", label("type", "biflow"))), "p | () | t: p>=1 |"},
	{"references across pages", nodes(link("r2", "u", "") + `<page id="h"><referencePlace id="r2" ref="r1"/><page id="i"><referencePlace id="r1" ref="p"/></page>` +
		`<referenceTransition id="u" ref="t"/></page>` + link("p", "t", "")), "p | () | t: p>=2 p-2 |"},
	{"subprocess", nodes(link("p", "t", "") + `<transition id="v"/><page id="v"><net>` + place("q", "") + `<transition id="u"/>` + link("u", "q", "") + `</net></page>`),
		"q,p | () | u: q+1; t: p>=1 p-1 |"},
	{"border of a subprocess", page(place("p", "") + `<transition id="t"/>` + link("p", "t", "") + `<page id="t"><net>` + place("p", label("initialMarking", "1")) +
		`<transition id="u"/>` + link("p", "u", "") + `</net></page>`), "p | () | u: p>=1 p-1 |"},
	{"names", page(place("1", label("name", " a &amp; b ")) + place("x", label("name", "twin")) + place("y", label("name", "twin")) + place("z", label("name", "x")) +
		`<transition id="t">` + label("name", "eps") + `</transition><transition id="u">` + label("name", "eps") + `</transition><transition id="v:1"><name><text/></name></transition>`),
		"a & b,x_2,y,x | () | eps:; eps:; v:1: |"},
	{"accents in either form", page(place("e\u0301", "") + `<transition id="t"/>` + link("\u00e9", "t", "")), "é | () | t: é>=1 é-1 |"},
	{"no-break spaces", page(place("p", label("name", "a\u00a0b")) + `<transition id="t">` + label("name", "pay&#160;back") + "</transition>"), "a b | () | pay back: |"},
	{"silent transitions", page(`<transition id="a"><toolspecific tool="ProM" activity="$invisible$"/>` + label("name", "tau") + `</transition><transition id="b" invisible="true"/>` +
		`<transition id="c"><toolspecific><property key="invisible">true</property></toolspecific></transition><transition id="d" invisible="false" guard="true"/>`), "| () | :; :; :; d: |"},
	{"final markings", nodes(place("q", "") + finals(`<place idref="p"><text>2</text></place><place idref="q"><text>0</text></place>`) + finals("")), "q,p | () | t: | (p=2) ()"},
	{"final marking on the places", page(place("p", label("finalMarking", "1")) + place("q", "")), "p,q | () |  | (p=1)"},
	{"capacity", nodes(place("q", label("capacity", "3")+label("initialMarking", "1")) + place("q_free", "<capacity><value>0</value></capacity>") +
		link("q", "t", "") + link("t", "q", weight("3")) + finals(`<place idref="q"><text>3</text></place>`)),
		"q,q_free,p,q_free_2 | (q=1 q_free_2=2) | t: q>=1 q+2 q_free_2-2 | (q=3 q_free_2=0)"},
	{"unknown elements", `<?xml version="1.0"?><!DOCTYPE pnml><?style x?><x:pnml xmlns:x="u"><meta/><x:net><labels><text>hi</text></labels>` +
		`<toolspecific tool="other"><place id="ghost"/><marking/></toolspecific><x:place id="p" colour="red"><font><size>3</size></font>` +
		`<toolspecific><initialMarking><text>9</text></initialMarking></toolspecific></x:place><!-- <place id="gone"/> --></x:net></x:pnml>`, "p | () |  |"},
}

var pnmlRefusals = []reading{
	{"empty", "", "1: this is not a PNML file"},
	{"another format", "vars a rules", "1: this is a net in the format of mist"},
	{"another root", "<other/>", `1: expected the element "pnml"`},
	{"no net", "<pnml><module/></pnml>", "1: this is not a PNML file"},
	{"no nodes", page("<places/>"), "1: the net has neither places nor transitions"},
	{"two nets", "<pnml><net><place id='p'/></net>\n<net/></pnml>", "2: the file holds a second net"},
	{"nodes in an unknown element", nodes(`<group><place id="q"/></group>`), `2: the element "place" seems to be part of the net`},
	{"unknown kind of arc", nodes(`<flushArc source="p" target="t"/>`), `2: the element "flushArc" seems to be part of the net`},
	{"cut in a tag", `<pnml><net><place id="p"/><pla`, "1: the file ends inside a tag"},
	{"cut between tags", `<pnml><net><place id="p"/>`, `1: the file ends inside the element "net"`},
	{"crossed tags", nodes("<a><b></a></b>"), `2: expected the end tag of "b"`},
	{"entity", `<!DOCTYPE pnml [<!ENTITY e "1">]>` + page(place("p", label("initialMarking", "&e;"))), "2: this is not well-formed XML"},
	{"colours beside a weight", nodes(link("p", "t", "<inscription><text>1</text><colors><color>green</color></colors></inscription>")), "2: coloured net:"},
	{"colours beside a marking", page(place("p", "<initialMarking><text>1</text><tokens><colour>red</colour></tokens></initialMarking>")), "2: coloured net:"},
	{"colours in an arc", nodes(link("p", "t", "<colorset>A</colorset>")), "2: coloured net:"},
	{"colours in a place", page(place("p", "<colorcapacities><c>2</c></colorcapacities>")), "2: coloured net:"},
	{"colour as an attribute", nodes(link("p", "t", `<inscription><text color="green">1</text></inscription>`)), "2: coloured net:"},
	{"colours in a final marking", nodes(finals(`<place idref="p"><text>1</text><colors><color>red</color></colors></place>`)), "2: coloured net:"},
	{"colours in the data of a tool", page(place("p", `<toolspecific tool="x"><colorset>A</colorset></toolspecific>`)), "2: coloured net:"},
	{"several tokens", page(place("p", "<initialMarking><token><value>1</value></token><token><value>1</value></token></initialMarking>")), "2: coloured net:"},
	{"a token with a value", page(place("p", "<initialMarking><token>red</token></initialMarking>")), "2: coloured net:"},
	{"an unknown way to inhibit", nodes(link("p", "t", `<toolspecific tool="x"><kind>inhibitor</kind></toolspecific>`)), "2: special arc:"},
	{"an unknown way to reset", nodes(`<arc source="p" target="t" isReset="true"/>`), "2: special arc:"},
	{"two types", nodes(link("p", "t", label("type", "reset")+label("arctype", "inhibitor"))), "2: the arc has two types"},
	{"inhibitor of weight 0", nodes(link("p", "t", label("type", "inhibitor")+weight("0"))), "2: the inhibitor arc has the weight 0"},
	{"inhibitor by age", nodes(`<inhibitorArc source="p" target="t" inscription="[1,2]"/>`), "2: timed net: an inhibitor arc"},
	{"markings in two spellings", page(`<place id="p" marking="2">` + label("initialMarking", "1") + "</place>"), "2: the place has both the markings"},
	{"firing interval", page(`<transition id="t"><delay><interval closure="closed"><cn>0</cn><cn>4</cn></interval></delay></transition>`), "2: timed net:"},
	{"transfer", nodes(link("p", "t", label("arctype", "transfer"))), "2: transfer arc:"},
	{"unknown arc type", nodes(link("p", "t", label("type", "stopwatch"))), "2: special arc:"},
	{"coloured type", `<pnml><net type="http://www.pnml.org/version-2009/grammar/symmetricnet"/></pnml>`, "1: coloured net:"},
	{"coloured marking", page(place("p", "<hlinitialMarking/>")), "2: coloured net:"},
	{"coloured arc", nodes(link("p", "t", "<inscription><variable>x</variable></inscription>")), "2: coloured net:"},
	{"token classes", page(place("p", label("initialMarking", "Red,1")) + "\n" + place("q", label("initialMarking", "Blue,1"))), "3: coloured net:"},
	{"data guard", page(`<transition id="t" guard="x &gt; 1"/>`), "2: data guard:"},
	{"priorities", nodes(`<transition id="u">` + label("priority", "2") + "</transition>\n"), "3: priority:"},
	{"timed beside immediate", nodes(`<transition id="u">` + label("timed", "true") + "</transition>"), "2: priority:"},
	{"ages", nodes(`<arc source="p" target="t" inscription="[1,2]"/>`), "2: timed net:"},
	{"XOR", page(`<transition id="t">` + label("type", "XOR") + "</transition>"), "2: XOR transition:"},
	{"id twice", nodes(`<transition id="p"/>`), `2: the id "p" is used twice`},
	{"no id", page("<place/>"), `2: the element "place" lacks the attribute "id"`},
	{"dangling arc", nodes(link("p", "x", "")), `2: no place or transition has the id "x"`},
	{"arc between places", nodes(link("p", "p", "")), `2: the arc from "p" to "p" does not join`},
	{"cyclic references", nodes(`<referencePlace id="a" ref="b"/><referencePlace id="b" ref="a"/>` + link("a", "t", "")), "2: the references to"},
	{"reference of another kind", nodes(`<referencePlace id="a" ref="t"/>` + link("p", "a", "")), `2: the reference to "t" joins`},
	{"negative", nodes(link("p", "t", weight("-1"))), `2: expected a natural number, found "-1"`},
	{"thousands", nodes(link("p", "t", weight("1,000"))), `2: expected a natural number, found "1,000"`},
	{"fraction", nodes(link("p", "t", weight("1.5"))), `2: expected a natural number, found "1.5"`},
	{"number in an unknown element", page(place("p", "<initialMarking><count>1</count></initialMarking>")), `2: expected the element "text"`},
	{"two markings", page(place("p", label("initialMarking", "1")+label("initialMarking", "2"))), `2: the place has "initialMarking" twice`},
	{"text against value", page(place("p", "<initialMarking><text>1</text><value>2</value></initialMarking>")), `2: the element "initialMarking" holds both`},
	{"above 63 bits", nodes(link("p", "t", weight("18446744073709551617"))), "2: the number"},
	{"sum above 63 bits", nodes(link("p", "t", weight("9223372036854775807")) + link("p", "t", "")), "2: the numbers here add up"},
	{"read beside input", nodes(link("p", "t", label("type", "read")) + link("p", "t", "")), "2: a read arc runs beside another"},
	{"above the capacity", page(place("p", label("capacity", "1")+label("initialMarking", "2"))), `2: the place "p" holds 2 tokens`},
	{"final marking of no place", nodes(finals(`<place idref="x"><text>1</text></place>`)), `2: no place or transition has the id "x"`},
	{"final marking without a number", nodes(finals(`<place idref="p"/>`)), "2: expected a natural number"},
}

func TestPNML(t *testing.T)         { checkReadings(t, PNML, pnmlReadings) }
func TestPNMLRefusals(t *testing.T) { checkRefusals(t, PNML, pnmlRefusals) }

func TestPNMLLimits(t *testing.T) {
	checkRefusals(t, PNML, []reading{
		{"depth", page(strings.Repeat("<page>", maxDepth)), "2: the net has more than the limit of 1000 elements within each other"},
		{"attributes", page("<place" + strings.Repeat(` a=""`, maxAttributes+1) + "/>"), "2: the net has more than the limit of 1000 attributes"},
		{"tag", page("<place" + strings.Repeat(` a=""`, maxTag/4) + "/>"), "2: the tag is longer than the limit of 1 MiB"},
	})
}
