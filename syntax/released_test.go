package syntax

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"vass/checker"
	"vass/grammar"
)

var released = flag.String("released", "", "the path of the first released vass command, to compare with")

// An oldFile is a random text in the first released language, with keywords for all its names.
// A name stands as ‹kind word›, so that it can be spelt in several ways.
type oldFile struct {
	*rand.Rand
	words                          []string
	constants, machines, languages []string
	letters, states, counters      []string // the last two of every machine
	transducer                     string
}

func newOldFile(rng *rand.Rand) string {
	g := oldFile{Rand: rng}
	for _, word := range grammar.Keywords() {
		if word != "eps" && word != "with" { // which have always needed quotes somewhere
			g.words = append(g.words, word)
		}
	}
	// Few words, so that a counter, a constant, a state and a letter often share one.
	g.words = g.some(7, g.words)
	top := g.some(7, g.words)
	g.constants, g.machines, g.languages, g.transducer = top[:2], top[2:4], top[4:6], top[6]
	g.letters, g.states, g.counters = g.some(3, g.words), g.some(2, g.words), g.some(3, g.words)

	var b strings.Builder
	fmt.Fprintf(&b, "const ‹top %s› = 1\nconst ‹top %s› = +‹top %[1]s›\n", top[0], top[1])
	b.WriteString(g.machine(g.machines[0], true) + g.machine(g.machines[1], false))
	fmt.Fprintf(&b, "transducer ‹top %s› {\ninitial ‹state %s›\nfinal ‹state %[2]s›\n", g.transducer, g.states[0])
	for _, letter := range g.letters {
		fmt.Fprintf(&b, "‹state %s› -> ‹state %[1]s› on ‹letter %s›%s\n", g.states[0], letter, g.maybe(" emit "+g.letter()+g.maybe(" "+g.letter())))
	}
	b.WriteString("}\n")
	names := g.languages
	for i, name := range names {
		g.languages = names[:i]
		fmt.Fprintf(&b, "lang ‹top %s› = %s\n", name, g.language(2))
	}
	g.languages = names
	for range 6 {
		b.WriteString(pick(rng, "check ", "assert ", "assert not ") + g.question() + "\n")
	}
	return b.String()
}

func (g *oldFile) some(n int, words []string) []string {
	words = slices.Clone(words)
	g.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
	return words[:n]
}

func (g *oldFile) maybe(text string) string { return pick(g.Rand, text, "") }

func (g *oldFile) name(kind string, words []string) string {
	return "‹" + kind + " " + pick(g.Rand, words...) + "›"
}

func (g *oldFile) letter() string { return g.name("letter", g.letters) }

func (g *oldFile) number() string {
	return pick(g.Rand, "", "", "+") + pick(g.Rand, "1", "2", g.name("top", g.constants), g.name("top", g.constants))
}

func (g *oldFile) comma() string { return pick(g.Rand, ", ", ",", ",\n") }

// each lists some counters, each with one of some operators and a number.
func (g *oldFile) each(operators ...string) string {
	var items []string
	for _, counter := range g.some(1+g.IntN(3), g.counters) {
		items = append(items, "‹counter "+counter+"› "+pick(g.Rand, operators...)+" "+g.number())
	}
	return strings.Join(items, g.comma())
}

func (g *oldFile) machine(name string, hasStates bool) string {
	state := func(text string) string {
		if !hasStates {
			return ""
		}
		return strings.NewReplacer("p", "‹state "+g.states[0]+"›", "q", "‹state "+g.states[1]+"›", "?", g.name("state", g.states)).Replace(text)
	}
	text := g.maybe("cover ") + "vass ‹top " + name + "›" + pick(g.Rand, " ", "\n") + "{\ncounters ‹counter " + strings.Join(g.counters, "›"+g.comma()+"‹counter ") + "›\n"
	text += "initial" + state(" p") + g.maybe(" with "+g.each("=", ">=")) + "\nfinal" + state(" q") + g.maybe(" with "+g.each("=", ">=")) + "\n"
	for range 4 {
		vector := "(" + g.number() + g.comma() + "-" + g.name("top", g.constants) + g.comma() + "0)"
		text += state(pick(g.Rand, "p -> ? ", "q->? ")) + g.maybe("on "+g.letter()+" ") + g.maybe("when "+g.each(">=")+" ") + "do " + pick(g.Rand, g.each("+=", "-="), vector) + "\n"
	}
	return text + state("p -> q ") + "on " + g.letter() + pick(g.Rand, "\n", " ") + "}\n"
}

func (g *oldFile) target() string {
	with := "with " + g.each("=", ">=")
	if g.IntN(2) == 0 {
		return g.name("top", g.machines) + g.comma() + with
	}
	return g.name("top", g.machines[:1]) + g.comma() + g.name("state", g.states) + g.maybe(" "+with)
}

