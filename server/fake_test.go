package server

import (
	"cmp"
	"context"
	"encoding/json"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"vass/checker"
	"vass/server/internal/rpc"
	"vass/server/internal/text"
)

type object = map[string]any

// A fake is an editor: it keeps its own copy of each buffer, and records what the server sends.
type fake struct {
	t       testing.TB
	folder  string
	session *session
	conn    jsonrpc2.Conn
	input   *os.File // of the server
	served  chan struct{}
	hangUp  func()

	buffers  map[string]*text.Text // by name
	versions map[string]int

	mu          sync.Mutex
	settings    object
	diagnostics map[string][]protocol.Diagnostic // by the URI as it was spelt
	received    map[string][]string              // the parameters of other messages, by method
	log         strings.Builder
}

// A setup says how a fake differs from VS Code with a real checker.
type setup struct {
	decide       procedure
	settings     object
	introduction object
	files        map[string]string
	system       fs.FS // in place of the disk
}

func start(t testing.TB, with setup) *fake {
	t.Helper()
	e := &fake{
		t: t, folder: t.TempDir(), served: make(chan struct{}), settings: with.settings,
		buffers: map[string]*text.Text{}, versions: map[string]int{},
		diagnostics: map[string][]protocol.Diagnostic{}, received: map[string][]string{},
	}
	for name, content := range with.files {
		e.write(name, content)
	}
	engine := engine{checker.Check, checker.Certify}
	if with.decide != nil {
		engine.decide, engine.certify = with.decide, certifyStub
	}
	serverIn, editorOut, err := os.Pipe()
	e.must(err)
	editorIn, serverOut, err := os.Pipe()
	e.must(err)
	e.input, e.conn = editorOut, rpc.NewConn(editorIn, editorOut)
	e.session = newSession(rpc.NewConn(serverIn, serverOut), Options{Log: e, Files: with.system}, engine)
	e.conn.Go(context.Background(), e.handle)
	go func() {
		defer close(e.served)
		_ = e.session.serve(context.Background())
	}()
	e.hangUp = sync.OnceFunc(func() {
		editorOut.Close()
		<-e.served
		serverOut.Close()
		<-e.conn.Done()
		serverIn.Close()
		editorIn.Close()
	})
	t.Cleanup(func() {
		e.hangUp()
		if log := e.takeLog(); strings.Contains(log, "panic") {
			t.Errorf("the server's log:\n%s", log)
		}
	})

	refresh := object{"refreshSupport": true}
	introduction := object{
		"rootUri":               uri.File(e.folder),
		"initializationOptions": object{"queries": true},
		"capabilities": object{
			"workspace": object{
				"configuration": true, "codeLens": refresh, "inlayHint": refresh, "semanticTokens": refresh,
				"didChangeWatchedFiles": object{"dynamicRegistration": true}, "applyEdit": true,
			},
			"window": object{"workDoneProgress": true, "showDocument": object{"support": true}},
			"textDocument": object{
				"hover":              object{"contentFormat": []string{"markdown"}},
				"documentSymbol":     object{"hierarchicalDocumentSymbolSupport": true},
				"publishDiagnostics": object{"relatedInformation": true},
				"codeAction":         object{"codeActionLiteralSupport": object{"codeActionKind": object{"valueSet": []string{}}}},
				"completion":         object{"completionItem": object{"snippetSupport": true}},
			},
		},
	}
	maps.Copy(introduction, with.introduction)
	e.must(e.call(protocol.MethodInitialize, introduction, nil))
	e.notify(protocol.MethodInitialized, object{})
	return e
}

// Write takes the server's log.
func (e *fake) Write(p []byte) (int, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.log.Write(p)
}

// takeLog returns what the server has logged since the last call.
func (e *fake) takeLog() string {
	e.mu.Lock()
	defer e.mu.Unlock()
	defer e.log.Reset()
	return e.log.String()
}

