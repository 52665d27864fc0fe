package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"vass/checker"
	"vass/internal/netfile"
	"vass/internal/textfile"
)

// A labelled is a row of expected.tsv: a file, a question about it, and yes, no or unknown.
type labelled struct{ file, question, answer string }

// The questions that vass check asks of a .spec file and of a PNML file.
const (
	reachable = "reachable"
	bounded   = "bounded"
)

// askedByCheck reports whether vass check asks the question of the file.
func (n labelled) askedByCheck() bool {
	return n.question == map[netfile.Format]string{netfile.Spec: reachable, netfile.PNML: bounded}[netfile.FormatOf(n.file)]
}

func readLabels(folder string) ([]labelled, error) {
	if folder == "" {
		return nil, nil
	}
	f, err := textfile.Read(filepath.Join(folder, "expected.tsv"))
	if err != nil {
		return nil, err
	}
	var nets []labelled
	for i, line := range slices.Collect(strings.Lines(f.Text)) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		if i == 0 || fields[0] == "" {
			continue
		}
		if len(fields) < 3 || !slices.Contains([]string{yes, no, "-"}, fields[2]) {
			return nil, fmt.Errorf("%s:%d: expected a file, a question and yes, no or -, with tabs between them", f.Path, i+1)
		}
		nets = append(nets, labelled{fields[0], fields[1], strings.Replace(fields[2], "-", unknown, 1)})
	}
	return nets, nil
}

// A column holds one tool's results, one for each net.
type column struct {
	tool    string
	results []result
}

func (b *bench) chosen(path string) bool {
	return len(b.only) == 0 || slices.ContainsFunc(b.only, func(s string) bool { return strings.Contains(path, s) })
}

// askNets times vass on the chosen nets of a format that have a label for the question.
func (b *bench) askNets(ctx context.Context, all []labelled, format netfile.Format, question string) ([]labelled, column, error) {
	var nets []labelled
	ours := column{tool: "vass"}
	for _, n := range all {
		if !b.chosen(n.file) || n.question != question || netfile.FormatOf(n.file) != format {
			continue
		}
		r, err := b.ask(ctx, n.file, filepath.Join(b.nets, n.file), n.answer)
		if err != nil {
			return nil, ours, err
		}
		nets, ours.results = append(nets, n), append(ours.results, r)
	}
	return nets, ours, nil
}

func (b *bench) boundedness(ctx context.Context, all []labelled) error {
	nets, ours, err := b.askNets(ctx, all, netfile.PNML, bounded)
	if err != nil || len(nets) == 0 {
		return err
	}
	b.heading("Boundedness of PNML nets")
	b.summarise(nets, ours, nil)
	return nil
}

func (b *bench) reachability(ctx context.Context, all []labelled, peers []peer) error {
	nets, ours, err := b.askNets(ctx, all, netfile.Spec, reachable)
	if err != nil || len(nets) == 0 {
		return err
	}
	theirs, err := b.askPeers(ctx, nets, peers)
	if err != nil {
		return err
	}
	b.heading("Reachability in `.spec` nets")
	b.summarise(nets, ours, theirs)
	if b.plot == "" {
		return nil
	}
	return textfile.Write(b.plot, cactus(ours, theirs, b.timeout))
}

// askPeers translates all nets, which is not timed, and then times the peers on them.
func (b *bench) askPeers(ctx context.Context, nets []labelled, peers []peer) ([]column, error) {
	if len(peers) == 0 {
		return nil, nil
	}
	cover := make([]bool, len(nets))
	for i, n := range nets {
		m, err := translate(filepath.Join(b.nets, n.file), b.stem(n.file))
		if err != nil {
			return nil, err
		}
		cover[i] = !slices.ContainsFunc(m.Final, func(target checker.Config) bool {
			return slices.ContainsFunc(target.Constraints, func(c checker.Constraint) bool { return c.Relation == checker.Exactly })
		})
	}
	columns := make([]column, len(peers))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(max(b.jobs, 1))
	for k, p := range peers {
		columns[k] = column{p.name, make([]result, len(nets))}
		for i, n := range nets {
			if p.coverOnly && !cover[i] {
				continue
			}
			group.Go(func() error {
				r, err := b.solve(ctx, p.on(b.stem(n.file)), n.answer)
				if err == nil {
					columns[k].results[i] = r
					b.log(n.file, p.name, r)
				}
				return err
			})
		}
	}
	return columns, group.Wait()
}

// stem returns the beginning of the names of the files that are made from a net.
func (b *bench) stem(file string) string {
	return filepath.Join(b.scratch, strings.NewReplacer("/", "-", string(os.PathSeparator), "-").Replace(strings.TrimSuffix(file, filepath.Ext(file))))
}
