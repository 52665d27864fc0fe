// How much room the nodes and the labels of a graph take.

import type { Body } from "./geometry";
import type { GraphEdge, GraphNode, Label, Point } from "./protocol";

export interface PlacedNode extends Body {
  node: GraphNode;
  /** The text within the outline. */
  text: string;
  caption: Label[];
  /** The size of its loop with that loop's labels, which stand above it. */
  loop: Point;
  /** Where edges run from the top down, its caption stands at its left and its loop at its right. */
  sideways?: boolean;
}

export interface PlacedEdge {
  edge: GraphEdge;
  line: Point[];
  /** The centre of its labels. */
  label: Point;
}

export interface Arrangement {
  nodes: PlacedNode[];
  edges: PlacedEdge[];
}

export const lineHeight = 15;
export const loopHeight = 26;
const characterWidth = 7.3;
/** In characters. */
const longestLine = 40;

export function textWidth(text: string): number {
  return characterWidth * text.replace(/[\u1100-\u115f\u2e80-\ud7ff\uff00-\uff60]/g, "mm").length;
}

export function labelSize(labels: Label[]): Point {
  return [labels.reduce((most, { text, detail }) => Math.max(most, textWidth(text + (text && detail && " ") + detail)), 0), lineHeight * labels.length];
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
  return { ...placed, width: Math.max(height, textWidth(text) + (shape === "place" ? 10 : node.accepting ? 24 : 16)), height };
}

/** The room that a node takes with its caption and its loop, if it is to stay in the middle of that. */
export function room({ width, height, caption, loop, sideways }: PlacedNode): Point {
  const [across, down] = labelSize(caption);
  if (sideways) {
    return [width + 2 * Math.max(across, loop[0] && loop[0] + loopHeight), Math.max(height, down, loop[1] - loopHeight)];
  }
  return [Math.max(width, across, loop[0]), height + 2 * Math.max(down, loop[1])];
}

export function captionCentre({ centre: [x, y], width, height, caption, sideways }: PlacedNode): Point {
  const [across, down] = labelSize(caption);
  return sideways ? [x - (width + across) / 2 - 4, y] : [x, y + (height + down) / 2 + 2];
}

/** The rectangle around all the parts of a graph. */
export function extent({ nodes, edges }: Arrangement): DOMRect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  const cover = ([x, y]: Point, [width, height]: Point = [0, 0]): void => {
    [left, right] = [Math.min(left, x - width / 2), Math.max(right, x + width / 2)];
    [top, bottom] = [Math.min(top, y - height / 2), Math.max(bottom, y + height / 2)];
  };
  for (const { edge, line, label } of edges) {
    line.forEach((point) => cover(point));
    if (edge.labels.length > 0) {
      cover(label, labelSize(edge.labels));
    }
  }
  for (const node of nodes) {
    cover(node.centre, [node.width, node.height]);
    cover(captionCentre(node), labelSize(node.caption));
  }
  return new DOMRect(left, top, right - left, bottom - top);
}

/** Breaks a long effect into lines, at its commas. */
export function wrapped(label: Label): Label[] {
  const lines: Label[] = [];
  for (const piece of label.detail.split(/(?<=,) /)) {
    const last = lines.at(-1);
    if (last && last.text.length + last.detail.length + piece.length < longestLine) {
      last.detail += ` ${piece}`;
    } else {
      lines.push({ ...label, text: last ? "" : label.text, detail: last && label.text ? `  ${piece}` : piece });
    }
  }
  return lines;
}
