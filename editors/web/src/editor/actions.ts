// Quick fixes and rewritings: a bulb where the server has some, and a menu that also holds the buttons of the line's lens.

import type { LSPPlugin } from "@codemirror/lsp-client";
import type { Extension } from "@codemirror/state";
import { Decoration, type EditorView, keymap } from "@codemirror/view";
import type { CodeAction, Range } from "vscode-languageserver-protocol";
import { button, element, withCode } from "#panel/dom";
import { complain } from "../page";
import { request } from "../server";
import { type Context, pluginOf } from "./context";
import { layer, refreshes, Widget } from "./layer";
import { rangeOf } from "./positions";
import { tooltipSlot } from "./tooltip";

const [menu, setMenu] = tooltipSlot(({ docChanged, selection }) => docChanged || selection !== undefined);

export function actions(context: Context): Extension {
  const open = (view: EditorView): boolean => {
    openMenu(view, context).catch(complain);
    return true;
  };
  const widget = new Widget("bulb", (view) => Object.assign(button("bulb", "Fixes and rewritings (Ctrl+.)", () => open(view)), { tabIndex: -1 }));
  const bulb = layer(
    "bulb",
    async (plugin, doc) => {
      const line = doc.lineAt(plugin.view.state.selection.main.head);
      const found = await actionsIn(plugin, rangeOf(doc, line));
      return found.length > 0 ? [Decoration.widget({ widget, side: 2 }).range(line.to)] : [];
    },
    (update) => update.selectionSet || refreshes(update, "verdicts"),
  );
  return [menu, bulb, keymap.of([{ key: "Mod-.", run: open }])];
}

export async function actionsIn(plugin: LSPPlugin, range: Range, only?: string[]): Promise<CodeAction[]> {
  return (await request(plugin, "textDocument/codeAction", { textDocument: { uri: plugin.uri }, range, context: { diagnostics: [], only } })) ?? [];
}

export function actionButton(view: EditorView, context: Context, { title, edit, command }: CodeAction): HTMLButtonElement {
  const act = (): void => {
    view.focus();
    if (edit) {
      context.apply(edit);
    }
    if (command) {
      context.run(command);
    }
  };
  return button("", "", act, ...withCode(title));
}

async function openMenu(view: EditorView, context: Context): Promise<void> {
  const [plugin, { doc, selection }] = [pluginOf(view), view.state];
  const range = rangeOf(doc, doc.lineAt(selection.main.head));
  const [found, lenses] = await Promise.all([actionsIn(plugin, range), request(plugin, "textDocument/codeLens", { textDocument: { uri: plugin.uri } })]);
  const commands = (lenses ?? []).flatMap(({ range: { start }, command }) => (command && start.line === range.start.line ? { title: command.title, command } : []));
  const items = [...found, ...commands].map((action) => Object.assign(actionButton(view, context, action), { role: "menuitem" }));
  const dom = Object.assign(element("div", "menu", ...(items.length > 0 ? items : [element("p", "", "Nothing to do on this line.")])), { role: "menu", tabIndex: -1 });
  dom.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step !== undefined) {
      event.preventDefault();
      items.at((items.findIndex((item) => item === event.target) + step) % items.length)?.focus();
    } else if (event.key === "Escape") {
      view.focus();
    }
  };
  dom.onmousedown = (event) => event.preventDefault(); // Safari would give no button the focus
  dom.addEventListener("focusout", ({ relatedTarget }) => {
    if (!dom.contains(relatedTarget as Node | null)) {
      setTimeout(() => view.dispatch({ effects: setMenu.of(null) }));
    }
  });
  if (view.state.doc === doc) {
    view.dispatch({ effects: setMenu.of({ pos: selection.main.head, create: () => ({ dom }) }) });
    (items[0] ?? dom).focus({ preventScroll: true });
  }
}
