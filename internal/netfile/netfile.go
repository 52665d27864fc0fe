// Package netfile reads and writes Petri nets in the formats of other tools: PNML, the .spec of mist,
// the .net of TINA and the .lola of LoLA.
package netfile

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"vass/checker"
	"vass/internal/textfile"
)

// The limits on a net. With textfile.MaxSize they keep a reader within 1 GiB.
const (
	maxPlaces      = 1_000_000
	maxTransitions = 1_000_000
	maxMarkings    = 1_000_000 // alternatives of a target or of an initial marking
)

// A Format is a file format for nets, spelt as its extension.
type Format string

// The formats.
const (
	Spec Format = ".spec"
	PNML Format = ".pnml"
	Tina Format = ".net"
	Lola Format = ".lola"

	// ProM is the dialect of PNML in which ProM and pm4py find silent transitions and final markings.
	// It is only written: as a file, it is PNML.
	ProM Format = "ProM"
)

const badExtension = "the name of a net's file must end in .pnml, .spec, .net or .lola"

// FormatOf returns the format that the extension of path names, or "" if it is not that of a net.
// It looks past the extension .gz.
func FormatOf(path string) Format {
	switch f := Format(strings.ToLower(filepath.Ext(textfile.Unpacked(path)))); f {
	case Spec, PNML, Tina, Lola:
		return f
	case ".xml": // as PIPE and TAPAAL save PNML
		return PNML
	}
	return ""
}

// Read returns the net in the file at path, as Parse does.
func Read(path string) (*checker.Machine, error) {
	f, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	return Parse(f)
}

// Parse returns the machine of the net in f, as Decode does without options or limits.
func Parse(f *textfile.File) (*checker.Machine, error) {
	net, err := Decode(context.Background(), f, Options{})
	if err != nil {
		return nil, err
	}
	return net.Machine, nil
}

// Decode returns the net in f, named after the file. Names are in Unicode's composed form.
// Its errors are of type *textfile.Error. One that is due to a limit of time or memory wraps ErrStopped.
func Decode(ctx context.Context, f *textfile.File, opts Options) (_ *Net, err error) {
	defer rescue(&err)
	base := filepath.Base(textfile.Unpacked(f.Path))
	net := &Net{Machine: &checker.Machine{Name: strings.TrimSuffix(base, filepath.Ext(base)), States: []string{""}}}
	s := &source{file: f, net: net, ctx: ctx, opts: opts, repeats: map[string]int{}}
	if message := Mistaken(f.Path, f.Text); message != "" {
		s.failf(0, "%s", message)
	}
	switch FormatOf(f.Path) {
	case Spec:
		readSpec(s)
	case PNML:
		readPNML(s)
	case Tina:
		readTina(s)
	case Lola:
		readLola(s)
	default:
		return nil, &textfile.Error{Path: f.Path, Message: badExtension}
	}
	s.finishWarnings()
	return net, nil
}

// Encode returns the text of m in a format, or an error if the format cannot hold its meaning.
// The notes, which are for the user, tell each way in which the net in the text differs from m.
func Encode(m *checker.Machine, format Format) (text string, notes []string, err error) {
	return (&Net{Machine: m}).Encode(format)
}

// Encode is like the function Encode, and keeps the ids and the drawing where the format has them.
func (n *Net) Encode(format Format) (text string, notes []string, err error) {
	w := &writer{Machine: *n.Machine}
	w.takeLayout(n)
	if err = w.flatten(); err != nil {
		return "", nil, err
	}
	switch format {
	case Spec:
		err = w.spec()
	case PNML, ProM:
		err = w.pnml(format == ProM)
	case Tina:
		err = w.tina()
	case Lola:
		err = w.lola()
	default:
		err = errors.New(badExtension)
	}
	if err != nil {
		return "", nil, err
	}
	if format != PNML && format != ProM && n.Drawn() {
		w.notef("only PNML keeps the positions of the nodes")
	}
	return w.out.String(), w.notes, nil
}
