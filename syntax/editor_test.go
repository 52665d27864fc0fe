package syntax

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

const navigable = `import "lib.vass"
import Net from "net.spec"

# A pool.
# Of two.
vass Pool {
  counters idle, busy
  initial run with idle = Size
  final run
  run -> run on take do idle -= 1,
    busy += 1
  run -> stop on give do (+1, -1)
}
vass Other {
  counters idle
  initial run
}
check reachable(Pool, stop with idle >= 1)
check disjoint(Pool . Net, /take* give/ | Lib)
check bounded(Net, place)
`

func workspace(t *testing.T, main string) *File {
	t.Helper()
	return Load("main.vass", files{
		"main.vass": main,
		"lib.vass":  "const Size = 2\nlang Lib = /give^Size/\n",
		"net.spec":  "vars place\nrules place >= 1 -> place' = place - 1;\ninit place = 1\ntarget place >= 2\n",
	}.read, nil)
}

func where(l Location) string {
	line, column := l.File.Position(l.Span.Start)
	return fmt.Sprintf("%s:%d:%d", strings.TrimSuffix(l.File.Path, ".vass"), line, column)
}

func TestDefinitionAndReferences(t *testing.T) {
	f := withoutError(t, workspace(t, navigable))
	for at, want := range map[string]string{
		"idle >= 1": "counter main:7:12 main:7:12 main:8:20 main:10:25 main:18:33",
		"stop with": "state main:12:10 main:12:10 main:18:23",
		"take*":     "letter main:10:17 main:10:17 main:19:29",
		"Size":      "constant lib:1:7 main:8:27",
		"Pool . ":   "machine main:6:6 main:6:6 main:18:17 main:19:16",
		"place":     "counter main:2:8 main:20:20",
	} {
		offset := strings.Index(f.Text, at)
		o, _ := f.OccurrenceAt(offset)
		definition, ok := f.Definition(offset)
		if !ok {
			t.Fatalf("%s has no definition", at)
		}
		got := o.Kind.String() + " " + where(definition)
		for _, r := range f.References(o.Symbol) {
			got += " " + where(Location{f, r.Span})
		}
		equal(t, at, got, want)
		if atEnd, _ := f.OccurrenceAt(o.Span.End); atEnd != o {
			t.Errorf("at the end of %s stands %v", at, atEnd)
		}
	}
	if _, ok := f.OccurrenceAt(strings.Index(f.Text, "pool.")); ok {
		t.Error("a comment has an occurrence")
	}
}

func TestRename(t *testing.T) {
	for _, c := range []struct{ extra, at, to, want string }{
		{"", "Size", "N", "main:8:27=N lib:1:7=N lib:2:18=N"},
		{"", "give do", "eps", `main:12:18="eps" main:19:35="eps" lib:2:13="eps"`},
		{"", "stop", `"all done"`, `main:12:10="all done" main:18:23="all done"`},
		{"", "stop", "with", `main:12:10="with" main:18:23="with"`},
		{"", "busy", "idle", "there is already a counter called `idle`"},
		{"", "Other", "Size", "there is already a constant called `Size`"},
		{"", "take", "t1", "there is already a letter called `t1`"},
		{"", "busy", "", "a name cannot be empty"},
		{"", "place", "p", "`place` is named in the file that `Net` is imported from"},
		{"lang N = /t1/", "t1", "go", "`t1` names a transition in `net.spec`"},
		{"lang D = dyck(1) & /a1'/", "a1'", "down", "`a1'` is a letter of `dyck`"},
		{"check $ Other", "Other", "O", "line 21 of `main.vass` mentions `Other` but has a syntax error; mend that first"},
	} {
		f := workspace(t, navigable+c.extra)
		o, _ := f.OccurrenceAt(strings.Index(f.Text, c.at))
		edits, err := Rename([]*File{f, f}, o.Symbol, c.to)
		var got []string
		for _, e := range edits {
			got = append(got, where(e.Location)+"="+e.Text)
		}
		if err != nil {
			got = append(got, err.Error())
		}
		equal(t, c.at, strings.Join(got, " "), c.want)
	}
}

