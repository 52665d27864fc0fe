// Taking a monitor away: into the model, or as code.

import type { Context } from "./context";
import { button, Complaint, element } from "./dom";

const formats = { c: "C", go: "Go", py: "Python", vass: ".vass" };

export function monitorActions(source: string, { host, subject }: Context): { buttons: HTMLElement[]; below: HTMLElement[] } {
  const complaint = new Complaint();
  const text = Object.assign(element("pre", "source", source), { hidden: true });
  const insert = async (): Promise<void> => {
    await host.edit(subject().textDocument.uri, await host.request("vass/insert", { ...subject(), machine: "monitor" }));
  };
  const save = async (format: string): Promise<void> => {
    const file = await host.request("vass/export", { ...subject(), format });
    await host.save(file.name, file.text);
  };
  const exports = Object.entries(formats).map(([format, name]) => button("", `Save the monitor as ${name}`, () => void complaint.about(save(format)), name));
  return {
    buttons: [
      button("action", "Show the monitor as a machine", () => text.toggleAttribute("hidden"), "Source"),
      button("action", "Write the monitor below the query", () => void complaint.about(insert()), "Insert"),
      element("span", "action group", "Export:", ...exports),
    ],
    below: [complaint.node, text],
  };
}
