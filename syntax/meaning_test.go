package syntax

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"vass/checker"
)

// sound loads a text that must have no error.
func sound(t testing.TB, text string) *File {
	t.Helper()
	return withoutError(t, loadText(text))
}

func withoutError(t testing.TB, f *File) *File {
	t.Helper()
	if d := f.firstError(); d != nil {
		line, column := f.Position(d.Span.Start)
		t.Fatalf("%d:%d: %s, in\n%.2000s", line, column, d.Message, f.Text)
	}
	return f
}

func equal[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got\n%+v\nwant\n%+v", what, got, want)
	}
}

func entries(pairs ...int64) (v checker.Vector) {
	for pair := range slices.Chunk(pairs, 2) {
		v = append(v, checker.Entry{Counter: int(pair[0]), Value: pair[1]})
	}
	return v
}

func TestMachine(t *testing.T) {
	f := sound(t, `
cover vass M
{
  on -> off on check when y >= 1, x >= -4, y >= N do y -= -010, x -= 9223372036854775807
  counters x
  initial on with y >= -1, # any
    x = N
  final final with y = 0
  off -> final do (0, +2)
  final -> "with" on "eps" do x += 0
  counters y
}
const N = -Negative
const Negative = -3`)
	equal(t, "machine", f.Lookup("M").Machine, &checker.Machine{
		Name:     "M",
		States:   []string{"on", "off", "final", "with"},
		Counters: []checker.Counter{{Name: "x"}, {Name: "y"}},
		Initial:  []checker.Config{{Constraints: []checker.Constraint{{Value: 3}, {Counter: 1, Relation: checker.AtLeast}}}},
		Final:    []checker.Config{{State: 2, Free: true, Constraints: []checker.Constraint{{Counter: 1}}}},
		Transitions: []checker.Transition{
			{To: 1, Letter: "check", Guard: entries(1, 3), Effect: entries(0, -math.MaxInt64, 1, 10)},
			{From: 1, To: 2, Effect: entries(1, 2)},
			{From: 2, To: 3, Letter: "eps"},
		},
	})
}

func TestNetAndTransducer(t *testing.T) {
	f := sound(t, "integer vass Z { counters x\ninitial\nfinal with x >= -2\ndo x -= 1 }\ntransducer T {\ninitial s\nfinal t\ns -> t emit emit on\nt -> t on a\n}")
	equal(t, "net", f.Lookup("Z").Machine, &checker.Machine{
		Name: "Z", States: []string{""}, Counters: []checker.Counter{{Name: "x", Integer: true}},
		Initial:     []checker.Config{{}},
		Final:       []checker.Config{{Constraints: []checker.Constraint{{Relation: checker.AtLeast, Value: -2}}}},
		Transitions: []checker.Transition{{Effect: entries(0, -1)}},
	})
	equal(t, "transducer", f.Lookup("T").Transducer, &checker.Transducer{
		Name: "T", States: []string{"s", "t"}, Initial: []int{0}, Final: []int{1},
		Rules: []checker.Rule{{To: 1, Emit: []string{"emit", "on"}}, {From: 1, To: 1, Letter: "a"}},
	})
}

const declarations = `
vass M {
  counters x, y
  initial p
  final q
  p -> q on a do (1, 1)
}
transducer T {
  initial s
  final s
}
lang A = /a/
lang B = /b/
lang dyck = /c/
`