func TestComplete(t *testing.T) {
	const body, top = "  final run\n", "check bounded(Net, place)\n"
	for _, c := range []struct{ after, typed, replaced, want string }{
		{top, "‸", "", "import const lang check assert cover integer vass transducer for"},
		{top, "assert ‸", "", "not separable disjoint included separates empty accepts reachable always bounded unbounded detectable"},
		{top, "check empty(Po‸ol)", "Pool", "Lib Net Other Pool reverse perm traces reaching image preimage dyck orthant balanced hide observe rename"},
		{top, "check bounded(‸", "", "Net Other Pool"},
		{top, "check reachable(Pool, ‸)", "", "run stop with"},
		{top, "check reachable(Pool,\n  run with ‸", "", "idle busy Size not at enabled deadlock sum"},
		{top, "check bounded(Net, ‸)", "", "place Size sum"},
		{top, "lang L = /ta‸/", "ta", "give t1 take eps"},
		{top, "# vass ‸", "", ""},
		{body, "  ‸", "", `for counters initial final in on when do run stop`},
		{body, "  ru‸ -> run", "ru", `for counters initial final in on when do run stop`},
		{body, "  run -> run‸", "run", "run stop"},
		{body, "  run -> run ‸", "", "on when do"},
		{body, "  run -> run do idle += ‸", "", "Size"},
		{body, "  run -> run do idle += 1,\n    ‸", "", "idle busy"},
		{body, "  run -> run # on ‸", "", ""},
	} {
		before, after, _ := strings.Cut(strings.Replace(navigable, c.after, c.after+c.typed+"\n", 1), "‸")
		f := workspace(t, before+after)
		completion := f.Complete(len(before))
		var got []string
		for _, candidate := range completion.Candidates {
			got = append(got, candidate.Text)
		}
		equal(t, c.typed, strings.Join(got, " "), c.want)
		equal(t, c.typed, f.Text[completion.Span.Start:completion.Span.End], c.replaced)
	}
}

func TestDecorations(t *testing.T) {
	f := workspace(t, navigable)
	text := func(s Span) string { return f.Text[s.Start:s.End] }
	var tokens, hints, folds []string
	for token := range f.Tokens(f.Queries[0].Span) {
		tokens = append(tokens, text(token.Span)+":"+token.Kind.String())
	}
	equal(t, "tokens", strings.Join(tokens, " "), "check:keyword reachable:function Pool:machine stop:state with:keyword idle:counter 1:number")
	for _, hint := range f.Hints(f.whole()) {
		hints = append(hints, hint.Label+f.Text[hint.Offset:hint.Offset+2])
	}
	equal(t, "hints", hints, []string{"idle:+1", "busy:-1"})
	for _, fold := range f.Folds() {
		first, _ := f.Position(fold.Span.Start)
		last, _ := f.Position(fold.Span.End)
		folds = append(folds, fmt.Sprint(first, last, fold.Comment))
	}
	equal(t, "folds", folds, []string{"4 5 true", "6 13 false", "10 11 false", "14 17 false"})

	pool := f.DeclarationAt(strings.Index(f.Text, "busy"))
	equal(t, "comment", pool.Comment(), "A pool.\nOf two.")
	var parts []string
	layout := pool.Layout()
	for _, span := range slices.Concat(layout.States, layout.Counters, layout.Initial, layout.Final, layout.Transitions[1:]) {
		parts = append(parts, text(span))
	}
	equal(t, "layout", parts, []string{"run", "stop", "idle", "busy", "initial run with idle = Size", "final run", "run -> stop on give do (+1, -1)"})
}

const composed = philosophers + `const Seats = 3
vass Buffer(size) {
  counters items in 0..size
  initial idle
  final idle
  in idle on put do items += 1
  in idle on get do items -= 1
}
vass Leaky(size) extends Buffer(size + 1) {
  counters lost
  idle -> broken on leak do items -= 1, lost += 1
}
vass First = rename(Buffer(2), get -> move)
vass Line = First || Leaky(Seats)
for k in 1..2 {
  check always(Line, First.items + lost <= Seats * k or at(Leaky.idle))
  check detectable(Table(k + 1), left seeing rest[0])
}
`

func TestReferencesThroughExpansions(t *testing.T) {
	f := sound(t, composed)
	for at, want := range map[string]string{
		"items + lost": "counter main:13:12 main:13:12 main:16:21 main:17:21 main:21:29 main:26:28",
		"lost <=":      "counter main:20:12 main:20:12 main:21:41 main:26:36",
		"idle))":       "state main:14:11 main:14:11 main:15:9 main:16:6 main:17:6 main:21:3 main:26:66",
		"First.":       "machine main:23:6 main:23:6 main:24:13 main:26:22",
		"Seats * k":    "constant main:11:7 main:11:7 main:24:28 main:26:44",
		"k or":         "variable main:25:5 main:25:5 main:26:52 main:27:26",
		"size + 1":     "variable main:19:12 main:19:12 main:19:33",
		"hold[i] -=":   "counter main:2:27 main:2:27 main:6:48 main:7:20",
		"rest[0]":      "letter main:8:8 main:8:8 main:27:46",
	} {
		offset := strings.Index(f.Text, at)
		o, _ := f.OccurrenceAt(offset)
		definition, ok := f.Definition(offset)
		if !ok {
			t.Fatalf("%s has no definition", at)
		}
		got := o.Kind.String() + " " + where(definition)
		for _, r := range f.References(o.Symbol) {
			got += " " + where(Location{f, r.Span})
		}
		equal(t, at, got, want)
	}
}

