package property

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"vass/checker"
	"vass/internal/netfile"
	"vass/internal/textfile"
)

// Three tokens go from p to q, which holds two at most, and on to r, where each becomes two. Then nothing can fire.
const line = "pl p (3)\ntr t p q?-2 -> q\ntr u q -> r*2\ntr never p*4 -> p\n"

func netOf(t testing.TB, text string) *netfile.Net {
	net, err := netfile.Decode(t.Context(), &textfile.File{Path: "line.net", Text: text}, netfile.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return net
}

// tag writes an element.
func tag(name string, inside ...string) string {
	return fmt.Sprintf("<%s>%s</%[1]s>", name, strings.Join(inside, ""))
}

func set(formulas ...string) string {
	text := `<?xml version="1.0"?>` + "\n" + `<property-set xmlns="http://mcc.lip6.fr/">`
	for i, f := range formulas {
		text += "\n  " + tag("property", tag("id", fmt.Sprint("f", i)), tag("description", "any"), tag("formula", f))
	}
	return text + "\n</property-set>\n"
}

func some(c string) string   { return tag("exists-path", tag("finally", c)) }
func always(c string) string { return tag("all-paths", tag("globally", c)) }
func number(n any) string    { return tag("integer-constant", fmt.Sprint(n)) }
func fireable(t string) string {
	return tag("is-fireable", tag("transition", t))
}

func places(name string, ids ...string) string {
	for i, id := range ids {
		ids[i] = tag("place", id)
	}
	return tag(name, ids...)
}

func tokens(ids ...string) string { return places("tokens-count", ids...) }

var answers = []struct{ formula, want string }{
	{some(tag("integer-le", number(6), tokens("r"))), "yes"},
	{some(tag("integer-lt", number(6), tokens("r"))), "no"},
	{some(tag("integer-ge", tokens("q"), number(3))), "no"},
	{some(tag("integer-gt", tokens("q"), number(1))), "yes"},
	{some(tag("integer-eq", tokens("r"), number(3))), "no"},
	{always(tag("integer-ne", tokens("r"), number(4))), "no"},
	{always(tag("integer-eq", tag("integer-sum", tokens("p", "p", "q", "q"), tokens("r")), number(6))), "yes"},
	{some(tag("integer-eq", tag("integer-difference", tokens("r"), tokens("q"), number(2)), number(1))), "yes"},
	{some(tag("integer-eq", tag("integer-difference", tokens("r"), tokens("q"), number(2)), number(3))), "no"},
	{always(tag("integer-le", tokens("p"), tokens("p"))), "yes"},
	{some(tag("conjunction", fireable("t"), fireable("u"))), "yes"},
	{some(tag("conjunction", fireable("t"), tag("integer-eq", tokens("q"), number(2)))), "no"},
	{some(tag("disjunction", fireable("never"), "<false/>")), "no"},
	{some(tag("is-fireable", tag("transition", "never"), tag("transition", "u"))), "yes"},
	{always(tag("negation", fireable("never"))), "yes"},
	{always("<true/>"), "yes"},
	{some("<deadlock/>"), "yes"},
	{some(tag("conjunction", "<deadlock/>", tag("integer-le", tokens("r"), number(5)))), "no"},
	{tag("negation", some("<deadlock/>")), "no"},
	{tag("negation", always(fireable("t"))), "yes"},
	{places("place-bound", "q"), "yes 2"},
	{places("place-bound", "p", "r"), "yes 6"},
}

func answer(t *testing.T, p Property) string {
	t.Helper()
	if p.Refusal != nil {
		t.Fatal(p.Refusal)
	}
	a, err := checker.Check(t.Context(), p.Query, checker.Options{})
	if err != nil {
		t.Fatal(err)
	} else if p.Query.Question == checker.Bounded && a.Verdict == checker.Yes {
		return fmt.Sprint(a.Verdict, " ", a.Evidence.Bound)
	}
	return fmt.Sprint(a.Verdict)
}

func read(t *testing.T, net, text string) []Property {
	t.Helper()
	properties, err := Read(&textfile.File{Path: "f.xml", Text: text}, netOf(t, net))
	if err != nil {
		t.Fatal(err)
	}
	return properties
}

func TestAnswers(t *testing.T) {
	for _, c := range answers {
		if got := answer(t, read(t, line, set(c.formula))[0]); got != c.want {
			t.Errorf("%s: got %s, want %s", c.formula, got, c.want)
		}
	}
	for _, c := range []struct{ net, formula, want string }{
		{"tr t -> p", places("place-bound", "p"), "no"},
		{"tr t -> p", some("<deadlock/>"), "no"},
		{"pl p (1)", always("<deadlock/>"), "yes"},
	} {
		if got := answer(t, read(t, c.net, set(c.formula))[0]); got != c.want {
			t.Errorf("%s of %q: got %s, want %s", c.formula, c.net, got, c.want)
		}
	}
}

var refusals = []struct{ formula, want string }{
	{tag("exists-path", tag("globally", "<true/>")), "exists-path globally is not supported"},
	{always(some("<true/>")), "exists-path inside a formula is not supported"},
	{tag("conjunction", some("<true/>"), some("<true/>")), "a formula that begins with conjunction"},
	{tag("negation", places("place-bound", "p")), "cannot be negated"},
	{some(fireable("p")), `no transition with the id "p"`},
	{places("place-bound"), "names no place"},
	{some(tag("integer-le", tokens("p"))), "takes two arguments, not 1"},
	{some(tag("integer-le", tokens("p"), number("1.5"))), `found "1.5"`},
	{some(tag("integer-le", number(1<<62), number(-1<<62))), "more than 2^63-1"},
	{some(tag("integer-le", tokens("p"), tag("integer-product", number(2), number(2)))), "integer-product is not a number"},
	{some("<is-live/>"), "is-live is not a condition"},
	{"", "formula takes one argument, not 0"},
}

func TestARefusalSparesTheOtherProperties(t *testing.T) {
	for _, c := range refusals {
		p := read(t, line, set(c.formula, some("<deadlock/>")))
		if r := p[0].Refusal; r == nil || r.Line != 3 || !strings.HasPrefix(r.Message, "f0: ") || !strings.Contains(r.Message, c.want) {
			t.Errorf("%s: got %v, want %q on line 3", c.formula, r, c.want)
		}
		if got := fmt.Sprint(p[1].ID, " ", p[1].Line, ":", p[1].Column, " ", answer(t, p[1])); got != "f1 4:3 yes" {
			t.Errorf("after %s: got %s", c.formula, got)
		}
	}
}

func TestBrokenFiles(t *testing.T) {
	whole := set(some("<true/>"))
	for text, want := range map[string]string{
		"":        "expected one XML element",
		"<pnml/>": `found "pnml"`,
		strings.TrimSuffix(whole, "</property-set>\n"):     "may be cut short",
		strings.Replace(whole, "</finally>", "</next>", 1): "matches no start tag",
		strings.Replace(whole, "any", "a < b", 1):          "not well-formed",
		strings.Repeat("<negation>", maxDepth+1):           "within each other",
	} {
		if _, err := Read(&textfile.File{Path: "f.xml", Text: text}, netOf(t, line)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80q: got %v, want %q", text, err, want)
		}
	}
}

// FuzzRead checks that any text gives errors of one line with a place, or queries that the engine answers.
func FuzzRead(f *testing.F) {
	for _, c := range append(answers, refusals...) {
		f.Add(set(c.formula))
	}
	net := netOf(f, line)
	f.Fuzz(func(t *testing.T, raw string) {
		file, err := textfile.Decode("f.xml", raw)
		if err != nil {
			return
		}
		placed := func(err error) {
			if fault, ok := errors.AsType[*textfile.Error](err); !ok || fault.Line == 0 || strings.ContainsAny(fault.Message, "\r\n") {
				t.Fatalf("a poor error: %q", err)
			}
		}
		properties, err := Read(file, net)
		if err != nil {
			placed(err)
		}
		for _, p := range properties {
			if p.Refusal != nil {
				placed(p.Refusal)
			} else if answer(t, p) == "unknown" {
				t.Fatal("no answer")
			}
		}
	})
}
