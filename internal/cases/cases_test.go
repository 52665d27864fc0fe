package cases

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"vass/checker"
)

// checkFiles checks every assertion of the files that match a pattern.
func checkFiles(t *testing.T, pattern string, opts checker.Options) {
	t.Helper()
	paths, _ := filepath.Glob(pattern)
	asked := 0
	for _, path := range paths {
		for _, q := range queriesIn(path) {
			if q.Broken {
				t.Fatalf("%s: %s has an error", path, q.Text)
			}
			ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
			a, err := checker.Check(ctx, q.Query, opts)
			cancel()
			if q.Expect == "" && err == nil || strings.HasPrefix(a.Reason, "the paper leaves") {
				continue
			}
			if asked++; err != nil || a.Verdict != q.Expect {
				t.Errorf("%s: %s by %s is %s (%s), %v; want %s", path, q.Text, opts.Method, a.Verdict, a.Reason, err, q.Expect)
			}
		}
	}
	if asked == 0 {
		t.Errorf("%s has no assertions", pattern)
	}
}

var methods = []checker.Method{checker.Auto, checker.TwoSided, checker.Paper}

func TestTextbookByEveryMethod(t *testing.T) {
	for _, method := range methods {
		checkFiles(t, "testdata/textbook.vass", checker.Options{Method: method})
	}
}

func TestEveryConstructOfTheLanguage(t *testing.T) {
	for _, file := range []string{"language", "finite", "systems"} {
		checkFiles(t, "testdata/"+file+".vass", checker.Options{})
	}
}

func TestPastFaultsComeRight(t *testing.T) {
	checkFiles(t, "testdata/faults/*.vass", checker.Options{NoEvidence: true})
	for _, c := range []struct {
		file  string
		query int
		want  string
	}{
		{"bucket-with-queue", 0, "serve − tick"},
		{"commutative-parity", 0, "b + c ends odd"},
		{"scoped-reasons", 0, "a common word would end with x = 0"},
		{"scoped-reasons", 2, "a run into a final state would end with x = 0"},
		{"scoped-reasons", 4, "x ≤ 3 always holds"},
	} {
		q := queriesIn("testdata/faults/" + c.file + ".vass")[c.query]
		a, err := checker.Check(t.Context(), q.Query, checker.Options{})
		got := a.Reason
		if a.Evidence.Monitor != nil {
			got = a.Evidence.Monitor.Summary
		}
		if err != nil || !strings.Contains(got, c.want) {
			t.Errorf("%s: %s is shown by %q (%v); want %q", c.file, q.Text, got, err, c.want)
		}
	}
}

func TestCostFollowsTheDigits(t *testing.T) {
	checkFiles(t, "testdata/digits.vass", checker.Options{NoEvidence: true})
}

func TestSharedCases(t *testing.T) {
	const shared = "../../../shared/cases"
	if _, err := os.Stat(shared); err != nil {
		t.Skip("the shared cases are not beside the project")
	}
	for _, method := range methods {
		checkFiles(t, shared+"/table/*.vass", checker.Options{Method: method, NoEvidence: true})
	}
	checkFiles(t, shared+"/large/*.vass", checker.Options{NoEvidence: true})
}
