// Highlighting. The server says what each word is; only comments and strings are told apart here.

import { xml } from "@codemirror/lang-xml";
import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { Decoration } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { request } from "../server";
import { layer } from "./layer";
import { offsetOf, rangeOf } from "./positions";

/** How many characters beyond the screen have their colours ready. */
const margin = 10_000;

const text = StreamLanguage.define<{ depth: number }>({
  name: "vass",
  startState: () => ({ depth: 0 }),
  token: (stream, state) => {
    if (stream.match(/#.*/)) {
      return "comment";
    }
    if (stream.match(/"([^"\\]|\\.)*"?/)) {
      return "string";
    }
    if (stream.match(/\s+|[\p{L}\p{M}\p{N}_]+'*/u)) {
      return null;
    }
    state.depth = Math.max(0, state.depth + ({ "{": 1, "}": -1 }[stream.next() ?? ""] ?? 0));
    return "punctuation";
  },
  indent: ({ depth }, after, { unit }) => Math.max(0, depth - Number(after.startsWith("}"))) * unit,
  languageData: { commentTokens: { line: "#" }, closeBrackets: { brackets: ["(", "[", "{", '"'] }, indentOnInput: /^\s*\}$/ },
});

const meanings = layer(
  "colours",
  async (plugin, doc) => {
    const { from, to } = plugin.view.viewport;
    const range = rangeOf(doc, { from: Math.max(0, from - margin), to: Math.min(doc.length, to + margin) });
    const { data = [] } = (await request(plugin, "textDocument/semanticTokens/range", { textDocument: { uri: plugin.uri }, range })) ?? {};
    const marks = plugin.client.serverCapabilities?.semanticTokensProvider?.legend.tokenTypes.map((type) => Decoration.mark({ class: `token-${type}` }));
    const ranges = [];
    for (let [i, line, character] = [0, 0, 0]; i < data.length; i += 5) {
      const [lines = 0, characters = 0, length = 0, type = 0] = data.slice(i, i + 4);
      [line, character] = [line + lines, (lines > 0 ? 0 : character) + characters];
      const start = offsetOf(doc, { line, character });
      ranges.push(marks?.[type]?.range(start, start + length) ?? []);
    }
    return ranges.flat();
  },
  (update) => update.viewportMoved,
);

export function colours(path: string): Extension {
  return [syntaxHighlighting(classHighlighter), /\.(pnml|xml)$/i.test(path) ? xml() : [text, meanings]];
}
