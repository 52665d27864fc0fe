package syntax

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"

	"vass/checker"
	"vass/grammar"
)

// meanings describes all that f says, and nothing of where it says it.
func meanings(f *File) string {
	var b strings.Builder
	for _, d := range f.Declarations {
		fmt.Fprintln(&b, d.Kind, d.Name, d.Broken, d.Parameters, d.Transducer, d.Value)
		if d.Language != nil {
			fmt.Fprintln(&b, d.Language.Key())
		}
	}
	for _, q := range f.Queries {
		if fmt.Fprintln(&b, q.Expect, q.Instance, q.Broken); !q.Broken {
			fmt.Fprintln(&b, q.Key())
		}
	}
	for _, d := range f.Diagnostics {
		fmt.Fprintln(&b, d.Code)
	}
	return b.String()
}

// places describes where f says it, and panics if a span lies outside the text.
func places(f *File) string {
	var b strings.Builder
	for _, d := range f.Declarations {
		fmt.Fprintln(&b, d.Span, d.NameSpan, d.Layout(), d.Comment())
		for _, instance := range f.Instances(d) {
			fmt.Fprintln(&b, instance.Title(), instance.Layout())
		}
	}
	for _, q := range f.Queries {
		fmt.Fprintln(&b, q.Span, q.Verb, q.Text)
	}
	for _, d := range f.Diagnostics {
		fmt.Fprint(&b, d.Span, describe(f, d))
	}
	fmt.Fprintln(&b, slices.Collect(f.Tokens(f.whole())), f.Hints(f.whole()), f.Folds())
	return b.String()
}

func seeds(t testing.TB) []string {
	all := []string{declarations, navigable, composed, readFile(t, "testdata/crowded.vass"), "\n- ,\r\n final ,\n", "\n\ufeffconst N = 1"}
	for _, path := range messageFiles(t) {
		all = append(all, casesIn(readFile(t, path))...)
	}
	return all
}

// checkEdit fails unless reading an edited text after old gives what reading it afresh does.
func checkEdit(t *testing.T, old *File, text string) *File {
	t.Helper()
	edited, fresh := Load("main.vass", files{"main.vass": text}.read, old), loadText(text)
	if got, want := meanings(edited)+places(edited), meanings(fresh)+places(fresh); got != want {
		t.Fatalf("after %q\nthe text %q\nreads as\n%s\nbut afresh as\n%s", old.Text, text, got, want)
	}
	return edited
}

func FuzzRead(f *testing.F) {
	for i, seed := range seeds(f) {
		f.Add(seed, uint(i*37), uint8(i%5), []string{"", "}", ",\n", "x"}[i%4])
	}
	f.Fuzz(func(t *testing.T, text string, position uint, length uint8, insert string) {
		start := int(position % uint(len(text)+1))
		end := min(start+int(length), len(text))
		file := checkEdit(t, loadText(text), text[:start]+insert+text[end:])
		if c := file.Complete(start); c.Span.Start > start || c.Span.End < start {
			t.Errorf("the completion at %d replaces %v", start, c.Span)
		}
		file.Definition(start)
		file.CallAt(start)
		if o, ok := file.OccurrenceAt(start); ok && !slices.Contains(file.References(o.Symbol), o) {
			t.Errorf("%v is not among its references", o)
		}
	})
}

func checkFormat(t *testing.T, text string) {
	t.Helper()
	once := Format(text)
	if twice := Format(once); twice != once {
		t.Fatalf("%q is formatted as\n%q\nand then as\n%q", text, once, twice)
	}
	before, after := loadText(text), loadText(once)
	if got, want := meanings(after), meanings(before); got != want {
		t.Fatalf("%q means\n%s\nbut %q means\n%s", text, want, once, got)
	}
	equal(t, "comments and broken statements", kept(after), kept(before))
}

// kept returns what the formatter must not touch.
func kept(f *File) (texts []string) {
	end := 0
	comments := func(upTo int) {
		for line := range strings.FieldsFuncSeq(f.Text[end:upTo], func(r rune) bool { return r == '\n' || r == '\r' }) {
			if _, comment, ok := strings.Cut(line, "#"); ok {
				texts = append(texts, strings.TrimRightFunc(comment, unicode.IsSpace))
			}
		}
	}
	for it, s := range f.statements(f.whole()) {
		for t := range s.Tokens {
			span := s.span(t).shift(it.start)
			comments(span.Start)
			end = span.End
		}
		if s.Fault != 0 {
			texts = append(texts, strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(s.source[s.Start:s.End()]))
		}
	}
	comments(len(f.Text))
	return texts
}

func FuzzFormat(f *testing.F) {
	for _, seed := range seeds(f) {
		f.Add(seed)
	}
	f.Fuzz(checkFormat)
}

func TestRandomEdits(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"", "", "\n", "\r\n", ",", ",\n", "{", "}", "#", `"`, "(", ")", " ", "x", "1", " -> ", "/", "→", "[", "]", "..", ".", "~", " || ", " in ", "n", "for i in 0..2 {\n", " extends M",
		"vass M {\n", "lang A = B\n", "const N = 2\n", "check empty(M)\n", grammar.ByteOrderMark}
	for _, text := range seeds(t) {
		f := loadText(text)
		for range 20 {
			start := rng.IntN(len(text) + 1)
			end, insert := min(start+rng.IntN(4), len(text)), pieces[rng.IntN(len(pieces))]
			if rng.IntN(8) == 0 {
				from := rng.IntN(len(text) + 1)
				insert = text[from:min(from+rng.IntN(80), len(text))]
			}
			text = text[:start] + insert + text[end:]
			f = checkEdit(t, f, text)
		}
		checkFormat(t, text)
	}
}