// TestNoRenameChangesAMeaning gives every name of a file each of some others. Unless that is
// refused, the file must read as if the two names had been exchanged everywhere.
func TestNoRenameChangesAMeaning(t *testing.T) {
	f := sound(t, composed)
	numbers := func(f *File) (all []any) {
		for _, q := range f.Queries {
			all = append(all, q.Condition, len(q.Faults), len(q.Letters))
		}
		for _, in := range f.kept {
			all = append(all, len(in.machine.States), len(in.machine.Counters), in.machine.Initial, in.machine.Transitions[0].Effect)
		}
		return all
	}
	tried := map[Symbol]bool{}
	for token := range f.Tokens(f.whole()) {
		o, ok := f.OccurrenceAt(token.Span.Start)
		if !ok || tried[o.Symbol] {
			continue
		}
		tried[o.Symbol] = true
		for _, to := range []string{"fresh", "a b", "not", "for", "in", "sum", "hide", "deadlock", "i", "n", "k", "Seats", "lost", "broken"} {
			edits, err := Rename([]*File{f}, o.Symbol, to)
			if err != nil && to == "fresh" {
				t.Errorf("%v cannot be renamed: %v", o.Symbol, err)
			}
			text := f.Text
			for _, e := range slices.Backward(edits) {
				text = text[:e.Span.Start] + e.Text + text[e.Span.End:]
			}
			equal(t, o.Name+" to "+to, numbers(sound(t, text)), numbers(f))
		}
	}
}

func TestRenamesThatWouldJoinTwoThings(t *testing.T) {
	f := sound(t, `vass M {
  counters spare, x[1..2]
  initial
  on a[1], b, "a[2]" do spare += 1, x[1] += 1
}
for k in 1..2 {
  check always(M, x[1] <= k)
}`)
	for at, to := range map[string]string{"spare": "k", "k in": "spare", "b,": "a[1]", `"a[2]"`: "c"} {
		o, _ := f.OccurrenceAt(strings.Index(f.Text, at))
		if _, err := Rename([]*File{f}, o.Symbol, to); err == nil || o.Name == "" {
			t.Errorf("%s was renamed to %s", o.Name, to)
		}
	}
}

func TestCompleteInExpansions(t *testing.T) {
	const loop, body = "for k in 1..2 {\n", "  counters lost\n"
	for _, c := range []struct{ after, typed, want string }{
		{loop, "  ‸", "check assert for"},
		{loop, "  check bounded(Table(‸", "k Seats"},
		{loop, "  check bounded(Table(2), ‸", "think hold eat fork k Seats sum"},
		{loop, "  check always(Line, First.‸", "Buffer items"},
		{loop, "  check always(Line, at(Leaky.‸", "idle broken"},
		{loop, "  check always(Line, at(‸", "Buffer First Leaky idle broken"},
		{loop, "  check always(Line, lost = 0 ‸", "and or"},
		{loop, "  check detectable(Line, leak ‸", "seeing"},
		{body, "  in idle on le‸", "get leak left move put rest right"},
		{body, "  in idle do ‸", "items lost"},
		{body, "  counters x ‸", "in mod"},
		{body, "  for j in 1..‸", "size Seats"},
		{"const Seats = 3\n", "vass F extends ‸", "Buffer First Leaky Line Table"},
		{"const Seats = 3\n", "lang L = /le‸", "get leak left move put rest right eps"},
		{"const Seats = 3\n", `import N from "n.net" ‸`, "ignoring final"},
	} {
		before, after, _ := strings.Cut(strings.Replace(composed, c.after, c.after+c.typed+"\n", 1), "‸")
		var got []string
		for _, candidate := range loadText(before + after).Complete(len(before)).Candidates {
			got = append(got, candidate.Text)
		}
		equal(t, c.typed, strings.Join(got, " "), c.want)
	}
}

