package server

import (
	"context"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"vass/checker"
	"vass/internal/report"
	"vass/syntax"
)

// TestSoak edits two files at random, one importing the other, among saves, cancels and every
// kind of request, and then compares the lenses with a fresh reading and checking.
func TestSoak(t *testing.T) {
	const library = machines + "vass B {\n  counters u, v\n  initial s with u = 2\n  final s with v = 2\n  s -> s on \"é🔒\" do (-1, 1)\n}\n"
	const queries = importer + fails + "\ncheck bounded(A)\ncheck bounded(B, v)\ncheck separable(A, A . /b/)\n"
	goroutines := runtime.NumGoroutine()
	for seed := range uint64(3) {
		s := newStub()
		e := start(t, setup{decide: s.decide, settings: patient, files: map[string]string{lib: library}})
		e.open(lib, library)
		e.open(doc, queries+slow+"\n")
		random := rand.New(rand.NewPCG(seed, 0))
		for range 500 {
			e.fidget(random, []string{doc, lib}[random.IntN(2)])
		}
		e.expectSameText(doc)
		e.expectSameText(lib)
		close(s.release)
		e.save(doc)
		e.expectFreshLenses(s.decide)
		e.hangUp()
	}
	if !eventually(func() bool { return runtime.NumGoroutine() <= goroutines }) {
		stacks := make([]byte, 1<<20)
		t.Errorf("goroutines are left:\n%s", stacks[:runtime.Stack(stacks, true)])
	}
}

// fidget does one thing at random. Most of its damage it undoes, so that checks keep running.
func (e *fake) fidget(random *rand.Rand, name string) {
	lines := e.buffers[name]
	somewhere := func(line int) protocol.Position {
		return lines.Position(lines.Offset(protocol.Position{Line: uint32(line), Character: random.Uint32N(30)}))
	}
	at := somewhere(random.IntN(lines.LineOf(len(lines.String())) + 1))
	switch random.IntN(8) {
	case 0:
		e.save(name)
	case 1:
		command := []string{commandCancel, commandRunAll}[random.IntN(2)]
		e.must(e.call(protocol.MethodWorkspaceExecuteCommand, object{"command": command, "arguments": []object{{"uri": e.uri(name)}}}, nil))
	case 2:
		e.close(name)
		e.open(name, lines.String())
	case 3:
		at.Character = 0
		e.edit(name, protocol.Range{Start: at, End: at}, []string{"\n", "# é🔒\r\n", " "}[random.IntN(3)])
	case 4:
		if at := strings.Index(lines.String(), "x += "); at >= 0 {
			e.edit(name, lines.Range(at+5, at+6), string(rune('1'+random.IntN(3))))
		}
	default:
		from, to := lines.Offset(at), lines.Offset(somewhere(int(at.Line)+random.IntN(2)))
		from, to = min(from, to), max(from, to)
		junk := []string{"", "}", "vass ", "\"", "(", ", ", "x", "->", "🔒", "check ", "import "}[random.IntN(11)]
		e.edit(name, lines.Range(from, to), junk)
		e.askAnything(random, name, e.buffers[name].Position(from+len(junk)))
		e.notify(protocol.MethodTextDocumentDidChange, object{"textDocument": object{"uri": e.uri(name)}, "contentChanges": []object{{"text": lines.String()}}})
		e.buffers[name] = lines
	}
}

func (e *fake) askAnything(random *rand.Rand, name string, at protocol.Position) {
	for _, feature := range strings.Fields(`codeLens hover completion signatureHelp definition references documentHighlight prepareRename rename
		documentSymbol foldingRange semanticTokens/full inlayHint formatting codeAction view`) {
		method := "textDocument/" + feature
		if feature == "view" {
			method = methodView
		}
		if random.IntN(3) == 0 {
			err := e.call(method, e.about(name, object{"position": at, "range": protocol.Range{Start: at, End: at}, "newName": "n"}), nil)
			if err != nil && !strings.HasSuffix(strings.ToLower(method), "rename") {
				e.t.Errorf("%s at %v: %v, in\n%s", method, at, err, e.buffers[name])
			}
		}
	}
}

func (e *fake) expectFreshLenses(decide procedure) {
	f := syntax.Load(doc, func(path string) (string, error) { return e.buffers[path].String(), nil }, nil)
	if len(f.Queries) != 6 || len(errorsIn(f)) > 0 {
		e.t.Fatalf("the edits have left %d queries, and %v", len(f.Queries), f.Diagnostics)
	}
	for _, q := range f.Queries {
		answer, err := decide(context.Background(), q.Query, checker.Options{})
		e.must(err)
		e.awaitLens(doc, f.Text[q.Span.Start:q.Span.End], report.Result{Expect: q.Expect, Answer: answer}.Mark())
	}
}
