package server

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
)

const (
	lib      = "lib.vass"
	importer = "import \"lib.vass\"\n" + holds + "\n"
)

func TestAnErrorInAnImportShowsInBothFiles(t *testing.T) {
	e := start(t, setup{files: map[string]string{lib: machines + "lang $"}})
	e.open(doc, importer)
	e.await("both errors", func() bool { return len(e.problems(doc)) == 1 && len(e.problems(lib)) == 1 })
	if line := e.problems(doc)[0].Range.Start.Line; line != 0 {
		t.Errorf("the importer's error is on line %d", line)
	}
	e.close(doc)
	e.awaitCodes(lib)
}

func TestAnUnsavedBufferWinsUntilItIsClosed(t *testing.T) {
	e := start(t, setup{files: map[string]string{lib: machines}})
	e.open(doc, importer)
	e.awaitLens(doc, holds, "✓")
	e.open(lib, machines)
	e.replace(lib, "x += 1", "x += 2")
	if title := e.lens(doc, holds); strings.HasPrefix(title, "✓") {
		t.Errorf("after an edit to the import: %s", title)
	}
	e.save(lib)
	e.awaitLens(doc, holds, "✗")
	e.awaitMessage(protocol.MethodWorkspaceSemanticTokensRefresh, "")
	e.close(lib)
	e.expectLens(doc, holds, "✓")
}

func TestAChangeOnDiskReachesImporters(t *testing.T) {
	e := start(t, setup{})
	e.awaitMessage(protocol.MethodClientRegisterCapability, "**/*.{vass,pnml,xml,spec,net,lola}")
	changed := func(kind protocol.FileChangeType) {
		e.notify(protocol.MethodWorkspaceDidChangeWatchedFiles, object{"changes": []object{{"uri": e.uri(lib), "type": kind}}})
	}
	e.open(doc, importer)
	e.expectLens(doc, holds, "accepts? (mend")
	e.write(lib, machines)
	changed(protocol.FileChangeTypeCreated)
	e.awaitLens(doc, holds, "✓")
	e.write(lib, strings.Replace(machines, "x += 1", "x += 2", 1))
	changed(protocol.FileChangeTypeChanged)
	e.awaitLens(doc, holds, "✗")
	e.must(os.Remove(filepath.Join(e.folder, lib)))
	changed(protocol.FileChangeTypeDeleted)
	e.expectLens(doc, holds, "accepts? (mend")
}

func TestACommandSeesAChangeThatNoOneWatched(t *testing.T) {
	e := start(t, setup{files: map[string]string{lib: machines}})
	e.open(doc, importer)
	e.awaitLens(doc, holds, "✓")
	e.write(lib, strings.Replace(machines, "x += 1", "x += 2", 1))
	e.must(e.call(protocol.MethodWorkspaceExecuteCommand, object{"command": commandRunAll, "arguments": []object{{"uri": e.uri(doc)}}}, nil))
	e.awaitLens(doc, holds, "✗")
}

const net = "vars a b\nrules a >= 1 -> a' = a - 1, b' = b + 1;\ninit a = 2, b = 0\ntarget b >= 2\n"

func TestAnOpenNetIsNeverFormattedNorCompleted(t *testing.T) {
	e := start(t, setup{})
	e.open("n.spec", net)
	if edits := ask[[]protocol.TextEdit](e, protocol.MethodTextDocumentFormatting, "n.spec", nil); len(edits) > 0 {
		t.Errorf("got %v", edits)
	}
	if list := ask[protocol.CompletionList](e, protocol.MethodTextDocumentCompletion, "n.spec", nil); len(list.Items) > 0 {
		t.Errorf("got %v", list)
	}
	random := rand.New(rand.NewPCG(1, 0))
	for offset := range len(net) {
		e.askAnything(random, "n.spec", e.buffers["n.spec"].Position(offset))
	}
}

func TestAnImportedNet(t *testing.T) {
	e := start(t, setup{files: map[string]string{"n.spec": net}})
	e.open(doc, "import Net from \"n.spec\"\ncheck bounded(Net, b)\n")
	e.awaitLens(doc, "bounded", "•")
	for anchor, want := range map[string]string{"Net,": "Petri net", "b)": "`a + b = 2`"} {
		if got := e.hover(doc, e.find(doc, anchor).Start); !strings.Contains(got, want) {
			t.Errorf("the hover on %s lacks %s:\n%s", anchor, want, got)
		}
	}
	var found []protocol.SymbolInformation
	if e.must(e.call(protocol.MethodWorkspaceSymbol, object{"query": "net"}, &found)); len(found) != 1 || found[0].Name != "Net" {
		t.Errorf("the search found %v", found)
	}
}
