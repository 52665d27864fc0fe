package server

import (
	"context"
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"vass/checker"
)

func TestSlowQueriesHoldUpNoQuickOne(t *testing.T) {
	s, content := newStub(), machines
	for i := range 20 {
		content += fmt.Sprintf("check accepts(A, slow a^%d)\n", i+1)
	}
	e := start(t, setup{decide: s.decide, settings: patient})
	e.open(doc, content+holds)
	e.awaitLens(doc, holds, "✓")
	e.expectLens(doc, "slow a^20", "checking… (cancel)")
	close(s.release)
	for i := range 20 {
		e.awaitLens(doc, fmt.Sprintf("slow a^%d)", i+1), "•")
	}
}

func TestAnEditCancelsOnlyTheWorkThatItChanges(t *testing.T) {
	for _, edit := range []string{"x += 2", "x += $"} {
		s := newStub()
		e := start(t, setup{decide: s.decide, settings: patient})
		e.open(doc, model+slow)
		e.awaitLens(doc, fails, "✗")
		e.awaitLens(doc, slow, "checking")
		e.replace(doc, "/c/", "/d/")
		e.awaitMessage(methodQueries, `"title":"empty?"`)
		e.expectLens(doc, slow, "checking")
		e.replace(doc, "x += 1", edit)
		e.expectLens(doc, slow, "accepts?")
		e.await("the work to stop", s.idle)
	}
}

func TestCancel(t *testing.T) {
	for name, cancel := range map[string]func(*fake){
		"lens": func(e *fake) { e.click(slow, "checking") },
		"all": func(e *fake) {
			e.must(e.call(protocol.MethodWorkspaceExecuteCommand, object{"command": commandCancel}, nil))
		},
		"progress": func(e *fake) { e.notify(protocol.MethodWindowWorkDoneProgressCancel, object{"token": "vass.checks.1"}) },
	} {
		t.Run(name, func(t *testing.T) {
			s := newStub()
			e := start(t, setup{decide: s.decide, settings: patient})
			e.open(doc, machines+slow)
			e.await("the work to start", s.busy)
			cancel(e)
			e.expectLens(doc, slow, "accepts?")
			e.await("the work to stop", s.idle)
			close(s.release)
			e.click(slow, "accepts?")
			e.awaitLens(doc, slow, "✓")
		})
	}
}

func TestAVerdictShowsBeforeItsEvidence(t *testing.T) {
	s := newStub()
	e := start(t, setup{decide: s.decide, settings: patient})
	e.open(doc, machines+"check accepts(A, early)")
	awaitReason := func(reason string) {
		e.await(reason, func() bool {
			return strings.Contains(ask[queryList](e, methodQueries, doc, nil).Queries[0].Detail, reason)
		})
	}
	awaitReason("it is so")
	e.click("early", "finding evidence")
	e.awaitLens(doc, "early", "• accepted")
	awaitReason("it is so")
	close(s.release)
	e.save(doc)
	awaitReason("here is why")
}

func TestAFailureCostsOneQuery(t *testing.T) {
	s := newStub()
	defer close(s.release)
	e := start(t, setup{decide: s.decide, settings: object{"timeout": 1}})
	e.open(doc, model+"assert accepts(/crash/, crash)\ncheck accepts(/retract/, retract)\ncheck accepts(/deaf/, deaf)")
	e.awaitLens(doc, "crash", "? unknown: internal error: a bug")
	e.awaitLens(doc, "retract", "? unknown: the evidence is false")
	e.awaitLens(doc, holds, "✓")
	e.awaitLens(doc, "deaf", "? unknown: out of time")
	e.awaitCodes(doc, "assertion-fails", "assertion-unknown")
	if log := e.takeLog(); !strings.Contains(log, "(*stub).decide") {
		t.Errorf("the log lacks the panic's stack:\n%s", log)
	}
}

