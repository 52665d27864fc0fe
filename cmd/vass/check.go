package main

import (
	"errors"
	"runtime"
	"slices"

	"github.com/spf13/pflag"
)

// readAhead is how many answers may wait to be printed behind a slow query.
const readAhead = 1024

const checkHelp = `A PATH is a .vass file, a folder of them, a .spec file (is its target reachable?) or a .pnml, .net or
.lola file (is the net bounded?). The exit status is 0 if all is answered and holds, 1 if an assertion
fails, 2 for bad input, and 3 if none fails but an answer is unknown.

Examples:
  vass check pool.vass
  vass check --quiet --timeout 1m models/
  vass check --json --method paper pool.vass
  vass check model.pnml --properties UpperBounds.xml`

type checkCommand struct {
	json, quiet        bool
	properties, proofs string
	engineFlags
}

func (c *checkCommand) declare(flags *pflag.FlagSet) {
	flags.BoolVar(&c.json, "json", false, "print one JSON object for each query and each error")
	flags.BoolVarP(&c.quiet, "quiet", "q", false, "leave out the assertions that hold")
	flags.BoolVar(&c.noEvidence, "no-evidence", false, "give verdicts only, without looking for monitors and pairs")
	flags.StringVar(&c.properties, "properties", "", "answer the Model Checking Contest properties in this `FILE` about one net")
	flags.BoolVar(&c.certify, "certify", false, "make a proof of each answer, and have the verifier check it")
	flags.StringVar(&c.proofs, "proofs", "", "certify, and write the proofs into this `FOLDER`")
	c.engineFlags.declare(flags)
}

func (c *checkCommand) run(paths []string) (err error) {
	var folder *proofFolder
	if c.proofs != "" {
		c.certify = true
		if folder, err = newProofFolder(c.proofs); err != nil {
			return err
		}
	}
	entries := make(chan *entry, readAhead)
	switch {
	case c.properties == "":
		go c.start(paths, entries)
	case len(paths) == 1:
		go c.startProperties(paths[0], c.properties, entries)
	default:
		return errors.New("--properties is about one net, but several paths are given")
	}
	out := newListing(c.json, c.quiet)
	for e := range entries {
		if e.query != nil {
			out.progress.await(e)
		}
		if folder != nil && e.proof != nil {
			if err := folder.save(e); err != nil {
				return err
			}
		}
		if err := out.add(e); err != nil {
			return err
		}
	}
	return out.finish()
}

// start sends the entries of all files in order, and starts each query when a core is free.
// The next file is read only then, so that the machines of few files are in memory at once.
func (c *checkCommand) start(paths []string, entries chan<- *entry) {
	defer close(entries)
	cores := make(chan struct{}, runtime.GOMAXPROCS(0))
	reported := map[string]bool{}
	for path, fault := range filesIn(paths) {
		if fault != nil {
			entries <- &entry{problem: new(problemOf(fault))}
			continue
		}
		for _, e := range entriesOf(c.load(path), slices.Contains(paths, path), reported) {
			if e.query != nil {
				cores <- struct{}{}
				e.start(&c.engineFlags, func() { <-cores })
			}
			entries <- e
		}
	}
}
