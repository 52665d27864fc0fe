// Assertions in the Testing view: finding them, running them, and showing the results of checks on save.

import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import { sameUri } from "./editor";
import type { Line, Query, Status } from "./panel/protocol";
import type { Server } from "./server";
import { type Assertion, TestTree } from "./testtree";

const pattern = "**/*.vass";
const pollMilliseconds = 100;

export class Assertions implements vscode.Disposable {
  private readonly controller = vscode.tests.createTestController("vass", "vass");
  private readonly tree = new TestTree(this.controller);
  private readonly profile: vscode.TestRunProfile;
  private readonly subscriptions: vscode.Disposable;
  /** The status that the view shows for an item; "running" while a run that the user asked for has it. */
  private readonly shown = new WeakMap<vscode.TestItem, Status>();
  private discovered = false;

  constructor(private readonly server: Server) {
    this.controller.resolveHandler = this.controller.refreshHandler = () => this.discover();
    this.profile = this.controller.createRunProfile("Check", vscode.TestRunProfileKind.Run, (request, token) => this.run(request, token), true);
    const sources = vscode.workspace.createFileSystemWatcher(pattern, false, false, true);
    const deletions = vscode.workspace.createFileSystemWatcher("**", true, true, false); // of folders too
    this.subscriptions = vscode.Disposable.from(
      this.controller,
      sources,
      deletions,
      sources.onDidCreate((uri) => this.load(uri)),
      sources.onDidChange((uri) => this.load(uri)),
      deletions.onDidDelete((uri) => this.forget(uri)),
      vscode.workspace.onDidCloseTextDocument(async ({ uri, languageId }) => {
        if (languageId === "vass") {
          this.forget(uri);
          if (uri.scheme === "file" && vscode.workspace.getWorkspaceFolder(uri)) {
            await this.load(uri); // as it is on disk
          }
        }
      }),
      vscode.workspace.onDidChangeWorkspaceFolders(async ({ removed }) => {
        removed.forEach(({ uri }) => this.forget(uri));
        await this.discover();
      }),
      server.onDidChangeQueries(({ uri, queries }) => this.publish(uri, queries)),
      server.onDidChangeState(async () => {
        if (this.discovered && server.running) {
          await this.discover();
        }
      }),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async discover(): Promise<void> {
    this.discovered = true;
    for (const uri of await vscode.workspace.findFiles(pattern)) {
      await this.load(uri);
    }
  }

  private async load(uri: vscode.Uri): Promise<void> {
    this.publish(uri, await this.server.queries(uri));
  }

  private forget(root: vscode.Uri): void {
    for (const uri of this.tree.filesUnder(root)) {
      this.tree.update(uri, []);
    }
  }

  /** Shows the results that have changed without a request from the view, and takes back those that no longer stand. */
  private publish(uri: vscode.Uri, queries: Query[]): void {
    if (uri.scheme !== "file" && uri.scheme !== "untitled") {
      return; // such as the old side of a diff
    }
    const shown = ({ item }: Assertion): Status => this.shown.get(item) ?? "idle";
    const free = this.tree.update(uri, queries).filter((assertion) => shown(assertion) !== "running");
    if (free.some((assertion) => shown(assertion) !== outcome(assertion.query))) {
      // The unchanged results are repeated, as VS Code remembers only so many runs.
      const news = free.filter((assertion) => shown(assertion) !== "idle" || outcome(assertion.query) !== "idle");
      const items = news.map(({ item }) => item);
      const [continuous, preserveFocus, persist] = [true, true, false]; // so that no view opens by itself
      const request = new vscode.TestRunRequest(items, undefined, this.profile, continuous, preserveFocus);
      const run = this.controller.createTestRun(request, "vass", persist);
      for (const { item, query } of news) {
        this.report(run, { item, query: { ...query, status: outcome(query) } }, []); // a message would cover the line
      }
      run.end();
    }
  }

  private async run(request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> {
    const run = this.controller.createTestRun(request);
    const covers = (items: readonly vscode.TestItem[], item: vscode.TestItem): boolean =>
      items.some((chosen) => chosen === item || chosen === item.parent);
    const roots = request.include ?? [...this.controller.items].map(([, file]) => file);
    const files = [...this.controller.items].flatMap(([, { uri }]) => (uri && roots.some((root) => sameUri(uri, root.uri)) ? [uri] : []));
    const wanted = (item: vscode.TestItem): boolean => covers(roots, item) && !covers(request.exclude ?? [], item);
    try {
      await Promise.all(files.map((uri) => this.runFile(run, uri, wanted, token)));
    } finally {
      run.end();
    }
  }

  private async runFile(
    run: vscode.TestRun,
    uri: vscode.Uri,
    wanted: (item: vscode.TestItem) => boolean,
    token: vscode.CancellationToken,
  ): Promise<void> {
    const current = async (): Promise<Assertion[]> => this.tree.update(uri, await this.server.queries(uri));
    const lineOf = ({ query }: Assertion): Line => ({ uri: uri.toString(), line: query.range.start.line });
    let waiting = (await current()).filter(({ item }) => wanted(item));
    for (const { item } of waiting) {
      this.shown.set(item, "running");
      run.started(item);
    }
    await Promise.all(waiting.map((assertion) => this.server.execute("vass.run", lineOf(assertion))));
    while (waiting.length > 0) {
      const cancelled = token.isCancellationRequested;
      if (cancelled) {
        await Promise.all(waiting.map((assertion) => this.server.execute("vass.cancel", lineOf(assertion))));
      }
      const items = new Set(waiting.map(({ item }) => item));
      waiting = [];
      for (const assertion of (await current()).filter(({ item }) => items.has(item))) {
        if (assertion.query.status === "running" && !cancelled) {
          waiting.push(assertion);
        } else {
          const { text, title, detail } = assertion.query;
          run.appendOutput(`${text}\r\n  ${title}\r\n`, undefined, assertion.item);
          this.report(run, assertion, [new vscode.TestMessage(`${title}\n${detail}`.trim())]);
        }
      }
      await sleep(waiting.length > 0 ? pollMilliseconds : 0);
    }
  }

  private report(run: vscode.TestRun, { item, query }: Assertion, messages: vscode.TestMessage[]): void {
    const milliseconds = query.seconds * 1000;
    this.shown.set(item, outcome(query));
    switch (query.status) {
      case "holds":
        run.passed(item, milliseconds);
        break;
      case "fails":
        run.failed(item, messages, milliseconds);
        break;
      case "unknown":
      case "invalid":
        run.errored(item, messages, milliseconds);
        break;
      default:
        run.skipped(item);
    }
  }
}

/** A query that is being written or checked has no result yet. */
function outcome(query: Query): Status {
  return query.status === "running" || query.status === "invalid" ? "idle" : query.status;
}
