// The extension's entry: it joins the server to the panel, the status bar, the Testing view and the commands.

import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient";
import snippets from "../snippets.json";
import { activeEditor, besideModel, sameUri } from "./editor";
import type { Line } from "./panel/protocol";
import { Server } from "./server";
import { SidePanel } from "./side";
import { StatusBar } from "./status";
import { Assertions } from "./testing";

let stopServer: (() => Promise<void>) | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server: Server = new Server(context.extensionPath, {
    executeCommand: (...call) => routeCommand(panel, ...call),
  });
  const panel = new SidePanel(context.extensionUri, server);
  stopServer = () => server.stop();
  context.subscriptions.push(
    server.log,
    panel,
    new StatusBar(server),
    new Assertions(server),
    vscode.commands.registerCommand("vass.showPanel", () => panel.show()),
    vscode.commands.registerCommand("vass.newExample", newExample),
    vscode.commands.registerCommand("vass.restart", () => server.restart()),
    vscode.commands.registerCommand("vass.showLog", () => server.log.show()),
    vscode.workspace.onDidChangeConfiguration((change) => server.configure(change)),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await stopServer?.();
}

/**
 * Carries out one of the server's commands. A lens passes the line that it stands above, a menu
 * passes a document, and the command palette nothing. What the server would open as a file, the panel shows.
 */
function routeCommand(panel: SidePanel, ...[command, args, next]: Parameters<NonNullable<Middleware["executeCommand"]>>): unknown {
  const given = args[0] as Line | vscode.Uri | undefined;
  if (given === undefined && command === "vass.cancel") {
    return next(command, []);
  }
  const line: Line | undefined = given instanceof vscode.Uri ? { uri: given.toString(), line: 0 } : (given ?? cursorLine());
  if (line === undefined) {
    return undefined;
  }
  switch (command) {
    case "vass.explain":
      return panel.showLine(line, { kinds: [line.brief ? "summary" : "reasoning"] });
    case "vass.showSeparator":
      return panel.showLine(line, { kinds: ["monitor", "separator"] });
    case "vass.replay":
      return panel.replay(line);
    default:
      return next(command, [line]);
  }
}

function cursorLine(): Line | undefined {
  const editor = activeEditor();
  return editor && { uri: editor.document.uri.toString(), line: editor.selection.active.line };
}

/** Opens an unsaved file with a plain name that is still free. Without one, VS Code would name it after its first line. */
async function newExample(): Promise<void> {
  const untitled = (file: vscode.Uri): vscode.Uri => file.with({ scheme: "untitled" });
  const taken = async (file: vscode.Uri): Promise<boolean> =>
    vscode.workspace.textDocuments.some(({ uri }) => sameUri(uri, untitled(file))) || vscode.workspace.fs.stat(file).then(() => true, () => false);
  let file = besideModel(undefined, "example.vass");
  for (let n = 2; await taken(file); n++) {
    file = besideModel(undefined, `example-${n}.vass`);
  }
  const editor = await vscode.window.showTextDocument(untitled(file));
  await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), snippets["Two machines and an assertion"].body.join("\n").replace("$0", "")));
  await vscode.commands.executeCommand("vass.runAll", { uri: editor.document.uri.toString(), line: 0 });
}
