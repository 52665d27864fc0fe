package syntax

import (
	"errors"
	"path/filepath"
	"slices"
	"sync"

	"vass/checker"
	"vass/internal/netfile"
	"vass/internal/textfile"
	"vass/syntax/format"
)

// readNet fills in the File of a net.
func (l *loader) readNet(f *File) *File {
	text := &textfile.File{Path: f.Path, Text: f.Text}
	if !isASCII(f.Text) {
		text.Guess = f.guess()
	}
	net, err := netfile.Decode(l.ctx, text, l.nets)
	if fault, ok := errors.AsType[*textfile.Error](err); ok && !errors.Is(err, netfile.ErrStopped) {
		at := f.offset(fault.Line, fault.Column)
		f.Diagnostics = []Diagnostic{errorAt(badNet, Span{at, at}, "%s", fault.Message)}
		return f
	} else if err != nil {
		return f.refuse(err)
	}
	m := net.Machine
	f.net = net
	d := &Declaration{Kind: Machine, Name: m.Name, File: f, Span: Span{0, len(f.Text)}, Machine: m, Language: checker.Of(m)}
	f.Declarations, f.scope = []*Declaration{d}, map[string]*Declaration{d.Name: d}
	f.netParts = sync.OnceValue(func() *parts { return partsOfNet(m) })

	q := &Query{Arguments: []string{format.Name(m.Name)}, Caveats: caveatsOf(f)}
	if netfile.FormatOf(f.Path) == netfile.Spec {
		q.Query, q.Text = checker.Query{Question: checker.Empty, K: d.Language}, "reachable("+q.Arguments[0]+")"
	} else {
		q.Query, q.Text = checker.Query{Question: checker.Bounded, Machine: m, Counter: checker.AllCounters}, "bounded("+q.Arguments[0]+")"
	}
	f.Queries = []*Query{q}
	return f
}

// Stopped reports whether a limit of time or memory ended the reading of f or of one of its imports.
// The Diagnostics say which.
func (f *File) Stopped() bool {
	return slices.ContainsFunc(f.Files(), func(g *File) bool { return g.unread != nil && errors.Is(g.unread, netfile.ErrStopped) })
}

// Net returns the net that d is or imports, and the File in whose Text its nodes lie; or nil, nil.
// The net's counters and transitions are those of d.Machine.
func (d *Declaration) Net() (*netfile.Net, *File) {
	f := d.File
	if d.item != nil {
		f = d.item.imported
	}
	if f == nil || f.net == nil {
		return nil, nil
	}
	return f.net, f
}

func caveatsOf(f *File) (caveats []string) {
	for _, o := range f.net.Ignored {
		caveats = append(caveats, o.Caveat(filepath.Base(f.Path)))
	}
	return caveats
}

// caveats returns those of the nets that an item uses, directly or not.
func (l *linker) caveats(it *item) (caveats []string) {
	if len(l.file.Imports) == 0 || !slices.ContainsFunc(l.file.Files(), func(f *File) bool { return f.net != nil && f.net.Ignored != nil }) {
		return nil
	}
	seen := map[*Declaration]bool{}
	for todo := []*Declaration{{File: l.file, item: it}}; len(todo) > 0; todo = todo[1:] {
		if _, f := todo[0].Net(); f != nil {
			caveats = append(caveats, caveatsOf(f)...)
		}
		for _, name := range todo[0].item.mentions {
			if d := todo[0].File.scope[name]; d != nil && !seen[d] {
				seen[d], todo = true, append(todo, d)
			}
		}
	}
	slices.Sort(caveats)
	return slices.Compact(caveats)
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
