// The worker of the language server. It fetches and starts ../engine, which then takes the messages.

import loadBrotli, { BrotliStreamResultCode, DecompressStream } from "brotli-dec-wasm/web";

/** What the worker tells the page: a message of the protocol, or how the start is going. */
export type FromWorker = string | { loaded: number } | { ready: true } | { failure: string };

declare function importScripts(url: string): void;
declare const Go: new () => { importObject: WebAssembly.Imports; run(instance: WebAssembly.Instance): Promise<void> };

function tell(message: FromWorker): void {
  postMessage(message);
}

async function fetched(name: string): Promise<Response> {
  const response = await fetch(name).catch(() => undefined);
  if (!response?.ok) {
    throw new Error(`${name} could not be fetched`);
  }
  return response;
}

/** Undoes ../pack.mjs, and tells how many of so many bytes have come. */
function unpacker(size: number): TransformStream<Uint8Array, Uint8Array> {
  const brotli = new DecompressStream();
  let arrived = 0;
  return new TransformStream({
    transform(chunk, next) {
      tell({ loaded: Math.min(1, (arrived += chunk.length) / size) });
      for (let more = true; more; ) {
        const result = brotli.decompress(chunk, 1 << 20);
        next.enqueue(result.buf);
        [chunk, more] = [chunk.subarray(result.input_offset), result.code === BrotliStreamResultCode.NeedsMoreOutput];
        result.free();
      }
    },
    flush: () => brotli.free(),
  });
}

async function run(): Promise<void> {
  const [{ body, headers }, brotli] = await Promise.all([fetched("engine.bin"), fetched("brotli.wasm")]);
  await loadBrotli({ module_or_path: await brotli.arrayBuffer() });
  importScripts("wasm_exec.js");
  const code = body?.pipeThrough(unpacker(Number(headers.get("Content-Length") ?? Infinity)));
  const go = new Go();
  const { instance } = await WebAssembly.instantiateStreaming(new Response(code, { headers: { "Content-Type": "application/wasm" } }), go.importObject);
  await go.run(instance);
  throw new Error("it has ended, perhaps for lack of memory");
}

run().catch((error: unknown) => tell({ failure: error instanceof Error ? error.message : String(error) }));
