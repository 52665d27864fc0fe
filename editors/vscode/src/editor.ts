// Finding editors, and moving their cursors.

import { homedir } from "node:os";
import * as vscode from "vscode";
import type { Range } from "./panel/protocol";

/** The languages that the server reads. */
export const languages = ["vass", "pnml", "petri-net"];

export function isModel(document: vscode.TextDocument): boolean {
  return languages.includes(document.languageId);
}

/** A file in the folder of a model, or else in the workspace, or else at home. */
export function besideModel(model: string | undefined, name: string): vscode.Uri {
  const folder = model?.startsWith("file:") ? vscode.Uri.joinPath(vscode.Uri.parse(model), "..") : vscode.workspace.workspaceFolders?.[0]?.uri;
  return vscode.Uri.joinPath(folder ?? vscode.Uri.file(homedir()), name);
}

/** The active editor, if it holds a .vass document or a net. */
export function activeEditor(): vscode.TextEditor | undefined {
  const editor = vscode.window.activeTextEditor;
  return editor && isModel(editor.document) ? editor : undefined;
}

export function sameUri(a: vscode.Uri, b: vscode.Uri | undefined): boolean {
  return a.toString() === b?.toString();
}

export function asRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** Selects a range, in the column where its document, or else any model, is already shown. */
export async function select(uri: vscode.Uri, selection: vscode.Range, preserveFocus: boolean): Promise<void> {
  const shown = vscode.window.visibleTextEditors.filter((editor) => isModel(editor.document));
  const home = shown.find((editor) => sameUri(editor.document.uri, uri)) ?? shown[0];
  await vscode.window.showTextDocument(uri, { viewColumn: home?.viewColumn ?? vscode.ViewColumn.One, selection, preserveFocus });
}
