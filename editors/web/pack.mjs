// Compresses the engine, which src/worker.ts unpacks: many static servers would send it as it is.
// Under the name .br, some would have the browser unpack it first.

import { readFileSync, writeFileSync } from "node:fs";
import { brotliCompressSync, constants } from "node:zlib";

const params = { [constants.BROTLI_PARAM_QUALITY]: 6, [constants.BROTLI_PARAM_LGWIN]: constants.BROTLI_MAX_WINDOW_BITS };
writeFileSync("out/site/engine.bin", brotliCompressSync(readFileSync("out/engine.wasm"), { params }));
