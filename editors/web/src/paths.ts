// A file is known by its path in the page's one folder: "model.vass", or "shared/model.vass".

export const rootUri = "file:///files";

export function uriOf(path: string, root = rootUri): string {
  return `${root}/${path.split("/").map(encodeURIComponent).join("/")}`;
}

/** The server may spell a URI in its own way, so two are compared by their paths. */
export function pathOf(uri: string): string {
  return decodeURIComponent(uri.slice(rootUri.length + 1));
}

/** With its final slash, or else empty. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

export function nameOf(path: string): string {
  return path.slice(folderOf(path).length);
}

export const modelEndings = [".vass", ".pnml", ".xml", ".spec", ".net", ".lola"];

/** Whether a name is that of a model or a net, and of nothing outside its folder. */
export function isModelName(name: string): boolean {
  return name.length <= 255 && !/[/\\\p{Cc}\p{Cs}]/u.test(name) && modelEndings.some((ending) => name.toLowerCase().endsWith(ending));
}
