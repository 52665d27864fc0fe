// The language server, as the page sees it: a worker, and a client that talks to it.

import { LSPClient, type LSPPlugin } from "@codemirror/lsp-client";
import DOMPurify from "dompurify";
import type * as lsp from "vscode-languageserver-protocol";
import type { Queries, Requests } from "#panel/protocol";
import { rootUri } from "./paths";
import type { FromWorker } from "./worker";

/** The requests that the page makes itself, each with its parameters and its result. */
interface Methods extends Requests {
  "textDocument/codeAction": [lsp.CodeActionParams, lsp.CodeAction[] | null];
  "textDocument/codeLens": [lsp.CodeLensParams, lsp.CodeLens[] | null];
  "textDocument/definition": [lsp.DefinitionParams, lsp.Location | lsp.Location[] | null];
  "textDocument/documentHighlight": [lsp.DocumentHighlightParams, lsp.DocumentHighlight[] | null];
  "textDocument/foldingRange": [lsp.FoldingRangeParams, lsp.FoldingRange[] | null];
  "textDocument/inlayHint": [lsp.InlayHintParams, lsp.InlayHint[] | null];
  "textDocument/prepareRename": [lsp.PrepareRenameParams, { placeholder: string }];
  "textDocument/rename": [lsp.RenameParams, lsp.WorkspaceEdit];
  "textDocument/semanticTokens/range": [lsp.SemanticTokensRangeParams, lsp.SemanticTokens | null];
  "textDocument/signatureHelp": [lsp.SignatureHelpParams, lsp.SignatureHelp | null];
  "workspace/executeCommand": [lsp.ExecuteCommandParams, null];
}

/** What the server tells or asks the page. */
export interface Listener {
  "textDocument/publishDiagnostics"(params: lsp.PublishDiagnosticsParams): void;
  "vass/queries"(params: Queries): void;
  "window/showDocument"(params: lsp.ShowDocumentParams): lsp.ShowDocumentResult;
  "window/showMessage"(params: lsp.ShowMessageParams): void;
  "workspace/applyEdit"(params: lsp.ApplyWorkspaceEditParams): lsp.ApplyWorkspaceEditResult;
  "workspace/inlayHint/refresh"(): void;
  "workspace/semanticTokens/refresh"(): void;
}

export type Phase = Exclude<FromWorker, string>;

/** All that a hover may hold. */
const allowedTags = ["p", "br", "strong", "em", "code", "pre", "span", "ul", "li", "img", "table", "tbody", "tr", "td"];

const clientCapabilities: lsp.ClientCapabilities = {
  general: { markdown: { parser: "marked", allowedTags } },
  window: { showDocument: { support: true } },
  workspace: {
    applyEdit: true,
    workspaceEdit: { documentChanges: true, resourceOperations: ["create"] },
    inlayHint: { refreshSupport: true },
    semanticTokens: { refreshSupport: true },
  },
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "refactor.rewrite"] } } },
    codeLens: {},
    publishDiagnostics: { versionSupport: true },
    rename: { prepareSupport: true },
  },
};

/** The server keeps its own time limits, and its start waits for a download. */
const neverMilliseconds = 2 ** 31 - 1;

export class Server {
  readonly client = new LSPClient({
    rootUri,
    initializationOptions: { queries: true, choosesLogs: true, hoverHasProblems: true, check: "onChange" },
    timeout: neverMilliseconds,
    extensions: [{ clientCapabilities }],
    sanitizeHTML: (html) => DOMPurify.sanitize(html, { ALLOWED_TAGS: allowedTags, ALLOWED_ATTR: ["src", "alt"], ALLOWED_URI_REGEXP: /^data:image\// }),
  });

  private readonly worker = new Worker("engine.js");
  /** What waits for the engine to start. */
  private early: unknown[] | undefined = [];
  private toClient: ((message: string) => void) | undefined;

  constructor(
    private readonly listener: Listener,
    onPhase: (phase: Phase) => void,
  ) {
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (typeof data === "string") {
        this.receive(data);
        return;
      }
      if ("ready" in data) {
        this.early?.forEach((message) => this.worker.postMessage(message));
        this.early = undefined;
      } else if ("failure" in data) {
        this.worker.terminate();
      }
      onPhase(data);
    };
    this.worker.onerror = (event: Partial<ErrorEvent>) => {
      this.worker.terminate();
      onPhase({ failure: event.message ?? "engine.js could not be fetched" });
    };
    this.client.connect({
      send: (message) => this.post(message),
      subscribe: (handler) => (this.toClient = handler),
      unsubscribe: () => (this.toClient = undefined),
    });
  }

  /** Gives the server a file to read, or takes one away. */
  put(uri: string, content: Blob | undefined): void {
    this.post({ name: decodeURIComponent(uri.slice("file:///".length)), content });
    const [changed, deleted] = [2, 3] as const;
    this.client.notification<lsp.DidChangeWatchedFilesParams>("workspace/didChangeWatchedFiles", { changes: [{ uri, type: content ? changed : deleted }] });
  }

  private post(message: unknown): void {
    if (this.early) {
      this.early.push(message);
    } else {
      this.worker.postMessage(message);
    }
  }

  /** The client would refuse every request of the server. */
  private receive(message: string): void {
    const { id, method, params } = JSON.parse(message) as { id?: number | string; method?: string; params: never };
    if (method === undefined || !(method in this.listener)) {
      this.toClient?.(message);
      return;
    }
    const result = this.listener[method as keyof Listener](params) ?? null;
    if (id !== undefined) {
      this.post(JSON.stringify({ jsonrpc: "2.0", id, result }));
    }
  }
}

/** Asks about the present text. A failure rejects with an Error whose message is for the user. */
export async function request<Method extends keyof Methods>(
  { client }: Server | LSPPlugin,
  method: Method,
  params: Methods[Method][0],
): Promise<Methods[Method][1]> {
  client.sync();
  try {
    return await client.request(method, params);
  } catch (error) {
    throw new Error((error as { message: string }).message, { cause: error });
  }
}
