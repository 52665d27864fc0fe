// An arranged graph as SVG. A part has its index in data-state, data-counter or data-transition.
// An edge names in data-ends the data-node of its two nodes.

import { svgElement } from "./dom";
import { between, distance } from "./geometry";
import type { GraphEdge, Label, Point } from "./protocol";
import { type Arrangement, captionCentre, extent, labelSize, lineHeight, type PlacedEdge, type PlacedNode, textWidth } from "./sizes";

const attributes = { state: "data-state", place: "data-counter", transition: "data-transition" };
const margin = 8;
const headLength = 8;

export function drawing(arrangement: Arrangement): SVGSVGElement {
  const { nodes, edges } = arrangement;
  const { x, y, width, height } = extent(arrangement);
  const dense = edges.length > 60 && edges.length > 1.8 * nodes.length;
  const svg = svgElement("svg", { class: dense ? "graph dense" : "graph", viewBox: `${x - margin} ${y - margin} ${width + 2 * margin} ${height + 2 * margin}` });
  edges.forEach((edge) => svg.append(edgeShape(edge)));
  nodes.forEach((node, i) => svg.append(nodeShape(node, i)));
  return svg;
}

function nodeShape(placed: PlacedNode, id: number): SVGElement | string {
  const { node, centre, width, height, round, text, caption } = placed;
  if (node.shape === "source") {
    return "";
  }
  const outline = (inset: number): SVGElement =>
    svgElement("rect", { x: inset - width / 2, y: inset - height / 2, width: width - 2 * inset, height: height - 2 * inset, rx: round ? height / 2 - inset : 3 });
  const inside = node.shape === "place" ? svgElement("g", { class: "tokens" }, ...tokens(/^•*$/.test(text) ? String(text.length) : text, width)) : svgElement("text", {}, text);
  return svgElement(
    "g",
    { class: node.unseen ? `${node.shape} unseen` : node.shape, [attributes[node.shape]]: node.index, "data-node": id, transform: `translate(${written(centre)})` },
    outline(0),
    node.accepting ? outline(3.5) : "",
    inside,
    ...lines(caption, captionCentre({ ...placed, centre: [0, 0] })),
  );
}

/** What a place of some width shows: a dot for each of a few tokens, or else their number. */
export function tokens(value: string, width: number): SVGElement[] {
  if (!/^[0-4]$/.test(value)) {
    return [svgElement("text", textWidth(value) > width - 4 ? { textLength: width - 4, lengthAdjust: "spacingAndGlyphs" } : {}, value)];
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
    { class: `edge ${edge.kind ?? ""}`, "data-transitions": edge.transitions.join(" "), "data-ends": `${edge.from} ${edge.to}` },
    svgElement("path", { class: "margin", d }), // the line itself is too thin to click
    svgElement("path", { d }),
    ...head(line.toReversed(), edge.kind),
    ...(edge.bothWays ? head(line) : []),
    ...lines(edge.labels, label, edge.labels.length > 1),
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

/** A list stands flush left, and a line that continues another is indented. */
function lines(labels: Label[], [middle, y]: Point, list = false): SVGElement[] {
  const x = list ? middle - labelSize(labels)[0] / 2 : middle;
  return labels.map(({ text, detail, transition }, i) =>
    svgElement(
      "text",
      { class: list ? "line listed" : "line", x, y: y + lineHeight * (i - (labels.length - 1) / 2), ...(transition >= 0 && { "data-transition": transition }) },
      text,
      detail && svgElement("tspan", {}, `${text && " "}${detail}`),
    ),
  );
}

function written([x, y]: Point): string {
  return `${x.toFixed(1)},${y.toFixed(1)}`;
}
