package syntax

import (
	"errors"
	"sync"

	"vass/checker"
	"vass/internal/netfile"
	"vass/internal/textfile"
	"vass/syntax/format"
)

// readNet fills in the File of a .spec or .pnml net.
func (f *File) readNet() *File {
	text := &textfile.File{Path: f.Path, Text: f.Text}
	if !isASCII(f.Text) {
		text.Guess = f.guess()
	}
	m, err := netfile.Parse(text)
	if fault, ok := errors.AsType[*textfile.Error](err); ok {
		at := f.offset(fault.Line, fault.Column)
		f.Diagnostics = []Diagnostic{errorAt(badNet, Span{at, at}, "%s", fault.Message)}
		return f
	} else if err != nil {
		return f.refuse(err)
	}
	d := &Declaration{Kind: Machine, Name: m.Name, File: f, Span: Span{0, len(f.Text)}, Machine: m, Language: checker.Of(m)}
	f.Declarations, f.scope = []*Declaration{d}, map[string]*Declaration{d.Name: d}
	f.netParts = sync.OnceValue(func() *parts { return partsOfNet(m) })

	q := &Query{Arguments: []string{format.Name(m.Name)}}
	if netfile.FormatOf(f.Path) == netfile.Spec {
		q.Query, q.Text = checker.Query{Question: checker.Empty, K: d.Language}, "reachable("+q.Arguments[0]+")"
	} else {
		q.Query, q.Text = checker.Query{Question: checker.Bounded, Machine: m, Counter: checker.AllCounters}, "bounded("+q.Arguments[0]+")"
	}
	f.Queries = []*Query{q}
	return f
}

// net returns the machine that an import statement brings in, or nil.
func (it *item) net() *checker.Machine {
	if it.kind == 0 || it.imported == nil || len(it.imported.Declarations) == 0 {
		return nil
	}
	return it.imported.Declarations[0].Machine
}

// importNet gives the net that an item imports the name of its import.
func (r *resolver) importNet(it *item) {
	if it.net() == nil {
		r.broken = true
		return
	}
	m := *it.net()
	m.Name = r.block.name
	r.parts = it.imported.netParts()
	r.define(&m)
}

func partsOfNet(m *checker.Machine) *parts {
	p := &parts{counters: tableFor(len(m.Counters))}
	for _, c := range m.Counters {
		p.counters.add(c.Name, Span{})
	}
	p.states.add("", Span{})
	return p
}
