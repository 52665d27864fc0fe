package server

import (
	"context"
	"maps"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
	"go.uber.org/zap"

	"vass/server/internal/rpc"
)

func (s *session) initialize(params []byte) (rpc.Reply, error) {
	s.editor.introduction, _ = decoded(params).(map[string]any)
	s.update(func(st *state) {
		st.snapshot = st.snapshot.WithFolders(protocol.WorkspaceFoldersChangeEvent{Added: s.editor.folders()})
	})
	s.log.Info("serving", zap.String("version", s.version), zap.Any("editor", s.editor.said("clientInfo.name")))
	return func(context.Context) (any, error) {
		info := protocol.ServerInfo{Name: "vass", Version: protocol.NewOptional(s.version)}
		return &protocol.InitializeResult{Capabilities: capabilities(), ServerInfo: info}, nil
	}, nil
}

// folders returns the folders that the editor started with.
func (e *editor) folders() []protocol.WorkspaceFolder {
	var folders []protocol.WorkspaceFolder
	if protocol.Unmarshal(untyped(e.said("workspaceFolders")), &folders) == nil && len(folders) > 0 {
		return folders
	}
	if root, ok := e.said("rootUri").(string); ok {
		return []protocol.WorkspaceFolder{{URI: uri.URI(root)}}
	}
	return nil
}

func capabilities() protocol.ServerCapabilities {
	yes := protocol.Boolean(true)
	return protocol.ServerCapabilities{
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: yes,
		},
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: yes},
		},
		ExecuteCommandProvider: protocol.ExecuteCommandOptions{Commands: slices.Sorted(maps.Keys(commands()))},
		CodeLensProvider:       &protocol.CodeLensOptions{ResolveProvider: new(false)},
		CompletionProvider:     &protocol.CompletionOptions{TriggerCharacters: []string{"("}},
		RenameProvider:         &protocol.RenameOptions{PrepareProvider: new(true)},
		SemanticTokensProvider: &protocol.SemanticTokensOptions{Legend: tokenLegend(), Full: yes, Range: yes},
		CodeActionProvider: &protocol.CodeActionOptions{
			CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix, protocol.CodeActionKindRefactorRewrite},
		},

		HoverProvider:              yes,
		DefinitionProvider:         yes,
		ReferencesProvider:         yes,
		DocumentHighlightProvider:  yes,
		DocumentSymbolProvider:     yes,
		WorkspaceSymbolProvider:    yes,
		FoldingRangeProvider:       yes,
		InlayHintProvider:          yes,
		DocumentFormattingProvider: yes,
	}
}

// initialized starts the background: only now may the server call the editor.
func (s *session) initialized(*struct{}) error {
	s.started.Do(func() {
		s.configure(s.editor.said("initializationOptions"))
		s.reconfigure.raise()
		s.startBackground()
	})
	return nil
}

func (s *session) shutdown(*struct{}) error {
	s.cancel()
	s.checks.cancelAll()
	return nil
}

// watchFiles asks to be told when a file that may be imported changes on disk.
func (s *session) watchFiles(ctx context.Context) {
	if !s.editor.can("workspace.didChangeWatchedFiles.dynamicRegistration") {
		return
	}
	watchers := []protocol.FileSystemWatcher{{GlobPattern: protocol.Pattern("**/*.{vass,pnml,xml,spec}")}}
	s.editor.call(ctx, protocol.MethodClientRegisterCapability, &protocol.RegistrationParams{Registrations: []protocol.Registration{{
		ID:              "vass.files",
		Method:          protocol.MethodWorkspaceDidChangeWatchedFiles,
		RegisterOptions: untyped(&protocol.DidChangeWatchedFilesRegistrationOptions{Watchers: watchers}),
	}}}, nil)
}
