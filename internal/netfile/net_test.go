package netfile

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"vass/checker"
	"vass/internal/textfile"
)

func TestWarnings(t *testing.T) {
	for _, c := range []struct {
		format     Format
		text, want string
	}{
		{PNML, nodes(link("t", "p", "<inscription><text>1</text><unit>kg</unit></inscription>")), `the element "unit" in "inscription" is not known, and is left out`},
		{PNML, nodes(link("t", "p", "<lossy/>") + link("t", "p", "<lossy/>")), `the element "lossy" in "arc" is not known, and is left out (2 times)`},
		{PNML, nodes(`<arc source="t" target="p" kind="x"/>`), `the attribute "kind" in "arc" is not known, and is left out`},
		{PNML, nodes(link("t", "p", `<toolspecific tool="x"><k>2</k></toolspecific>`)), `the data of the tool "x" in "arc" is not known, and is left out`},
		{PNML, page(place("p", "<tokens>3</tokens>")), `the element "tokens" in "place" is not known, and is left out`},
		{PNML, page(`<place id="p" initialTokens="3"/>`), `the attribute "initialTokens" in "place" is not known, and is left out`},
		{PNML, nodes(link("t", "p", "<note>reset the preset</note>")), `the element "note" in "arc" is not known, and is left out`},
		{PNML, page(`<transition id="t"><deadline>3</deadline></transition>`), `the element "deadline" in "transition" is not known, and is left out`},
		{PNML, nodes(finals(`<bag/>`)), `the element "bag" in "marking" is not known, and is left out`},
		{PNML, nodes(link("t", "p", label("name", "a")+`<toolspecific tool="ProM" localNodeID="1"/><inscription><text>1</text><colors/><graphics/></inscription>`)), ""},
		{PNML, nodes(link("p", "t", "")), "no transition can fire: the net has no tokens, so it may have been saved without its initial marking"},
		{PNML, page(place("p", label("capacity", "1")+label("initialMarking", "1")) + `<transition id="t"/>` + link("t", "p", "")), "no transition can fire in the initial marking"},
		{Tina, "pl p (1) tr t p?-1 ->", "no transition can fire in the initial marking"},
		{Tina, "pl p (1) tr t p ->", ""},
		{Lola, "PLACE a {x}, b {y}\n; MARKING;", "what stands between two comments on one line is left out, as LoLA leaves it out"},
		{Lola, "PLACE a; MARKING; FORMULA a > 1", "the task after the net is left out"},
	} {
		var got []string
		for _, w := range decode(t, c.format, c.text, Options{}).Warnings {
			got = append(got, w.Message)
		}
		if strings.Join(got, "\n") != c.want {
			t.Errorf("%s\ngot  %q\nwant %q", c.text, got, c.want)
		}
	}
}

func TestIgnoring(t *testing.T) {
	const text = "tr t [1,2] p q!1 -> tr u [3,4] pr t > u"
	net := decode(t, Tina, text, Options{Ignore: []Feature{Priorities, Time}})
	if got := show(net.Machine); got != "p,q | () | t: p>=1 p-1; u: |" || !slices.Equal(Features(net.Ignored), []string{"time", "priorities"}) {
		t.Errorf("got %s, ignoring %v", got, net.Ignored)
	}
	if _, err := Decode(t.Context(), &textfile.File{Path: "a.net", Text: text}, Options{Ignore: []Feature{Time}}); err == nil || !strings.Contains(err.Error(), "priority:") {
		t.Errorf("ignoring time alone gives %v", err)
	}
}

func TestNodesKnowTheirPlaceInTheText(t *testing.T) {
	for format, c := range map[Format]struct{ text, place, transition string }{
		PNML: {nodes(""), `<place id="p"`, `<transition id="t"`},
		Tina: {"tr t p -> pl p (1)", "p (1)", "t p ->"},
		Lola: {"PLACE p; MARKING p; TRANSITION t CONSUME; PRODUCE;", "p; MARKING", "t CONSUME"},
		Spec: {"vars p rules p >= 1 -> ; init target p = 0", "p rules", "p >= 1"},
	} {
		net := decode(t, format, c.text, Options{})
		if net.Places[0].ID != "p" || !strings.HasPrefix(c.text[net.Places[0].At:], c.place) || !strings.HasPrefix(c.text[net.Transitions[0].At:], c.transition) {
			t.Errorf("%s: %v and %v", format, net.Places, net.Transitions)
		}
	}
}

