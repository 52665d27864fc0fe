// What the extension and its webview tell each other: each calls methods of the other.

import type { Controls, Host } from "../panel/host";

type Call<Callee> = { [Method in keyof Callee]: Callee[Method] extends (...args: infer Args) => unknown ? { method: Method; args: Args } : never }[keyof Callee];

export type ToExtension = "ready" | (Call<Host> & { id: number });
export type ToWebview = Call<Controls> | { id: number; result?: unknown; error?: string };
