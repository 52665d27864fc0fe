// A model in a link's fragment, which the browser sends to no host: JSON, in gzip for its checksum, in base64url.

import type { Bundle } from "./files";
import { isModelName } from "./paths";

const start = "#model=";
const mostBytes = 8 << 20;
const mostFiles = 100;
const tooLarge = `a link holds at most ${mostFiles} files and ${mostBytes >> 20} MB of text`;

export async function encode(bundle: Bundle): Promise<string> {
  const json = new Blob([JSON.stringify(bundle)]);
  if (json.size > mostBytes || bundle.length > mostFiles) {
    throw new Error(tooLarge);
  }
  const bytes = await new Response(json.stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join(""));
  return start + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Rejects with an Error whose message says what is wrong with the link. */
export async function decode(fragment: string): Promise<Bundle> {
  if (!fragment.startsWith(start)) {
    throw new Error("it holds no model");
  }
  let size = 0;
  let bundle: unknown;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform: (chunk, next) => ((size += chunk.length) > mostBytes ? next.error() : next.enqueue(chunk)),
  });
  try {
    const bytes = Uint8Array.from(atob(fragment.slice(start.length).replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
    bundle = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")).pipeThrough(limit)).json();
  } catch (cause) {
    throw new Error(size > mostBytes ? tooLarge : "it was cut short or changed on its way", { cause });
  }
  if (!isBundle(bundle)) {
    throw new Error("what it holds is not a model");
  }
  if (bundle.length > mostFiles) {
    throw new Error(tooLarge);
  }
  return bundle;
}

function isBundle(value: unknown): value is Bundle {
  const isFile = (file: unknown): file is Bundle[number] => Array.isArray(file) && typeof file[0] === "string" && typeof file[1] === "string" && isModelName(file[0]);
  return Array.isArray(value) && value.length > 0 && value.every(isFile) && new Map(value).size === value.length;
}
