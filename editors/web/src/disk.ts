// The user's disk, as far as a page reaches it.

import { element } from "#panel/dom";

/** Returns no file if the user thinks better of it. */
export function choose(options: { accept?: string; multiple?: boolean }): Promise<File[]> {
  const input = Object.assign(element("input", ""), { type: "file" }, options);
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

export function onDrop(dropped: (files: File[]) => void): void {
  for (const type of ["dragover", "drop"] as const) {
    // The editor would insert their text.
    addEventListener(type, (event) => {
      if (event.dataTransfer?.types.includes("Files")) {
        event.preventDefault();
        event.stopPropagation();
        if (type === "drop") {
          dropped([...event.dataTransfer.files]);
        }
      }
    }, { capture: true });
  }
}

/** Reads UTF-16 by its byte order mark, and as Latin-1 what is not UTF-8. */
export async function textOf(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("latin1").decode(bytes);
  }
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(element("a", ""), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
