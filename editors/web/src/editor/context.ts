// What the editor's features know of the page around them.

import { LSPPlugin } from "@codemirror/lsp-client";
import type { EditorView } from "@codemirror/view";
import type { Command, Location, TextDocumentPositionParams, WorkspaceEdit } from "vscode-languageserver-protocol";
import { positionOf } from "./positions";

export interface Context {
  /** Makes an edit in any files, unless it is for an earlier text. */
  apply(edit: WorkspaceEdit): boolean;
  select(location: Location, focus: boolean): void;
  run(command: Command): void;
}

export function pluginOf(view: EditorView): LSPPlugin {
  const plugin = LSPPlugin.get(view);
  if (!plugin) {
    throw new Error("the editor has lost its server");
  }
  return plugin;
}

export function atCursor({ uri, view: { state } }: LSPPlugin): TextDocumentPositionParams {
  return { textDocument: { uri }, position: positionOf(state.doc, state.selection.main.head) };
}
