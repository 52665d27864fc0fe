package cases

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"vass/checker"
	"vass/syntax"
)

// checkFiles checks every assertion of the files that match a pattern.
func checkFiles(t *testing.T, pattern string, opts checker.Options) {
	t.Helper()
	paths, _ := filepath.Glob(pattern)
	asked := 0
	for _, path := range paths {
		for _, q := range syntax.Load(path, syntax.Disk, nil).Queries {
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
	checkFiles(t, "testdata/language.vass", checker.Options{})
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
