package server

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// Each of these tests is for a fault that some language server has shipped.

func TestColumnsCountUTF16(t *testing.T) {
	e := start(t, setup{})
	e.open(doc, `lang L = /"🔒é"/ | Missing`)
	e.await("the error", func() bool { return len(e.problems(doc)) == 1 })
	if r := e.problems(doc)[0].Range; r.Start.Character != 19 || r.End.Character != 26 {
		t.Errorf("the error is at %v", r)
	}
	e.edit(doc, e.problems(doc)[0].Range, "/a/")
	e.awaitCodes(doc)
}

func TestFormattingKeepsCRLF(t *testing.T) {
	e := start(t, setup{})
	want := strings.ReplaceAll(model, "\n", "\r\n")
	e.open(doc, strings.ReplaceAll(strings.TrimSpace(want), " -> ", "->"))
	if got := applied(e.buffers[doc].String(), ask[[]protocol.TextEdit](e, protocol.MethodTextDocumentFormatting, doc, nil)); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	e.open("tidy.vass", want)
	if edits := ask[[]protocol.TextEdit](e, protocol.MethodTextDocumentFormatting, "tidy.vass", nil); len(edits) > 0 {
		t.Errorf("a formatted file gets %v", edits)
	}
}

func TestSpellingsOfOneURI(t *testing.T) {
	const opened, other = "file:///C:/My%20Models/m.vass", "file:///c%3A/My%20Models/m.vass"
	e := start(t, setup{})
	e.answered(opened)
	e.awaitCodes(opened, "assertion-fails")
	e.buffers[other] = e.buffers[opened]
	e.replace(other, fails, "assert not empty(Other)")
	e.awaitCodes(opened)
	if e.problems(other) != nil {
		t.Error("diagnostics came under a spelling that the editor did not open")
	}
}

func TestDocumentsThatAreNoFiles(t *testing.T) {
	e := start(t, setup{files: map[string]string{lib: machines}})
	e.answered("untitled:Untitled-1")

	// An old version of a file must not stand in for it, and finds its imports beside it.
	old := "git:" + uri.URI(e.uri(lib)).Path() + "?%7B%22ref%22%3A%22HEAD%22%7D"
	e.open(old, "lang $")
	for _, name := range []string{doc, strings.Replace(old, lib, doc, 1)} {
		e.open(name, importer)
		e.awaitLens(name, holds, "✓")
	}
}

func TestABurstOfEditsKeepsItsOrder(t *testing.T) {
	e := start(t, setup{})
	e.open(doc, "#")
	for i := range 1000 {
		e.edit(doc, e.buffers[doc].Range(1+i/2, 1+i/2), fmt.Sprint(i))
	}
	e.expectSameText(doc)
}

func (e *fake) expectSameText(name string) {
	e.t.Helper()
	ask[any](e, protocol.MethodTextDocumentCodeLens, name, nil)
	d, err := e.session.now().snapshot.Document(uri.URI(e.uri(name)))
	if e.must(err); d.Text != e.buffers[name].String() {
		e.t.Errorf("the server has\n%s\nand the editor\n%s", d.Text, e.buffers[name])
	}
}

func TestProgressFromDidOpen(t *testing.T) {
	s := newStub()
	e := start(t, setup{decide: s.decide, settings: patient})
	e.open(doc, machines+slow)
	e.awaitMessage(protocol.MethodProgress, `"begin"`)
	if created := e.messages(protocol.MethodWindowWorkDoneProgressCreate); len(created) != 1 {
		t.Errorf("progress began after %v", created)
	}
	e.expectLens(doc, slow, "checking")
	close(s.release)
	e.awaitMessage(protocol.MethodProgress, `"end"`)
	e.awaitMessage(protocol.MethodWorkspaceCodeLensRefresh, "")
}

