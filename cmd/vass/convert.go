package main

import (
	"errors"
	"path/filepath"

	"github.com/spf13/pflag"

	"vass/checker"
	"vass/internal/netfile"
	"vass/internal/textfile"
	"vass/syntax"
)

const convertHelp = `The extensions say which formats are meant: .vass, .pnml, .spec (mist), .net (TINA) or .lola (LoLA),
and .gz after one of a net. NAME is a machine or a language; a file with one machine needs none.
A warning names whatever the new format cannot keep.

Examples:
  vass convert mutex.pnml -o mutex.vass
  vass convert pool.vass Pool -o pool.spec
  vass convert --prom order.vass -o order.pnml`

type convertCommand struct {
	output string
	prom   bool
	engineFlags
}

func (c *convertCommand) declare(flags *pflag.FlagSet) {
	flags.StringVarP(&c.output, "output", "o", "", "the .vass, .pnml, .spec, .net or .lola `FILE` to write")
	flags.BoolVar(&c.prom, "prom", false, "write PNML in the dialect of ProM and pm4py, with silent transitions and final markings")
	c.memory = defaultMemory
	flags.Var(&c.timeout, "timeout", "the time limit, or 0 for none")
	flags.Var(&c.memory, "memory", "the memory at which reading is given up")
	flags.Var(&c.ignore, "ignore", "read a net without its time, its priorities, or time,priorities")
}

func (c *convertCommand) run(operands []string) error {
	target := netfile.FormatOf(c.output)
	switch {
	case target == "" && extension(c.output) != ".vass":
		return errors.New("-o must name the file to write, ending in .vass, .pnml, .spec, .net or .lola")
	case c.prom && target != netfile.PNML:
		return errors.New("--prom needs -o with a name that ends in .pnml")
	case c.prom:
		target = netfile.ProM
	}
	f := c.load(operands[0])
	if err := spares(f, c.output); err != nil {
		return err
	}
	d, err := declared(f, optionalName(operands))
	if err != nil {
		return err
	}
	m, err := c.machineOf(d)
	if err != nil {
		return err
	}
	warnOfNets(f)
	text, losses, err := encode(d, m, target)
	if err != nil {
		return &textfile.Error{Path: c.output, Message: err.Error()}
	}
	for _, loss := range losses {
		problem{place: place{File: c.output}, Message: loss, warning: true}.print()
	}
	return textfile.Write(c.output, text)
}

// encode returns the text of m, which is the machine of d, as a net or, without a format, as a .vass file.
func encode(d *syntax.Declaration, m *checker.Machine, format netfile.Format) (text string, losses []string, err error) {
	var net netfile.Net
	if read, _ := d.Net(); read != nil {
		net = *read
	}
	if net.Machine = m; format != "" {
		return net.Encode(format)
	}
	if net.Drawn() {
		losses = []string{"only PNML keeps the positions of the nodes; an import of the net keeps them too"}
	}
	text, err = syntax.FormatMachine(m)
	return text, losses, err
}

// warnOfNets prints what was left out of the nets that f is or imports, or is odd about them.
func warnOfNets(f *syntax.File) {
	for _, g := range f.Files() {
		if netfile.FormatOf(g.Path) == "" || len(g.Declarations) == 0 {
			continue
		}
		for _, p := range problemsIn(g) {
			p.print()
		}
		net, _ := g.Declarations[0].Net()
		for _, o := range net.Ignored {
			problem{place: placeOf(g, syntax.Span{Start: o.At}), Message: o.Caveat(filepath.Base(g.Path)), warning: true}.print()
		}
	}
}
