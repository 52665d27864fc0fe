// What the toolbar does with files: choose, make, open, download, delete and share them.

import { element } from "#panel/dom";
import snippets from "../../vscode/snippets.json";
import { choose, download, onDrop, textOf } from "./disk";
import type { Editor } from "./editor/editor";
import type { Files } from "./files";
import { decode, encode } from "./link";
import { complain, dismiss, offer, onClick, part, tell } from "./page";
import { folderOf, isModelName, modelEndings, nameOf } from "./paths";

/** Some mail and chat programs cut a longer link. */
const longLink = 8000;

export class Toolbar {
  private readonly picker = part("picker", HTMLSelectElement);
  private readonly remover = part("delete", HTMLButtonElement);
  private listed = "";

  constructor(
    private readonly files: Files,
    private readonly editor: Editor,
  ) {
    this.picker.onchange = () => {
      dismiss();
      editor.show(this.picker.value);
    };
    onClick("new", () => this.create());
    onClick("open", async () => this.open(await choose({ accept: modelEndings.join(), multiple: true })));
    onClick("download", () => download(nameOf(editor.path), files.read(editor.path) ?? ""));
    onClick("delete", () => this.delete());
    onClick("share", () => this.share());
    onDrop((dropped) => void this.open(dropped).catch(complain));
    addEventListener("hashchange", () => void this.followLink());
    addEventListener("beforeunload", (event) => files.unkept.size > 0 && event.preventDefault());
    files.onChange(() => this.update());
  }

  update(): void {
    const { files, editor, picker } = this;
    const label = (path: string): string => (files.examples.has(path) && files.isOwn(path) ? `${path} (edited)` : path);
    const paths = files.paths();
    if (this.listed !== (this.listed = JSON.stringify(paths.map(label)))) {
      const group = (name: string, members: string[]): Node[] =>
        members.length > 0 ? [Object.assign(element("optgroup", "", ...members.map((path) => new Option(label(path), path))), { label: name })] : [];
      picker.replaceChildren(...group("Your files", paths.filter((path) => !files.examples.has(path))), ...group("Examples", [...files.examples.keys()]));
    }
    picker.value = editor.path;
    document.title = `${nameOf(editor.path)} · vass`;
    const example = files.examples.has(editor.path);
    this.remover.className = example ? "reset" : "";
    this.remover.disabled = !files.isOwn(editor.path);
    this.remover.title = example ? "Drop your edits to this example" : "Delete this file from the browser";
    part("delete-label", HTMLElement).textContent = example ? "Reset" : "Delete";
    part("unkept", HTMLElement).hidden = !files.unkept.has(editor.path);
  }

  /** Opens the model in the page's address, if there is one. It never replaces a file. */
  async followLink(): Promise<void> {
    const fragment = location.hash;
    if (fragment === "") {
      return;
    }
    // The address would not follow the edits, and a reload would lead away from them.
    history.replaceState(null, "", location.pathname + location.search);
    try {
      const path = this.files.adopt(await decode(fragment));
      this.editor.show(path);
      if (folderOf(path) === "") {
        dismiss();
      } else {
        tell("news", `The link's model is in ${path}, since a file here has the same name and another text.`);
      }
    } catch (error) {
      tell("problem", `This link cannot be opened: ${(error as Error).message}. Your files are as they were.`);
    }
  }

  private create(): void {
    const path = this.files.freePath("model", ".vass");
    this.files.write(path, `${snippets["Two machines and an assertion"].body.join("\n").replace("$0", "").trimEnd()}\n`);
    this.editor.show(path);
    this.editor.focus();
  }

  /** Copies files from the disk to the folder of the present one, which can then import them. */
  private async open(chosen: File[]): Promise<void> {
    const other = chosen.find(({ name }) => !isModelName(name));
    if (other) {
      throw new Error(`The page opens only ${modelEndings.join(", ")}, and not ${other.name}. For a log, use “Replay a log…” in the panel of a monitor or a machine`);
    }
    const folder = folderOf(this.editor.path);
    const opened = await Promise.all(chosen.map(async (file) => ({ path: folder + file.name, text: await textOf(file), before: this.files.read(folder + file.name) })));
    opened.forEach(({ path, text }) => this.files.write(path, text));
    const first = opened.find(({ path }) => path.endsWith(".vass")) ?? opened[0];
    if (first) {
      dismiss();
      this.editor.show(first.path);
    }
    const replaced = opened.filter(({ text, before }) => (before ?? text) !== text);
    if (replaced.length > 0) {
      const undo = (): void => replaced.forEach(({ path, before }) => this.files.write(path, before));
      tell("news", `Replaced the browser's copy of ${replaced.map(({ path }) => path).join(", ")}.`, offer("Undo", undo));
    }
  }

  private delete(): void {
    const { files, editor } = this;
    const { path } = editor;
    const text = files.read(path);
    files.write(path, undefined);
    const undo = (): void => {
      files.write(path, text);
      editor.show(path);
    };
    tell("news", `${files.examples.has(path) ? "Dropped your edits to" : "Deleted"} ${path}.`, offer("Undo", undo));
  }

  private async share(): Promise<void> {
    const bundle = this.files.bundle(this.editor.path);
    const link = new URL(await encode(bundle), location.href).href;
    const field = Object.assign(element("input", ""), { value: link, readOnly: true, ariaLabel: "The link" });
    let done = "Copied a link";
    try {
      await navigator.clipboard.writeText(link);
    } catch {
      done = "Here is a link";
    }
    const warning = link.length > longLink ? " It is so long that some programs will cut it." : "";
    tell("news", `${done} that holds the present text of ${bundle.map(([name]) => name).join(", ")}.${warning}`, field);
    field.select();
  }
}
