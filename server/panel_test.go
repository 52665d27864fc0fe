package server

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"vass/server/internal/play"
	"vass/syntax"
)

// These tests make the requests of the panel.

const window = `vass Window {
  counters open in 0..2, lost
  initial up
  final down
  up -> up on send do open += 1
  up -> up on ack do open -= 1
  up -> down on close
}
vass Lossy {
  counters open in 0..2, lost
  initial up
  final down with lost >= 1
  up -> up on send do open += 1
  up -> up on ack do open -= 1
  up -> down on close do open -= 1, lost += 1
}
assert separable(Window, Lossy)
`

// at returns the parameters of a request about a machine of what stands at some text of doc.
func (e *fake) at(anchor, machine string, more ...any) object {
	params := object{"position": e.find(doc, anchor).Start, "machine": machine}
	for pair := range slices.Chunk(more, 2) {
		params[pair[0].(string)] = pair[1]
	}
	return params
}

// playing returns a function that makes a move from where the last one ended, and words where it ends itself.
func (e *fake) playing(anchor, machine string) (move func(...any) string, last *play.Position) {
	last = &play.Position{}
	return func(more ...any) string {
		e.t.Helper()
		if last.Trace.Frames != nil {
			more = append([]any{"run", last.Run, "at", last.Trace.Frames[last.Frame].Steps}, more...)
		}
		*last = ask[play.Position](e, methodPlay, doc, e.at(anchor, machine, more...))
		shown := fmt.Sprintf("%s/%s %v", last.Trace.Frames[last.Frame].Steps, last.Trace.Frames[len(last.Trace.Frames)-1].Steps, last.Values)
		for _, choice := range last.Enabled {
			shown += " " + choice.Text
		}
		if last.Accepting {
			shown += " accepting"
		}
		if last.Monitor != nil {
			shown += "; " + last.Monitor.Verdict
		}
		return shown
	}, last
}

func (e *fake) expect(got, want string) {
	e.t.Helper()
	if got != want {
		e.t.Errorf("got %q, want %q", got, want)
	}
}

// inserted returns doc after the edit of a request, and fails if that has an error.
func (e *fake) inserted(params object) string {
	e.t.Helper()
	text := applied(e.buffers[doc].String(), []protocol.TextEdit{ask[protocol.TextEdit](e, methodInsert, doc, params)})
	if errors := errorsIn(syntax.Load(doc, func(string) (string, error) { return text, nil }, nil)); len(errors) > 0 {
		e.t.Errorf("%s in\n%s", errors[0].Message, text)
	}
	return text
}

func TestTheSimulatorFiresAndGoesBack(t *testing.T) {
	e := start(t, setup{})
	e.open(doc, window)
	move, last := e.playing("vass Window", partSelf)
	e.expect(move(), "0/0 [0 0] send close")
	e.expect(move("fire", 0), "1/1 [1 0] send ack close")
	e.expect(move("fire", 0), "2/2 [2 0] ack close")
	if err := e.call(methodPlay, e.about(doc, e.at("vass Window", partSelf, "run", last.Run, "fire", 0)), nil); err == nil {
		t.Error("a transition took a counter out of its range")
	}
	if text := e.inserted(e.at("vass Window", partSelf, "run", last.Run)); !strings.Contains(text, "}\n\nassert not accepts(Window, send^2)\n") {
		t.Errorf("got\n%s", text)
	}
	e.expect(move("at", "0"), "0/2 [0 0] send close")
	e.expect(move("fire", 2), "1/1 [0 0] accepting")
	e.expect(move("random", 5), "1/1 [0 0] accepting")
	if text := e.inserted(e.at("vass Window", partSelf, "run", last.Run)); !strings.Contains(text, "\nassert accepts(Window, close)\n") {
		t.Errorf("got\n%s", text)
	}

	e.replace(doc, "on close", "on close do open -= 1")
	if err := e.call(methodPlay, e.about(doc, e.at("vass Window", partSelf, "run", last.Run)), nil); err == nil || !strings.Contains(err.Error(), "has changed") {
		t.Errorf("a run of the old machine got %v", err)
	}
}

func TestACounterexampleGoesOnFromAnyStep(t *testing.T) {
	e := start(t, setup{})
	e.open(doc, machines+"check accepts(A, a^1000 b^1000)\ncheck accepts(A, a^1000000000000 b^1000000000000)\n")
	e.awaitLens(doc, "a^1000 ", "•")
	move, _ := e.playing("a^1000 ", "run 0")
	e.expect(move(), "2000/2000 [0] a accepting")
	e.expect(move("at", "999"), "999/2000 [999] a b")
	e.expect(move("fire", 1), "1000/1000 [998] a b")

	e.awaitLens(doc, "a^1000000", "•")
	move, last := e.playing("a^1000000", "run 0")
	e.expect(move("at", "1"), "1/2000000000000 [1] a b")
	if e.expect(move("at", "1000000000000"), "1000000000000/2000000000000 [1000000000000]"); last.Excuse == "" {
		t.Error("nothing says why no transition is offered")
	}
}

func TestTheMonitorRunsAlongside(t *testing.T) {
	e := start(t, setup{})
	e.open(doc, window)
	e.awaitLens(doc, "separable", "✓")
	for side, c := range []struct {
		fired []int
		want  string
	}{{[]int{0, 1, 2}, "accepting; Window"}, {[]int{0, 2}, "accepting; Lossy"}} {
		move, _ := e.playing("separable", fmt.Sprint("side ", side))
		got := move()
		for _, transition := range c.fired {
			got = move("fire", transition)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%v ends with %s", c.fired, got)
		}
	}
}

