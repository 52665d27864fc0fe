package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/spf13/pflag"

	"vass/internal/netfile"
	"vass/internal/report"
	"vass/internal/textfile"
	"vass/syntax"
)

const standardInput = "-"

const fmtHelp = `A PATH is a .vass file, a folder of them, or - for standard input. Comments, meaning, encoding and
line ends are kept. A file with a syntax error is left alone.

Examples:
  vass fmt pool.vass
  vass fmt -w models/
  vass fmt --check .`

type fmtCommand struct{ write, check bool }

func (c *fmtCommand) declare(flags *pflag.FlagSet) {
	flags.BoolVarP(&c.write, "write", "w", false, "replace each file, wholly or not at all, instead of printing it")
	flags.BoolVar(&c.check, "check", false, "list the files that would change, and exit with status 1 if there are any")
}

func (c *fmtCommand) run(paths []string) error {
	ctx := context.Background()
	if c.write {
		if c.check {
			return errors.New("-w and --check exclude each other")
		}
		if slices.Contains(paths, standardInput) {
			return errors.New("-w cannot replace standard input")
		}
		// An interrupt waits for the file in hand, so that no draft of it is left behind.
		var stop func()
		ctx, stop = signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
		defer stop()
	}
	worst := success
	for path, fault := range filesIn(paths) {
		if ctx.Err() != nil {
			return interrupted
		}
		if fault != nil {
			worst = statusOf(fault)
		} else {
			worst = max(worst, statusOf(c.format(path)))
		}
	}
	return worst
}

func (c *fmtCommand) format(path string) error {
	f, err := readSource(path)
	if err != nil {
		return err
	}
	if form := syntax.CheckForm(f.Path, f.Text); len(form.Diagnostics) > 0 {
		for _, p := range problemsIn(form) {
			p.print()
		}
		return badInput
	}
	text := syntax.Format(f.Text)
	switch {
	case !c.write && !c.check:
		_, err = os.Stdout.WriteString(text)
		return err
	case text == f.Text:
		return nil
	case c.write:
		return f.Rewrite(text)
	default:
		fmt.Println(report.Printable(f.Path))
		return failed
	}
}

func readSource(path string) (*textfile.File, error) {
	if netfile.FormatOf(path) != "" {
		return nil, &textfile.Error{Path: path, Message: "only .vass files have a canonical layout"}
	}
	if path != standardInput {
		return textfile.Read(path)
	}
	raw, err := io.ReadAll(io.LimitReader(os.Stdin, textfile.MaxSize+1))
	if err != nil {
		return nil, err
	}
	if len(raw) > textfile.MaxSize {
		return nil, fmt.Errorf("standard input is larger than the limit of %d MiB", textfile.MaxSize>>20)
	}
	return textfile.Decode("<stdin>", string(raw))
}
