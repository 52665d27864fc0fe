// The server's diagnostics, each with its quick fixes.

import type { Diagnostic } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type * as lsp from "vscode-languageserver-protocol";
import { element, withCode } from "#panel/dom";
import { actionButton, actionsIn } from "./actions";
import { type Context, pluginOf } from "./context";
import { spanOf } from "./positions";

const severities = { 1: "error", 2: "warning", 3: "info", 4: "hint" } as const;

export function diagnosticOf(doc: Text, context: Context, { range, severity = 1, message }: lsp.Diagnostic): Diagnostic {
  const text = typeof message === "string" ? message : message.value;
  return {
    ...spanOf(doc, range),
    severity: severities[severity],
    message: text,
    renderMessage: (view) => {
      const fixes = element("div", "fixes");
      actionsIn(pluginOf(view), range, ["quickfix"]).then((found) => fixes.append(...found.map((fix) => actionButton(view, context, fix))), reportError);
      return element("div", "", ...withCode(text), fixes);
    },
  };
}
