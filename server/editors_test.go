package server

import (
	"encoding/json"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"go.lsp.dev/protocol"
)

// These tests are about what the server sends to editors with more or fewer capabilities.

const square = "vass S {\n counters x, y\n initial p\n p -> p do (1, 0)\n p -> p do (0, 1)\n}\n"

func TestAPlainEditorGetsPlainAnswers(t *testing.T) {
	for _, c := range []struct {
		introduction object
		want         string
	}{
		{object{"capabilities": []any{}}, "p · initial state of S · the cone of its cycles is a sector"},
		{object{"capabilities": object{"textDocument": object{"hover": object{"contentFormat": []string{"plaintext", "markdown"}}}}}, "the cone of"},
		{object{"initializationOptions": object{"pictures": false}}, "the **cone** of its cycles is a sector"},
	} {
		e := start(t, setup{introduction: c.introduction})
		e.open(doc, square)
		if got := e.hover(doc, e.find(doc, "p ->").Start); !strings.Contains(got, c.want) || strings.Contains(got, "data:") {
			t.Errorf("%v got:\n%s", c.introduction, got)
		}
	}
}

func TestALegendStandsBesideItsPicture(t *testing.T) {
	e := start(t, setup{introduction: object{"capabilities": object{
		"general":      object{"markdown": object{"allowedTags": []string{"table", "tr", "td", "img"}}},
		"textDocument": object{"hover": object{"contentFormat": []string{"markdown"}}},
	}}})
	e.open(doc, square)
	cells := regexp.MustCompile(`(?s)<td>\n\n!\[the cone]\(data:[^\n]*\n\n</td><td>\n\nIt \*\*drifts.*Lattice[^\n]*\n\n</td></tr></table>$`)
	if got := e.hover(doc, e.find(doc, "p ->").Start); !cells.MatchString(got) {
		t.Errorf("got:\n%s", got)
	}
}

func TestWithoutLensesTheirCommandsAreActions(t *testing.T) {
	e := start(t, setup{introduction: object{"capabilities": object{}, "initializationOptions": object{"check": manual}}})
	e.open(doc, model)
	choose := func(title string) {
		t.Helper()
		actions := ask[[]protocol.Command](e, protocol.MethodTextDocumentCodeAction, doc, object{"range": e.find(doc, holds)})
		last := actions[len(actions)-1]
		if last.Title != title {
			t.Fatalf("got %v, want %s", actions, title)
		}
		e.must(e.call(protocol.MethodWorkspaceExecuteCommand, &protocol.ExecuteCommandParams{Command: last.Command, Arguments: last.Arguments}, nil))
	}
	choose("Check this query")
	e.awaitLens(doc, holds, "✓")
	choose("Explain this query")
	e.awaitMessage(protocol.MethodWindowShowMessage, "Decided in")
}

func TestNoCompletionOutlastsASpace(t *testing.T) {
	e := start(t, setup{})
	e.open(doc, "as")
	var filters []string
	for _, item := range ask[protocol.CompletionList](e, protocol.MethodTextDocumentCompletion, doc, object{"position": e.find(doc, "as").End}).Items {
		filter, _ := item.FilterText.Get()
		filters = append(filters, filter)
	}
	if all := strings.Join(filters, ","); strings.Contains(all, " ") || !strings.Contains(all, "assertseparable") {
		t.Errorf("the editor filters by %s", all)
	}
}

func TestAnEditorGetsOnlyWhatItDeclares(t *testing.T) {
	offers := string(untyped(capabilities(abilities{})))
	if !strings.Contains(offers, `"renameProvider":true`) || !strings.Contains(offers, `"codeActionProvider":true`) {
		t.Errorf("the server offers %s", offers)
	}
	e := start(t, setup{introduction: object{"capabilities": object{"workspace": object{"applyEdit": true, "symbol": []any{}}, "window": nil}}})
	e.open(doc, model+"lang Other = /d/\n")
	symbols := ask[[]protocol.SymbolInformation](e, protocol.MethodTextDocumentDocumentSymbol, doc, nil)
	for _, s := range symbols {
		if s.Location.URI == "" || s.Kind > protocol.SymbolKindArray {
			t.Errorf("got the symbol %+v", s)
		}
	}
	if len(symbols) < 2 || symbols[1].Name != "x" || given(symbols[1].ContainerName) != "A" {
		t.Errorf("got the symbols %+v", symbols)
	}
	e.await("the error", func() bool { return len(e.problems(doc)) > 0 })
	if all := string(untyped(e.problems(doc))); strings.Contains(all, "relatedInformation") || strings.Contains(all, "tags") {
		t.Errorf("got the diagnostics %s", all)
	}
	flip := ask[[]protocol.Command](e, protocol.MethodTextDocumentCodeAction, doc, object{"range": e.find(doc, holds)})[0]
	e.must(e.call(protocol.MethodWorkspaceExecuteCommand, &protocol.ExecuteCommandParams{Command: flip.Command, Arguments: flip.Arguments}, nil))
	e.awaitMessage(protocol.MethodWorkspaceApplyEdit, `"newText":"assert not"`)
}

func TestEditsNameTheirVersion(t *testing.T) {
	e := start(t, setup{
		files:        map[string]string{lib: machines},
		introduction: object{"capabilities": object{"workspace": object{"workspaceEdit": object{"documentChanges": true}}}},
	})
	e.open(doc, importer)
	e.replace(doc, "a b", "b a")
	change := string(ask[json.RawMessage](e, protocol.MethodTextDocumentRename, doc, object{"position": e.find(doc, "A,").Start, "newName": "B"}))
	if !strings.Contains(change, `m.vass","version":2`) || !strings.Contains(change, `lib.vass","version":null`) || strings.Contains(change, `"changes"`) {
		t.Errorf("got %s", change)
	}
}

func TestARemovedSettingReturnsToItsDefault(t *testing.T) {
	e := start(t, setup{introduction: object{"initializationOptions": object{"check": manual, "memory": 5}}})
	want := defaultSettings()
	want.memory = 5 << 20
	for _, step := range []struct {
		section object
		check   trigger
		timeout time.Duration
	}{
		{object{"timeout": 3}, manual, 3 * time.Second},
		{object{"timeout": "soon", "check": onChange}, onChange, 3 * time.Second},
		{object{"timeout": 4}, onSave, 4 * time.Second},
		{nil, onSave, want.timeout},
	} {
		e.configure(step.section)
		want.check, want.timeout = step.check, step.timeout
		e.await("the settings", func() bool { return e.session.now().settings == want })
	}
}

func TestTheServerEndsWithItsEditor(t *testing.T) {
	parent := exec.Command("go", "env", "GOOS")
	if err := parent.Start(); err != nil {
		t.Skip(err)
	}
	e := start(t, setup{introduction: object{"processId": parent.Process.Pid}})
	e.must(parent.Wait())
	e.await("the end", func() bool { return e.session.serving.Err() != nil })
	<-e.served
}
