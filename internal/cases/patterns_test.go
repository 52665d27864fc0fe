package cases

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"vass/checker"
	"vass/syntax"
)

const longestPattern = 160

func queriesIn(path string) []*syntax.Query { return syntax.Load(path, syntax.Disk, nil).Queries }

// refuted checks a query whose answer is no, and requires a common word or a pair with a short pattern.
func refuted(t testing.TB, q *syntax.Query) checker.Answer {
	t.Helper()
	a, err := checker.Check(t.Context(), q.Query, checker.Options{})
	p := a.Evidence.Pair
	switch {
	case err != nil || a.Verdict != checker.No || p == nil && a.Evidence.Word == nil:
		t.Fatalf("%s is %s (%s), %v; want no, with evidence", q.Text, a.Verdict, a.Reason, err)
	case p == nil:
	case p.LeftPattern == "" || max(len(p.LeftPattern), len(p.RightPattern)) > longestPattern:
		t.Errorf("%s has the patterns %q and %q", q.Text, p.LeftPattern, p.RightPattern)
	case a.RunsAt(q.Query, p.From) == nil || a.RunsAt(q.Query, p.From+1) == nil || a.RunsAt(q.Query, p.From-1) != nil:
		t.Errorf("%s: the runs of %s do not begin at N = %d", q.Text, p.LeftPattern, p.From)
	}
	return a
}

func TestPlantsHavePlainPatterns(t *testing.T) {
	want := map[string][2]string{
		"detectable(Printing(1, 1), jam seeing submit, collect)":                 {"submit^N collect^N", "submit^2N collect^N"},
		"detectable(Locked, retry seeing request, acquire, release, reply)":      {"request^N (acquire release)^N reply^N", "request^N (acquire release)^N reply^2N"},
		"detectable(Slabs(1000, 10 ^ 6), leak seeing refill, alloc, free, trim)": {"(refill alloc^1000)^N (free^1000 trim)^N", "(refill alloc^1000)^2N (free^1000 trim)^N"},
		"detectable(Journal(10 ^ 6), early seeing append, upload)":               {"append^4000000N upload^N", "append^4N upload^N"},
		"detectable(Alternating(1000), swallow seeing write, read)":              {"write^2N read^2N", "write^2N read^N"},
		"detectable(MapReduce(16, 4), crash seeing job, map, reduce, fetch)":     {"job^N map^16N reduce^N fetch^N", "job^2N map^32N reduce^N fetch^N"},
	}
	for _, q := range slices.Concat(queriesIn("testdata/plants.vass"), queriesIn("testdata/batches.vass")) {
		if q.Expect == checker.Yes {
			if a, err := checker.Check(t.Context(), q.Query, checker.Options{NoEvidence: true}); a.Verdict != checker.Yes {
				t.Errorf("%s is %s (%s), %v", q.Text, a.Verdict, a.Reason, err)
			}
			continue
		}
		p := refuted(t, q).Evidence.Pair
		if patterns, ok := want[q.Text]; ok && (p == nil || patterns != [2]string{p.LeftPattern, p.RightPattern}) {
			t.Errorf("%s has the pair %+v, want %q", q.Text, p, patterns)
		}
		delete(want, q.Text)
	}
	if len(want) > 0 {
		t.Errorf("not asked: %v", want)
	}
}

func TestAPatternStatesItsLeastN(t *testing.T) {
	q := queriesIn("testdata/faults/pattern-threshold.vass")[0]
	if p := refuted(t, q).Evidence.Pair; p == nil || p.LeftPattern != "a^N b^N" || p.RightPattern != "a^N b^2N" || p.From != 1_000_000 {
		t.Errorf("got %+v", p)
	}
}

// Different procedures win under the two methods, as they may from one run to the next.
func TestThePairDoesNotDependOnWhoDecided(t *testing.T) {
	for _, q := range queriesIn("testdata/tangled.vass") {
		raced := refuted(t, q).Evidence.Pair
		a, err := checker.Check(t.Context(), q.Query, checker.Options{Method: checker.TwoSided})
		if p := a.Evidence.Pair; err != nil || p == nil || raced == nil || p.LeftPattern != raced.LeftPattern || p.RightPattern != raced.RightPattern {
			t.Errorf("%s has the pairs %+v and %+v (%v)", q.Text, raced, p, err)
		}
	}
}

// BenchmarkRefutations times verdict and evidence of each fault that cannot be detected, and of the
// shared questions of real size that are not known to be separable.
func BenchmarkRefutations(b *testing.B) {
	cases, _ := filepath.Glob("../../../shared/cases/real/*.vass")
	variants, _ := filepath.Glob("../../../shared/nets/variants/*.vass")
	for _, path := range slices.Concat(cases, variants, []string{"testdata/plants.vass", "testdata/batches.vass"}) {
		for i, q := range queriesIn(path) {
			if q.Expect == checker.Yes {
				continue
			}
			b.Run(fmt.Sprint(filepath.Base(path), "/", i), func(b *testing.B) {
				for b.Loop() {
					if a, err := checker.Check(b.Context(), q.Query, checker.Options{}); err != nil || a.Verdict == checker.Unknown {
						b.Fatal(a.Reason, err)
					}
				}
			})
		}
	}
}
