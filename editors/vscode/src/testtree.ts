// The tree of the Testing view: an item for each .vass file with assertions, and one for each assertion.

import * as vscode from "vscode";
import { asRange } from "./editor";
import type { Query } from "./panel/protocol";

export interface Assertion {
  item: vscode.TestItem;
  query: Query;
}

export class TestTree {
  constructor(private readonly controller: vscode.TestController) {}

  /** Makes the items of a file those of its queries. Items that remain keep their identity, and so their results. */
  update(uri: vscode.Uri, queries: Query[]): Assertion[] {
    const asserted = queries.filter((query) => query.assertion);
    if (asserted.length === 0) {
      this.controller.items.delete(uri.toString());
      return [];
    }
    const file = this.file(uri);
    const assertions = asserted.map((query) => {
      const item = file.children.get(query.id) ?? this.controller.createTestItem(query.id, "", uri);
      item.label = plain(query.text.replace(/^assert\s+/, ""));
      item.range = asRange(query.range);
      return { item, query };
    });
    file.children.replace(assertions.map(({ item }) => item));
    return assertions;
  }

  /** The files at or below a path. */
  filesUnder(root: vscode.Uri): vscode.Uri[] {
    const prefix = `${root.toString()}/`;
    return [...this.controller.items].flatMap(([id, { uri }]) => (uri && `${id}/`.startsWith(prefix) ? [uri] : []));
  }

  private file(uri: vscode.Uri): vscode.TestItem {
    let file = this.controller.items.get(uri.toString());
    if (file === undefined) {
      file = this.controller.createTestItem(uri.toString(), plain(vscode.workspace.asRelativePath(uri)), uri);
      this.controller.items.add(file);
    }
    return file;
  }
}

/** Keeps VS Code from drawing "$(name)" in a label as an icon. */
function plain(label: string): string {
  return label.replaceAll("$(", "\\$(");
}
