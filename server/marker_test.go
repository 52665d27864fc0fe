package server

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
	"golang.org/x/tools/txtar"

	"vass/server/internal/text"
	"vass/syntax"
)

// A marker is a comment such as
//
//	counters x  #@ hover "x" "0..3" "!unbounded"
//
// Its first string is an anchor, whose start on that line (or whose ‸) is where the feature is asked.
// A marker on a line of its own belongs to the line above. The other strings must occur in what the
// feature shows, or with a ! must not.
type marker struct {
	file, place string
	feature     string
	anchor      protocol.Range
	wants       []string
}

// features show the answer for a marker as text.
var features = map[string]func(*fake, *marker) string{
	"hover": func(e *fake, m *marker) string { return e.hover(m.file, m.anchor.Start) },
	"lens": func(e *fake, m *marker) (shown string) {
		for _, lens := range ask[[]protocol.CodeLens](e, protocol.MethodTextDocumentCodeLens, m.file, nil) {
			if lens.Range.Start.Line == m.anchor.Start.Line {
				shown += "[" + lens.Command.Title + "]"
			}
		}
		return shown
	},
	"problem": func(e *fake, m *marker) (shown string) {
		for _, d := range e.problems(m.file) {
			if d.Range.Start == m.anchor.Start {
				shown += fmt.Sprintf("%s: %s\n", map[protocol.DiagnosticSeverity]string{1: "error", 2: "warning"}[d.Severity], d.Message)
				for _, note := range d.RelatedInformation {
					shown += "note at " + e.places([]protocol.Location{note.Location})
				}
			}
		}
		return shown
	},
	"definition": func(e *fake, m *marker) string {
		return e.places(ask[[]protocol.Location](e, protocol.MethodTextDocumentDefinition, m.file, m.at()))
	},
	"references": func(e *fake, m *marker) string {
		return e.places(ask[[]protocol.Location](e, protocol.MethodTextDocumentReferences, m.file, m.at()))
	},
	"highlight": func(e *fake, m *marker) (shown string) {
		for _, h := range ask[[]protocol.DocumentHighlight](e, protocol.MethodTextDocumentDocumentHighlight, m.file, m.at()) {
			shown += map[protocol.DocumentHighlightKind]string{2: "r", 3: "W"}[h.Kind]
		}
		return "[" + shown + "]"
	},
	"complete": func(e *fake, m *marker) (shown string) {
		for _, item := range ask[protocol.CompletionList](e, protocol.MethodTextDocumentCompletion, m.file, m.at()).Items {
			shown += "[" + item.TextEdit.(*protocol.TextEdit).NewText + "]"
		}
		return shown
	},
	"signature": func(e *fake, m *marker) string {
		help := ask[protocol.SignatureHelp](e, protocol.MethodTextDocumentSignatureHelp, m.file, m.at())
		if active, ok := help.ActiveParameter.Get(); ok {
			return fmt.Sprintf("%s at %s", help.Signatures[0].Label, help.Signatures[0].Parameters[active].Label)
		}
		return "none"
	},
	"hint": func(e *fake, m *marker) (shown string) {
		for _, hint := range ask[[]protocol.InlayHint](e, protocol.MethodTextDocumentInlayHint, m.file, object{"range": protocol.Range{Start: protocol.Position{Line: m.anchor.Start.Line}, End: m.anchor.End}}) {
			if hint.Position == m.anchor.Start {
				shown += fmt.Sprintf("[%s]", hint.Label)
			}
		}
		return shown
	},
	"token": func(e *fake, m *marker) string {
		var at protocol.Position
		for t := range slices.Chunk(ask[protocol.SemanticTokens](e, protocol.MethodTextDocumentSemanticTokensFull, m.file, nil).Data, 5) {
			if t[0] > 0 {
				at.Character = 0
			}
			at.Line, at.Character = at.Line+t[0], at.Character+t[1]
			if at == m.anchor.Start && at.Character+t[2] == m.anchor.End.Character {
				return tokenLegend().TokenTypes[t[3]] + strings.Repeat(" declaration", int(t[4]))
			}
		}
		return ""
	},
	"fold": func(e *fake, m *marker) (shown string) {
		for _, fold := range ask[[]protocol.FoldingRange](e, protocol.MethodTextDocumentFoldingRange, m.file, nil) {
			if fold.StartLine == m.anchor.Start.Line {
				shown += fmt.Sprintf("hides %d %s", fold.EndLine-fold.StartLine, fold.Kind)
			}
		}
		return shown
	},
	"symbol": func(e *fake, m *marker) (shown string) {
		for _, s := range ask[[]protocol.DocumentSymbol](e, protocol.MethodTextDocumentDocumentSymbol, m.file, nil) {
			if s.SelectionRange.Start == m.anchor.Start {
				shown += s.Name + ":"
				for _, child := range s.Children {
					shown += " " + child.Name
				}
			}
		}
		return shown + "."
	},
	"view": func(e *fake, m *marker) (shown string) {
		v := ask[view](e, methodView, m.file, m.at())
		for _, s := range v.Sections {
			shown += fmt.Sprintf("%s %q svg=%t places=%d,%d,%d\n%s\n", s.Kind, s.Title, s.SVG != "", len(s.States), len(s.Transitions), len(s.Counters), strings.Join(s.Lines, "\n"))
			if s.Trace != nil {
				shown += fmt.Sprintln("ends with", s.Trace.Frames[len(s.Trace.Frames)-1].Values)
			}
		}
		return fmt.Sprintf("%s pending=%t broken=%t\n%s", v.Title, v.Pending, v.Broken, shown)
	},
	// The first string after the anchor is the new name.
	"rename": func(e *fake, m *marker) string {
		params := m.at()
		params["newName"] = m.wants[0]
		var change protocol.WorkspaceEdit
		if err := e.call(protocol.MethodTextDocumentRename, e.about(m.file, params), &change); err != nil {
			return "refused " + m.wants[0] + ": " + err.Error()
		}
		return e.after(m.file, &change)
	},
	// The first string after the anchor is a part of the action's title.
	"action": func(e *fake, m *marker) (shown string) {
		for _, action := range ask[[]protocol.CodeAction](e, protocol.MethodTextDocumentCodeAction, m.file, object{"range": m.anchor}) {
			if shown += action.Title + "\n"; strings.Contains(action.Title, m.wants[0]) {
				return fmt.Sprintf("%s: %s\n%s", *action.Kind, action.Title, e.after(m.file, action.Edit))
			}
		}
		return shown
	},
}