func TestAnEditKeepsWhatItDoesNotChange(t *testing.T) {
	sources := files{
		"main.vass": "import \"lib.vass\"\nvass M {\n  counters x\n  initial p with x = N\n  final p\n}\nlang L = M . Lib\ncheck empty(L)\ncheck empty(Lib)\n",
		"lib.vass":  "const N = 1\nlang Lib = /a/\n",
	}
	f := withoutError(t, Load("main.vass", sources.read, nil))
	for _, step := range []struct {
		path, from, to string
		kept           []bool
	}{
		{"main.vass", "vass M {", "\n# moved\nvass M { # and noted", []bool{true, true}},
		{"main.vass", "final p", "final q", []bool{false, true}},
		{"lib.vass", "N = 1", "N = 2", []bool{false, true}},
		{"lib.vass", "const", "const Other = 0\nconst", []bool{true, true}},
		{"lib.vass", "/a/", "/b/", []bool{false, false}},
	} {
		sources[step.path] = strings.Replace(sources[step.path], step.from, step.to, 1)
		next := withoutError(t, Load("main.vass", sources.read, f))
		equal(t, step.to, []bool{next.Queries[0].K == f.Queries[0].K, next.Queries[1].K == f.Queries[1].K}, step.kept)
		equal(t, step.to, meanings(next), meanings(Load("main.vass", sources.read, nil)))
		f = next
	}
	if Load("main.vass", sources.read, f) != f {
		t.Error("an unchanged file was read again")
	}
}

// TestPrintedMachinesReadBack compares random machines with what their declarations resolve to.
func TestPrintedMachinesReadBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	awkward := []string{"p", "on", "with", "eps", "ε", "final", "7", "a b", `"`, "a'", "é", "\n", "a\u00a0b", "#", "→", "check", "p[1]", "x[1]", "x[-2]", "x[01]", "y[1][2]", "y[3]", "on[1]", "in", "for", "mod", strings.Repeat("long", 20)}
	names := func(n int) []string {
		rng.Shuffle(len(awkward), func(i, j int) { awkward[i], awkward[j] = awkward[j], awkward[i] })
		return slices.Clone(awkward[:n])
	}
	for range 500 {
		m := &checker.Machine{Name: names(1)[0], States: names(1 + rng.IntN(3))}
		integer := rng.IntN(4) == 0
		if rng.IntN(3) == 0 {
			m.States = []string{""}
		}
		for _, name := range names(1 + rng.IntN(6)) {
			m.Counters = append(m.Counters, checker.Counter{Name: name, Integer: integer})
		}
		finite := len(m.Counters)
		m.Counters = append(m.Counters, checker.Counter{Name: "f", Finite: pick(rng, &checker.Domain{Least: -2, Most: 3}, &checker.Domain{Most: 4, Wraps: true})})
		tests := func() []checker.Constraint {
			return []checker.Constraint{{Counter: finite, Relation: pick(rng, checker.Exactly, checker.AtLeast, checker.AtMost), Value: rng.Int64N(2)},
				{Counter: finite, Relation: checker.Differs, Value: 2}}[:1+rng.IntN(2)]
		}
		vector := func(low int64) (v checker.Vector) {
			for i := range finite {
				if value := low + rng.Int64N(3); value != 0 {
					v = append(v, checker.Entry{Counter: i, Value: value})
				}
			}
			return v
		}
		config := func(state int) checker.Config {
			c := checker.Config{State: state, Free: !integer && rng.IntN(2) == 0}
			for _, e := range vector(0) {
				c.Constraints = append(c.Constraints, checker.Constraint{Counter: e.Counter, Relation: checker.Relation(rng.IntN(2)), Value: e.Value - 1})
			}
			c.Constraints = append(c.Constraints, tests()...)
			return c
		}
		for state := range m.States {
			m.Initial, m.Final = append(m.Initial, config(state)), append(m.Final, config(state))
			step := checker.Transition{From: state, To: rng.IntN(len(m.States)), Letter: append(names(2), "")[rng.IntN(3)], Effect: vector(-1)}
			step.Tests, step.Sets = tests(), []checker.Entry{{Counter: finite, Value: rng.Int64N(3)}}
			if !integer {
				step.Guard = vector(0)
			}
			m.Transitions = append(m.Transitions, step)
		}
		text, err := FormatMachine(m)
		if err != nil {
			t.Fatal(err)
		}
		equal(t, text, spelledOut(sound(t, text).Declarations[0].Machine), spelledOut(m))
		equal(t, "layout", Format(text), text)
	}
}

// spelledOut returns m with a constraint on every counter of every configuration.
func spelledOut(m *checker.Machine) checker.Machine {
	out := *m
	for _, configs := range []*[]checker.Config{&out.Initial, &out.Final} {
		*configs = slices.Clone(*configs)
		for i, c := range *configs {
			all := make([]checker.Constraint, len(m.Counters))
			for j := range all {
				if all[j].Counter = j; c.Free {
					all[j].Relation = checker.AtLeast
				}
			}
			for j, given := range c.Constraints {
				if j > 0 && c.Constraints[j-1].Counter == given.Counter {
					all = append(all, given)
				} else {
					all[given.Counter] = given
				}
			}
			(*configs)[i] = checker.Config{State: c.State, Constraints: all}
		}
	}
	return out
}
