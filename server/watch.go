package server

import (
	"context"
	"time"

	"go.lsp.dev/protocol"
)

// watchEvery is how often the server looks at the files that it has read, and at the editor's process.
const watchEvery = 500 * time.Millisecond

// watchFiles notices when a file that a document has read changes on disk. An editor that has
// watchers is asked to tell of it too, which is sooner.
func (s *session) watchFiles(ctx context.Context) {
	if s.editor.can.watchers {
		watchers := []protocol.FileSystemWatcher{{GlobPattern: protocol.Pattern("**/*.{vass,pnml,xml,spec,net,lola}")}}
		s.editor.call(ctx, protocol.MethodClientRegisterCapability, &protocol.RegistrationParams{Registrations: []protocol.Registration{{
			ID:              "vass.files",
			Method:          protocol.MethodWorkspaceDidChangeWatchedFiles,
			RegisterOptions: untyped(&protocol.DidChangeWatchedFilesRegistrationOptions{Watchers: watchers}),
		}}}, nil)
	}
	for receive(ctx, time.After(watchEvery)) {
		if changes := s.now().snapshot.Changes(); len(changes) > 0 {
			s.reread(changes)
		}
	}
}

// watchEditor ends the session when the editor's process does. Standard input may stay open, if
// another process has inherited it.
func (s *session) watchEditor(process int) {
	for !ended(process) {
		if !receive(s.serving, time.After(watchEvery)) {
			return
		}
	}
	s.log.Info("the editor's process has ended")
	s.leave()
}
