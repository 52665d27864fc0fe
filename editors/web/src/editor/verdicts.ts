// The server's lenses: above each query its verdict, and what can be done with it.

import type { Extension } from "@codemirror/state";
import { Decoration } from "@codemirror/view";
import { button, element } from "#panel/dom";
import { standing } from "#panel/protocol";
import { request } from "../server";
import type { Context } from "./context";
import { layer, Widget } from "./layer";

export function verdicts(context: Context): Extension {
  return layer("verdicts", async (plugin, doc) => {
    const asked = { textDocument: { uri: plugin.uri } };
    const [found, { queries }] = await Promise.all([request(plugin, "textDocument/codeLens", asked), request(plugin, "vass/queries", asked)]);
    const queryOn = new Map(queries.map((query) => [query.range.start.line, query]));
    return [...Map.groupBy(found ?? [], ({ range }) => range.start.line)].map(([number, row]) => {
      const [line, query] = [doc.line(number + 1), queryOn.get(number)];
      const commands = row.flatMap(({ command }) => command ?? []);
      const [kind, indent] = [query ? standing(query) : "", /^\s*/.exec(line.text)?.[0] ?? ""];
      const widget = new Widget(JSON.stringify([commands, kind, indent, query?.title]), () => {
        const buttons = commands.map((command, i) => button("", i === 0 ? (query?.title ?? "") : "", () => context.run(command), command.title));
        // The keyboard reaches these through the menu of actions.
        buttons.forEach((node) => Object.assign(node, { tabIndex: -1, onmousedown: (event: Event) => event.preventDefault() }));
        return element("div", `lens ${kind}`, indent, element("span", "", ...buttons));
      });
      return Decoration.widget({ widget, block: true, side: -1 }).range(line.from);
    });
  });
}
