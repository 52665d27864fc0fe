// Package codegen writes a monitor as one file of C, Go or Python that needs no library.
//
// A skeleton holds what is the same for every monitor. Users' names reach it only as string
// literals, as identifiers made of ASCII letters and digits, and in comments that they cannot end.
package codegen

import (
	"embed"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"vass/checker"
	"vass/internal/logcheck"
	"vass/internal/report"
)

// A Language is a programming language, spelt as the extension of its files.
type Language string

// The languages.
const (
	C      Language = ".c"
	Go     Language = ".go"
	Python Language = ".py"
)

// LanguageOf returns the language that the extension of path names, or "".
func LanguageOf(path string) Language {
	switch l := Language(strings.ToLower(filepath.Ext(path))); l {
	case C, Go, Python:
		return l
	}
	return ""
}

// Options say what to write.
type Options struct {
	Language Language
	Main     bool // add a program that judges a plain-text log on standard input
}

//go:embed skeletons
var skeletons embed.FS

// Monitor returns the source code of the monitor that r holds.
func Monitor(r report.Result, opts Options) (string, error) {
	monitor := r.Answer.Evidence.Monitor
	if monitor == nil {
		return "", errors.New("the answer has no monitor")
	}
	p, err := programOf(logcheck.OfMonitor(r.Query, monitor))
	if err != nil {
		return "", err
	}
	p.deterministic = monitor.Deterministic
	var holes map[string]string
	switch opts.Language {
	case C:
		holes = p.c()
	case Go:
		holes = p.golang()
	case Python:
		holes = p.python()
	default:
		return "", fmt.Errorf("there is no language %q", opts.Language)
	}
	holes["header"] = comment(opts.Language, header(r))
	skeleton, err := skeletons.ReadFile("skeletons/monitor" + string(opts.Language) + ".txt")
	if err != nil {
		return "", err
	}
	return fill(string(skeleton), holes, map[string]bool{"main": opts.Main, "deterministic": p.deterministic, "inverted": p.Inverted}), nil
}

func header(r report.Result) []string {
	accepted, rejected := "the first language", "the second"
	if r.Query.Question == checker.Detectable {
		accepted, rejected = "the system without a fault", "those with one"
	}
	lines := []string{
		"A monitor, written by vass.",
		"",
		"It answers " + r.Text + ".",
		"It accepts every word of " + accepted + ", and none of " + rejected + ".",
		"A word of neither may go either way. An unknown event rejects.",
	}
	if summary := r.Answer.Evidence.Monitor.Summary; summary != "" {
		lines = append(lines, "", "What it watches: "+summary+".")
	}
	return lines
}

// comment writes lines that each end in a full stop, so that none can continue a comment in C.
func comment(l Language, lines []string) string {
	mark := "// "
	if l == Python {
		mark = "# "
	}
	for i, line := range lines {
		lines[i] = strings.TrimSpace(mark + report.Printable(line))
	}
	return strings.Join(lines, "\n")
}

// fill expands a skeleton. The lines "@if FLAG", "@else" and "@end" choose among the lines between
// them, and "@{hole}" is replaced. A line that holds only an empty hole is left out. Package
// text/template would do, but with it the linker keeps every method in the binary.
func fill(skeleton string, holes map[string]string, flags map[string]bool) string {
	var pairs []string
	for hole, text := range holes {
		pairs = append(pairs, "@{"+hole+"}", text)
	}
	replacer := strings.NewReplacer(pairs...)
	var out strings.Builder
	kept := []bool{true}
	for line := range strings.Lines(skeleton) {
		last := len(kept) - 1
		switch word, flag, _ := strings.Cut(strings.TrimSpace(line), " "); word {
		case "@if":
			kept = append(kept, kept[last] && flags[flag])
		case "@else":
			kept[last] = kept[last-1] && !kept[last]
		case "@end":
			kept = kept[:last]
		default:
			if filled := replacer.Replace(line); kept[last] && (word == "" || strings.TrimSpace(filled) != "") {
				out.WriteString(filled)
			}
		}
	}
	return out.String()
}

// A block collects lines of code.
type block []string

func (b *block) add(format string, args ...any) { *b = append(*b, fmt.Sprintf(format, args...)) }
func (b block) String() string                  { return strings.Join(b, "\n") }
