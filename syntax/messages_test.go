package syntax

import (
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the expected messages in testdata")

// files is a Source in memory.
type files map[string]string

func (m files) read(path string) (string, error) {
	text, ok := m[filepath.ToSlash(path)]
	if !ok {
		return "", fs.ErrNotExist
	}
	return text, nil
}

func loadText(text string) *File { return Load("main.vass", files{"main.vass": text}.read, nil) }

// TestMessages reads the cases in testdata/messages. A line "---" parts cases, and "-- name --"
// starts another file of a case. Under each line stand its diagnostics, after "#!": the code, the
// text marked, and the message; then the notes, and what each fix makes of the line.
func TestMessages(t *testing.T) {
	for _, path := range messageFiles(t) {
		want := readFile(t, path)
		var got []string
		for _, c := range casesIn(want) {
			got = append(got, annotate(c))
		}
		if *update {
			if err := os.WriteFile(path, []byte(strings.Join(got, "---\n")), 0o666); err != nil {
				t.Fatal(err)
			}
			continue
		}
		for i, want := range strings.Split(want, "---\n") {
			if got[i] != want {
				t.Errorf("%s: got\n%swant\n%s", path, got[i], want)
			}
		}
	}
}

func TestManualListsEveryCode(t *testing.T) {
	manual := readFile(t, "../docs/language.md")
	var cases string
	for _, path := range messageFiles(t) {
		cases += readFile(t, path)
	}
	codes := regexp.MustCompile(`Code = "(.*)"`).FindAllStringSubmatch(readFile(t, "diagnostic.go"), -1)
	if len(codes) == 0 {
		t.Fatal("found no codes")
	}
	for _, m := range codes {
		if !strings.Contains(manual, "\n| `"+m[1]+"` |") {
			t.Errorf("the manual does not list the code %s", m[1])
		}
		if c := Code(m[1]); c != overLimit && c != tooComplex && !strings.Contains(cases, "#! "+m[1]+" ") {
			t.Errorf("no case has the code %s", c)
		}
	}
}

func messageFiles(t testing.TB) []string {
	paths, _ := filepath.Glob("testdata/messages/*.txt")
	if len(paths) == 0 {
		t.Fatal("found no cases")
	}
	return paths
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	text, err := Disk(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(text, "\r\n", "\n")
}

// casesIn returns the cases of a file without their expectations.
func casesIn(text string) []string {
	return strings.Split(regexp.MustCompile(`(?m)^#!.*\n`).ReplaceAllString(text, ""), "---\n")
}

func annotate(text string) string {
	sources, order := files{}, []string{"main.vass"}
	for line := range strings.Lines(text) {
		if name, ok := strings.CutPrefix(line, "-- "); ok && strings.HasSuffix(name, " --\n") {
			order = append(order, strings.TrimSuffix(name, " --\n"))
		} else {
			sources[order[len(order)-1]] += line
		}
	}
	remarks := map[string]string{}
	for _, f := range Load("main.vass", sources.read, nil).Files() {
		for _, d := range f.Diagnostics {
			line, _ := f.Position(d.Span.Start)
			key := fmt.Sprint(filepath.ToSlash(f.Path), line)
			if f.unread != nil {
				key = "unread"
			}
			remarks[key] += describe(f, d)
		}
	}
	var b strings.Builder
	for i, name := range order {
		if i > 0 {
			fmt.Fprintf(&b, "-- %s --\n", name)
		}
		n := 0
		for line := range strings.Lines(sources[name]) {
			n++
			b.WriteString(line + remarks[fmt.Sprint(name, n)])
		}
	}
	return b.String() + remarks["unread"]
}

func describe(f *File, d Diagnostic) string {
	text := fmt.Sprintf("#! %s ‹%s› %s\n", d.Code, f.Text[d.Span.Start:d.Span.End], d.Message)
	for _, note := range d.Notes {
		line, column := note.File.Position(note.Span.Start)
		text += fmt.Sprintf("#!   note %s:%d:%d: %s\n", filepath.ToSlash(note.File.Path), line, column, note.Message)
	}
	for _, fix := range d.Fixes {
		before, after := f.Text[:fix.Span.Start], f.Text[fix.Span.End:]
		after, _, _ = strings.Cut(after, "\n")
		line := strings.TrimSpace(before[strings.LastIndex(before, "\n")+1:] + fix.Text + after)
		text += fmt.Sprintf("#!   fix %s: %s\n", fix.Title, strings.ReplaceAll(line, "\n", "⏎"))
	}
	return text
}
