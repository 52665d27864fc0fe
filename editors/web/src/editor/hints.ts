// The server's inlay hints: the range of a counter, and the names in a vector.

import { Decoration } from "@codemirror/view";
import { element } from "#panel/dom";
import { request } from "../server";
import { layer, Widget } from "./layer";
import { offsetOf, rangeOf } from "./positions";

export const hints = layer(
  "hints",
  async (plugin, doc) => {
    const found = await request(plugin, "textDocument/inlayHint", { textDocument: { uri: plugin.uri }, range: rangeOf(doc, plugin.view.viewport) });
    return (found ?? []).map(({ position, label, tooltip, paddingRight }) => {
      const [text, title] = [label, tooltip].map((part) => (typeof part === "string" ? part : "")) as [string, string];
      const widget = new Widget(text + title, () => Object.assign(element("span", paddingRight ? "hint before" : "hint", text), { title }));
      return Decoration.widget({ widget, side: paddingRight ? -1 : 1 }).range(offsetOf(doc, position));
    });
  },
  (update) => update.viewportMoved,
);
