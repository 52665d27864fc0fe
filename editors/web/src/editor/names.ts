// What can be done with the name at the cursor: see its uses, go to its definition, rename it.

import type { Extension } from "@codemirror/state";
import { Decoration, EditorView, keymap, showDialog } from "@codemirror/view";
import { complain } from "../page";
import { request } from "../server";
import { atCursor, type Context, pluginOf } from "./context";
import { layer } from "./layer";
import { spanOf } from "./positions";

const use = Decoration.mark({ class: "use" });

const uses = layer(
  "uses",
  async (plugin, doc) => {
    const found = await request(plugin, "textDocument/documentHighlight", atCursor(plugin));
    return (found ?? []).map(({ range }) => spanOf(doc, range)).flatMap(({ from, to }) => (from < to ? use.range(from, to) : []));
  },
  (update) => update.selectionSet,
);

export function names(context: Context): Extension {
  const command = (work: typeof rename) => (view: EditorView) => {
    work(view, context).catch(complain);
    return true;
  };
  return [
    uses,
    keymap.of([
      { key: "F2", run: command(rename) },
      { key: "F12", run: command(goToDefinition) },
    ]),
    EditorView.clickAddsSelectionRange.of((event) => event.altKey),
    EditorView.domEventHandlers({ click: (event, view) => (event.ctrlKey || event.metaKey) && command(goToDefinition)(view) }),
  ];
}

async function goToDefinition(view: EditorView, context: Context): Promise<void> {
  const plugin = pluginOf(view);
  const [location] = [(await request(plugin, "textDocument/definition", atCursor(plugin))) ?? []].flat();
  if (location) {
    context.select(location, true);
  }
}

async function rename(view: EditorView, context: Context): Promise<void> {
  const plugin = pluginOf(view);
  const [name, { doc }] = [atCursor(plugin), view.state];
  const { placeholder } = await request(plugin, "textDocument/prepareRename", name);
  const { close, result } = showDialog(view, { label: "New name", input: { name: "name", value: placeholder }, submitLabel: "Rename", focus: true, top: true });
  const form = await result;
  view.dispatch({ effects: close });
  const newName = form?.querySelector("input")?.value;
  if (newName !== undefined && (view.state.doc !== doc || !context.apply(await request(plugin, "textDocument/rename", { ...name, newName })))) {
    throw new Error("the text has changed meanwhile, so nothing was renamed");
  }
}
