package main

import (
	"context"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"vass/checker"
	"vass/internal/property"
	"vass/internal/textfile"
	"vass/syntax"
)

// proofs certifies the answers to the queries under some paths, and sets what that costs against
// deciding them. Both run in this process, so that neither time includes reading a file.
func (b *bench) proofs(ctx context.Context, paths []string) error {
	if len(paths) == 0 {
		return nil
	}
	rows := [][]string{{"queries", "asked", "answered", "certified", "share of the answers", "median cost over deciding", "90th percentile", "median proof"}}
	for _, path := range paths {
		fmt.Fprintln(b.progress, "# proofs of", path)
		var t proofTally
		err := filepath.WalkDir(path, func(file string, _ fs.DirEntry, err error) error {
			if err == nil {
				err = b.certifyFile(ctx, file, &t)
			}
			return err
		})
		if err != nil {
			return err
		}
		if len(t.costs) == 0 {
			return fmt.Errorf("nothing is certified in %s", path)
		}
		slices.Sort(t.costs)
		slices.Sort(t.sizes)
		n := len(t.costs)
		rows = append(rows, cells(filepath.Base(path), t.asked, t.answered, n, fmt.Sprintf("%.1f%%", 100*float64(n)/float64(t.answered)),
			fmt.Sprintf("%.2f", t.costs[n/2]), fmt.Sprintf("%.1f", t.costs[n*9/10]), fmt.Sprintf("%d bytes", t.sizes[n/2])))
	}
	b.heading("Proofs")
	b.table(rows)
	return nil
}

// A proofTally has a cost and a size for each answer that is certified.
type proofTally struct {
	asked, answered int
	costs           []float64 // the time to make and check the proof, over that to decide
	sizes           []int
}

func (b *bench) certifyFile(ctx context.Context, file string, t *proofTally) error {
	queries, err := queriesIn(file)
	for i, q := range queries {
		t.asked++
		limited, cancel := context.WithTimeout(ctx, b.timeout)
		a, err := checker.Check(limited, q, checker.Options{})
		if cancel(); ctx.Err() != nil {
			return ctx.Err()
		}
		var proof []byte
		began := time.Now()
		if err == nil && a.Verdict != checker.Unknown {
			t.answered++
			limited, cancel = context.WithTimeout(ctx, b.timeout)
			proof, err = checker.Certify(limited, q, a)
			cancel()
		}
		switch name := fmt.Sprintf("query %d of %s", i+1, file); {
		case err != nil:
			b.faults = append(b.faults, fmt.Sprintf("%s (%v)", name, err))
		case proof != nil:
			t.costs, t.sizes = append(t.costs, float64(time.Since(began))/float64(a.Elapsed)), append(t.sizes, len(proof))
		case a.Verdict != checker.Unknown:
			fmt.Fprintf(b.progress, "no proof of %s: %s, by %s\n", name, a.Verdict, a.Method)
		}
	}
	return err
}

// queriesIn returns the queries of a .vass or .spec file, or of a property file of the Model
// Checking Contest, whose net is beside it.
func queriesIn(file string) (queries []checker.Query, _ error) {
	switch filepath.Ext(strings.TrimSuffix(file, ".gz")) {
	case ".vass", ".spec":
		for _, q := range syntax.Load(file, syntax.Disk, nil).Queries {
			if !q.Broken {
				queries = append(queries, q.Query)
			}
		}
	case ".xml":
		f := syntax.Load(filepath.Join(filepath.Dir(file), "model.pnml")+strings.TrimPrefix(filepath.Ext(file), ".xml"), syntax.Disk, nil)
		if len(f.Declarations) == 0 {
			return nil, fmt.Errorf("the net of %s cannot be read", file)
		}
		text, err := textfile.Read(file)
		if err != nil {
			return nil, err
		}
		net, _ := f.Declarations[0].Net()
		properties, err := property.Read(text, net)
		for _, p := range properties {
			if p.Refusal == nil {
				queries = append(queries, p.Query)
			}
		}
		return queries, err
	}
	return queries, nil
}