func TestLanguages(t *testing.T) {
	base := sound(t, declarations)
	m, tr := base.Lookup("M").Machine, base.Lookup("T").Transducer
	a, b, c := checker.Letter("a"), checker.Letter("b"), checker.Letter("c")
	for text, want := range map[string]*checker.Language{
		"A | B & dyck . A":    checker.Union(a, checker.Intersect(b.Named("B"), checker.Concat(c.Named("dyck"), a.Named("A")))),
		"(A | B) . dyck(2)":   checker.Concat(checker.Union(a, b), checker.Dyck(2)),
		"/a b* | c^3?/":       checker.Union(checker.Concat(a, checker.Star(b)), checker.Union(checker.Power(c, 3), checker.Concat())),
		"/(a | eps)+/":        checker.Concat(checker.Union(a, checker.Concat()), checker.Star(checker.Union(a, checker.Concat()))),
		"/perm (a)/":          checker.Concat(checker.Letter("perm"), a),
		"reverse(perm(M))":    checker.Reverse(checker.Perm(checker.Of(m))),
		"traces(M)":           checker.Traces(m),
		"reaching(M, q)":      checker.Reaching(m, checker.Config{State: 1, Free: true}),
		"image(T, A)":         checker.Image(tr, a),
		"preimage(T, A)":      checker.Preimage(tr, a),
		"orthant(1)":          checker.Orthant(1),
		"balanced(3)":         checker.Balanced(3),
		"/a′ cafe\u0301 “b”/": checker.Concat(checker.Letter("a'"), checker.Letter("caf\u00e9"), b),
	} {
		if got := sound(t, declarations+"lang L = "+text).Lookup("L").Language; got.Key() != want.Named("L").Key() {
			t.Errorf("%s has another meaning", text)
		}
	}
}

func TestQueries(t *testing.T) {
	f := sound(t, declarations+`assert  not separates( A,M ,
  B|A )
check accepts(M, a^2^3 eps (b c)^0 (check final)^1000)
assert reachable(M, with y>=2, x=1)
check bounded(M, y)
check bounded(M)
check unbounded(M, a, in)
check included(M, A)`)
	var got []string
	for _, q := range f.Queries {
		got = append(got, fmt.Sprintf("%s [%s] %s %q", f.Text[q.Verb.Start:q.Verb.End], q.Expect, q.Text, q.Arguments))
	}
	equal(t, "texts", got, []string{
		`assert  not [no] separates(A, M, B | A) ["A" "M" "B | A"]`,
		`check [] accepts(M, a^2^3 eps (b c)^0 (check final)^1000) ["M" "a^2^3 eps (b c)^0 (check final)^1000"]`,
		`assert [yes] reachable(M, with y >= 2, x = 1) ["M" "with y >= 2, x = 1"]`,
		`check [] bounded(M, y) ["M" "y"]`,
		`check [] bounded(M) ["M"]`,
		`check [] unbounded(M, a, in) ["M" "a" "in"]`,
		`check [] included(M, A) ["M" "A"]`,
	})
	q := f.Queries
	equal(t, "sides", []string{q[0].R.Name(), q[0].K.Name(), q[0].L.Name(), q[6].K.Name(), q[6].R.Name()}, []string{"A", "M", "B | A", "M", "A"})
	equal(t, "word", q[1].Word.String(), "(a^2)^3 (check final)^1000")
	equal(t, "target", q[2].Target, checker.Config{State: checker.AnyState, Free: true,
		Constraints: []checker.Constraint{{Value: 1}, {Counter: 1, Relation: checker.AtLeast, Value: 2}}})
	equal(t, "counters", []int{q[3].Counter, q[4].Counter}, []int{1, checker.AllCounters})
	equal(t, "letters", q[5].Letters, []string{"a", "in"})
}

func TestAnErrorSpoilsOnlyWhatUsesIt(t *testing.T) {
	f := loadText(declarations + `
vass Bad {
  initial p $
}
lang Worse = A | Bad
lang Twice = A
lang Twice = B
check empty(Worse)
check empty(M)
check empty(Twice)
check empty(
check empty(A)`)
	var broken []bool
	for _, q := range f.Queries {
		broken = append(broken, q.Broken)
	}
	equal(t, "broken", broken, []bool{true, false, true, true, false})
}

