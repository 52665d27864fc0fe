// The language server's process, and the requests that it adds to LSP.

import * as path from "node:path";
import * as vscode from "vscode";
import { DidChangeConfigurationNotification, ExecuteCommandRequest, LanguageClient, type Middleware, State } from "vscode-languageclient/node";
import { languages } from "./editor";
import type { Line, Queries, Query, Requests } from "./panel/protocol";

export class Server {
  readonly log = vscode.window.createOutputChannel("vass", { log: true });

  private readonly queriesChanged = new vscode.EventEmitter<{ uri: vscode.Uri; queries: Query[] }>();
  readonly onDidChangeQueries = this.queriesChanged.event;

  private readonly stateChanged = new vscode.EventEmitter<void>();
  readonly onDidChangeState = this.stateChanged.event;

  private client: LanguageClient | undefined;
  private restarted = Promise.resolve();

  constructor(
    private readonly extensionPath: string,
    private readonly middleware: Middleware,
  ) {}

  get running(): boolean {
    return this.client?.state === State.Running;
  }

  get starting(): boolean {
    return this.client?.state === State.Starting;
  }

  /** Starts the server, in place of one that runs. A failure is shown to the user. */
  restart(): Promise<void> {
    this.restarted = this.restarted
      .then(() => this.stop())
      .then(() => this.start())
      .catch((error: unknown) => void this.reportFailure(error));
    return this.restarted;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error: unknown) => this.log.warn(`stopping the server: ${String(error)}`));
  }

  /** Acts on a change of the settings. */
  async configure(change: vscode.ConfigurationChangeEvent): Promise<void> {
    if (change.affectsConfiguration("vass.path")) {
      await this.restart();
    } else if (change.affectsConfiguration("vass") && this.running) {
      await this.client?.sendNotification(DidChangeConfigurationNotification.type, { settings: null });
    }
  }

  request<Method extends keyof Requests>(method: Method, params: Requests[Method][0]): Promise<Requests[Method][1]> {
    return this.send(method, params);
  }

  async queries(uri: vscode.Uri): Promise<Query[]> {
    const answer = await this.logged(this.request("vass/queries", { textDocument: { uri: uri.toString() } }));
    return answer?.queries ?? [];
  }

  async execute(command: "vass.run" | "vass.cancel", line: Line): Promise<void> {
    await this.logged(this.send(ExecuteCommandRequest.method, { command, arguments: [line] }));
  }

  private send<Result>(method: string, params: object): Promise<Result> {
    return this.client && this.running ? this.client.sendRequest(method, params) : Promise.reject(new Error("the language server is not running"));
  }

  /** A request that fails is logged, and has no answer. */
  private logged<Result>(answer: Promise<Result>): Promise<Result | undefined> {
    return answer.catch((error: unknown) => {
      this.log.warn(String(error));
      return undefined;
    });
  }

  private async start(): Promise<void> {
    this.client = new LanguageClient(
      "vass",
      "vass",
      { command: this.program(), args: ["lsp"], options: { cwd: this.extensionPath } },
      {
        documentSelector: languages.map((language) => ({ language })),
        initializationOptions: { queries: true, choosesLogs: true, hoverHasProblems: true },
        markdown: { supportHtml: true }, // for a table with a picture and its legend; the server escapes users' text
        outputChannel: this.log,
        middleware: this.middleware,
      },
    );
    this.client.onDidChangeState(() => this.stateChanged.fire());
    this.client.onNotification("vass/queries", ({ uri, queries }: Queries) => {
      this.queriesChanged.fire({ uri: vscode.Uri.parse(uri), queries });
    });
    await this.client.start();
  }

  /**
   * No folder has a say in which program runs: the setting has the scope "machine",
   * and its value is never looked up in a working directory or on the PATH.
   */
  private program(): string {
    const chosen = vscode.workspace.getConfiguration("vass").get<string>("path", "");
    if (chosen === "") {
      return path.join(this.extensionPath, "bin", process.platform === "win32" ? "vass.exe" : "vass");
    }
    if (!path.isAbsolute(chosen)) {
      throw new Error("the setting vass.path must be an absolute path");
    }
    return chosen;
  }

  private async reportFailure(error: unknown): Promise<void> {
    this.stateChanged.fire();
    const cause = error instanceof Error ? error.message : String(error);
    if (await vscode.window.showErrorMessage(`vass could not start: ${cause}`, "Open Settings")) {
      await vscode.commands.executeCommand("workbench.action.openSettings", "vass.path");
    }
  }
}
