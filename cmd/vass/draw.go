package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"vass/checker"
	"vass/internal/draw"
	"vass/internal/report"
	"vass/internal/textfile"
	"vass/syntax"
)

const drawHelp = `NAME is a machine, a language or a transducer; a file with one machine needs none. FILE:LINE is a
separable or a detectable query, whose monitor is drawn. A net that has coordinates is drawn by them.

Examples:
  vass draw pool.vass Pool -o pool.svg
  vass draw pool.vass:16 -o monitor.tex
  vass draw --cone pool.vass Pool -o cone.svg
  vass draw --format dot mutex.pnml | dot -Tpdf > mutex.pdf`

type drawCommand struct {
	output          string
	format, colours choice
	drawsCone       bool
	state           string
	engineFlags
}

func (c *drawCommand) declare(flags *pflag.FlagSet) {
	flags.StringVarP(&c.output, "output", "o", "", "the .svg, .dot or .tex `FILE` to write")
	c.format.declare(flags, "format", "the format on standard output", "svg", "dot", "tex")
	c.colours.declare(flags, "theme", "the colours of an SVG picture", "light", "dark")
	flags.BoolVar(&c.drawsCone, "cone", false, "draw the cone of the cycle effects, for two or three counters")
	flags.StringVar(&c.state, "state", "", "draw the cone of the component that holds this `STATE`")
	c.declareForOne(flags)
}

func (c *drawCommand) run(operands []string) error {
	if c.output != "" && c.format.Set(strings.TrimPrefix(extension(c.output), ".")) != nil {
		return fmt.Errorf("the name of a picture must end in .svg, .dot or .tex, and %q does not", c.output)
	}
	picture, err := c.picture(operands[0], optionalName(operands))
	switch {
	case err != nil:
		return err
	case c.output != "":
		return textfile.Write(c.output, picture)
	default:
		_, err = os.Stdout.WriteString(picture)
		return err
	}
}

func (c *drawCommand) picture(path, name string) (string, error) {
	line := 0
	if name == "" {
		path, line = splitLine(path)
	}
	f := c.load(path)
	if err := spares(f, c.output); err != nil {
		return "", err
	}
	var d *syntax.Declaration
	var err error
	if line == 0 {
		d, err = declared(f, name)
	} else if i := slices.IndexFunc(f.Declarations, func(d *syntax.Declaration) bool { return covers(f, d.Span, line) }); i >= 0 {
		d, err = declared(f, f.Declarations[i].Name)
	}
	cone := c.drawsCone || c.state != ""
	switch {
	case err != nil:
		return "", err
	case d == nil && cone:
		return "", errors.New("--cone needs the name of a machine, not the line of a query")
	case d == nil:
		return c.monitor(f, line)
	case d.Kind == syntax.Transducer && !cone:
		return c.write(draw.Transducer(d.Transducer))
	}
	m, err := c.machineOf(d)
	switch {
	case err != nil:
		return "", err
	case cone:
		return c.cone(m)
	default:
		warnOfNets(f)
		net, _ := d.Net()
		return c.write(draw.Net(m, net))
	}
}

func (c *drawCommand) write(g *draw.Graph) (picture string, err error) {
	switch c.format.value {
	case "dot":
		return g.DOT(), nil
	case "tex":
		picture, err = g.TikZ()
	default:
		picture, err = g.SVG(c.theme())
	}
	if err != nil {
		return "", fmt.Errorf("%w; a .dot file has no limit", err)
	}
	return picture, nil
}

func (c *drawCommand) theme() draw.Theme {
	if c.colours.value == "dark" {
		return draw.Dark
	}
	return draw.Light
}

func (c *drawCommand) monitor(f *syntax.File, line int) (string, error) {
	r, err := c.monitorAt(f, line)
	if err != nil {
		return "", err
	}
	return c.write(draw.Monitor(r.Answer.Evidence.Monitor))
}

func (c *drawCommand) cone(m *checker.Machine) (string, error) {
	if c.format.value != "svg" {
		return "", errors.New("a cone is drawn as SVG only")
	}
	ctx, cancel := c.timeout.context()
	defer cancel()
	cones, err := checker.Cones(ctx, m)
	if err != nil {
		return "", unfinished(ctx, err)
	}
	state := slices.Index(m.States, c.state)
	if c.state != "" && state < 0 {
		return "", fmt.Errorf("%s has no state %q", m.Name, c.state)
	}
	var meant []checker.Cone
	var states []string
	for _, cone := range cones {
		if slices.Contains(cone.States, state) || c.state == "" && len(cone.Generators) > 0 {
			meant, states = append(meant, cone), append(states, m.States[cone.States[0]])
		}
	}
	switch len(meant) {
	case 0:
		return "", fmt.Errorf("no cycle of %s changes a counter", cmp.Or(m.Name, "the machine"))
	case 1:
		return draw.Cone(meant[0], c.theme())
	default:
		return "", fmt.Errorf("%s has %d cones; choose with --state among %s", m.Name, len(meant), report.List(states))
	}
}
