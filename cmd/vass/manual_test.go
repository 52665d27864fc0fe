package main

import (
	"cmp"
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the output of the manual's sessions where it is out of date")

// TestManual runs the examples of each page, in order, in a folder that starts with a copy of examples/.
//
//	```vass             is a whole file, and checks with exit status 0
//	```vass exit=1      checks with that status
//	```vass fragment    is not checked
//	```LANG file=NAME   is saved under that name for the rest of the page
//	```console          holds "$ vass …", "$ cat FILE" and "$ echo $?", each with what it prints
//
// In what is printed, times may differ and "…" stands for any text, or alone for any lines.
func TestManual(t *testing.T) {
	for _, path := range manualPages() {
		t.Run(strings.TrimPrefix(filepath.ToSlash(path), "../../"), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			p := page{T: t, folder: t.TempDir()}
			if err := os.CopyFS(filepath.Join(p.folder, "examples"), os.DirFS("../../examples")); err != nil {
				t.Fatal(err)
			}
			p.text = strings.ReplaceAll(string(text), "\r\n", "\n")
			if current := fence.ReplaceAllStringFunc(p.text, p.block); current != p.text {
				p.save(path, current)
			}
		})
	}
}

func manualPages() (pages []string) {
	for _, pattern := range []string{"*.md", "docs/*.md", "editors/*/*.md"} {
		paths, _ := filepath.Glob("../../" + pattern)
		pages = append(pages, paths...)
	}
	return pages
}

var (
	fence    = regexp.MustCompile("(?ms)^```([^\n]*)\n(.*?)^```$")
	prompt   = regexp.MustCompile(`(?m)^\$ `)
	argument = regexp.MustCompile(`'[^']*'|"[^"]*"|#.*|\S+`)
	timing   = regexp.MustCompile(`\b[0-9.]+ m?s\b|"seconds":[0-9.e-]+`)
)

type page struct {
	*testing.T
	text, folder string
	status       int // of the last command
}

func (p *page) save(path, text string) {
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		p.Fatal(err)
	}
}

// stalePicture returns the path and the new text of a picture that the page has drawn and shows,
// if that is not the one in docs/images.
func (p *page) stalePicture() (path, text string) {
	pictures, _ := filepath.Glob(filepath.Join(p.folder, "*.svg"))
	for _, picture := range pictures {
		link := "images/" + filepath.Base(picture)
		drawn, _ := os.ReadFile(picture)
		shown, _ := os.ReadFile("../../docs/" + link)
		if strings.Contains(p.text, link) && !slices.Equal(strings.Fields(string(drawn)), strings.Fields(string(shown))) {
			return "../../docs/" + link, string(drawn)
		}
	}
	return "", ""
}

// block runs a fenced block and returns it, with -update as it should be.
func (p *page) block(whole string) string {
	parts := fence.FindStringSubmatch(whole)
	info, body, tags := parts[1], parts[2], map[string]string{}
	for tag := range strings.FieldsSeq(info) {
		key, value, _ := strings.Cut(tag, "=")
		tags[key] = cmp.Or(value, key)
	}
	file := cmp.Or(tags["file"], "example.vass")
	if tags["file"] != "" || tags["vass"] != "" {
		p.save(filepath.Join(p.folder, file), body)
	}
	switch {
	case tags["vass"] != "" && tags["fragment"] == "":
		if out, status := vass(p.folder, "check", file); strconv.Itoa(status) != cmp.Or(tags["exit"], "0") {
			p.Errorf("exit status %d for\n%s\n%s", status, whole, out)
		}
	case tags["console"] != "":
		steps := prompt.Split(body, -1)
		for i := 1; i < len(steps); i++ {
			steps[i] = p.step(steps[i])
		}
		return "```" + info + "\n" + strings.Join(steps, "$ ") + "```"
	}
	return whole
}

// tries is how often a command may run to print what its page shows. The procedures race, and on a
// busy machine another than the usual one can win: with the same verdict, but in other words.
const tries = 200

// step runs one command of a session.
func (p *page) step(step string) string {
	line, shown, _ := strings.Cut(step, "\n")
	usual, most, count := "", 0, map[string]int{}
	for try := range tries {
		if *update && most > 3 && most == try {
			break // it has printed only one thing
		}
		got := p.output(line)
		if path, _ := p.stalePicture(); path == "" && matches(shown, got) {
			return step
		}
		key := timeless(got)
		if count[key]++; count[key] > most {
			usual, most = got, count[key]
		}
	}
	switch path, picture := p.stalePicture(); {
	case path != "" && *update:
		p.save(path, picture)
	case path != "":
		p.Fatalf("%s is out of date; -update draws it anew", path)
	}
	switch {
	case matches(shown, usual):
	case *update:
		return line + "\n" + usual
	default:
		p.Errorf("$ %s\nprints\n%s\nand the page shows (-update rewrites it)\n%s", line, usual, shown)
	}
	return step
}

func (p *page) output(line string) (out string) {
	var args []string
	for _, arg := range argument.FindAllString(strings.Replace(line, "go run ./cmd/vass", "vass", 1), -1) {
		if !strings.HasPrefix(arg, "#") {
			args = append(args, strings.Trim(arg, `'"`))
		}
	}
	switch {
	case args[0] == "vass":
		out, p.status = vass(p.folder, args[1:]...)
		return strings.ReplaceAll(out, `examples\`, "examples/")
	case line == "echo $?":
		return strconv.Itoa(p.status) + "\n"
	case args[0] == "cat" && len(args) == 2:
		text, err := os.ReadFile(filepath.Join(p.folder, args[1]))
		if err != nil {
			p.Fatal(err)
		}
		return string(text)
	}
	p.Fatalf("a console block cannot run %q; an sh block is not run", line)
	return ""
}

func timeless(out string) string {
	return timing.ReplaceAllString(strings.TrimRight(out, "\n"), "TIME") + "\n"
}

func matches(shown, got string) bool {
	pattern := ""
	for line := range strings.Lines(timeless(shown)) {
		if strings.TrimSpace(line) == "…" {
			pattern += `(?:.*\n)*`
		} else {
			pattern += strings.ReplaceAll(regexp.QuoteMeta(line), "…", ".*")
		}
	}
	return regexp.MustCompile(`\A` + pattern + `\z`).MatchString(timeless(got))
}

func TestMatches(t *testing.T) {
	for _, c := range []struct {
		shown, got string
		want       bool
	}{
		{"a · 3 ms\n", "a · 1.5 s\n", true},
		{"a\n…\nd\n", "a\nb\nc\nd\n", true},
		{"a … d\n", "a b c d\n", true},
		{"a … d\n", "a b\nc d\n", false},
		{"a\n", "a\nb\n", false},
		{"", "a\n", false},
		{"a.c\n", "abc\n", false},
	} {
		if matches(c.shown, c.got) != c.want {
			t.Errorf("matches(%q, %q) is not %v", c.shown, c.got, c.want)
		}
	}
}