func (e *fake) handle(_ context.Context, req *jsonrpc2.Request) (any, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	method := strings.Clone(req.Method())
	if method == protocol.MethodTextDocumentPublishDiagnostics {
		var spelt struct{ URI string }
		var params protocol.PublishDiagnosticsParams
		if err := cmp.Or(json.Unmarshal(req.Params(), &spelt), protocol.Unmarshal(req.Params(), &params)); err != nil {
			e.t.Error(err)
		}
		e.diagnostics[spelt.URI] = params.Diagnostics
		return nil, nil
	}
	const remembered = 100
	e.received[method] = append(e.received[method][max(0, len(e.received[method])-remembered):], string(req.Params()))
	switch method {
	case protocol.MethodWorkspaceConfiguration:
		return []any{e.settings}, nil
	case protocol.MethodWindowShowDocument:
		return object{"success": true}, nil
	case protocol.MethodWorkspaceApplyEdit:
		return object{"applied": true}, nil
	}
	return nil, nil
}

// configure changes the editor's settings, and tells the server.
func (e *fake) configure(settings object) {
	e.mu.Lock()
	e.settings = settings
	e.mu.Unlock()
	e.notify(protocol.MethodWorkspaceDidChangeConfiguration, object{"settings": nil})
}

func (e *fake) must(err error) {
	e.t.Helper()
	if err != nil {
		e.t.Fatal(err)
	}
}

// await returns once a condition holds. Its limit only keeps a failing test from hanging.
func (e *fake) await(what string, holds func() bool) {
	e.t.Helper()
	if !eventually(holds) {
		e.t.Fatalf("waited in vain for %s", what)
	}
}

func eventually(holds func() bool) bool {
	for deadline := time.Now().Add(30 * time.Second); time.Now().Before(deadline); time.Sleep(2 * time.Millisecond) {
		if holds() {
			return true
		}
	}
	return false
}

// awaitMessage returns the parameters of a message from the server that contain a text.
func (e *fake) awaitMessage(method, containing string) (params string) {
	e.t.Helper()
	e.await(method+" with "+containing, func() bool {
		for _, params = range e.messages(method) {
			if strings.Contains(params, containing) {
				return true
			}
		}
		return false
	})
	return params
}

func (e *fake) messages(method string) []string {
	e.mu.Lock()
	defer e.mu.Unlock()
	return slices.Clone(e.received[method])
}

func (e *fake) call(method string, params, result any) error {
	_, err := e.conn.Call(context.Background(), method, params, result)
	return err
}

func (e *fake) notify(method string, params any) {
	e.t.Helper()
	e.must(e.conn.Notify(context.Background(), method, params))
}

// uri returns the URI of a file in the folder. A name with a colon is one already.
func (e *fake) uri(name string) string {
	if strings.Contains(name, ":") {
		return name
	}
	return string(uri.File(filepath.Join(e.folder, name)))
}

func (e *fake) name(id uri.URI) string { return filepath.Base(id.FsPath()) }

func (e *fake) write(name, content string) {
	e.t.Helper()
	e.must(os.MkdirAll(filepath.Dir(filepath.Join(e.folder, name)), 0o700))
	e.must(os.WriteFile(filepath.Join(e.folder, name), []byte(content), 0o600))
}

func (e *fake) open(name, content string) {
	e.t.Helper()
	e.buffers[name], e.versions[name] = text.New(content), 1
	e.notify(protocol.MethodTextDocumentDidOpen, object{"textDocument": object{"uri": e.uri(name), "languageId": "vass", "version": 1, "text": content}})
}

func (e *fake) edit(name string, r protocol.Range, with string) {
	e.t.Helper()
	var err error
	e.buffers[name], err = e.buffers[name].Replace(r, with)
	e.must(err)
	e.versions[name]++
	e.notify(protocol.MethodTextDocumentDidChange, object{
		"textDocument":   object{"uri": e.uri(name), "version": e.versions[name]},
		"contentChanges": []object{{"range": r, "text": with}},
	})
}

// find returns the range of the first occurrence of a text in a buffer.
func (e *fake) find(name, what string) protocol.Range {
	e.t.Helper()
	at := strings.Index(e.buffers[name].String(), what)
	if at < 0 {
		e.t.Fatalf("%s has no %q", name, what)
	}
	return e.buffers[name].Range(at, at+len(what))
}

