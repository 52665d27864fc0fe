package released

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var binary string

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "vass")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(folder)
	binary = filepath.Join(folder, "vass.exe")
	if out, err := exec.Command("go", "build", "-ldflags=-s -w", "-o", binary, "vass/cmd/vass").CombinedOutput(); err != nil {
		panic(fmt.Sprint(err, string(out)))
	}
	m.Run()
}

// models returns a copy of the files that the release read.
func models(t *testing.T) string {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("testdata/models")); err != nil {
		t.Fatal(err)
	}
	return folder
}

func vass(folder string, args ...string) (out string, status int) {
	command := exec.Command(binary, args...)
	command.Dir = folder
	text, _ := command.Output()
	return string(text), command.ProcessState.ExitCode()
}

func recorded(t *testing.T, name string) string {
	text, err := os.ReadFile("testdata/" + name)
	if err != nil || len(text) == 0 {
		t.Fatalf("%s is missing or empty: %v", name, err)
	}
	return string(text)
}

func TestCalls(t *testing.T) {
	folder := models(t)
	for line := range strings.Lines(recorded(t, "calls.txt")) {
		if words := strings.Fields(line); words[0] != "#" {
			if _, status := vass(folder, words[2:]...); strconv.Itoa(status) != words[0] {
				t.Errorf("exit status %d for: %s", status, line)
			}
		}
	}
}

// shape lists the paths into a JSON value, each with the type that it leads to. The keys of the
// objects that map users' names count as one.
func shape(path string, value any) (paths []string) {
	switch v := value.(type) {
	case map[string]any:
		for key, field := range v {
			if !strings.HasSuffix(path, ".values") && !strings.HasSuffix(path, ".next[]") {
				paths = append(paths, shape(path+"."+key, field)...)
			}
		}
	case []any:
		for _, item := range v {
			paths = append(paths, shape(path+"[]", item)...)
		}
	}
	return append(paths, fmt.Sprintf("%s %T", path, value))
}

// optional matches what docs/command.md gives only where it is short or simple.
var optional = regexp.MustCompile(`\.(regex|summary) `)

func TestAnswers(t *testing.T) {
	out, _ := vass(models(t), "check", "--json", "--timeout", "5m", ".", "net.spec", "net.pnml", "bad.vass.txt")
	rows, promised := strings.Split(out, "\n"), strings.Split(recorded(t, "answers.jsonl"), "\n")
	if len(rows) != len(promised) {
		t.Fatalf("%d rows, and the release printed %d:\n%s", len(rows), len(promised), out)
	}
	var seen, due []string
	for i := range len(rows) - 1 {
		var got, want map[string]any
		if json.Unmarshal([]byte(rows[i]), &got) != nil || json.Unmarshal([]byte(promised[i]), &want) != nil {
			t.Fatalf("not JSON: %s", rows[i])
		}
		for _, field := range []string{"line", "column", "query", "answer", "holds"} {
			if got[field] != want[field] {
				t.Errorf("%s differs:\n%s\n%s", field, rows[i], promised[i])
			}
		}
		paths := shape("", got)
		for _, path := range shape("", want) {
			if due = append(due, path); !optional.MatchString(path) && !slices.Contains(paths, path) {
				t.Errorf("%s is missing:\n%s\n%s", path, rows[i], promised[i])
			}
		}
		seen = append(seen, paths...)
	}
	for _, path := range slices.Compact(slices.Sorted(slices.Values(due))) {
		if !slices.Contains(seen, path) {
			t.Errorf("no row has %s", path)
		}
	}
}
