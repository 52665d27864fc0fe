package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/pflag"

	"vass/checker"
	"vass/internal/codegen"
	"vass/internal/report"
	"vass/internal/textfile"
	"vass/syntax"
)

const monitorHelp = `The query is a separable or a detectable one; a file with one query needs no line. The exit status
is 1 if no monitor exists, and 3 if none was found in time.

Examples:
  vass monitor pool.vass:16
  vass monitor pool.vass:16 -o monitor.c
  vass monitor pool.vass:16 --main -o monitor.py`

type monitorCommand struct {
	output string
	main   bool
	engineFlags
}

func (c *monitorCommand) declare(flags *pflag.FlagSet) {
	flags.StringVarP(&c.output, "output", "o", "", "the .vass, .c, .go or .py `FILE` to write")
	flags.BoolVar(&c.main, "main", false, "add a program that judges a plain-text log on standard input")
	c.declareForOne(flags)
}

func (c *monitorCommand) run(operands []string) error {
	language := codegen.LanguageOf(c.output)
	switch {
	case language == "" && c.output != "" && extension(c.output) != ".vass":
		return fmt.Errorf("the name of a monitor must end in .vass, .c, .go or .py, and %q does not", c.output)
	case language == "" && c.main:
		return errors.New("--main needs -o with a name that ends in .c, .go or .py")
	}
	path, line := splitLine(operands[0])
	f := c.load(path)
	if err := spares(f, c.output); err != nil {
		return err
	}
	r, err := c.monitorAt(f, line)
	if err != nil {
		return err
	}
	var text string
	if language == "" {
		text, err = codegen.Source(r)
	} else {
		text, err = codegen.Monitor(r, codegen.Options{Language: language, Main: c.main})
	}
	switch {
	case err != nil:
		return err
	case c.output != "":
		return textfile.Write(c.output, text)
	default:
		_, err = os.Stdout.WriteString(text)
		return err
	}
}

// monitorAt answers the query on a line of f. The result has a monitor, or else the error says why not.
func (f *engineFlags) monitorAt(file *syntax.File, line int) (report.Result, error) {
	q, err := f.instanceAt(file, line)
	if err != nil {
		return report.Result{}, err
	}
	at := placeOf(file, q.Span)
	if q.Question != checker.Separable && q.Question != checker.Detectable {
		return report.Result{}, refuse(file, at.Line, "only a separable or a detectable query has a monitor; for a machine, give its name")
	}
	r, err := f.await(file, q)
	switch {
	case err != nil:
		return r, err
	case r.Answer.Evidence.Monitor != nil:
		if r.Answer.Vacuous != "" {
			problem{place: at, Message: r.Finding(), warning: true}.print()
		}
		return r, nil
	}
	problem{place: at, Message: "there is no monitor; " + r.Finding()}.print()
	if r.Answer.Verdict == checker.No {
		return r, failed
	}
	return r, unanswered
}

// spares returns an error if writing to a path would replace f, or a file that it imports.
func spares(f *syntax.File, path string) error {
	target, err := os.Stat(path)
	for _, source := range f.Files() {
		if info, _ := os.Stat(source.Path); err == nil && os.SameFile(info, target) {
			return errors.New("the output would replace " + source.Path + ", which is being read")
		}
	}
	return nil
}