func TestConvertingKeepsIDsAndTheDrawing(t *testing.T) {
	at := func(x, y float64) string { return graphics(Point{x, y}) }
	text := page(place("in", label("name", "start")+at(10, 20.5)) + `<transition id="go" positionX="70" positionY="20"/>` + link("in", "go", at(40, -5)) +
		`<page id="second">` + place("other", at(10, 0)) + "</page>")
	net := decode(t, PNML, text, Options{})
	written, _, _ := net.Encode(PNML)
	for _, net := range []*Net{net, decode(t, PNML, written, Options{})} {
		var got []string
		for _, n := range slices.Concat(net.Places, net.Transitions) {
			got = append(got, fmt.Sprint(n.ID, n.Point))
		}
		if want := []string{"in{10 20.5}", "other{10 140.5}", "go{70 20}"}; !slices.Equal(got, want) || !reflect.DeepEqual(net.Routes, []Route{{Bends: []Point{{40, -5}}}}) {
			t.Errorf("got %v and %v, want %v", got, net.Routes, want)
		}
	}
	if _, notes, _ := net.Encode(Tina); len(notes) != 1 {
		t.Errorf("the notes %q should tell that the drawing is lost", notes)
	}
}

func TestSink(t *testing.T) {
	for text, want := range map[string]string{
		"pl i (1) tr a i -> p tr b p -> o pl idle": "(o=1)",
		"pl i (3) tr a i -> o":                     "(o=3)",
		"pl i (1) pl r (2) tr a i r -> o r":        "(o=1)",
		"pl i (1) tr a i -> i":                     "the net has no sink: each place that gets tokens has an arc out of it",
		"pl i (1) tr a i -> x y":                   `the net has 2 sinks, such as "x" and "y"`,
	} {
		net := decode(t, Tina, text, Options{})
		end, err := net.Sink()
		net.Machine.Final = []checker.Config{end}
		if got := fmt.Sprint(show(net.Machine), err); !strings.HasSuffix(strings.TrimSuffix(got, "<nil>"), want) {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestOtherKindsAreNamed(t *testing.T) {
	for _, c := range []struct{ path, text, want string }{
		{"a.xml", `<?xml version="1.0"?><!-- x --><bpmn:definitions id="d">`, "this is a BPMN diagram"},
		{"a.pnml.gz", "<log>", "this is an event log"},
		{"a.csv", "case,event", "this is an event log"},
		{"a.net", "/* x */\n.type LPN", "this is a net or a transition system in the format of APT"},
		{"a.vass", "# x\ntr t p -> q", "this is a net in the format of TINA; give it a name that ends in .net"},
		{"a.vass", "# tr\ntransducer T {}", ""},
		{"a.lola", "{ x }\nPLACE", ""},
	} {
		if got := Mistaken(c.path, c.text); !strings.HasPrefix(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%s: got %q, want %q", c.text, got, c.want)
		}
	}
}

func TestReadingHeedsItsLimits(t *testing.T) {
	for _, format := range []Format{Spec, PNML, Tina, Lola} {
		f := &textfile.File{Path: "ring" + string(format), Text: ring(t, format, 10_000)}
		ctx, cancel := context.WithCancel(t.Context())
		told := 0
		_, err := Decode(ctx, f, Options{Progress: func(done, total int) {
			if told++; done >= total/2 {
				t.Errorf("%s: the first progress is %d of %d", format, done, total)
			}
			cancel()
		}})
		if cancel(); !errors.Is(err, ErrStopped) || told != 1 {
			t.Errorf("%s: after %d reports of progress: %v", format, told, err)
		}
		if _, err := Decode(t.Context(), f, Options{Memory: 1 << 20}); !errors.Is(err, ErrStopped) || !strings.Contains(err.Error(), "out of memory") {
			t.Errorf("%s: within 1 MiB: %v", format, err)
		}
	}
}
