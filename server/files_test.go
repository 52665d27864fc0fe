package server

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// These tests are about files with several paths, and files that change or move behind the editor's back.

var otherMachines = strings.Replace(machines, "x += 1", "x += 2", 1)

func (e *fake) path(name string) string { return filepath.Join(e.folder, name) }

func (e *fake) link(name, target string) {
	e.t.Helper()
	if err := os.Symlink(target, e.path(name)); err != nil {
		e.t.Skip(err)
	}
}

func importing(path string) string { return "import \"" + path + "\"\n" + holds + "\n" }

// renamed returns the files that renaming the machine A in an open document changes, with the number of edits in each.
func (e *fake) renamed(name, anchor string) map[uri.URI]int {
	e.t.Helper()
	counts := map[uri.URI]int{}
	for id, changes := range ask[protocol.WorkspaceEdit](e, protocol.MethodTextDocumentRename, name, object{"position": e.find(name, anchor).Start, "newName": "B"}).Changes {
		counts[id] = len(changes)
	}
	return counts
}

func TestALinkIsTheFileThatItLeadsTo(t *testing.T) {
	for _, path := range []string{"link/lib.vass", "alias.vass"} {
		e := start(t, setup{files: map[string]string{"real/lib.vass": machines, "closed.vass": importing(path)}})
		e.link("link", "real")
		e.link("alias.vass", "real/lib.vass")
		e.open(doc, importing(path))
		e.awaitLens(doc, holds, "✓")
		e.open("real/lib.vass", machines)
		want := map[uri.URI]int{uri.File(e.path(doc)): 1, uri.File(e.path("closed.vass")): 1, uri.File(e.path("real/lib.vass")): 1}
		for name, anchor := range map[string]string{doc: "A,", "real/lib.vass": "A {"} {
			if got := e.renamed(name, anchor); !maps.Equal(got, want) {
				t.Errorf("through %s, a rename in %s changes %v", path, name, got)
			}
		}
		e.replace("real/lib.vass", "x += 1", "x += 2")
		e.expectLens(doc, holds, "accepts?")
		e.open(path, machines) // as it is saved, which must not hide the edit
		e.save("real/lib.vass")
		e.awaitLens(doc, holds, "✗")
	}
}

// A caseless file system finds its files, which have names in lower case, under any case.
type caseless struct{ files fstest.MapFS }

func (c caseless) Open(name string) (fs.File, error) { return c.files.Open(strings.ToLower(name)) }

func TestAFileHasOneIdentityWhereCaseIsIgnored(t *testing.T) {
	const main, library = "file:///models/m.vass", "file:///models/parts/lib.vass"
	e := start(t, setup{system: caseless{fstest.MapFS{"models/parts/lib.vass": {Data: []byte(machines)}}}})
	e.open(main, importing("Parts/LIB.vass"))
	e.awaitLens(main, holds, "✓")
	e.open(library, machines)
	if got := e.renamed(library, "A {"); !maps.Equal(got, map[uri.URI]int{main: 1, library: 1}) {
		t.Errorf("a rename changes %v", got)
	}
	e.replace(library, "x += 1", "x += 2")
	e.expectLens(main, holds, "accepts?")
}

func TestEveryImportIsWatched(t *testing.T) {
	t.Parallel()
	e := start(t, setup{
		introduction: object{"rootUri": nil},
		files:        map[string]string{"far/lib.vass": machines, "far/all.vass": "import \"lib.vass\"", "other/all.vass": machines},
	})
	e.link("link", "far")
	e.open(doc, importing("link/all.vass"))
	e.awaitLens(doc, holds, "✓")
	e.write("far/lib.vass", otherMachines+"\n")
	e.awaitLens(doc, holds, "✗")
	e.must(os.Rename(e.path("far"), e.path("gone")))
	e.awaitLens(doc, holds, "accepts? (mend")
	e.must(os.Rename(e.path("gone"), e.path("far")))
	e.awaitLens(doc, holds, "✗")
	e.must(os.Remove(e.path("link")))
	e.link("link", "other")
	e.awaitLens(doc, holds, "✓")
}

func TestMovingAFileMendsItsImports(t *testing.T) {
	e := start(t, setup{files: map[string]string{
		"parts/lib.vass": "import \"../base.vass\"\nimport \"near.vass\"\n", "parts/near.vass": "", "base.vass": "", "n.spec": net,
		doc: "import \"./parts/lib.vass\"\nimport N from \"n.spec\"\n", "linked.vass": "import \"link/lib.vass\"\n",
	}})
	e.link("link", "parts")
	for _, c := range []struct{ from, to, want string }{
		{"parts/lib.vass", "parts/new.vass", `linked.vass "link/new.vass"; m.vass "parts/new.vass"`},
		{"parts/lib.vass", "lib.vass", `lib.vass "base.vass"; lib.vass "parts/near.vass"; linked.vass "lib.vass"; m.vass "lib.vass"`},
		{"parts", "deep/bits", `lib.vass "../../base.vass"; linked.vass "deep/bits/lib.vass"; m.vass "deep/bits/lib.vass"`},
		{"link", "way", `linked.vass "way/lib.vass"`},
		{"n.spec", `a "b".spec`, `m.vass "a \"b\".spec"`},
		{"part", "other", ""},
	} {
		var change protocol.WorkspaceEdit
		e.must(e.call(protocol.MethodWorkspaceWillRenameFiles, object{"files": []object{{"oldUri": e.uri(c.from), "newUri": e.uri(c.to)}}}, &change))
		var got []string
		for id, changes := range change.Changes {
			for _, edit := range changes {
				got = append(got, e.name(id)+" "+edit.NewText)
			}
		}
		if slices.Sort(got); strings.Join(got, "; ") != c.want {
			t.Errorf("moving %s to %s gives %q, want %s", c.from, c.to, got, c.want)
		}
	}
}

func TestASymbolIsFoundInAFileThatIsNotOpen(t *testing.T) {
	e := start(t, setup{files: map[string]string{"deep/lib.vass": "import \"none.vass\"\n" + machines, ".hidden/lib.vass": machines}})
	e.link("alias.vass", "deep/lib.vass")
	var found []protocol.SymbolInformation
	if e.must(e.call(protocol.MethodWorkspaceSymbol, object{"query": "oth"}, &found)); len(found) != 1 || found[0].Name != "Other" {
		t.Errorf("the search found %v", found)
	}
}
