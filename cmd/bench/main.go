// Bench measures vass beside other tools, checks every answer against its label, and prints the
// results as Markdown. The method is described in docs/performance.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"time"

	"github.com/spf13/pflag"
)

// A bench is the settings of a run, as its flags describe them, and what the run shares.
type bench struct {
	vass, nets, reference, plot string
	only, varied, folders       []string
	binaries                    map[string]string // of the peers
	timeout, referenceTimeout   time.Duration
	jobs                        int
	older                       string
	evidenced                   []string
	certified                   []string
	contestFolder               string
	sample                      int
	seed                        uint64
	scratch                     string

	out, progress io.Writer
	faults        []string // the wrong answers and the failures of vass
}

func main() {
	b := &bench{out: os.Stdout, progress: os.Stderr}
	pflag.StringVar(&b.vass, "vass", "vass", "the `BINARY` to measure")
	pflag.StringVar(&b.nets, "nets", "", "a `FOLDER` of nets, with their labels in expected.tsv")
	pflag.StringSliceVar(&b.only, "only", nil, "take only the nets whose path contains one of these `TEXTS`")
	pflag.StringToStringVar(&b.binaries, "peer", nil, "`NAME=BINARY` of a peer; the names are "+strings.Join(peerNames(), ", "))
	pflag.StringSliceVar(&b.varied, "variants", nil, "set these `FILES` of --nets against variants of themselves")
	pflag.StringVar(&b.contestFolder, "contest", "", "a `FOLDER` of Model Checking Contest models, with their answers in expected.tsv")
	pflag.IntVar(&b.sample, "sample", 0, "take only so many of the contest's property files, by chance")
	pflag.Uint64Var(&b.seed, "seed", 1, "the seed of that chance")
	pflag.StringSliceVar(&b.folders, "cases", nil, "`FOLDERS` of .vass files whose assertions all hold")
	pflag.StringVar(&b.older, "older", "", "an older vass `BINARY` to compare with on --nets and, without evidence, on --cases")
	pflag.StringSliceVar(&b.evidenced, "evidence", nil, "time verdict and evidence on each .vass file in these `FOLDERS`")
	pflag.StringSliceVar(&b.certified, "proofs", nil, "certify the answers in these `PATHS` of .vass and .spec files, or of contest models")
	pflag.StringVar(&b.reference, "reference", "", "a Python `SCRIPT` that decides the assertions of --cases")
	pflag.DurationVar(&b.referenceTimeout, "reference-timeout", time.Minute, "the script's time for one folder")
	pflag.DurationVar(&b.timeout, "timeout", 5*time.Second, "the time for one query")
	pflag.IntVar(&b.jobs, "jobs", 1, "how many peers run at once; vass always runs alone")
	pflag.StringVar(&b.plot, "plot", "", "write a cactus plot to this SVG `FILE`")
	pflag.StringVar(&b.scratch, "keep", "", "keep the translations and the variants in this `FOLDER`")
	pflag.Parse()
	if pflag.NArg() > 0 {
		pflag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := b.run(ctx)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) run(ctx context.Context) error {
	peers, err := choosePeers(b.binaries)
	if err != nil {
		return err
	}
	nets, err := readLabels(b.nets)
	if err != nil {
		return err
	}
	if b.scratch != "" {
		err = os.MkdirAll(b.scratch, 0o777)
	} else if b.scratch, err = os.MkdirTemp("", "bench"); err == nil {
		defer os.RemoveAll(b.scratch)
	}
	if err != nil {
		return err
	}
	for _, part := range []func() error{
		func() error { return b.startUp(ctx) },
		func() error { return b.variants(ctx, nets) },
		func() error { return b.boundedness(ctx, nets) },
		func() error { return b.cases(ctx) },
		func() error { return b.reachability(ctx, nets, peers) },
		func() error { return b.againstOlder(ctx, nets) },
		func() error { return b.evidence(ctx) },
		func() error { return b.contest(ctx) },
		func() error { return b.proofs(ctx, b.certified) },
	} {
		if err := errors.Join(part(), ctx.Err()); err != nil {
			return err
		}
	}
	if len(b.faults) > 0 {
		return fmt.Errorf("vass was wrong or failed on %s", strings.Join(b.faults, ", "))
	}
	return nil
}
