// The page's entry: it joins the files, the server, the editor and the panel.

import type { Focus, Host } from "#panel/host";
import { Panel } from "#panel/panel";
import type { Line } from "#panel/protocol";
import type { Command } from "vscode-languageserver-protocol";
import { choose, download } from "./disk";
import { Editor } from "./editor/editor";
import { Files } from "./files";
import { setUpFrame, showSide } from "./frame";
import { complain, offer, onClick, part, tell } from "./page";
import { pathOf, uriOf } from "./paths";
import { type Phase, request, Server } from "./server";
import { clearCounts, showExcuse, showProblems, showQueries } from "./status";
import { Toolbar } from "./toolbar";

setUpFrame();
const files = new Files(await fetchExamples());

const server: Server = new Server(
  {
    "textDocument/publishDiagnostics": (params) => editor.diagnose(params),
    "vass/queries": ({ uri, queries }) => {
      if (pathOf(uri) === editor.path) {
        showQueries(queries);
        editor.refresh("verdicts");
        panel.refresh();
      }
    },
    "window/showDocument": ({ uri }) => ({ success: editor.show(pathOf(uri)) }),
    "window/showMessage": ({ type, message }) => tell(type <= 2 ? "problem" : "news", message),
    "workspace/applyEdit": ({ edit }) => ({ applied: editor.apply(edit) }),
    "workspace/inlayHint/refresh": () => editor.refresh("hints"),
    "workspace/semanticTokens/refresh": () => editor.refresh("colours"),
  },
  showPhase,
);

const host: Host = {
  request: (method, params) => request(server, method, params as never),
  select: (location, focus) => Promise.resolve().then(() => editor.select(location, focus)),
  edit: (uri, edit) => Promise.resolve().then(() => editor.edit(pathOf(uri), [edit])),
  save: (name, text) => Promise.resolve().then(() => download(name, text)),
  chooseLog: async () => {
    const [log] = await choose({});
    const uri = log && uriOf(log.name, "file:///logs");
    if (uri !== undefined) {
      server.put(uri, log);
    }
    return uri;
  },
};

const panel = new Panel(part("panel", HTMLElement), host, () => Promise.resolve(new Worker("layout.js")));

const editor: Editor = new Editor(part("model", HTMLElement), files, server, {
  shown: (path) => {
    toolbar.update();
    clearCounts();
    request(server, "vass/queries", { textDocument: { uri: uriOf(path) } }).then(({ queries }) => path === editor.path && showQueries(queries), reportError);
  },
  moved: (cursor) => panel.follow(cursor),
  edited: () => panel.refresh(),
  diagnosed: showProblems,
  focusing: () => showSide("model"),
  run: (command) => void run(command).catch(complain),
});

const toolbar = new Toolbar(files, editor);
onClick("format", () => editor.format());
onClick("problems", () => editor.listProblems());
onClick("stop", () => run({ title: "Stop", command: "vass.cancel" }));
showPhase({ loaded: 0 });
await toolbar.followLink();
editor.resume();

async function fetchExamples(): Promise<Map<string, string>> {
  try {
    return new Map(Object.entries((await (await fetch("examples.json")).json()) as Record<string, string>));
  } catch (error) {
    tell("problem", "The examples could not be fetched.", offer("Reload", () => location.reload()));
    throw error;
  }
}

function showPhase(phase: Phase): void {
  const excuse = "loaded" in phase ? `Loading the checker… ${Math.round(100 * phase.loaded)}%` : "failure" in phase ? "The checker is not running." : undefined;
  showExcuse(excuse);
  panel.suspend(excuse);
  if ("failure" in phase) {
    document.body.classList.add("stopped");
    tell("problem", `The checker has stopped: ${phase.failure}.`, offer("Reload", () => location.reload()));
  }
}

/** Carries out one of the server's commands. What the server would open as a file, the panel shows. */
async function run({ command, arguments: args }: Command): Promise<void> {
  const line = args?.[0] as Line;
  if (command === "vass.explain") {
    showInPanel(line, { kinds: [line.brief ? "summary" : "reasoning"] });
  } else if (command === "vass.showSeparator") {
    showInPanel(line, { kinds: ["monitor", "separator"] });
  } else if (command === "vass.replay") {
    const log = await host.chooseLog();
    if (log !== undefined) {
      showInPanel(line, { log });
    }
  } else {
    await request(server, "workspace/executeCommand", { command, arguments: args });
  }
}

function showInPanel({ uri, line }: Line, focus: Focus): void {
  const position = { line, character: 0 };
  editor.select({ uri, range: { start: position, end: position } }, false);
  panel.show({ uri, position }, focus);
  showSide("panel");
}
