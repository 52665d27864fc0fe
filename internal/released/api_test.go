package released

import (
	"flag"
	"fmt"
	"go/types"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

var record = flag.Bool("record", false, "add today's API to the record, for a release")

// TestAPI demands every recorded line. Unlike apidiff it looks through aliases, since most types of
// package checker are declared in internal packages.
func TestAPI(t *testing.T) {
	const path = "testdata/api.txt"
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes}, "vass/...")
	if err != nil {
		t.Fatal(err)
	}
	var today []string
	for _, p := range loaded {
		if p.Name != "main" && !strings.Contains(p.PkgPath, "/internal") {
			today = append(today, api(p.Types)...)
		}
	}
	text, err := os.ReadFile(path)
	promised := strings.Split(strings.TrimSpace(string(text)), "\n")
	if err != nil || len(promised) < 100 {
		t.Errorf("the record has %d lines: %v", len(promised), err)
	}
	for _, line := range promised {
		if line != "" && !slices.Contains(today, line) {
			t.Errorf("gone or changed: %s", line)
		}
	}
	if *record {
		all := slices.Compact(slices.Sorted(slices.Values(append(today, promised...))))
		if err := os.WriteFile(path, []byte(strings.TrimSpace(strings.Join(all, "\n"))+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// api returns a line for each thing that a program may rely on in p.
func api(p *types.Package) (lines []string) {
	add := func(format string, args ...any) { lines = append(lines, p.Path()+": "+fmt.Sprintf(format, args...)) }
	for _, name := range p.Scope().Names() {
		switch o := p.Scope().Lookup(name); {
		case !o.Exported():
		case is[*types.Const](o):
			add("const %s %s = %s", name, spell(o.Type()), o.(*types.Const).Val())
		case is[*types.TypeName](o):
			if types.Comparable(o.Type()) {
				add("type %s is comparable", name)
			}
			if s, ok := o.Type().Underlying().(*types.Struct); ok {
				add("type %s struct", name)
				for f := range s.Fields() {
					if f.Exported() {
						add("field %s.%s %s", name, f.Name(), spell(f.Type()))
					}
				}
			} else {
				add("type %s %s", name, spell(o.Type().Underlying()))
			}
			for _, receiver := range []types.Type{o.Type(), types.NewPointer(o.Type())} {
				for m := range types.NewMethodSet(receiver).Methods() {
					if m.Obj().Exported() {
						add("method (%s).%s %s", spell(receiver), m.Obj().Name(), spell(m.Type()))
					}
				}
			}
		default:
			add("%s %s", name, spell(o.Type()))
		}
	}
	return lines
}

func is[T types.Object](o types.Object) bool {
	_, ok := o.(T)
	return ok
}

// spell writes a type without what a program cannot notice: the names of parameters, and the
// internal package that a type is declared in.
func spell(t types.Type) string {
	if s, ok := t.(*types.Signature); ok {
		t = types.NewSignatureType(nil, nil, nil, nameless(s.Params()), nameless(s.Results()), s.Variadic())
	}
	return types.TypeString(t, func(p *types.Package) string {
		if strings.HasPrefix(p.Path(), "vass/") {
			return ""
		}
		return p.Name()
	})
}

func nameless(list *types.Tuple) *types.Tuple {
	var vars []*types.Var
	for v := range list.Variables() {
		vars = append(vars, types.NewParam(0, nil, "", v.Type()))
	}
	return types.NewTuple(vars...)
}
