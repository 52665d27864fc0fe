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
