// An arranged graph as SVG. A part has its index in data-state, data-counter or data-transition.

import type { Arrangement, PlacedEdge } from "./arrange";
import { svgElement } from "./dom";
import { between, distance } from "./geometry";
import type { GraphEdge, Label, Point } from "./protocol";
import { labelSize, lineHeight, type PlacedNode } from "./sizes";

const attributes = { state: "data-state", place: "data-counter", transition: "data-transition" };
const margin = 8;
const headLength = 8;

export function drawing({ nodes, edges }: Arrangement): SVGSVGElement {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  const cover = ([x, y]: Point, [width, height]: Point = [0, 0]): void => {
    [left, right] = [Math.min(left, x - width / 2), Math.max(right, x + width / 2)];
    [top, bottom] = [Math.min(top, y - height / 2), Math.max(bottom, y + height / 2)];
  };
  const svg = svgElement("svg", { class: "graph" });
  for (const edge of edges) {
    edge.line.forEach((point) => cover(point));
    if (edge.edge.labels.length > 0) {
      cover(edge.label, labelSize(edge.edge.labels));
    }
    svg.append(edgeShape(edge));
  }
  for (const node of nodes) {
    cover(node.centre, [node.width, node.height]);
    cover(captionCentre(node), labelSize(node.caption));
    svg.append(nodeShape(node));
  }
  svg.setAttribute("viewBox", `${left - margin} ${top - margin} ${right - left + 2 * margin} ${bottom - top + 2 * margin}`);
  return svg;
}

function captionCentre({ centre, height, caption }: PlacedNode): Point {
  return [centre[0], centre[1] + height / 2 + 2 + labelSize(caption)[1] / 2];
}

function nodeShape(placed: PlacedNode): SVGElement | string {
  const { node, centre, width, height, round, text, caption } = placed;
  if (node.shape === "source") {
    return "";
  }
  const outline = (inset: number): SVGElement =>
    svgElement("rect", { x: inset - width / 2, y: inset - height / 2, width: width - 2 * inset, height: height - 2 * inset, rx: round ? height / 2 - inset : 3 });
  const inside = node.shape === "place" ? svgElement("g", { class: "tokens" }, ...tokens(/^•*$/.test(text) ? String(text.length) : text)) : svgElement("text", {}, text);
  return svgElement(
    "g",
    { class: node.unseen ? `${node.shape} unseen` : node.shape, [attributes[node.shape]]: node.index, transform: `translate(${written(centre)})` },
    outline(0),
    node.accepting ? outline(3.5) : "",
    inside,
    ...lines(caption, captionCentre({ ...placed, centre: [0, 0] })),
  );
}

/** What a place shows: a dot for each of a few tokens, or else their number. */
export function tokens(value: string): SVGElement[] {
  if (!/^[0-4]$/.test(value)) {
    return [svgElement("text", value.length > 3 ? { textLength: 28, lengthAdjust: "spacingAndGlyphs" } : {}, value)];
  }
  const count = Number(value);
  return Array.from({ length: count }, (_, i) => {
    const [angle, radius] = [(2 * Math.PI * (i + 0.5)) / count, count > 1 ? 6.5 : 0];
    return svgElement("circle", { cx: radius * Math.sin(angle), cy: radius * Math.cos(angle), r: count > 1 ? 3.6 : 5 });
  });
}

function edgeShape({ edge, line, label }: PlacedEdge): SVGElement {
  const d = `M${line.map(written).join("L")}`;
  return svgElement(
    "g",
    { class: `edge ${edge.kind ?? ""}`, "data-transitions": edge.transitions.join(" ") },
    svgElement("path", { class: "margin", d }), // the line itself is too thin to click
    svgElement("path", { d }),
    ...head(line.toReversed(), edge.kind),
    ...(edge.bothWays ? head(line) : []),
    ...lines(edge.labels, label),
  );
}

/** The mark at the start of a line. */
function head(line: Point[], kind?: GraphEdge["kind"]): SVGElement[] {
  const [tip] = line;
  const towards = tip && line.find((point) => distance(point, tip) >= headLength);
  if (!tip || !towards || kind === "test") {
    return [];
  }
  const back = (length: number, left = 0): Point => between(tip, towards, length / distance(tip, towards), left);
  if (kind === "inhibitor") {
    return [svgElement("circle", { cx: back(4)[0], cy: back(4)[1], r: 4 })];
  }
  return [svgElement("polygon", { points: [tip, back(headLength, 3.2), back(headLength, -3.2)].map(written).join(" ") })];
}

function lines(labels: Label[], [x, y]: Point): SVGElement[] {
  return labels.map(({ text, detail, transition }, i) =>
    svgElement(
      "text",
      { class: "line", x, y: y + lineHeight * (i - (labels.length - 1) / 2), ...(transition >= 0 && { "data-transition": transition }) },
      text,
      detail && svgElement("tspan", {}, `${text && " "}${detail}`),
    ),
  );
}

function written([x, y]: Point): string {
  return `${x.toFixed(1)},${y.toFixed(1)}`;
}
