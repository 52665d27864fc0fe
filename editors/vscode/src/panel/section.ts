// One section of a view: a heading that folds, a picture or a simulator, and sentences.

import { conePicture } from "./cone";
import type { Context, Shown } from "./context";
import { element, withCode } from "./dom";
import { Log } from "./log";
import { monitorActions } from "./monitor";
import { pairTable } from "./pair";
import { Picture } from "./picture";
import type { Section } from "./protocol";
import { Simulator } from "./simulator";

const marks: Record<string, string | undefined> = { "✓": "holds", "✗": "fails", "?": "unknown", "•": "answered" };

export function showSection(section: Section, context: Context): Shown {
  const prose = section.kind === "reasoning" || section.kind === "details";
  const lines = element("div", "lines", ...section.lines.map((line) => (prose ? element("p", "", line) : sentence(line))));
  const title = element("h2", "", section.title);
  if (section.kind === "summary") {
    return { section, node: element("section", `summary ${marks[section.vacuous ? "?" : section.title.charAt(0)] ?? ""}`, title, lines) };
  }
  const node = element("details", section.kind, element("summary", "", title));
  const shown: Shown = { section, node };
  node.open = section.folded !== true;
  if (section.svg) {
    node.append(conePicture(section.svg, shown, context));
  }
  node.append(lines);
  if (section.from !== undefined) {
    node.append(pairTable(section.from, context));
  }
  if (section.machine !== undefined) {
    node.append(...machineParts(section.machine, shown, context));
  } else if (section.graph) {
    node.append(new Picture(section.graph, shown, context).node);
  }
  return shown;
}

/** The simulator of a machine, below what else can be done with that. */
function machineParts(machine: string, shown: Shown, context: Context): HTMLElement[] {
  const { source, offers = [] } = shown.section;
  const simulator = new Simulator(machine, shown, context);
  const actions = element("div", "actions");
  const parts = [actions, simulator.node];
  shown.load = (run) => simulator.load({ run, at: "0" });
  if (source !== undefined) {
    const { buttons, below } = monitorActions(source, context);
    actions.append(...buttons);
    parts.splice(1, 0, ...below);
  }
  if (offers.includes("replay")) {
    const log = new Log(machine, context, (word) => simulator.load({ word }));
    shown.replay = (uri) => log.replay(uri);
    actions.prepend(log.button);
    parts.splice(-1, 0, log.node);
  }
  return parts;
}

/** A line may start with a bullet or with a label such as "Range:". What stands between backticks is code. */
function sentence(line: string): HTMLElement {
  const [start = ""] = /^(• |In [^:`]{1,40}: |[A-Z][a-z ]{1,24}: )/.exec(line) ?? [];
  const parts = withCode(line.slice(start.length));
  return start === "• " ? element("p", "item", ...parts) : element("p", "", element("span", "label", start), ...parts);
}