func (m *marker) at() object { return object{"position": m.anchor.Start} }

// content returns a file as the editor would see it.
func (e *fake) content(id uri.URI) string {
	if buffer := e.buffers[e.name(id)]; buffer != nil {
		return buffer.String()
	}
	content, err := syntax.Disk(id.FsPath())
	e.must(err)
	return content
}

// places shows locations as their lines, with a ‸.
func (e *fake) places(locations []protocol.Location) string {
	shown := fmt.Sprintf("%d found\n", len(locations))
	for _, l := range locations {
		lines := text.New(e.content(l.URI))
		start, end := lines.Line(int(l.Range.Start.Line))
		at := lines.Offset(l.Range.Start)
		shown += fmt.Sprintf("%s: %s\n", e.name(l.URI), strings.TrimSpace(lines.String()[start:at]+"‸"+lines.String()[at:end]))
	}
	return shown
}

// after shows the files that an edit changes, and how many errors one of them then has.
func (e *fake) after(name string, change *protocol.WorkspaceEdit) (shown string) {
	edited := func(path string) (string, error) {
		return applied(e.content(uri.File(path)), change.Changes[uri.File(path)]), nil
	}
	for id := range change.Changes {
		content, _ := edited(id.FsPath())
		shown += "in " + e.name(id) + "\n" + content
	}
	return shown + fmt.Sprintf("\n%d errors", len(errorsIn(syntax.Load(filepath.Join(e.folder, name), edited, nil))))
}

// unmark returns a file without its markers, and those.
func unmark(t *testing.T, file txtar.File) (content string, markers []*marker) {
	var lines []string
	for line := range strings.SplitSeq(string(file.Data), "\n") {
		code, comment, marked := strings.Cut(line, "#@ ")
		if code = strings.TrimRight(code, " "); !marked || code != "" {
			lines = append(lines, code)
		}
		if !marked {
			continue
		}
		m := &marker{file: file.Name, place: file.Name + ": " + comment}
		m.feature, comment, _ = strings.Cut(comment, " ")
		for comment != "" {
			quoted, err := strconv.QuotedPrefix(comment)
			if err != nil {
				t.Fatalf("%s: %v", m.place, err)
			}
			want, _ := strconv.Unquote(quoted)
			m.wants, comment = append(m.wants, want), strings.TrimSpace(comment[len(quoted):])
		}
		code, anchor := lines[len(lines)-1], strings.Replace(m.wants[0], "‸", "", 1)
		at := strings.Index(code, anchor)
		if at < 0 || features[m.feature] == nil || len(m.wants) < 2 {
			t.Fatalf("%s: no such anchor or feature, or nothing wanted", m.place)
		}
		position := func(offset int) protocol.Position {
			return protocol.Position{Line: uint32(len(lines) - 1), Character: text.Units(code[:offset])}
		}
		m.anchor = protocol.Range{Start: position(at + max(strings.Index(m.wants[0], "‸"), 0)), End: position(at + len(anchor))}
		m.wants, markers = m.wants[1:], append(markers, m)
	}
	return strings.Join(lines, "\n"), markers
}

// TestMarkers writes each archive of testdata to a folder, and opens the files that have markers.
func TestMarkers(t *testing.T) {
	archives, _ := filepath.Glob("testdata/*.txtar")
	if len(archives) == 0 {
		t.Fatal("no archives")
	}
	for _, path := range archives {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			files, markers := map[string]string{}, []*marker{}
			for _, file := range archive.Files {
				content, more := unmark(t, file)
				files[file.Name], markers = content, append(markers, more...)
			}
			e := start(t, setup{files: files})
			for _, m := range markers {
				if e.buffers[m.file] == nil {
					e.open(m.file, files[m.file])
				}
			}
			for _, m := range markers {
				m.check(e)
			}
		})
	}
}

func (m *marker) check(e *fake) {
	var shown string
	missed := func(want string) bool {
		unwanted, absent := strings.CutPrefix(want, "!")
		return strings.Contains(shown, unwanted) == absent
	}
	// After one failure, all that was going to arrive has.
	if !eventually(func() bool {
		shown = features[m.feature](e, m)
		return e.t.Failed() || !slices.ContainsFunc(m.wants, missed)
	}) || slices.ContainsFunc(m.wants, missed) {
		e.t.Errorf("%s\nis wrong about %q in:\n%.3000s", m.place, m.wants[slices.IndexFunc(m.wants, missed)], shown)
	}
}
