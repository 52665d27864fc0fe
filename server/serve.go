// Package server is the language server: it keeps an editor's documents, checks their queries
// in the background, and answers the editor's requests from immutable snapshots.
package server

import (
	"context"
	"io"
	"io/fs"
	"time"

	"go.lsp.dev/protocol"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"vass/checker"
	"vass/server/internal/rpc"
)

// farewell is how long Serve waits for cancelled work. The process must not outlive its editor.
const farewell = 500 * time.Millisecond

// Options configure Serve.
type Options struct {
	Version string    // reported to the editor
	Log     io.Writer // never the stream of the protocol; nil discards the log
	Files   fs.FS     // if set, stands in for the disk, and has file:///a/b as "a/b"
}

// Serve speaks the Language Server Protocol on in and out until the editor says exit, its process
// or in ends, or ctx does.
func Serve(ctx context.Context, in io.Reader, out io.Writer, opts Options) error {
	return newSession(rpc.NewConn(in, out), opts, engine{checker.Check, checker.Certify}).serve(ctx)
}

func (s *session) serve(ctx context.Context) error {
	s.serving, s.leave = context.WithCancel(ctx)
	defer s.leave()
	err := rpc.Serve(s.serving, s.editor.conn, s.handlers(), s.log)
	stopped := make(chan struct{})
	go func() {
		defer close(stopped)
		s.stop()
	}()
	select {
	case <-stopped:
	case <-time.After(farewell):
		s.log.Warn("leaving work behind that did not stop")
	}
	s.scratch.Remove()
	return err
}

// handlers returns all that the server understands.
func (s *session) handlers() map[string]rpc.Handler {
	return map[string]rpc.Handler{
		protocol.MethodInitialize:  s.initialize,
		protocol.MethodInitialized: rpc.Notification(s.initialized),
		protocol.MethodShutdown:    rpc.Notification(s.shutdown),

		protocol.MethodTextDocumentDidOpen:                rpc.Notification(s.didOpen),
		protocol.MethodTextDocumentDidChange:              rpc.Notification(s.didChange),
		protocol.MethodTextDocumentDidSave:                rpc.Notification(s.didSave),
		protocol.MethodTextDocumentDidClose:               rpc.Notification(s.didClose),
		protocol.MethodWorkspaceDidChangeWatchedFiles:     rpc.Notification(s.didChangeFiles),
		protocol.MethodWorkspaceDidChangeWorkspaceFolders: rpc.Notification(s.didChangeFolders),
		protocol.MethodWorkspaceDidChangeConfiguration:    rpc.Notification(s.didChangeConfiguration),
		protocol.MethodWindowWorkDoneProgressCancel:       rpc.Notification(s.cancelProgress),

		protocol.MethodWorkspaceExecuteCommand:  rpc.Request(s.execute),
		protocol.MethodWorkspaceSymbol:          rpc.Request(s.searchSymbols),
		protocol.MethodWorkspaceWillRenameFiles: rpc.Request(s.willRenameFiles),
		methodQueries:                           rpc.Request(s.listQueries),

		protocol.MethodTextDocumentCodeLens:            s.feature(lenses),
		protocol.MethodTextDocumentHover:               s.feature(hover),
		protocol.MethodTextDocumentCompletion:          s.feature(completion),
		protocol.MethodTextDocumentSignatureHelp:       s.feature(signatureHelp),
		protocol.MethodTextDocumentDefinition:          s.feature(definition),
		protocol.MethodTextDocumentReferences:          s.feature(references),
		protocol.MethodTextDocumentDocumentHighlight:   s.feature(highlights),
		protocol.MethodTextDocumentPrepareRename:       s.feature(prepareRename),
		protocol.MethodTextDocumentRename:              s.feature(rename),
		protocol.MethodTextDocumentDocumentSymbol:      s.feature(outline),
		protocol.MethodTextDocumentFoldingRange:        s.feature(folds),
		protocol.MethodTextDocumentSemanticTokensFull:  s.feature(tokens),
		protocol.MethodTextDocumentSemanticTokensRange: s.feature(tokens),
		protocol.MethodTextDocumentInlayHint:           s.feature(hints),
		protocol.MethodTextDocumentFormatting:          s.feature(formatting),
		protocol.MethodTextDocumentCodeAction:          s.feature(actions),
		methodView:                                     s.feature(viewAt),
		methodPlay:                                     s.feature(makeMove),
		methodPair:                                     s.feature(pairFor),
		methodInsert:                                   s.feature(insertion),
		methodExport:                                   s.feature(exportMonitor),
		methodReplay:                                   s.feature(replayLog),
	}
}

func newLog(w io.Writer) *zap.Logger {
	if w == nil {
		return zap.NewNop()
	}
	encoder := zapcore.NewConsoleEncoder(zap.NewDevelopmentEncoderConfig())
	return zap.New(zapcore.NewCore(encoder, zapcore.Lock(zapcore.AddSync(w)), zapcore.InfoLevel))
}
