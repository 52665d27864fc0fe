package server

import (
	"maps"
	"slices"

	"go.lsp.dev/protocol"
)

// abilities are the capabilities of an editor that the server heeds. Each is off unless declared.
type abilities struct {
	configuration, watchers, progress, showDocument bool
	applyEdit, versionedEdits, createFiles          bool
	refreshLenses, refreshHints, refreshTokens      bool

	lenses, nestedSymbols, prepareRename, snippets bool
	actionLiterals, preferredActions               bool
	relatedInformation, unnecessaryTag             bool
	markdown, tables, images                       bool // in a hover

	symbolKinds     []protocol.SymbolKind
	completionKinds []protocol.CompletionItemKind
}

func abilitiesOf(c protocol.ClientCapabilities) abilities {
	workspace, document, window := given(c.Workspace), given(c.TextDocument), given(c.Window)
	edit, action, problems := given(workspace.WorkspaceEdit), given(document.CodeAction), given(document.PublishDiagnostics)
	formats, tags := given(document.Hover).ContentFormat, given(c.General).Markdown.AllowedTags
	return abilities{
		configuration: given(workspace.Configuration),
		watchers:      given(given(workspace.DidChangeWatchedFiles).DynamicRegistration),
		progress:      given(window.WorkDoneProgress),
		showDocument:  given(window.ShowDocument).Support,

		applyEdit:      given(workspace.ApplyEdit),
		versionedEdits: given(edit.DocumentChanges),
		createFiles:    given(edit.DocumentChanges) && slices.Contains(edit.ResourceOperations, protocol.ResourceOperationKindCreate),

		refreshLenses: given(given(workspace.CodeLens).RefreshSupport),
		refreshHints:  given(given(workspace.InlayHint).RefreshSupport),
		refreshTokens: given(given(workspace.SemanticTokens).RefreshSupport),

		lenses:        document.CodeLens != nil || given(given(workspace.CodeLens).RefreshSupport),
		nestedSymbols: given(given(document.DocumentSymbol).HierarchicalDocumentSymbolSupport),
		prepareRename: given(given(document.Rename).PrepareSupport),
		snippets:      given(given(given(document.Completion).CompletionItem).SnippetSupport),

		actionLiterals:   action.CodeActionLiteralSupport.CodeActionKind.ValueSet != nil,
		preferredActions: given(action.IsPreferredSupport),

		relatedInformation: given(problems.RelatedInformation),
		unnecessaryTag:     slices.Contains(problems.TagSupport.ValueSet, protocol.DiagnosticTagUnnecessary),

		markdown: len(formats) > 0 && formats[0] == protocol.MarkupKindMarkdown, // they are in the order of preference
		tables:   slices.Contains(tags, "table"),
		images:   tags == nil || slices.Contains(tags, "img"),

		symbolKinds:     given(given(document.DocumentSymbol).SymbolKind).ValueSet,
		completionKinds: given(given(document.Completion).CompletionItemKind).ValueSet,
	}
}

// given returns the value of an optional field, or its zero.
func given[T any](field *T) (value T) {
	if field != nil {
		value = *field
	}
	return value
}

// withoutBlanks returns JSON without its nulls and empty arrays, which editors written in Lua or
// Lisp send where the protocol has an object. An empty valueSet is an array indeed.
func withoutBlanks(value any) any {
	object, _ := value.(map[string]any)
	maps.DeleteFunc(object, func(key string, field any) bool {
		list, isList := withoutBlanks(field).([]any)
		return field == nil || isList && len(list) == 0 && key != "valueSet"
	})
	return value
}

// completionKind returns a kind, or one of the protocol's first version if the editor knows no others.
func (can abilities) completionKind(kind protocol.CompletionItemKind) protocol.CompletionItemKind {
	if can.completionKinds == nil && kind > protocol.CompletionItemKindReference {
		return protocol.CompletionItemKindValue
	}
	return kind
}

// symbolKind is like completionKind.
func (can abilities) symbolKind(kind protocol.SymbolKind) protocol.SymbolKind {
	if can.symbolKinds == nil && kind > protocol.SymbolKindArray {
		return protocol.SymbolKindConstant
	}
	return kind
}
