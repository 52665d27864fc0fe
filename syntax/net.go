package syntax

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"vass/checker"
	"vass/grammar"
	"vass/internal/english"
	"vass/internal/netfile"
	"vass/internal/textfile"
	"vass/syntax/internal/format"
)

// readNet fills in the File of a net.
func (l *loader) readNet(f *File) *File {
	text := &textfile.File{Path: f.Path, Text: f.Text}
	if !isASCII(f.Text) {
		text.Guess = f.guess()
	}
	opts := l.nets
	if len(l.open) > 0 {
		// The imports of a net share this reading, and each checks that it ignores enough.
		opts.Ignore = []netfile.Feature{netfile.Time, netfile.Priorities}
	}
	net, err := netfile.Decode(l.ctx, text, opts)
	if fault, ok := errors.AsType[*textfile.Error](err); ok && !errors.Is(err, netfile.ErrStopped) {
		at := f.offset(fault.Line, fault.Column)
		f.Diagnostics = []Diagnostic{errorAt(badNet, Span{at, at}, "%s", fault.Message)}
		return f
	} else if err != nil {
		return f.refuse(err)
	}
	m := net.Machine
	f.net = net
	for _, w := range net.Warnings {
		f.Diagnostics = append(f.Diagnostics, warningAt(badNet, Span{w.At, w.At}, "%s", w.Message))
	}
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

// importNet gives the net that an item imports the name of its import, and the ending that it asks for.
func (r *resolver) importNet(it *item) {
	if it.net() == nil {
		r.broken = true
		return
	}
	net, m := it.imported.net, *it.net()
	r.requireIgnored(it.imported)
	switch r.s.Import.Final {
	case "initial":
		m.Final = m.Initial
	case "sink":
		sink, err := net.Sink()
		if m.Final = []checker.Config{sink}; err != nil {
			r.report(errorAt(badImport, r.s.span(len(r.s.Tokens)-1), "%v", err))
		}
	}
	m.Name = r.block.name
	r.parts = it.imported.netParts()
	r.define(&m)
}

// requireIgnored reports the first feature of the net in f that its import does not ignore.
func (r *resolver) requireIgnored(f *File) {
	path, ignored := int(r.s.Import.File), r.s.Import.Ignoring
	for _, o := range f.net.Ignored {
		if slices.Contains(ignored, string(o.Feature)) {
			continue
		}
		clause := "ignoring " + strings.Join(netfile.Features(f.net.Ignored), ", ")
		written := Span{r.s.span(path).End, r.s.span(path + 2*len(ignored)).End}
		line, _ := f.Position(o.At)
		r.report(errorAt(badImport, r.s.span(path), "on line %d of %s, %s; to read the net without that, add %s", line, code(filepath.Base(f.Path)), o.Message, code(clause)).
			withNote(Location{f, Span{o.At, o.At}}, o.Message).withFix("Add "+code(clause), written, " "+clause))
		return
	}
}

// forbidProvedRanges reports a base with a place whose range was proved for the transitions of an
// imported net. In an extension that range would act as a capacity, which nobody wrote.
func (r *resolver) forbidProvedRanges(base *checker.Machine, span Span) {
	proved := map[*checker.Domain]bool{}
	for _, f := range r.linker.file.Files() {
		if f.net == nil {
			continue
		}
		for _, c := range f.net.Machine.Counters {
			if c.Finite != nil {
				proved[c.Finite] = true
			}
		}
	}
	if i := slices.IndexFunc(base.Counters, func(c checker.Counter) bool { return proved[c.Finite] }); i >= 0 {
		r.report(errorAt(wrongKind, span, "%s has an inhibitor or reset arc, and its bound holds for the imported net alone; to extend that, convert it to a .vass file and declare the range that you mean",
			called(base.Counters[i].Name)))
	}
}

// offerEndings rewords the warnings about imported nets without a final marking, since their import can give them one.
func (l *linker) offerEndings() {
	f := l.file
	for i := range f.Diagnostics {
		warning := &f.Diagnostics[i]
		if warning.Code != noFinal {
			continue
		}
		written := f.Text[warning.Span.Start:warning.Span.End]
		name := written
		if strings.HasPrefix(written, `"`) {
			name, _ = grammar.Unquote(written) // which has been looked up, so it is well formed
		}
		d := f.scope[name]
		if d == nil {
			continue
		}
		net, _ := d.Net()
		if net == nil {
			continue
		}
		endings := []string{"final initial"}
		if _, err := net.Sink(); err == nil {
			endings = []string{"final sink", "final initial"}
		}
		var fixes []Fix
		for n, ending := range endings {
			if end := d.item.start + d.item.lines[0].End(); d.File == f {
				fixes = append(fixes, Fix{"End the import in " + code(ending), Span{end, end}, " " + ending})
			}
			endings[n] = code(ending)
		}
		warning.Fixes = append(fixes, warning.Fixes...)
		warning.Message = fmt.Sprintf("%s has no final marking, so its language is empty; end its import in %s, or take the words of all its runs, %s",
			called(d.Name), english.Join(endings, "or"), code("traces("+written+")"))
	}
}

func partsOfNet(m *checker.Machine) *parts {
	p := &parts{counters: tableFor(len(m.Counters))}
	for _, c := range m.Counters {
		p.counters.add(c.Name, Span{})
		p.proved = p.proved || c.Finite != nil
	}
	p.states.add("", Span{})
	return p
}