func TestCallAt(t *testing.T) {
	for typed, want := range map[string]string{
		"check separable(Line, ‸":                      "separable 1",
		"check separable(Table(‸":                      "Table 0",
		"check separable(Table(2)‸, Line)":             "separable 0",
		"check empty(hide(Table((1 + ‸":                "Table 0",
		"check empty(hide(Line, put,\n  ‸":             "hide 2",
		"check always(Line, lost = 1, (sum(lost), ‸))": "always 1",
		"check empty(/hide (‸":                         "empty 0",
		"check empty(Line\n‸":                          "",
		"check empty(Line)‸":                           "",
	} {
		before, after, _ := strings.Cut(composed+typed, "‸")
		got := ""
		if name, argument, ok := loadText(before + after).CallAt(len(before)); ok {
			got = fmt.Sprint(name, " ", argument)
		}
		equal(t, typed, got, want)
	}
}

func TestInstances(t *testing.T) {
	f := sound(t, composed)
	var titles []string
	for _, d := range f.Instances(f.Lookup("Buffer")) {
		titles = append(titles, d.Title())
	}
	for _, at := range []string{"Buffer(size) {", "Buffer(2)"} {
		titles = append(titles, f.InstanceAt(f.Lookup("Buffer"), strings.Index(f.Text, at)).Title())
	}
	equal(t, "titles", append(titles, f.Lookup("Buffer").Title()), []string{"Buffer(2)", "Buffer(4)", "Buffer(2)", "Buffer(2)", "Buffer(size)"})
	equal(t, "members", f.Instances(f.Lookup("Table"))[1].Members(Counter, "hold"), []int{3, 4, 5})
	equal(t, "a part's counter", f.Lookup("Line").Members(Counter, "lost"), []int{2})

	var places []string
	for _, span := range f.Instances(f.Lookup("Leaky"))[0].Layout().Transitions {
		places = append(places, where(Location{f, span}))
	}
	equal(t, "inherited places", places, []string{"main:16:3", "main:17:3", "main:21:3"})
	for text, want := range map[string]string{
		"Line": "Line", "Table(2 * Seats)": "Table(6)", "Table": "`Table` takes 1 number: `Table(n)`",
		"Tabel(2)":   "no machine, language or function is called `Tabel`; did you mean `Table`?",
		"Leaky(-2)":  "the range 0..-1 holds no value (in `Buffer(-1)`)",
		"Line | Foo": "`Line | Foo` is neither a name nor one with numbers, as in `Table(5)`",
	} {
		d, err := f.Expand(text)
		if got := fmt.Sprint(err); err == nil && d.Title() != want || err != nil && got != want {
			t.Errorf("%s: got %v and %v, want %s", text, d, err, want)
		}
	}
}

func applied(f *File, fix Fix) string {
	return f.Text[:fix.Span.Start] + fix.Text + f.Text[fix.Span.End:]
}

func TestSeeing(t *testing.T) {
	const start = "\nfor i in 1..1 {\n  check detectable(/f[1] a b[1]/, f[i]"
	for _, end := range []string{")", " seeing)", "  seeing a,\n b )"} {
		f := sound(t, start+end+"\n}")
		got := Format(applied(f, f.Queries[0].Seeing([]string{"b[1]", "a b"})))
		equal(t, end, got, start[1:]+` seeing b[1], "a b")`+"\n}\n")
		equal(t, "nothing seen", sound(t, applied(f, f.Queries[0].Seeing(nil))).Queries[0].Letters, []string{})
	}
}

func TestDeclareRange(t *testing.T) {
	for body, want := range map[string]string{
		"on a when x < 5 do x += 2":                                   "x in 0..6, y[1..2]",
		"on a when y[2] = 0 do y[2] += 3, x += 1":                     "x, y[1..2] in 0..3",
		"on a when x <= 2 do x += 1\non b do x := 1":                  "x in 0..3, y[1..2]",
		"on a do x += 1\non b when x = 0":                             "",
		"on a when x = 0 do x += 1\non b when y[1] != 4 do y[1] += 5": "",
	} {
		f, got := loadText("vass M {\ncounters x, y[1..2]\ninitial\n"+body+"\n}"), ""
		if fix, ok := f.DeclareRange(t.Context(), *f.firstError()); ok {
			got = strings.TrimPrefix(strings.Split(sound(t, applied(f, fix)).Text, "\n")[1], "counters ")
		}
		equal(t, body, got, want)
	}
}

func TestNoQueries(t *testing.T) {
	for text, want := range map[string]string{
		" # nothing\n":           "the file is empty; declare a machine with `vass M { … }`, and ask about it with `check` or `assert`",
		"vass M {\ninitial\n}":   "the file has no queries; ask one with `check` or `assert`, as in `check bounded(M)`",
		"check empty(/a/)":       "",
		"vass M {\ninitial $\n}": "",
	} {
		equal(t, text, loadText(text).NoQueries(), want)
	}
}
