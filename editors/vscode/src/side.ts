// The side panel, as the extension sees it: a webview that is told of the cursor, and is served what it asks for.

import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { activeEditor, asRange, besideModel, isModel, sameUri, select } from "./editor";
import type { Cursor, Focus, Host } from "./panel/host";
import type { Line } from "./panel/protocol";
import type { Server } from "./server";
import type { ToExtension, ToWebview } from "./webview/messages";

const viewType = "vass.panel";

export class SidePanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private ready = false;
  private cursor: Cursor | undefined;
  /** What a lens asked for before the webview was ready. */
  private early: ToWebview | undefined;
  private readonly subscriptions: vscode.Disposable;

  private readonly host: Host = {
    request: (method, params) => this.server.request(method, params),
    select: ({ uri, range }, focus) => select(vscode.Uri.parse(uri), asRange(range), !focus),
    edit: async (uri, { range, newText }) => {
      const edit = new vscode.WorkspaceEdit();
      edit.replace(vscode.Uri.parse(uri), asRange(range), newText);
      await vscode.workspace.applyEdit(edit);
    },
    save: async (name, text) => {
      const file = await vscode.window.showSaveDialog({ defaultUri: besideModel(this.cursor?.uri, name) });
      if (file) {
        await vscode.workspace.fs.writeFile(file, Buffer.from(text));
      }
    },
    chooseLog: async () => {
      const files = await vscode.window.showOpenDialog({ title: "Replay a log", openLabel: "Replay", defaultUri: besideModel(this.cursor?.uri, ".") });
      return files?.[0]?.toString();
    },
  };

  constructor(
    private readonly extension: vscode.Uri,
    private readonly server: Server,
  ) {
    this.follow();
    this.subscriptions = vscode.Disposable.from(
      vscode.window.registerWebviewPanelSerializer(viewType, { deserializeWebviewPanel: (panel) => Promise.resolve(panel).then((restored) => this.adopt(restored)) }),
      vscode.window.onDidChangeActiveTextEditor(() => this.follow()),
      vscode.window.onDidChangeTextEditorSelection(() => this.follow()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => isModel(document) && this.refresh()),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => {
        if (this.cursor && sameUri(uri, vscode.Uri.parse(this.cursor.uri))) {
          this.cursor = undefined;
          this.tell({ method: "follow", args: [undefined] });
        }
      }),
      server.onDidChangeQueries(() => this.refresh()),
      server.onDidChangeState(() => this.tellState()),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  show(): void {
    this.follow();
    if (this.panel) {
      this.panel.reveal(undefined, true);
    } else {
      const column = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      this.adopt(vscode.window.createWebviewPanel(viewType, "vass", column, { retainContextWhenHidden: true, enableFindWidget: true }));
    }
  }

  /** Moves the cursor to a line, and shows one part of its page. */
  async showLine({ uri, line }: Line, focus: Focus): Promise<void> {
    await select(vscode.Uri.parse(uri), new vscode.Range(line, 0, line, 0), false);
    this.show();
    this.early = { method: "show", args: [{ uri, position: { line, character: 0 } }, focus] };
    this.tellEarly();
  }

  /** Asks for a log, and replays it on the monitor or the machine at a line. */
  async replay(line: Line): Promise<void> {
    const log = await this.host.chooseLog();
    if (log !== undefined) {
      await this.showLine(line, { log });
    }
  }

  private adopt(panel: vscode.WebviewPanel): void {
    this.panel?.dispose();
    [this.panel, this.ready] = [panel, false];
    const resource = (...parts: string[]): vscode.Uri => vscode.Uri.joinPath(this.extension, ...parts);
    const { webview } = panel;
    const address = (...parts: string[]): string => webview.asWebviewUri(resource(...parts)).toString();
    const nonce = randomUUID();
    const policy = `default-src 'none'; style-src ${webview.cspSource}; connect-src ${webview.cspSource}; worker-src blob:; script-src 'nonce-${nonce}' 'wasm-unsafe-eval'`;
    panel.iconPath = resource("media", "icon.svg");
    webview.options = { enableScripts: true, localResourceRoots: [resource("media"), resource("out")] };
    webview.html = `<!DOCTYPE html>
      <html lang="en">
        <head>
          <meta charset="utf-8">
          <meta http-equiv="Content-Security-Policy" content="${policy}">
          <link rel="stylesheet" href="${address("media", "theme.css")}">
          <link rel="stylesheet" href="${address("media", "panel.css")}">
        </head>
        <body data-worker="${address("out", "layout.js")}"><script nonce="${nonce}" src="${address("out", "panel.js")}"></script></body>
      </html>`;
    webview.onDidReceiveMessage((message: ToExtension) => this.receive(message));
    panel.onDidChangeViewState(() => this.follow());
    panel.onDidDispose(() => ([this.panel, this.ready] = [undefined, false]));
  }

  private async receive(message: ToExtension): Promise<void> {
    if (message === "ready") {
      this.ready = true;
      this.tellState();
      this.follow();
      this.tellEarly();
      return;
    }
    const { id, method, args } = message;
    try {
      this.tell({ id, result: await (Reflect.apply(this.host[method].bind(this.host), undefined, args) as Promise<unknown>) });
    } catch (error) {
      this.tell({ id, error: error instanceof Error ? error.message : String(error) });
    }
  }

  private follow(): void {
    const editor = activeEditor();
    if (editor) {
      const { line, character } = editor.selection.active;
      this.cursor = { uri: editor.document.uri.toString(), position: { line, character } };
    }
    if (this.panel?.visible) {
      this.tell({ method: "follow", args: [this.cursor] });
      this.refresh();
    }
  }

  private refresh(): void {
    if (this.panel?.visible) {
      this.tell({ method: "refresh", args: [] });
    }
  }

  private tellState(): void {
    const { running, starting } = this.server;
    this.tell({ method: "suspend", args: [running ? undefined : starting ? "Starting…" : "The language server is not running."] });
  }

  private tellEarly(): void {
    if (this.ready && this.early) {
      this.tell(this.early);
      this.early = undefined;
    }
  }

  private tell(message: ToWebview): void {
    if (this.ready) {
      void this.panel?.webview.postMessage(message);
    }
  }
}
