package main

import (
	"errors"
	"os"

	"github.com/spf13/pflag"

	"vass/internal/netfile"
	"vass/internal/textfile"
	"vass/syntax/format"
)

const convertHelp = `The extensions say which formats are meant. NAME is a machine or a language; a file with one machine
needs none. A warning names whatever the new format cannot keep.

Examples:
  vass convert mutex.pnml -o mutex.vass
  vass convert pool.vass Pool -o pool.spec`

type convertCommand struct{ output string }

func (c *convertCommand) declare(flags *pflag.FlagSet) {
	flags.StringVarP(&c.output, "output", "o", "", "the .vass, .pnml or .spec `FILE` to write")
}

func (c *convertCommand) run(operands []string) error {
	target := netfile.FormatOf(c.output)
	if target == "" && extension(c.output) != ".vass" {
		return errors.New("-o must name the file to write, ending in .vass, .pnml or .spec")
	}
	f := load(operands[0])
	for _, source := range f.Files() {
		if sameFile(source.Path, c.output) {
			return errors.New("the output would replace " + source.Path + ", which is being read")
		}
	}
	d, err := declared(f, optionalName(operands))
	if err != nil {
		return err
	}
	m, err := new(engineFlags).machineOf(d)
	if err != nil {
		return err
	}
	var text string
	var losses []string
	if target == "" {
		text, err = format.Machine(m)
	} else {
		text, losses, err = netfile.Encode(m, target)
	}
	if err != nil {
		return &textfile.Error{Path: c.output, Message: err.Error()}
	}
	for _, loss := range losses {
		problem{place: place{File: c.output}, Message: loss, warning: true}.print()
	}
	return textfile.Write(c.output, text)
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}
