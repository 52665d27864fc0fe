package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"vass/checker"
	"vass/internal/eventlog"
	"vass/internal/logcheck"
	"vass/internal/textfile"
	"vass/syntax"
)

const replayHelp = `FILE:LINE is a separable or a detectable query, whose monitor judges each case. NAME is a machine or a
language, which judges exactly; a file with one machine, such as a net, needs none. A log is plain text
(an event a line, and a blank line after a case), CSV, JSON Lines or XES, and may be gzipped.
The exit status is 1 if a case is not accepted, 2 for bad input, and 3 if a verdict is unknown.

Examples:
  vass replay pool.vass:16 --log events.csv
  vass replay process.pnml --log cases.xes.gz --quiet
  tail -f events.log | vass replay pool.vass:16 --log -`

type replayCommand struct {
	log                      eventlog.Options
	format                   choice
	json, quiet, skipUnknown bool
	engineFlags
}

func (c *replayCommand) declare(flags *pflag.FlagSet) {
	flags.StringVar(&c.log.Path, "log", "", "the `FILE` of events, or - for standard input")
	c.format.declare(flags, "format", "the kind of log", string(eventlog.Auto), string(eventlog.Plain), string(eventlog.CSV), string(eventlog.JSONLines), string(eventlog.XES))
	flags.StringVar(&c.log.Case, "case", "", "the `NAME` of the column or key that holds the case, or "+eventlog.NoCase)
	flags.StringVar(&c.log.Event, "event", "", "the `NAME` of the column or key that holds the event")
	flags.BoolVar(&c.skipUnknown, "skip-unknown", false, "pass over events that are no letters, instead of rejecting their cases")
	flags.BoolVar(&c.json, "json", false, "print one JSON object for each case")
	flags.BoolVarP(&c.quiet, "quiet", "q", false, "leave out the cases that are accepted")
	c.declareForOne(flags)
}

func (c *replayCommand) run(operands []string) error {
	if c.log.Path == "" {
		return errors.New("--log must name the log, or be - for standard input")
	}
	log, err := c.open()
	if err != nil {
		return err
	}
	defer log.Close()
	subject, err := c.subject(operands[0], optionalName(operands))
	if err != nil {
		return err
	}
	out := newCaseListing(c.json, c.quiet)
	opts := logcheck.Options{SkipUnknown: c.skipUnknown, Engine: c.options(), Timeout: time.Duration(c.timeout), Ended: out.add}
	in := &watchedLog{Reader: log, out: out}
	if info, err := log.Stat(); err == nil && info.Mode().IsRegular() {
		in.size = info.Size()
	} else {
		opts.Stuck = out.alarm
	}
	c.log.Format, c.log.Warn = eventlog.Format(c.format.value), out.warn
	return out.finish(eventlog.Read(context.Background(), in, c.log, logcheck.New(context.Background(), subject, opts).Open))
}

func (c *replayCommand) open() (*os.File, error) {
	if c.log.Path == standardInput {
		c.log.Path = "<stdin>"
		return os.Stdin, nil
	}
	log, err := os.Open(c.log.Path)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = &textfile.Error{Path: c.log.Path, Message: "cannot read the log: " + cause.Err.Error()}
	}
	return log, err
}

func (c *replayCommand) subject(path, name string) (logcheck.Subject, error) {
	line := 0
	if name == "" {
		path, line = splitLine(path)
	}
	f := c.load(path)
	if name == "" && (line > 0 || asksOnlyForMonitor(f)) {
		r, err := c.monitorAt(f, line)
		if err != nil {
			return logcheck.Subject{}, err
		}
		return logcheck.OfMonitor(r.Query, r.Answer.Evidence.Monitor), nil
	}
	d, err := declared(f, name)
	if err != nil {
		return logcheck.Subject{}, err
	}
	m, err := c.machineOf(d)
	if err != nil {
		return logcheck.Subject{}, err
	}
	for _, p := range problemsIn(f) {
		if net, _ := d.Net(); net != nil {
			p.print()
		}
	}
	if len(m.Final) == 0 {
		problem{place: place{File: path}, Message: d.Name + " has no final configuration, so it accepts no case", warning: true}.print()
	}
	return logcheck.OfMachine(m, d.Language.Letters()), nil
}

// asksOnlyForMonitor reports whether f has several machines, and one query, which has a monitor.
func asksOnlyForMonitor(f *syntax.File) bool {
	machines := slices.DeleteFunc(slices.Clone(f.Declarations), func(d *syntax.Declaration) bool { return d.Kind != syntax.Machine })
	return len(machines) != 1 && len(f.Queries) == 1 && (f.Queries[0].Question == checker.Separable || f.Queries[0].Question == checker.Detectable)
}

// A watchedLog prints the verdicts so far before it waits for more of the log, and shows progress.
type watchedLog struct {
	io.Reader
	out        *caseListing
	read, size int64 // the size is 0 for a stream
}

func (w *watchedLog) Read(p []byte) (int, error) {
	if err := w.out.flush(); err != nil {
		return 0, err
	}
	if w.size > 0 && w.out.progress.due() {
		w.out.progress.show(fmt.Sprintf("replaying %d%% · %s", 100*w.read/w.size, w.out.summary()))
	}
	n, err := w.Reader.Read(p)
	w.read += int64(n)
	return n, err
}
