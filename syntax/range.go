package syntax

import (
	"context"
	"fmt"
	"io/fs"
	"maps"
	"slices"

	"vass/checker"
	"vass/grammar"
)

// DeclareRange returns the fix for a ZeroTest that declares the range of its counter, if the counter
// can be shown to stay in one before ctx ends.
//
// The test itself is often what bounds the counter. So the file is read again with a huge range on
// every counter that the machine tests. If no run comes near the end of any, those ranges change
// nothing, and the bound that was found is exact.
func (f *File) DeclareRange(ctx context.Context, d Diagnostic) (Fix, bool) {
	const huge = 1 << 40
	machine, name, at := f.testedCounter(d)
	if machine == nil || machine.Parameters != nil {
		return Fix{}, false
	}
	tested := map[int]string{}
	for _, other := range f.Diagnostics {
		if m, name, at := f.testedCounter(other); m == machine {
			tested[at] = name
		}
	}
	text := f.Text
	for _, at := range slices.Backward(slices.Sorted(maps.Keys(tested))) {
		text = fmt.Sprintf("%s in 0..%d%s", text[:at], huge, text[at:])
	}
	ranged := f.withText(text).Lookup(machine.Name)
	if ranged == nil || ranged.Machine == nil {
		return Fix{}, false
	}
	var bound, stride int64
	for _, t := range ranged.Machine.Transitions {
		for _, e := range slices.Concat(t.Effect, t.Sets) {
			stride = max(stride, e.Value)
		}
	}
	for _, other := range tested {
		for _, counter := range ranged.Members(Counter, other) {
			a, err := checker.Check(ctx, checker.Query{Question: checker.Bounded, Machine: ranged.Machine, Counter: counter}, checker.Options{})
			if err != nil || a.Verdict != checker.Yes || a.Evidence.Bound == nil || a.Evidence.Bound.Int64() >= huge-stride {
				return Fix{}, false
			}
			if other == name {
				bound = max(bound, a.Evidence.Bound.Int64())
			}
		}
	}
	values := fmt.Sprintf(" in 0..%d", bound)
	return Fix{"Declare " + code(FormatName(name)+values), Span{at, at}, values}, true
}

// testedCounter returns the machine that a ZeroTest is in, the natural counter or family of its own
// that is tested, and the offset at which its range would stand; or nil.
func (f *File) testedCounter(d Diagnostic) (machine *Declaration, name string, at int) {
	o, ok := f.OccurrenceAt(d.Span.Start)
	if d.Code != ZeroTest || !ok || o.Kind != Counter || o.Declaration != f.DeclarationAt(d.Span.Start) || o.Declaration.item.parts.integer {
		return nil, "", 0
	}
	for it, s := range f.statements(o.Declaration.Span) {
		for t := range s.Stop {
			if declared, _ := s.name(t); s.Fault != 0 || s.Role(t) != grammar.AsNewCounter || declared != o.Name {
				continue
			}
			for t++; t < len(s.Tokens) && s.Rule(t) != "Statement"; {
				t++
			}
			return o.Declaration, o.Name, it.start + s.span(t-1).End
		}
	}
	return nil, "", 0
}

// withText reads f again with another text, and with its imports as they are.
func (f *File) withText(text string) *File {
	texts := map[string]string{}
	for _, g := range f.Files() {
		texts[g.Path] = g.Text
	}
	texts[f.Path] = text
	return Load(f.Path, func(path string) (string, error) {
		if text, ok := texts[path]; ok {
			return text, nil
		}
		return "", fs.ErrNotExist
	}, f)
}
