// All that the editor of one file consists of.

import { acceptCompletion, autocompletion, closeBrackets, closeBracketsKeymap, completionStatus, moveCompletionSelection, selectedCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, foldKeymap, indentOnInput } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { findReferencesKeymap, formatKeymap, serverCompletionSource } from "@codemirror/lsp-client";
import { search, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { drawSelection, EditorView, highlightActiveLine, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { actions } from "./actions";
import { colours } from "./colours";
import type { Context } from "./context";
import { folds } from "./folds";
import { hints } from "./hints";
import { hover } from "./hover";
import { names } from "./names";
import { signature } from "./signature";
import { verdicts } from "./verdicts";

export function setup(path: string, context: Context): Extension {
  return [
    EditorView.contentAttributes.of({ "aria-label": `The text of ${path}` }),
    EditorState.allowMultipleSelections.of(true),
    EditorView.lineWrapping,
    [lineNumbers(), highlightActiveLine(), highlightActiveLineGutter(), highlightSpecialChars(), drawSelection()],
    [history(), indentOnInput(), bracketMatching(), closeBrackets(), search({ top: true })],
    [colours(path), verdicts(context), hints, folds, names(context), actions(context), hover(), signature],
    // With nothing selected at first, Enter after a new name breaks the line.
    autocompletion({ override: [serverCompletionSource], selectOnOpen: false, interactionDelay: 0, icons: false }),
    keymap.of([
      { key: "Tab", run: complete },
      { key: "Mod-s", run: () => true }, // every edit is kept at once
      indentWithTab,
      ...closeBracketsKeymap,
      ...formatKeymap,
      ...findReferencesKeymap,
      ...defaultKeymap,
      ...searchKeymap,
      ...historyKeymap,
      ...foldKeymap,
      ...lintKeymap,
    ]),
  ];
}

/** Takes the selected completion, or else the first. While the list is on its way, Tab must not indent the line. */
function complete(view: EditorView): boolean {
  const status = completionStatus(view.state);
  if (status === "active" && !selectedCompletion(view.state)) {
    moveCompletionSelection(true)(view);
  }
  return acceptCompletion(view) || status === "pending";
}
