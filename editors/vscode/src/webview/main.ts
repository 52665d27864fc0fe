// The panel in a webview of VS Code. Its Host passes each call on to the extension.

import type { Host } from "../panel/host";
import { Panel } from "../panel/panel";
import type { ToExtension, ToWebview } from "./messages";

const api = acquireVsCodeApi();
const waiting = new Map<number, { resolve: (result: never) => void; reject: (error: Error) => void }>();
let calls = 0;

function call(method: keyof Host, ...args: unknown[]): Promise<never> {
  const id = calls++;
  api.postMessage({ id, method, args });
  return new Promise((resolve, reject) => waiting.set(id, { resolve, reject }));
}

const host: Host = {
  request: (method, params) => call("request", method, params),
  select: (location, focus) => call("select", location, focus),
  edit: (uri, edit) => call("edit", uri, edit),
  save: (name, text) => call("save", name, text),
  chooseLog: () => call("chooseLog"),
};

/** A webview may start a worker only from a blob. */
async function startWorker(): Promise<Worker> {
  const script = await fetch(document.body.dataset.worker ?? "");
  return new Worker(URL.createObjectURL(await script.blob()));
}

const panel = new Panel(document.body, host, startWorker);

window.addEventListener("message", ({ data }: MessageEvent<ToWebview>) => {
  if ("method" in data) {
    // JSON has turned each undefined into null.
    Reflect.apply(panel[data.method].bind(panel), undefined, data.args.map((arg: unknown) => arg ?? undefined));
  } else {
    const { resolve, reject } = waiting.get(data.id) ?? {};
    waiting.delete(data.id);
    if (data.error === undefined) {
      resolve?.(data.result as never);
    } else {
      reject?.(new Error(data.error));
    }
  }
});
api.postMessage("ready" satisfies ToExtension);
