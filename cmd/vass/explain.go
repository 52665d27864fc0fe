package main

import (
	"os"

	"github.com/spf13/pflag"

	"vass/checker"
)

const explainHelp = `A file with one query needs no line. The exit status is that of "vass check" for this one query.

Examples:
  vass explain pool.vass:16
  vass explain --detail --method paper pool.vass:16
  vass explain mutex.spec`

type explainCommand struct {
	detail bool
	engineFlags
}

func (c *explainCommand) declare(flags *pflag.FlagSet) {
	flags.BoolVarP(&c.detail, "detail", "d", false, "tell every step, and show long runs and large automata")
	c.declareForOne(flags)
}

func (c *explainCommand) run(operands []string) error {
	path, line := splitLine(operands[0])
	f := c.load(path)
	q, err := c.instanceAt(f, line)
	if err != nil {
		return err
	}
	c.advise = true
	r, err := c.await(f, q)
	if err != nil {
		return err
	}
	if _, err := os.Stdout.WriteString(r.Explain(c.detail).Text()); err != nil {
		return err
	}
	switch {
	case r.Failed():
		return failed
	case r.Answer.Verdict == checker.Unknown:
		return unanswered
	default:
		return nil
	}
}
