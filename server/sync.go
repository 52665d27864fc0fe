package server

import (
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
		st.busy = true
	})
	s.typing.Reset(typingPause)
	return err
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
