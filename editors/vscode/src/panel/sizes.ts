// How much room the nodes and the labels of a graph take.

import type { Body } from "./geometry";
import type { GraphNode, Label, Point } from "./protocol";

export interface PlacedNode extends Body {
  node: GraphNode;
  /** The text within the outline. */
  text: string;
  caption: Label[];
  /** The size of its loop with that loop's labels, which stand above it. */
  loop: Point;
}

export const lineHeight = 15;
const characterWidth = 7.3;
/** In characters. */
const longestLine = 34;

function textWidth(text: string): number {
  return characterWidth * text.replace(/[\u1100-\u115f\u2e80-\ud7ff\uff00-\uff60]/g, "mm").length;
}

export function labelSize(labels: Label[]): Point {
  return [labels.reduce((most, { text, detail }) => Math.max(most, textWidth(`${text} ${detail}`.trim())), 0), lineHeight * labels.length];
}

/** Outside layers a transition is a small box above its name, as its author's tool drew it. */
export function sized(node: GraphNode, layered: boolean): PlacedNode {
  const { shape, text, caption, at: centre = [0, 0] } = node;
  const placed = { node, centre, text, caption, loop: [0, 0] as Point, round: shape !== "transition" };
  if (shape === "source") {
    return { ...placed, width: 1, height: 1 };
  }
  if (shape === "transition" && !layered) {
    return { ...placed, text: "", caption: [{ text, detail: "", transition: -1 }, ...caption], width: 24, height: 24 };
  }
  const height = shape === "transition" ? 26 : shape === "place" ? 32 : 36;
  return { ...placed, width: shape === "place" ? height : Math.max(height, textWidth(text) + (node.accepting ? 24 : 16)), height };
}

/** The room that a node takes with its caption and its loop, if it is to stay in the middle of that. */
export function room({ width, height, caption, loop }: PlacedNode): Point {
  const [across, down] = labelSize(caption);
  return [Math.max(width, across, loop[0]), height + 2 * Math.max(down, loop[1])];
}

/** Breaks a long effect into lines, at its commas. */
export function wrapped(label: Label): Label[] {
  const lines: Label[] = [];
  for (const piece of label.detail.split(/(?<=,) /)) {
    const last = lines.at(-1);
    if (last && last.text.length + last.detail.length + piece.length < longestLine) {
      last.detail += ` ${piece}`;
    } else {
      lines.push({ ...label, text: last ? "" : label.text, detail: piece });
    }
  }
  return lines;
}
