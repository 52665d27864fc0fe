// The status bar: how the queries of the active file stand.

import * as vscode from "vscode";
import { activeEditor, sameUri } from "./editor";
import { type Query, standing, type Status } from "./panel/protocol";
import type { Server } from "./server";

const tallies: [status: Status | "answered", icon: string, words: string][] = [
  ["running", "loading~spin", "being checked"],
  ["holds", "check", "holding"],
  ["fails", "close", "failing"],
  ["answered", "circle-small-filled", "answered"],
  ["unknown", "question", "unknown"],
  ["invalid", "warning", "with an error in the text"],
  ["idle", "circle-large-outline", "not checked"],
];

export class StatusBar implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("vass.status", vscode.StatusBarAlignment.Left);
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly server: Server) {
    this.item.name = "vass";
    this.subscriptions = vscode.Disposable.from(
      this.item,
      vscode.window.onDidChangeActiveTextEditor(() => this.refresh()),
      vscode.workspace.onDidOpenTextDocument(() => this.refresh()), // also a change of language
      server.onDidChangeState(() => this.refresh()),
      server.onDidChangeQueries(({ uri, queries }) => this.show(uri, queries)),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async refresh(): Promise<void> {
    const uri = activeEditor()?.document.uri;
    if (uri === undefined) {
      this.item.hide();
    } else if (this.server.running) {
      this.show(uri, await this.server.queries(uri));
    } else if (this.server.starting) {
      this.set("$(loading~spin)", ["Starting the language server"], "vass.showLog", false);
    } else {
      this.set("stopped", ["The language server is not running.", "Click to start it."], "vass.restart", true);
    }
  }

  private show(uri: vscode.Uri, queries: Query[]): void {
    if (!sameUri(uri, activeEditor()?.document.uri)) {
      return;
    }
    const counted = tallies
      .map(([status, icon, words]) => ({ icon, words, count: queries.filter((query) => standing(query) === status).length }))
      .filter(({ count }) => count > 0);
    this.set(
      counted.map(({ icon, count }) => `$(${icon}) ${count}`).join(" "),
      [...counted.map(({ words, count }) => `${count} ${words}`), "Click to show the panel."],
      "vass.showPanel",
      queries.some((query) => query.assertion && query.status === "fails"),
    );
  }

  private set(text: string, tooltip: string[], command: string, alarming: boolean): void {
    this.item.text = `vass ${text}`.trim();
    this.item.tooltip = tooltip.join("\n");
    this.item.command = command;
    this.item.backgroundColor = alarming ? new vscode.ThemeColor("statusBarItem.errorBackground") : undefined;
    this.item.show();
  }
}