// word returns a word, or with some postfix operators a regular expression.
func (g *oldFile) word(depth int, postfix ...string) (text string) {
	for range 1 + g.IntN(3) {
		factor := g.letter()
		if depth > 0 && g.IntN(3) == 0 {
			factor = "(" + g.word(depth-1, postfix...) + ")"
		}
		text += " " + factor + pick(g.Rand, append(postfix, "", "", "^"+g.number())...)
	}
	return text[1:]
}

func (g *oldFile) regex() string {
	return "/" + g.word(1, "*", "+", "?") + g.maybe(" | "+g.word(0, "*")) + "/"
}

func (g *oldFile) language(depth int) string {
	if depth == 0 {
		named := g.name("top", slices.Concat(g.machines, g.languages))
		return pick(g.Rand, named, named, g.regex(), "traces("+g.name("top", g.machines)+")", "reaching("+g.target()+")", "dyck("+g.number()+")")
	}
	inner := g.language(g.IntN(depth))
	return pick(g.Rand, inner, "("+inner+")", "reverse("+inner+")", "image("+g.name("top", []string{g.transducer})+g.comma()+inner+")",
		inner+pick(g.Rand, " . ", ".", " | ", " & ")+g.language(depth-1))
}

func (g *oldFile) question() string {
	k := g.language(g.IntN(2)) + g.comma()
	return pick(g.Rand, "disjoint("+k+g.language(0), "included("+k+g.regex(), "empty("+g.language(1), "accepts("+k+g.word(1),
		"reachable("+g.target(), "bounded("+g.name("top", g.machines)+g.maybe(g.comma()+g.name("counter", g.counters)),
		"unbounded("+k+g.letter()+g.maybe(g.comma()+g.letter())) + ")"
}

var markedName = regexp.MustCompile(`‹(\w+) (\w+)›`)

// TestKeywordsStayNames compares each file with one whose names are quoted, with one whose names are
// no keywords and differ from kind to kind, and given -released, with what that command makes of it.
func TestKeywordsStayNames(t *testing.T) {
	rng, files := rand.New(rand.NewPCG(7, 8)), 150
	if *released != "" {
		files = 600
	}
	for range files {
		marked := newOldFile(rng)
		bare := sound(t, markedName.ReplaceAllString(marked, "$2"))
		plain := sound(t, markedName.ReplaceAllString(marked, "${1}_$2"))
		unmark := strings.NewReplacer("top_", "", "state_", "", "counter_", "", "letter_", "").Replace
		equal(t, "layout", Format(bare.Text), unmark(Format(plain.Text)))
		quoted := sound(t, markedName.ReplaceAllString(marked, `"$2"`))
		for i, q := range bare.Queries {
			what, p := bare.Text+q.Text, plain.Queries[i]
			equal(t, what, namelessKey(q.Query), namelessKey(quoted.Queries[i].Query))
			equal(t, what, []any{q.Target, q.Counter, q.Condition, q.Sum}, []any{p.Target, p.Counter, p.Condition, p.Sum})
		}
		if *released != "" {
			compareWithReleased(t, bare)
		}
		if t.Failed() {
			return
		}
	}
}

// namelessKey leaves out what the languages of a query are called, which is their text.
func namelessKey(q checker.Query) checker.Key {
	for _, l := range []**checker.Language{&q.K, &q.L, &q.R} {
		if *l != nil {
			*l = (*l).Named("")
		}
	}
	return q.Key()
}

func compareWithReleased(t *testing.T, f *File) {
	path := filepath.Join(t.TempDir(), "main.vass")
	if err := os.WriteFile(path, []byte(f.Text), 0o666); err != nil {
		t.Fatal(err)
	}
	rows, _ := exec.CommandContext(t.Context(), *released, "check", "--json", "--timeout", "200ms", path).Output() // an assertion may fail
	decoder := json.NewDecoder(bytes.NewReader(rows))
	for _, q := range f.Queries {
		var row struct{ Query, Answer string }
		for row.Answer == "" {
			if err := decoder.Decode(&row); err != nil {
				t.Fatalf("%v in\n%s\nabout\n%s", err, rows, f.Text)
			}
		}
		if equal(t, "query", q.Text, row.Query); row.Answer != string(checker.Unknown) {
			answer, err := checker.Check(t.Context(), q.Query, checker.Options{NoEvidence: true})
			equal(t, f.Text+q.Text, fmt.Sprint(answer.Verdict, " ", err), row.Answer+" <nil>")
		}
	}
	if out, err := exec.CommandContext(t.Context(), *released, "fmt", "-w", path).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	equal(t, "layout", Format(f.Text), readFile(t, path))
}