func TestTryLonger(t *testing.T) {
	s := newStub()
	e := start(t, setup{decide: s.decide})
	e.open(doc, machines+"check accepts(A, hard)")
	e.awaitLens(doc, "hard", "? unknown")
	if got := e.hover(doc, e.find(doc, "check").Start); strings.Count(got, "out of time") != 1 || !strings.Contains(got, "vass.timeout") {
		t.Errorf("the hover says:\n%s", got)
	}
	before := s.started.Load()
	e.save(doc)
	e.session.plan()
	if e.expectLens(doc, "hard", "? unknown"); s.started.Load() != before {
		t.Error("a save repeated a check that had run out of time")
	}
	e.click("hard", "try longer (100")
	e.awaitLens(doc, "hard", "•")
}

func TestWhenChecksRun(t *testing.T) {
	e := start(t, setup{settings: object{"check": "manual", "timeout": "soon", "server": "of the extension"}})
	e.open(doc, model)
	e.save(doc)
	e.awaitMessage(protocol.MethodWindowShowMessage, "vass.timeout must be")
	e.session.plan()
	e.expectLens(doc, holds, "accepts?")
	e.must(e.call(protocol.MethodWorkspaceExecuteCommand, object{"command": commandRunAll, "arguments": []object{{"uri": e.uri(doc)}}}, nil))
	e.awaitLens(doc, holds, "✓")

	e.configure(object{"check": "onChange"})
	e.await("the setting", func() bool { return e.session.now().settings.check == onChange })
	e.replace(doc, "x += 1", "x += 2")
	e.awaitLens(doc, holds, "✗")
}

func TestAFileThatIsRewrittenOnDiskIsCheckedAgain(t *testing.T) {
	e := start(t, setup{})
	e.open(doc, model)
	e.awaitLens(doc, holds, "✓")
	e.write(doc, strings.Replace(model, "x += 1", "x += 2", 1))
	e.replace(doc, "x += 1", "x += 2") // the editor loads it anew, and tells of no save
	e.awaitLens(doc, holds, "✗")
}

func TestTheEvidenceOfAFailureIsSaidOnce(t *testing.T) {
	for joined, want := range map[bool]int{false: 2, true: 1} {
		e := start(t, setup{introduction: object{"initializationOptions": object{"hoverHasProblems": joined}}})
		e.open(doc, "assert empty(/ping pong/)\n")
		e.awaitCodes(doc, string(codeFailed))
		shown := fmt.Sprint(e.problems(doc)[0].Message, e.hover(doc, protocol.Position{}))
		if strings.Count(shown, "ping pong") != want {
			t.Errorf("with hoverHasProblems = %v, the diagnostic and the hover are %s", joined, shown)
		}
	}
}

func TestExplainAndShowSeparatorOpenFiles(t *testing.T) {
	e := start(t, setup{})
	e.open(doc, machines+"check separable(A, A . /b/)")
	e.awaitLens(doc, "separable", "• separable")
	var path string
	for _, c := range []struct{ lens, file, content string }{{"explain", ".txt", "separable(A, A . /b/)"}, {"monitor", ".svg", "<svg"}} {
		e.click("separable", c.lens)
		var shown protocol.ShowDocumentParams
		e.must(protocol.Unmarshal([]byte(e.awaitMessage(protocol.MethodWindowShowDocument, c.file)), &shown))
		path = shown.URI.FsPath()
		if content, err := os.ReadFile(path); !strings.Contains(string(content), c.content) {
			t.Errorf("%s opened %q, %v", c.lens, content, err)
		}
	}
	e.hangUp()
	if _, err := os.Stat(path); err == nil {
		t.Error("the file outlived the server")
	}
}

