// Signature help, whenever typing pauses within a call. That of the LSP client drops an answer
// that the next key overtakes, and cannot be closed.

import type { Extension } from "@codemirror/state";
import { type EditorView, keymap, ViewPlugin } from "@codemirror/view";
import type { SignatureInformation } from "vscode-languageserver-protocol";
import { element, withCode } from "#panel/dom";
import { request } from "../server";
import { atCursor, pluginOf } from "./context";
import { tooltipSlot } from "./tooltip";

const pauseMilliseconds = 100;

const [shown, show] = tooltipSlot((transaction) => transaction.isUserEvent("select.pointer"));

const asker = ViewPlugin.define((view) => {
  let timer: number | undefined;
  return {
    update: ({ transactions, docChanged, selectionSet, state }) => {
      if (transactions.some((transaction) => transaction.isUserEvent("input")) || (state.field(shown) && (docChanged || selectionSet))) {
        clearTimeout(timer);
        timer = setTimeout(() => void ask(view).catch(reportError), pauseMilliseconds);
      }
    },
    destroy: () => clearTimeout(timer),
  };
});

export const signature: Extension = [shown, asker, keymap.of([{ key: "Escape", run: close }])];

async function ask(view: EditorView): Promise<void> {
  const [plugin, { doc, selection }] = [pluginOf(view), view.state];
  const help = await request(plugin, "textDocument/signatureHelp", atCursor(plugin));
  const found = help?.signatures[0];
  if (view.state.doc === doc) {
    const dom = found && draw(found, help.activeParameter ?? -1);
    const [{ head }, before] = [selection.main, view.state.field(shown)?.pos];
    const pos = before !== undefined && doc.lineAt(before).from === doc.lineAt(head).from ? before : head;
    view.dispatch({ effects: show.of(dom ? { pos, above: true, create: () => ({ dom }) } : null) });
  }
}

function draw({ label, parameters, documentation }: SignatureInformation, active: number): HTMLElement {
  const name = parameters?.[active]?.label;
  const at = typeof name === "string" ? label.indexOf(name, label.indexOf("(")) : -1;
  const usage = typeof name === "string" && at >= 0 ? [label.slice(0, at), element("strong", "", name), label.slice(at + name.length)] : [label];
  return element("div", "signature", element("div", "usage", ...usage), ...withCode(typeof documentation === "string" ? documentation : ""));
}

function close(view: EditorView): boolean {
  const open = view.state.field(shown) !== null;
  view.dispatch({ effects: show.of(null) });
  return open;
}
