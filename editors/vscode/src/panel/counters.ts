// The counters of a run: for each its value at a frame, its last change, and a chart of the whole run.

import { element, svgElement } from "./dom";
import type { Trace } from "./protocol";

/** Of more counters than this, those that are always 0 are left out. */
const fewCounters = 8;
/** A chart has room for this many frames at least, so that its bars keep their width while a run grows. */
const leastFrames = 24;

export function counterTable(trace: Trace, frame: number): HTMLElement {
  const all = trace.counters.map((name, counter) => ({ name, values: trace.frames.map(({ values }) => BigInt(values[counter] ?? 0)) }));
  const shown = all.filter(({ values }) => all.length <= fewCounters || values.some((value) => value !== 0n));
  const table = element("table", "counters", ...shown.map(({ name, values }) => counterRow(name, values, frame)));
  const hidden = trace.hiddenCounters + all.length - shown.length;
  if (hidden > 0) {
    const rest = shown.length > 0 ? `and ${hidden} more${trace.hiddenCounters === 0 ? ", at 0 in all of this run" : ""}` : "Counters appear here as the run changes them.";
    table.append(element("caption", "", rest));
  }
  return table;
}

function counterRow(name: string, values: bigint[], frame: number): HTMLElement {
  const now = values[frame] ?? 0n;
  const difference = now - (values[frame - 1] ?? now);
  const value = element("td", "value", String(now));
  const change = element("td", "change", difference > 0n ? `+${String(difference)}` : difference < 0n ? `−${String(-difference)}` : "");
  value.style.minWidth = `${Math.max(...values.map((v) => String(v).length))}ch`;
  return element("tr", "", element("th", "", name), value, change, element("td", "chart", chart(values.map(Number), frame)));
}

/** A bar for each frame, from the zero line up or down. */
function chart(values: number[], current: number): SVGElement {
  const bottom = Math.min(0, ...values);
  const span = Math.max(0, ...values) - bottom || 1;
  const depth = (value: number): number => 1 - (value - bottom) / span;
  const bars = values.map((value, frame) => `M${frame + 0.08} ${depth(0)}V${depth(value)}h0.84V${depth(0)}z`);
  return svgElement(
    "svg",
    { viewBox: `0 0 ${Math.max(values.length, leastFrames)} 1`, preserveAspectRatio: "none" },
    svgElement("path", { d: bars.join("") }),
    svgElement("path", { class: "current", d: bars[current] ?? "" }),
  );
}
