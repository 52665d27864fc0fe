package cases

import (
	"path/filepath"
	"testing"

	"vass/checker"
	"vass/syntax"
)

// BenchmarkRefutations times the verdict and the evidence of each shared question of real size whose answer is no.
func BenchmarkRefutations(b *testing.B) {
	for _, folder := range []string{"cases/real", "nets/variants"} {
		paths, _ := filepath.Glob("../../../shared/" + folder + "/*.vass")
		for _, path := range paths {
			b.Run(filepath.Base(path), func(b *testing.B) {
				q := syntax.Load(path, syntax.Disk, nil).Queries[0]
				if q.Expect == checker.Yes {
					b.Skip()
				}
				for b.Loop() {
					if a, err := checker.Check(b.Context(), q.Query, checker.Options{}); err != nil || a.Verdict == checker.Unknown {
						b.Fatal(a.Reason, err)
					}
				}
			})
		}
	}
}
