package server

import (
	"regexp"
	"strings"
	"testing"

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
		{object{"clientInfo": object{"name": "Neovim"}}, "the **cone** of its cycles is a sector"},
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
		"general":      object{"markdown": object{"allowedTags": []string{"table", "tr", "td"}}},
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
		actions := ask[[]protocol.CodeAction](e, protocol.MethodTextDocumentCodeAction, doc, object{"range": e.find(doc, holds)})
		last := actions[len(actions)-1].Command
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
