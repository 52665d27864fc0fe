package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/pflag"
)

// TestMain puts this test binary on the PATH as "vass".
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"vass": main})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// "status 2 vass check x" is like exec, and demands that exit status.
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				if got := exitStatus(ts.Exec(args[1], args[2:]...)); strconv.Itoa(got) != args[0] {
					ts.Fatalf("exit status %d, want %s", got, args[0])
				}
			},
			// "jsonlines 3" demands that standard output is that many JSON objects, one a line.
			"jsonlines": func(ts *testscript.TestScript, _ bool, args []string) {
				n := 0
				for line := range strings.Lines(ts.ReadFile("stdout")) {
					ts.Check(json.Unmarshal([]byte(line), new(map[string]any)))
					n++
				}
				if strconv.Itoa(n) != args[0] {
					ts.Fatalf("%d objects, want %s", n, args[0])
				}
			},
		},
	})
}

func exitStatus(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

// vass runs the command in a folder, and returns all that it prints. Unless the arguments set a time
// limit, it has one that no busy machine reaches.
func vass(folder string, args ...string) (string, int) {
	if len(args) > 0 && slices.Contains([]string{"check", "explain", "draw", "monitor", "replay", "verify"}, args[0]) {
		args = slices.Insert(slices.Clone(args), 1, "--timeout=2m")
	}
	command := exec.Command("vass", args...)
	command.Dir = folder
	out, err := command.CombinedOutput()
	return string(bytes.ReplaceAll(out, []byte{'\r'}, nil)), exitStatus(err)
}

func TestExamples(t *testing.T) {
	t.Parallel()
	// The complete procedure is not meant to answer the examples of real size without its shortcuts.
	textbook, err := filepath.Glob("../../examples/0[1-8]-*.vass")
	if err != nil || len(textbook) != 8 {
		t.Fatal(textbook, err)
	}
	for _, args := range [][]string{
		{"check", "-q", "../../examples"},
		{"fmt", "--check", "../../examples"},
		append([]string{"check", "-q", "--method", "two-sided"}, textbook...),
	} {
		out, status := vass(".", args...)
		if status != 0 || strings.Contains(out, "warning:") {
			t.Errorf("vass %v: exit status %d\n%s", args, status, out)
		}
	}
}

func TestEveryFlagIsInTheManual(t *testing.T) {
	var page []byte
	for _, name := range []string{"command", "monitors"} {
		text, err := os.ReadFile("../../docs/" + name + ".md")
		if err != nil {
			t.Fatal(err)
		}
		page = append(page, text...)
	}
	for _, c := range commandLine().Commands() {
		c.Flags().VisitAll(func(f *pflag.Flag) {
			if !f.Hidden && !bytes.Contains(page, []byte("`--"+f.Name)) {
				t.Errorf("the manual lacks vass %s --%s", c.Name(), f.Name)
			}
		})
	}
}

func TestNetInAGuessedEncodingSaysSo(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "gbk.spec"), []byte("vars caf\xA8\xA6 rules"), 0o644); err != nil {
		t.Fatal(err)
	}
	if out, status := vass(folder, "check", "gbk.spec"); status != 2 || !strings.Contains(out, "save it as UTF-8") {
		t.Errorf("exit status %d\n%s", status, out)
	}
}
