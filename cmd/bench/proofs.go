package main

import (
	"context"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"time"

	"vass/checker"
	"vass/internal/netfile"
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
		queries := queriesUnder
		if models, _ := filepath.Glob(filepath.Join(path, "*", "model.pnml.gz")); len(models) > 0 {
			queries = b.contestQueries
		}
		err := queries(path, func(name string, q checker.Query) error { return b.certify(ctx, name, q, &t) })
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

func (b *bench) certify(ctx context.Context, name string, q checker.Query, t *proofTally) error {
	t.asked++
	limited, cancel := context.WithTimeout(ctx, b.timeout)
	a, err := checker.Check(limited, q, checker.Options{})
	cancel()
	var proof []byte
	began := time.Now()
	if err == nil && a.Verdict != checker.Unknown {
		t.answered++
		limited, cancel = context.WithTimeout(ctx, b.timeout)
		proof, err = checker.Certify(limited, q, a)
		cancel()
	}
	switch {
	case err != nil:
		b.faults = append(b.faults, fmt.Sprintf("%s (%v)", name, err))
	case proof != nil:
		t.costs, t.sizes = append(t.costs, float64(time.Since(began))/float64(max(a.Elapsed, 1))), append(t.sizes, len(proof))
	case a.Verdict != checker.Unknown:
		fmt.Fprintf(b.progress, "no proof of %s: %s, by %s in %v\n", name, a.Verdict, a.Method, a.Elapsed.Round(time.Millisecond))
	}
	return ctx.Err()
}

// queriesUnder visits the queries of the .vass and .spec files under a path.
func queriesUnder(path string, visit func(string, checker.Query) error) error {
	return filepath.WalkDir(path, func(file string, _ fs.DirEntry, err error) error {
		if kind := filepath.Ext(textfile.Unpacked(file)); err != nil || kind != ".vass" && kind != ".spec" {
			return err
		}
		for _, q := range syntax.Load(file, syntax.Disk, nil).Queries {
			if !q.Broken && err == nil {
				err = visit(q.Text+" in "+file, q.Query)
			}
		}
		return err
	})
}

// contestQueries visits the sample of the formulas in a folder of the Model Checking Contest.
func (b *bench) contestQueries(folder string, visit func(string, checker.Query) error) error {
	formulas, err := readFormulas(folder)
	if err != nil {
		return err
	}
	var model string
	var net *netfile.Net
	for _, f := range slices.Concat(b.filesOf(formulas)...) {
		if f.model != model {
			file := syntax.Load(filepath.Join(folder, f.model, "model.pnml.gz"), syntax.Disk, nil)
			if len(file.Declarations) == 0 {
				return fmt.Errorf("the net of %s cannot be read", f.model)
			}
			model = f.model
			net, _ = file.Declarations[0].Net()
		}
		properties, err := property.Read(&textfile.File{Path: f.id, Text: "<property-set>" + f.xml + "</property-set>"}, net)
		for _, p := range properties {
			if p.Refusal == nil && err == nil {
				err = visit(f.model+" "+f.id, p.Query)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}
