// The page's files: the examples, and over them the user's own, which the browser keeps.

import { folderOf, nameOf } from "./paths";
import { keysAfter, recall, remember, watch } from "./storage";

/** Some files of one folder, each with its name and its text. The first is the one to show. */
export type Bundle = [name: string, text: string][];

const key = "file:";

export class Files {
  private readonly own = new Map(keysAfter(key).map((path) => [path, recall(key + path) ?? ""]));
  /** The files that the browser has refused to keep as they are now. */
  readonly unkept = new Set<string>();
  private readonly watchers: ((path: string) => void)[] = [];

  constructor(readonly examples: ReadonlyMap<string, string>) {
    watch(key, (path, text) => this.take(path, text));
  }

  /** Calls back after each change of a file, in this tab or another. */
  onChange(watcher: (path: string) => void): void {
    this.watchers.push(watcher);
  }

  paths(): string[] {
    return [...new Set([...this.examples.keys(), ...this.own.keys()])].sort();
  }

  read(path: string): string | undefined {
    return this.own.get(path) ?? this.examples.get(path);
  }

  /** Whether a file is the user's, or an example that they have edited. */
  isOwn(path: string): boolean {
    return this.own.has(path);
  }

  /** Without a text it deletes the file, or the edits to an example. */
  write(path: string, text: string | undefined): void {
    const own = text === this.examples.get(path) ? undefined : text;
    if (remember(key + path, own) || own === undefined) {
      this.unkept.delete(path);
    } else {
      this.unkept.add(path);
    }
    this.take(path, own);
  }

  /** Writes a bundle into the first folder where it replaces nothing, and returns the path of its first file. */
  adopt(bundle: Bundle): string {
    const fits = (folder: string): boolean => bundle.every(([name, text]) => (this.read(folder + name) ?? text) === text);
    const folder = fits("") ? "" : numbered("shared", "/", fits);
    bundle.forEach(([name, text]) => this.write(folder + name, text));
    return folder + (bundle[0]?.[0] ?? "");
  }

  /** Returns a file with those of its folder that it names, and that those name in turn. */
  bundle(path: string): Bundle {
    const members = new Set([path]);
    const neighbours = this.paths().filter((other) => folderOf(other) === folderOf(path));
    for (const member of members) {
      const imports = this.read(member)?.match(/^\s*import\b.*/gm)?.join() ?? "";
      neighbours.filter((other) => ['"', "/"].some((before) => imports.includes(`${before}${nameOf(other)}"`))).forEach((other) => members.add(other));
    }
    return [...members].map((member) => [nameOf(member), this.read(member) ?? ""]);
  }

  freePath(stem: string, ending: string): string {
    return numbered(stem, ending, (path) => this.read(path) === undefined);
  }

  private take(path: string, text: string | undefined): void {
    if (text === undefined) {
      this.own.delete(path);
    } else {
      this.own.set(path, text);
    }
    this.watchers.forEach((watcher) => watcher(path));
  }
}

/** Returns the first of stem, stem-2, stem-3 and so on that suits, with its ending. */
function numbered(stem: string, ending: string, suits: (name: string) => boolean): string {
  let name = stem + ending;
  for (let n = 2; !suits(name); n++) {
    name = `${stem}-${n}${ending}`;
  }
  return name;
}
