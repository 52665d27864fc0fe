package main

import (
	"fmt"
	"strings"

	"vass/internal/netfile"
	"vass/syntax"
)

// load reads a file and its imports within the limits of time and memory, showing progress on a terminal.
func (f *engineFlags) load(path string) *syntax.File {
	ctx, cancel := f.timeout.context()
	defer cancel()
	line := newProgress()
	defer line.erase()
	return syntax.LoadNets(ctx, path, syntax.Disk, nil, netfile.Options{
		Ignore: f.ignore, Memory: int64(f.memory),
		Progress: func(done, total int) {
			if line.due() {
				line.show(fmt.Sprintf("reading %d%% · %s", 100*int64(done)/int64(max(total, 1)), path))
			}
		},
	})
}

// features are what to ignore in a net that is named on the command line.
type features []netfile.Feature

func (f *features) Set(text string) error {
	for word := range strings.SplitSeq(text, ",") {
		feature := netfile.Feature(strings.TrimSpace(word))
		if feature != netfile.Time && feature != netfile.Priorities {
			return fmt.Errorf("only %s and %s can be ignored", netfile.Time, netfile.Priorities)
		}
		*f = append(*f, feature)
	}
	return nil
}

func (*features) String() string { return "" }
func (*features) Type() string   { return "LIST" }
