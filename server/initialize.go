package server

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"vass/server/internal/rpc"
)

func (s *session) initialize(data []byte) (rpc.Reply, error) {
	var params protocol.InitializeParams
	if err := protocol.Unmarshal(untyped(withoutBlanks(decoded(data))), &params); err != nil {
		return nil, fmt.Errorf("%w: %w", jsonrpc2.ErrInvalidParams, err)
	}
	options, _ := decoded(params.InitializationOptions).(map[string]any)
	s.editor.can = abilitiesOf(params.Capabilities)
	s.editor.wantsQueries, s.editor.choosesLogs = options["queries"] == true, options["choosesLogs"] == true
	s.editor.hoverHasProblems = options["hoverHasProblems"] == true
	s.update(func(st *state) {
		st.snapshot = st.snapshot.WithFolders(protocol.WorkspaceFoldersChangeEvent{Added: folders(&params)})
	})
	s.configure(func(all *sections) { all.initial = options })
	if process := given(params.ProcessID); process > 0 {
		go s.watchEditor(int(process))
	}
	s.log.Info("serving", zap.String("version", s.version), zap.String("editor", params.ClientInfo.Name))
	return func(context.Context) (any, error) {
		info := protocol.ServerInfo{Name: "vass", Version: protocol.NewOptional(s.version)}
		return &protocol.InitializeResult{Capabilities: capabilities(s.editor.can), ServerInfo: info}, nil
	}, nil
}

// folders returns the folders that the editor started with.
func folders(params *protocol.InitializeParams) []protocol.WorkspaceFolder {
	if folders, _ := params.WorkspaceFolders.Get(); len(folders) > 0 {
		return folders
	}
	if root := params.RootURI; root != nil { //nolint:staticcheck // older editors send nothing else
		return []protocol.WorkspaceFolder{{URI: *root}}
	}
	return nil
}

func capabilities(can abilities) protocol.ServerCapabilities {
	yes := protocol.Boolean(true)
	anyFile := []protocol.FileOperationFilter{{Scheme: new("file"), Pattern: protocol.FileOperationPattern{Glob: "**"}}}
	offers := protocol.ServerCapabilities{
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: yes,
		},
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: yes},
			FileOperations:   &protocol.FileOperationOptions{WillRename: protocol.FileOperationRegistrationOptions{Filters: anyFile}},
		},
		ExecuteCommandProvider: protocol.ExecuteCommandOptions{Commands: append(slices.Sorted(maps.Keys(commands())), commandApply)},
		CodeLensProvider:       &protocol.CodeLensOptions{ResolveProvider: new(false)},
		CompletionProvider:     &protocol.CompletionOptions{TriggerCharacters: []string{"(", "/"}},
		SignatureHelpProvider:  &protocol.SignatureHelpOptions{TriggerCharacters: []string{"(", ","}},
		SemanticTokensProvider: &protocol.SemanticTokensOptions{Legend: tokenLegend(), Full: yes, Range: yes},

		HoverProvider:              yes,
		DefinitionProvider:         yes,
		ReferencesProvider:         yes,
		DocumentHighlightProvider:  yes,
		DocumentSymbolProvider:     yes,
		WorkspaceSymbolProvider:    yes,
		FoldingRangeProvider:       yes,
		InlayHintProvider:          yes,
		DocumentFormattingProvider: yes,
		RenameProvider:             yes,
		CodeActionProvider:         yes,
	}
	if can.prepareRename {
		offers.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	if can.actionLiterals {
		offers.CodeActionProvider = &protocol.CodeActionOptions{
			CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix, protocol.CodeActionKindRefactorRewrite},
		}
	}
	return offers
}

// initialized starts the background: only now may the server call the editor.
func (s *session) initialized(*struct{}) error {
	s.started.Do(func() {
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
