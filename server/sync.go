package server

import (
	"slices"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// typingPause is the time without an edit after which the user is taken to have stopped typing.
const typingPause = 300 * time.Millisecond

// openParams keep the editor's own spelling of the URI, which the protocol's type would normalise.
type openParams struct {
	TextDocument struct {
		URI     string `json:"uri"`
		Version int32  `json:"version"`
		Text    string `json:"text"`
	} `json:"textDocument"`
}

func (s *session) didOpen(params *openParams) error {
	d := params.TextDocument
	s.update(func(st *state) {
		st.snapshot = st.snapshot.Open(uri.URI(d.URI), d.Version, d.Text)
		st.saved = append(st.saved, uri.URI(d.URI))
	})
	return nil
}

func (s *session) didChange(params *protocol.DidChangeTextDocumentParams) (err error) {
	s.update(func(st *state) {
		st.snapshot, err = st.snapshot.Edit(params.TextDocument.URI, params.TextDocument.Version, params.ContentChanges)
		if st.busy = true; !slices.Contains(st.edited, params.TextDocument.URI) {
			st.edited = append(st.edited, params.TextDocument.URI)
		}
	})
	s.typing.Reset(typingPause)
	return err
}

// pause acts on the end of typing. An edit that has led to the text on disk counts as a save: so an
// editor tells of a revert, and of a file that another program has rewritten.
func (s *session) pause() {
	var before state
	s.update(func(st *state) { before, st.edited, st.busy, st.paused = *st, nil, false, true })
	stored := slices.DeleteFunc(slices.Clone(before.edited), func(id uri.URI) bool { return !before.snapshot.AsOnDisk(id) })
	s.update(func(st *state) { st.saved = append(st.saved, stored...) })
}

func (s *session) didSave(params *protocol.DidSaveTextDocumentParams) error {
	saved := protocol.FileEvent{URI: params.TextDocument.URI, Type: protocol.FileChangeTypeChanged}
	s.reread([]protocol.FileEvent{saved})
	return nil
}

func (s *session) didChangeFiles(params *protocol.DidChangeWatchedFilesParams) error {
	s.reread(params.Changes)
	return nil
}

// reread takes changes on disk for saves.
func (s *session) reread(changes []protocol.FileEvent) {
	s.update(func(st *state) {
		st.snapshot = st.snapshot.Reread(changes...)
		for _, change := range changes {
			st.saved = append(st.saved, change.URI)
		}
	})
}

func (s *session) didClose(params *protocol.DidCloseTextDocumentParams) error {
	s.update(func(st *state) { st.snapshot = st.snapshot.Close(params.TextDocument.URI) })
	return nil
}

func (s *session) didChangeFolders(params *protocol.DidChangeWorkspaceFoldersParams) error {
	s.update(func(st *state) { st.snapshot = st.snapshot.WithFolders(params.Event) })
	return nil
}
