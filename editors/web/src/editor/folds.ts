// Folding, where the server says that a block or a comment lies.

import { foldGutter, foldService } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { Decoration } from "@codemirror/view";
import { element } from "#panel/dom";
import { request } from "../server";
import { layer } from "./layer";

/** An invisible mark on the first line of each fold, which knows how many lines follow. */
const starts = layer("folds", async (plugin, doc) => {
  const found = await request(plugin, "textDocument/foldingRange", { textDocument: { uri: plugin.uri } });
  return (found ?? []).map(({ startLine, endLine }) => Decoration.line({ lines: endLine - startLine }).range(doc.line(startLine + 1).from));
});

export const folds: Extension = [
  starts,
  foldService.of((state, from, to) => {
    const [{ doc }, start] = [state, state.field(starts).decorations.iter(from)];
    const last = start.value && start.from === from ? doc.lineAt(from).number + (start.value.spec as { lines: number }).lines : Infinity;
    return last <= doc.lines ? { from: to, to: doc.line(last).to } : null;
  }),
  foldGutter({
    foldingChanged: ({ state, startState }) => state.field(starts) !== startState.field(starts),
    markerDOM: (open) => element("span", open ? "fold open" : "fold", "›"),
  }),
];
