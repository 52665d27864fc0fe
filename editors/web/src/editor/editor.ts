// The editor shows one file at a time, which is the server's only open document. It keeps the files,
// and the server's copies of them, in step with its text.

import { historyField } from "@codemirror/commands";
import { openLintPanel, setDiagnostics } from "@codemirror/lint";
import { formatDocument } from "@codemirror/lsp-client";
import { type ChangeSpec, EditorState, type Text } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import type * as lsp from "vscode-languageserver-protocol";
import type { Cursor } from "#panel/host";
import type { Files } from "../files";
import { pathOf, uriOf } from "../paths";
import type { Server } from "../server";
import { recall, remember } from "../storage";
import { type Context, pluginOf } from "./context";
import { diagnosticOf } from "./diagnostics";
import { type LayerName, refresh } from "./layer";
import { positionOf, spanOf } from "./positions";
import { setup } from "./setup";

/** What the editor tells the page. */
interface Events {
  shown(path: string): void;
  moved(cursor: Cursor): void;
  edited(): void;
  diagnosed(problems: number): void;
  /** The editor is about to take the keyboard. */
  focusing(): void;
  run(command: lsp.Command): void;
}

export class Editor implements Context {
  /** Empty until a file is shown. */
  path = "";
  private readonly view: EditorView;
  /** The selections and undo histories of the files that were shown before. Their verdicts may no longer hold. */
  private readonly left = new Map<string, unknown>();

  constructor(
    parent: HTMLElement,
    private readonly files: Files,
    private readonly server: Server,
    private readonly events: Events,
  ) {
    this.view = new EditorView({ parent });
    files.paths().forEach((path) => this.publish(path));
    files.onChange((path) => (path === this.path ? this.follow() : this.publish(path)));
  }

  /** Shows the file of the last visit or else the first, unless one is shown. */
  resume(): void {
    [this.path, history.state as unknown, recall("shown"), ...this.files.paths()].some((path) => typeof path === "string" && this.show(path));
  }

  /** Returns whether there is such a file. */
  show(path: string): boolean {
    const text = this.files.read(path);
    if (text === undefined || path === this.path) {
      return text !== undefined;
    }
    if (this.path !== "") {
      this.left.set(this.path, this.view.state.toJSON({ history: historyField }));
      this.publish(this.path);
    }
    this.path = path;
    history.replaceState(path, ""); // for a reload, if other tabs show other files
    remember("shown", path);
    const extensions = [this.server.client.plugin(uriOf(path)), setup(path, this), EditorView.updateListener.of((update) => this.notice(update))];
    const left = this.left.get(path);
    const state = left ? EditorState.fromJSON(left, { extensions }, { history: historyField }) : EditorState.create({ doc: text, extensions });
    this.view.setState(state.update({ changes: difference(state, text) }).state);
    this.view.dispatch({ effects: EditorView.scrollIntoView(this.view.state.selection.main, { y: "center" }) });
    this.events.shown(path);
    this.tellCursor();
    return true;
  }

  select({ uri, range }: lsp.Location, focus: boolean): void {
    if (this.show(pathOf(uri))) {
      const { from, to } = spanOf(this.view.state.doc, range);
      this.view.dispatch({ selection: { anchor: from, head: to }, effects: EditorView.scrollIntoView(from, { yMargin: 48 }) });
      if (focus) {
        this.focus();
      }
    }
  }

  focus(): void {
    this.events.focusing();
    this.view.focus();
  }

  apply({ documentChanges = [] }: lsp.WorkspaceEdit): boolean {
    if (documentChanges.some((change) => "edits" in change && this.isPast(change.textDocument))) {
      return false;
    }
    for (const change of documentChanges) {
      if ("edits" in change) {
        this.edit(pathOf(change.textDocument.uri), change.edits as lsp.TextEdit[]);
      } else if (change.kind === "create") {
        this.files.write(pathOf(change.uri), this.files.read(pathOf(change.uri)) ?? "");
      }
    }
    return true;
  }

  edit(path: string, edits: lsp.TextEdit[]): void {
    const changesIn = (doc: Text): ChangeSpec => edits.map(({ range, newText }) => ({ ...spanOf(doc, range), insert: newText }));
    if (path === this.path) {
      this.view.dispatch({ changes: changesIn(this.view.state.doc) });
    } else {
      const state = EditorState.create({ doc: this.files.read(path) });
      this.files.write(path, state.update({ changes: changesIn(state.doc) }).newDoc.toString());
    }
  }

  run(command: lsp.Command): void {
    this.events.run(command);
  }

  diagnose({ uri, version, diagnostics }: lsp.PublishDiagnosticsParams): void {
    if (pathOf(uri) === this.path && !this.isPast({ uri, version })) {
      const { state } = this.view;
      this.view.dispatch(setDiagnostics(state, diagnostics.map((diagnostic) => diagnosticOf(state.doc, this, diagnostic))));
      this.events.diagnosed(diagnostics.length);
    }
  }

  refresh(layer: LayerName): void {
    this.view.dispatch({ effects: refresh.of(layer) });
  }

  format(): void {
    formatDocument(this.view);
  }

  listProblems(): void {
    this.focus();
    openLintPanel(this.view);
  }

  /** Whether the server speaks of a text that the editor has left behind. */
  private isPast({ uri, version }: { uri: string; version?: number | null }): boolean {
    const { client } = pluginOf(this.view);
    client.sync();
    return typeof version === "number" && version !== client.workspace.getFile(uriOf(pathOf(uri)))?.version;
  }

  private notice({ docChanged, selectionSet, state }: ViewUpdate): void {
    if (docChanged) {
      const text = state.doc.toString();
      if (text !== this.files.read(this.path)) {
        this.files.write(this.path, text);
      }
      this.events.edited();
    }
    if (docChanged || selectionSet) {
      this.tellCursor();
    }
  }

  private tellCursor(): void {
    const { doc, selection } = this.view.state;
    this.events.moved({ uri: uriOf(this.path), position: positionOf(doc, selection.main.head) });
  }

  /** Takes over a change to the shown file that was not typed here. */
  private follow(): void {
    const [{ state }, text] = [this.view, this.files.read(this.path)];
    if (text === undefined) {
      this.resume();
    } else if (text !== state.doc.toString()) {
      this.view.dispatch({ changes: difference(state, text) });
    }
  }

  private publish(path: string): void {
    const text = this.files.read(path);
    this.server.put(uriOf(path), text === undefined ? undefined : new Blob([text]));
  }
}

/** Returns the one change, as short as can be, that leads to a text. */
function difference(state: EditorState, text: string): ChangeSpec {
  const [before, after] = [state.doc.toString(), state.toText(text).toString()];
  const shorter = Math.min(before.length, after.length);
  let [from, kept] = [0, 0];
  while (from < shorter && before[from] === after[from]) {
    from++;
  }
  while (from + kept < shorter && before.at(-1 - kept) === after.at(-1 - kept)) {
    kept++;
  }
  return { from, to: before.length - kept, insert: after.slice(from, after.length - kept) };
}