func (e *fake) replace(name, old, with string) {
	e.t.Helper()
	e.edit(name, e.find(name, old), with)
}

func (e *fake) save(name string) {
	e.t.Helper()
	e.notify(protocol.MethodTextDocumentDidSave, object{"textDocument": object{"uri": e.uri(name)}})
}

func (e *fake) close(name string) {
	e.t.Helper()
	e.notify(protocol.MethodTextDocumentDidClose, object{"textDocument": object{"uri": e.uri(name)}})
}

func (e *fake) about(name string, params object) object {
	all := object{"textDocument": object{"uri": e.uri(name)}}
	maps.Copy(all, params)
	return all
}

// ask sends a request about a document.
func ask[R any](e *fake, method, name string, params object) (result R) {
	e.t.Helper()
	e.must(e.call(method, e.about(name, params), &result))
	return result
}

// lenses returns the commands above the line that holds a text.
func (e *fake) lenses(name, query string) (commands []protocol.Command) {
	e.t.Helper()
	for _, lens := range ask[[]protocol.CodeLens](e, protocol.MethodTextDocumentCodeLens, name, nil) {
		if lens.Range.Start.Line == e.find(name, query).Start.Line {
			commands = append(commands, lens.Command)
		}
	}
	return commands
}

func (e *fake) lens(name, query string) string {
	e.t.Helper()
	return e.lenses(name, query)[0].Title
}

func (e *fake) expectLens(name, query, prefix string) {
	e.t.Helper()
	if title := e.lens(name, query); !strings.HasPrefix(title, prefix) {
		e.t.Fatalf("the lens of %s is %q, want %q…", query, title, prefix)
	}
}

// awaitLens waits for a title, and for the end of the search for evidence.
func (e *fake) awaitLens(name, query, prefix string) {
	e.t.Helper()
	eventually(func() bool {
		lenses := e.lenses(name, query)
		return strings.HasPrefix(lenses[0].Title, prefix) && (len(lenses) == 1 || lenses[1].Command != commandCancel)
	})
	e.expectLens(name, query, prefix)
}

// click runs the command of the lens in doc whose title starts with a prefix.
func (e *fake) click(query, prefix string) {
	e.t.Helper()
	for _, c := range e.lenses(doc, query) {
		if strings.HasPrefix(c.Title, prefix) {
			e.must(e.call(protocol.MethodWorkspaceExecuteCommand, &protocol.ExecuteCommandParams{Command: c.Command, Arguments: c.Arguments}, nil))
			return
		}
	}
	e.t.Fatalf("%s has no lens %q", query, prefix)
}

func (e *fake) problems(name string) []protocol.Diagnostic {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.diagnostics[e.uri(name)]
}

// awaitCodes waits until the diagnostics of a document have exactly these codes.
func (e *fake) awaitCodes(name string, want ...string) {
	e.t.Helper()
	var got []string
	if !eventually(func() bool {
		got = nil
		for _, d := range e.problems(name) {
			got = append(got, string(d.Code.(protocol.String)))
		}
		return slices.Equal(got, want)
	}) {
		e.t.Fatalf("%s has the diagnostics %q, want %q", name, got, want)
	}
}

// hover returns the text of a hover once nothing in it is pending.
func (e *fake) hover(name string, at protocol.Position) (value string) {
	e.t.Helper()
	e.await("a whole hover", func() bool {
		value = ask[struct {
			Contents protocol.MarkupContent `json:"contents"`
		}](e, protocol.MethodTextDocumentHover, name, object{"position": at}).Contents.Value
		return !strings.Contains(value, "still being")
	})
	return value
}

// applied returns content after edits that do not overlap.
func applied(content string, edits []protocol.TextEdit) string {
	lines := text.New(content)
	edits = slices.SortedFunc(slices.Values(edits), func(a, b protocol.TextEdit) int { return lines.Offset(b.Range.Start) - lines.Offset(a.Range.Start) })
	for _, edit := range edits {
		content = content[:lines.Offset(edit.Range.Start)] + edit.NewText + content[lines.Offset(edit.Range.End):]
	}
	return content
}