func TestAMonitorIsInsertedAndExported(t *testing.T) {
	e := start(t, setup{})
	e.open(doc, window)
	e.awaitLens(doc, "separable", "✓")
	for format, want := range map[string]string{"c": "#include", "go": "package ", "py": "class ", "vass": "vass Monitor {"} {
		if file := ask[export](e, methodExport, doc, e.at("separable", "", "format", format)); !strings.Contains(file.Text, want) || file.Name != "monitor."+format {
			t.Errorf("%s lacks %q:\n%s", file.Name, want, file.Text)
		}
	}
	e.open("with.vass", e.inserted(e.at("separable", partMonitor)))
	e.awaitLens("with.vass", "separates(Monitor", "✓")
}

func TestAPairFollowsN(t *testing.T) {
	e := start(t, setup{})
	e.open(doc, "vass E {\n counters x\n initial p\n final q\n p -> p on a do x += 1\n p -> q\n q -> q on b do x -= 1\n}\nassert not separable(E, E . /b+/)\n")
	e.awaitLens(doc, "separable", "✓")
	for _, n := range []int{5, 9} {
		pair := ask[pairAt](e, methodPair, doc, e.at("separable", "", "n", n))
		e.expect(fmt.Sprint(pair.Words), fmt.Sprintf("[[a^%d b^%[1]d] [a^%[1]d b^%d]]", n, 2*n))
		for side, run := range pair.Runs {
			if !ask[play.Position](e, methodPlay, doc, e.at("separable", fmt.Sprint("run ", side), "run", run)).Accepting {
				t.Errorf("for N = %d, run %d does not accept", n, side)
			}
		}
	}
}

func TestALogIsReplayedAndItsCasesSteppedThrough(t *testing.T) {
	const log = "case,event\n1,send\n2,send\n1,ack\n2,oops\n3,ack\n1,close\n2,ack\n4,send\n2,close\n"
	e := start(t, setup{files: map[string]string{"log.csv": log}})
	e.open(doc, window)
	e.awaitLens(doc, "separable", "✓")
	got := ask[replay](e, methodReplay, doc, e.at("vass Window", partSelf, "log", e.uri("log.csv")))
	e.expect(got.Summary, "4 cases, 1 accepted, 3 rejected")
	var stepped []string
	for _, c := range got.Rejected {
		move, last := e.playing("vass Window", partSelf)
		stepped = append(stepped, fmt.Sprint(c.Case, ": ", move("word", c.Word)[:3], last.Unread))
	}
	slices.Sort(stepped)
	e.expect(strings.Join(stepped, " "), "2: 1/1[oops ack close] 3: 0/0[ack] 4: 1/1[]")
	e.expect(ask[replay](e, methodReplay, doc, e.at("vass Window", partSelf, "log", e.uri("log.csv"), "skipUnknown", true)).Summary, "4 cases, 2 accepted, 2 rejected")

	e.write("lossy.log", "send\nack\nclose\n\nsend\nclose\n")
	line := e.find(doc, "separable").Start.Line
	e.must(e.call(protocol.MethodWorkspaceExecuteCommand, object{"command": commandReplay, "arguments": []object{{"uri": e.uri(doc), "line": line, "log": e.uri("lossy.log")}}}, nil))
	var shown protocol.ShowDocumentParams
	e.must(protocol.Unmarshal([]byte(e.awaitMessage(protocol.MethodWindowShowDocument, "replay.txt")), &shown))
	if text, _ := os.ReadFile(shown.URI.FsPath()); !strings.HasPrefix(string(text), "2 cases, 1 accepted, 1 rejected\ncase 2: rejected") {
		t.Errorf("got %s", text)
	}
	if err := e.call(methodReplay, e.about(doc, e.at("separable", partMonitor, "log", e.uri("none.csv"))), nil); err == nil || !strings.Contains(err.Error(), "cannot read none.csv") {
		t.Errorf("a missing log got %v", err)
	}
}

func TestAPinnedViewFollowsItsTitle(t *testing.T) {
	e := start(t, setup{})
	e.open(doc, window)
	for title, want := range map[string]string{"Lossy": "Lossy", "Gone": "Window"} {
		e.expect(ask[view](e, methodView, doc, e.at("vass Window", "", "title", title)).Title, want)
	}
}

func TestANetOpensByItself(t *testing.T) {
	e := start(t, setup{files: map[string]string{"my net.spec": net, "my net.vass": ""}, introduction: object{"capabilities": object{"workspace": object{
		"applyEdit": true, "workspaceEdit": object{"documentChanges": true, "resourceOperations": []string{"create"}},
	}}}})
	e.open("my net.spec", net)
	e.awaitLens("my net.spec", "vars", "• reachable")
	v := ask[view](e, methodView, "my net.spec", object{"position": e.find("my net.spec", "target").Start, "graphs": true})
	if s := v.Sections[1]; s.Machine != partSelf || len(s.Graph.Nodes) != 3 || s.Transitions[0].Range.Start.Line != 1 {
		t.Errorf("the net is shown as %+v", s)
	}
	buttons := e.lenses("my net.spec", "vars")
	last := buttons[len(buttons)-1]
	e.must(e.call(protocol.MethodWorkspaceExecuteCommand, &protocol.ExecuteCommandParams{Command: last.Command, Arguments: last.Arguments}, nil))
	if edit := e.awaitMessage(protocol.MethodWorkspaceApplyEdit, `import MyNet from \"my net.spec\"`); !strings.Contains(edit, "net-2.vass") {
		t.Errorf("the edit is not to a free file: %s", edit)
	}
}