func TestNoDiagnosticsAfterClose(t *testing.T) {
	s := newStub()
	e := start(t, setup{decide: s.decide, settings: patient})
	e.open(doc, model+"assert not accepts(/deaf/, deaf)")
	e.awaitCodes(doc, "assertion-fails")
	e.close(doc)
	e.awaitCodes(doc)
	close(s.release)
	e.await("the late result", s.idle)
	e.open("later.vass", "$")
	e.await("a later round", func() bool { return len(e.problems("later.vass")) > 0 })
	if late := e.problems(doc); len(late) > 0 {
		t.Errorf("after the close: %v", late)
	}
}

func TestNoLensOutlastsAnEdit(t *testing.T) {
	e := start(t, setup{})
	e.answered(doc)
	e.replace(doc, "x += 1", "x += 2")
	e.expectLens(doc, holds, "accepts?")
	e.expectLens(doc, fails, "✗")
	e.save(doc)
	e.awaitLens(doc, holds, "✗")
	e.replace(doc, "x += 2", "x += 1")
	e.expectLens(doc, holds, "✓")
	e.awaitCodes(doc, "assertion-fails")
}

func TestResultsMoveWithTheirLines(t *testing.T) {
	e := start(t, setup{})
	e.answered(doc)
	e.replace(doc, "vass A", "# a comment\n\nlang New = /a/\nvass   A")
	e.replace(doc, holds+"\n", "")
	e.replace(doc, "lang New", holds+"\nlang New")
	e.expectLens(doc, holds, "✓")
	e.await("the error to move", func() bool {
		problems := e.problems(doc)
		return len(problems) > 0 && problems[0].Range == e.find(doc, fails)
	})
}

func TestNoCheckOutlivesTheEditor(t *testing.T) {
	s := newStub()
	e := start(t, setup{decide: s.decide, settings: patient})
	e.open(doc, machines+slow)
	e.await("the work to start", s.busy)
	e.hangUp()
	e.await("the work to stop", s.idle)
}

func TestLogsStayOutOfTheProtocol(t *testing.T) {
	frame := func(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }
	in := strings.NewReader(frame(`{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":[]}}`) +
		frame(`{"jsonrpc":"2.0","method":"textDocument/didChange","params":{"textDocument":{"uri":"untitled:1"}}}`))
	var out, log bytes.Buffer
	if err := Serve(t.Context(), in, &out, Options{Log: &log}); err != nil {
		t.Fatal(err)
	}
	_, body, _ := strings.Cut(out.String(), "\r\n\r\n")
	if out.String() != frame(body) || !strings.Contains(body, "capabilities") || !strings.Contains(log.String(), "untitled:1 is not open") {
		t.Errorf("the stream has %q, and the log %q", &out, &log)
	}
}

func TestCommandsAreRegisteredOnce(t *testing.T) {
	folder := func(name string) object { return object{"uri": uri.File(t.TempDir()), "name": name} }
	e := start(t, setup{introduction: object{"workspaceFolders": []object{folder("one"), folder("two")}}})
	e.notify(protocol.MethodWorkspaceDidChangeWorkspaceFolders, object{"event": object{"added": []object{folder("three")}, "removed": []object{}}})
	e.notify(protocol.MethodInitialized, object{})
	e.answered(doc)
	e.awaitMessage(protocol.MethodClientRegisterCapability, "")
	if registered := e.messages(protocol.MethodClientRegisterCapability); len(registered) != 1 || strings.Contains(registered[0], "executeCommand") {
		t.Errorf("beside the commands in its capabilities, the server registered %v", registered)
	}
}

func TestAFloodOfWarningsIsCutShort(t *testing.T) {
	e := start(t, setup{})
	e.open(doc, "vass N {\n counters x\n initial with x = 0\n on a\n"+strings.Repeat(" do x -= 1\n", mostDead+7)+"}\n")
	e.await("the warnings", func() bool { return len(e.problems(doc)) > 0 })
	got := e.problems(doc)
	if last := fmt.Sprint(got[len(got)-1].Message); len(got) != mostDead || !strings.HasSuffix(last, "likewise 7 more)") {
		t.Errorf("%d diagnostics, the last of them %q", len(got), last)
	}
}