func TestQueriesOfAFileThatIsNotOpen(t *testing.T) {
	e := start(t, setup{files: map[string]string{doc: model + holds + "\ncheck empty(Missing)"}})
	statuses := func() (all string) {
		ids := map[string]bool{}
		for _, q := range ask[queryList](e, methodQueries, doc, nil).Queries {
			if all += string(q.Status) + " "; ids[q.ID] {
				t.Fatalf("two queries have the id %s", q.ID)
			}
			ids[q.ID] = true
		}
		return all
	}
	if got := statuses(); got != "idle idle idle invalid " {
		t.Errorf("before the run: %s", got)
	}
	e.must(e.call(protocol.MethodWorkspaceExecuteCommand, object{"command": commandRunAll, "arguments": []object{{"uri": e.uri(doc)}}}, nil))
	if got := statuses(); strings.Contains(got, "idle") {
		t.Errorf("after the command: %s", got)
	}
	e.await("the answers", func() bool { return statuses() == "holds fails holds invalid " })
	if e.awaitMessage(methodQueries, `"status":"fails"`); e.problems(doc) != nil {
		t.Error("a closed file has diagnostics")
	}
}

func TestHoverAnswersWhileAnAnalysisGoesOn(t *testing.T) {
	e := start(t, setup{settings: patient})
	e.open(doc, model)
	e.awaitLens(doc, holds, "✓")
	d, err := e.session.now().snapshot.Document(uri.URI(e.uri(doc)))
	e.must(err)
	release := make(chan struct{})
	analyse(e.session.analyses.ranges, topic{d.Lookup("A").Language.Key(), 0}, time.Minute, func(context.Context) (checker.Range, error) {
		<-release
		return checker.Range{Low: big.NewInt(0), High: big.NewInt(7)}, nil
	})
	at := e.find(doc, "x").Start
	first := ask[protocol.Hover](e, protocol.MethodTextDocumentHover, doc, object{"position": at}).Contents.(*protocol.MarkupContent).Value
	if !strings.Contains(first, "**Range:** still being worked out") || !strings.Contains(first, "**Raised by:** `a`") {
		t.Errorf("the first hover is:\n%s", first)
	}
	close(release)
	if next := e.hover(doc, at); !strings.Contains(next, "`0..7`") {
		t.Errorf("the next hover is:\n%s", next)
	}
	e.awaitMessage(protocol.MethodWorkspaceInlayHintRefresh, "")
}

func TestBadCommandsAreRefused(t *testing.T) {
	e := start(t, setup{})
	e.open(doc, model)
	for want, params := range map[string]object{
		"no command":         {"command": "vass.fly"},
		"takes one argument": {"command": commandRun, "arguments": []any{7}},
		"no query on line 1": {"command": commandRun, "arguments": []object{{"uri": e.uri(doc), "line": 0}}},
		"is not open":        {"command": commandRunAll, "arguments": []object{{"uri": "untitled:1"}}},
	} {
		if err := e.call(protocol.MethodWorkspaceExecuteCommand, params, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", params, err, want)
		}
	}
}

func TestAVerdictIsProvedOrWithdrawn(t *testing.T) {
	s := newStub()
	close(s.release)
	e := start(t, setup{decide: s.decide})
	e.open(doc, model+slow+"\nassert accepts(A, wrong)")
	e.await("the proof", func() bool { return strings.HasSuffix(e.lens(doc, holds), " · proved") })
	e.awaitLens(doc, "wrong", "? unknown: internal error: the proof fails")
	e.expect(e.lens(doc, slow), "✓ accepted")
}

func TestALensIsShort(t *testing.T) {
	for finding, want := range map[string]string{
		"✓ separable: length mod 2": "✓ separable: length mod 2",
		"✗ not separable: submit^N start^N close finish^N looks like submit^2N":         "✗ not separable: submit^N start^N close finish^N looks like …",
		"✓ reachable: by left[4] left[42] left[44] left[7] left[66] … left[9]":          "✓ reachable: by left[4] left[42] left[44] left[7] left[66] …",
		"✓ vacuously detectable: Lossy without lose is empty (Lossy has no final line)": "✓ vacuously detectable: Lossy without lose is empty …",
		"✗ not empty: " + strings.Repeat("x", 99):                                       "✗ not empty …",
	} {
		if got := shortened(finding, 62); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
