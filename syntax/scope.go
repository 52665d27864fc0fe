package syntax

import "path/filepath"

// declare fills the scope: with the file's own names and those of the files that it imports, which
// must all differ, and then with the names that those files import, where they are still free.
func (l *linker) declare() {
	f := l.file
	f.clashes = map[string][]*Declaration{}
	count := 0
	for i := range f.items {
		if f.items[i].kind != 0 {
			count++
		}
	}
	declarations := make([]Declaration, 0, count)
	f.Declarations, f.scope = make([]*Declaration, 0, count), make(map[string]*Declaration, count)
	near := map[*File]bool{f: true}
	for i := range f.items {
		switch it := &f.items[i]; {
		case it.kind != 0:
			declarations = append(declarations, Declaration{Kind: it.kind, Name: it.name, File: f,
				Span: Span{it.start, it.end()}, NameSpan: it.nameSpan.shift(it.start), item: it})
			it.declaration = &declarations[len(declarations)-1]
			f.Declarations = append(f.Declarations, it.declaration)
			if first := l.enter(it.declaration); first != nil {
				l.add(errorAt(duplicate, it.declaration.NameSpan, "%s is already declared%s", called(it.name), l.elsewhere(first)).
					withNote(first.location(), "first declared here"))
			}
		case it.imported != nil && it.statement(0).Import.Library != 0 && !near[it.imported]:
			near[it.imported] = true
			for _, d := range it.imported.Declarations {
				if first := l.enter(d); first != nil && first.File != d.File {
					l.add(errorAt(duplicate, it.statement(0).span(1).shift(it.start), "this file declares %s, which is already declared%s", called(d.Name), l.elsewhere(first)).
						withNote(first.location(), "first declared here").withNote(d.location(), "declared again here"))
				}
			}
		}
	}
	for _, far := range f.Files() {
		for _, d := range far.Declarations {
			if near[far] || d.item == nil {
				break
			}
			if first := f.scope[d.Name]; first == nil || !near[first.File] {
				l.enter(d)
			}
		}
	}
	for name, all := range l.file.clashes {
		if near[all[0].File] || all[0].File == all[1].File {
			l.file.clashes[name] = nil // reported where they are declared
		}
	}
}

// enter adds d to the scope, or returns the declaration that has its name.
func (l *linker) enter(d *Declaration) *Declaration {
	first := l.file.scope[d.Name]
	if first == nil {
		l.file.scope[d.Name] = d
	} else {
		l.file.clashes[d.Name] = []*Declaration{first, d}
	}
	return first
}

func (l *linker) elsewhere(d *Declaration) string {
	if d.File == l.file {
		return ""
	}
	return " in " + code(filepath.Base(d.File.Path))
}

func (d *Declaration) location() Location { return Location{d.File, d.NameSpan} }
