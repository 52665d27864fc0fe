package syntax

import (
	"maps"
	"slices"
	"strings"

	"vass/internal/name"
)

// A table numbers names in the order in which they are met.
type table struct {
	names     []string
	spans     []Span // where each was met
	index     map[string]int
	families  map[string]*family // by the name without an index
	inherited int                // how many of the names are those of a base machine
	lookalike bool               // whether a name that is no member ends like one: "fork[3]"
}

// A family is the names that differ only in their indices.
type family struct {
	members []int
	indices int // of each member
	span    Span
}

// tableFor returns an empty table with room for n names.
func tableFor(n int) table {
	return table{names: make([]string, 0, n), spans: make([]Span, 0, n), index: make(map[string]int, n)}
}

// find returns the number of a name, and whether it has one. In a few names, searching beats hashing.
func (t *table) find(name string) (int, bool) {
	if len(t.names) <= 4 {
		i := slices.Index(t.names, name)
		return i, i >= 0
	}
	i, ok := t.index[name]
	return i, ok
}

// add returns the number of a name, and whether it is new.
func (t *table) add(name string, span Span) (int, bool) {
	t.lookalike = t.lookalike || strings.HasSuffix(name, "]")
	return t.enter(name, span)
}

func (t *table) enter(name string, span Span) (int, bool) {
	if i, ok := t.find(name); ok {
		return i, false
	}
	return t.push(name, span), true
}

func (t *table) push(name string, span Span) int {
	if t.index == nil {
		t.index = map[string]int{}
	}
	t.index[name] = len(t.names)
	t.names, t.spans = append(t.names, name), append(t.spans, span)
	return len(t.names) - 1
}

// family returns the family of a name, which is founded here if there is none.
func (t *table) family(name string, indices int, span Span) *family {
	f := t.families[name]
	if f == nil {
		if t.families == nil {
			t.families = map[string]*family{}
		}
		f = &family{indices: indices, span: span}
		t.families[name] = f
	}
	return f
}

// addMember is like add, for a name that may have indices.
func (t *table) addMember(n spelling) (int, bool) {
	if n.indices == 0 {
		return t.add(n.full, n.span)
	}
	i, fresh := t.enter(n.full, n.span)
	if f := t.family(n.stem, n.indices, n.span); fresh {
		f.members = append(f.members, i)
	} else if t.lookalike { // it may have been met in quotes first
		f.admit(i)
	}
	return i, fresh
}

func (f *family) admit(i int) {
	if at, member := slices.BinarySearch(f.members, i); !member {
		f.members = slices.Insert(f.members, at, i)
	}
}

// familyOf returns the family to which a name in quotes belongs, or nil.
func (t *table) familyOf(quoted string) *family {
	stem, indices := name.Split(quoted)
	if f := t.families[stem]; f != nil && f.indices == strings.Count(indices, "[") {
		return f
	}
	return nil
}

// admitQuoted gives each family those of its members that are only written in quotes.
func (t *table) admitQuoted() {
	if !t.lookalike || t.families == nil {
		return
	}
	for i, quoted := range t.names {
		if f := t.familyOf(quoted); f != nil {
			f.admit(i)
		}
	}
}

// has reports whether t has a name or a family that is called so.
func (t *table) has(name string) bool {
	_, ok := t.spanOf(name)
	return ok
}

func (t *table) spanOf(name string) (Span, bool) {
	if i, ok := t.find(name); ok {
		return t.spans[i], true
	}
	if f := t.families[name]; f != nil {
		return f.span, true
	}
	return Span{}, false
}

// written returns the names that are not inherited, with a family in the place of its members.
func (t *table) written() (names []string) {
	stems := map[int]string{}
	for stem, f := range t.families {
		for _, i := range f.members {
			stems[i] = stem
		}
	}
	for i := t.inherited; i < len(t.names); i++ {
		if stem, member := stems[i]; !member {
			names = append(names, t.names[i])
		} else if t.families[stem].members[0] == i {
			names = append(names, stem)
		}
	}
	return names
}

// inherit starts t with the names of a base machine and the families of its table, all met at a span.
func (t *table) inherit(names []string, base *table, span Span) {
	*t = tableFor(len(names))
	for _, name := range names {
		t.push(name, span)
	}
	for stem, f := range base.families {
		t.family(stem, f.indices, span).members = slices.Clip(f.members)
	}
	t.inherited, t.lookalike = len(names), base.lookalike
}

func (t *table) sameFamilies(u *table) bool {
	return maps.EqualFunc(t.families, u.families, func(a, b *family) bool { return a.indices == b.indices && slices.Equal(a.members, b.members) })
}
