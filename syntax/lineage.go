package syntax

import (
	"iter"
	"slices"

	"vass/grammar"
)

// A state or counter belongs to the machine that first has it, whichever extension or composition
// it is named through. This file finds that machine by the names alone, even among errors.

// base returns the machine that d extends, or nil.
func (d *Declaration) base() *Declaration {
	if d.item == nil || d.item.baseToken() == 0 {
		return nil
	}
	name, _ := d.item.statement(0).name(d.item.baseToken())
	return d.File.machine(name)
}

func (f *File) machine(name string) *Declaration {
	if d := f.scope[name]; d != nil && d.Kind == Machine {
		return d
	}
	return nil
}

// components returns the machines that d is composed of.
func (d *Declaration) components() (all []*Declaration) {
	if d.item == nil || d.Kind != Machine || d.item.form() != grammar.Top {
		return nil
	}
	for _, name := range d.item.mentions {
		if part := d.File.machine(name); part != nil {
			all = append(all, part)
		}
	}
	return all
}

// lineage yields the machines that d has its states and counters from, each base before its
// extension and d last, within the parts that some names lead to. With each comes whether it is a part.
func (d *Declaration) lineage(path []string) iter.Seq2[*Declaration, bool] {
	return func(yield func(*Declaration, bool) bool) {
		type visit struct {
			*Declaration
			left int
		}
		seen := map[visit]bool{}
		var walk func(d *Declaration, path []string, isPart bool) bool
		walk = func(d *Declaration, path []string, isPart bool) bool {
			if d == nil || d.item == nil || seen[visit{d, len(path)}] {
				return true
			}
			seen[visit{d, len(path)}] = true
			if !walk(d.base(), path, false) {
				return false
			}
			for _, part := range d.components() {
				rest := path
				if len(path) > 0 && path[0] == part.Name {
					rest = path[1:]
				}
				if !walk(part, rest, true) {
					return false
				}
			}
			return len(path) > 0 || yield(d, isPart)
		}
		walk(d, path, false)
	}
}

// home returns the machine that declares a state or counter of d, or nil.
func (d *Declaration) home(kind Kind, path []string, name string) *Declaration {
	if d.written() && d.item.baseToken() == 0 && path == nil {
		if d.has(kind, name) {
			return d
		}
		return nil
	}
	for e := range d.lineage(path) {
		if e.has(kind, name) {
			return e
		}
	}
	return nil
}

func (d *Declaration) has(kind Kind, name string) bool {
	return d.item.parts != nil && d.item.parts.table(kind).has(name)
}

// part returns the part of d that a name stands for after some others, or nil.
func (d *Declaration) part(path []string, name string) *Declaration {
	for e := range d.lineage(append(slices.Clip(path), name)) {
		if e.Name == name {
			return e
		}
	}
	return nil
}

// pathBefore returns the names of the parts that stand before token t.
func (s statement) pathBefore(t int) (path []string) {
	for ; s.Role(t-2) == grammar.AsPartName && s.Literal(t-1) == "."; t -= 2 {
		name, _ := s.name(t - 2)
		path = append(path, name)
	}
	slices.Reverse(path)
	return path
}