func TestNetFiles(t *testing.T) {
	sources := files{
		"main.vass": `import Net from "n.spec"` + "\ncheck reachable(Net, with x >= 1)",
		"n.spec":    "vars x\nrules x >= 1 -> x' = x - 1;\ninit x = 1\ntarget x >= 2\n",
	}
	f := withoutError(t, Load("main.vass", sources.read, nil))
	if m := f.Queries[0].Machine; m.Name != "Net" || len(m.Transitions) != 1 || m != f.Lookup("Net").Machine {
		t.Errorf("imported %+v", m)
	}
	q := withoutError(t, Load("n.spec", sources.read, nil)).Queries[0]
	equal(t, "the net's own query", []string{string(q.Question), q.Text}, []string{"empty", "reachable(n)"})
}

func onDisk(t *testing.T, sources files) string {
	t.Helper()
	folder := filepath.Join(t.TempDir(), "my models")
	for name, text := range sources {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return filepath.Join(folder, "main.vass")
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "# é\nvass Café {\n  counters zähler\n  initial p\n  final p\n  p -> p on \"a é\" do zähler += 1\n}\n"
	want := sound(t, clean).Declarations[0].Machine
	var utf16, latin1 []byte
	for _, r := range "\ufeff" + clean {
		utf16 = append(utf16, byte(r), byte(r>>8))
	}
	for _, r := range clean {
		latin1 = append(latin1, byte(r))
	}
	for name, text := range map[string]string{
		"mark": "\ufeff" + clean, "UTF-16": string(utf16), "Latin-1": string(latin1),
		"CRLF": strings.ReplaceAll(clean, "\n", "\r\n"), "CR": strings.ReplaceAll(clean, "\n", "\r"),
		"tabs": strings.ReplaceAll(clean, "  ", "\t"), "no last newline": strings.TrimSpace(clean),
		"no-break spaces": strings.ReplaceAll(clean, " ", "\u00a0"),
		"decomposed":      strings.NewReplacer("é", "e\u0301", "ä", "a\u0308").Replace(clean),
	} {
		f := withoutError(t, Load(onDisk(t, files{"main.vass": text}), Disk, nil))
		equal(t, name, f.Declarations[0].Machine, want)
		line, column := f.Position(f.Declarations[0].NameSpan.Start)
		equal(t, name, []int{line, column}, []int{2, 6})
	}
}

func TestImportsOnDisk(t *testing.T) {
	for _, c := range []struct {
		name    string
		sources files
		want    string
	}{
		{"folder", files{"main.vass": `import "lib.vass"`, "lib.vass/x": ""}, "cannot import `lib.vass`: it is a folder, not a regular file"},
		{"accents in a path", files{"main.vass": "import \"e\u0301.vass\"", "\u00e9.vass": ""}, ""},
		{"a guess that meets ASCII", files{"main.vass": "import \"lib.vass\"\ncheck empty(L)", "lib.vass": "lang L = /\xe9/"}, ""},
		{"a guess that meets an accent", files{"main.vass": "import \"lib.vass\"\ncheck disjoint(L, /é/)", "lib.vass": "lang L = /\xe9/"},
			"on line 1 of `lib.vass`, byte 0xE9 is not UTF-8"},
	} {
		f, got := Load(onDisk(t, c.sources), Disk, nil), ""
		if d := f.firstError(); d != nil {
			got = d.Message
		}
		if !strings.HasPrefix(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
		for _, q := range f.Queries {
			equal(t, c.name, q.Broken, c.want != "")
		}
	}
}

// TestSharedCases reads the acceptance cases, where they lie beside the project.
func TestSharedCases(t *testing.T) {
	top, _ := filepath.Glob("../../shared/cases/*.vass")
	below, _ := filepath.Glob("../../shared/cases/*/*.vass")
	if len(top) == 0 {
		t.Skip("no shared cases")
	}
	for _, path := range append(top, below...) {
		if f := withoutError(t, Load(path, Disk, nil)); !strings.Contains(path, "faults") && Format(f.Text) != f.Text {
			t.Errorf("%s is not in the canonical layout", path)
		}
	}
}
