// Where the parts of a graph go: where their author put them, in layers, or where springs pull them.
// Graphviz is told only sizes, never a name.

import { between, type Body, distance, flatten, leaving } from "./geometry";
import type { Layouts, Output } from "./layouts";
import type { Graph, GraphEdge, GraphNode, Label, Point } from "./protocol";

export type Style = "author" | "layers" | "springs";

export interface PlacedNode extends Body {
  node: GraphNode;
  /** The text within the outline. */
  text: string;
  caption: Label[];
  /** The size of its loop with that loop's labels, which stand above it. */
  loop: Point;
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
const characterWidth = 7.3;
const loopHeight = 26;
const pointsPerInch = 72;
/** Graphviz takes less care over a graph with more nodes than this. */
const manyNodes = 200;

/** The styles that suit a graph, the best first. */
export function stylesFor({ nodes }: Graph): Style[] {
  // Layers show a flow from one start. Processes that run side by side make a staircase in them.
  const concurrent = nodes.length > 20 && nodes.filter(({ shape, start }) => shape === "place" && start).length > 2;
  const styles: Style[] = concurrent || nodes.length > manyNodes ? ["springs", "layers"] : ["layers", "springs"];
  return nodes.every(({ at }) => at) ? ["author", ...styles] : styles;
}

export async function arrange(graph: Graph, style: Style, layouts: Layouts, wanted: () => boolean): Promise<Arrangement> {
  const nodes = graph.nodes.map((node) => sized(node, style));
  for (const { from, labels } of graph.edges.filter(({ from, to }) => from === to)) {
    const [width, height] = labelSize(labels);
    Object.assign(nodes[from] ?? {}, { loop: [width, height + loopHeight] });
  }
  const output: Output = style === "author" ? {} : await layouts.of(dot(nodes, graph.edges, style), wanted);
  for (const { name, pos } of output.objects ?? []) {
    Object.assign(nodes[Number(name)] ?? {}, { centre: point(pos) });
  }
  const scale = style === "author" ? spread(nodes, 0.6, 0.9) : 1;
  if (style === "springs") {
    spread(nodes, 1, 0.3);
    jostle(nodes);
  }
  const routes = new Map(style === "layers" ? output.edges?.map((route) => [Number(route.id), route]) : []);
  const bows = bowsOf(graph.edges);
  const edges = graph.edges.flatMap((edge, i) => {
    const [from, to, route] = [nodes[edge.from], nodes[edge.to], routes.get(i)];
    if (from === undefined || to === undefined) {
      return [];
    }
    const via = style === "author" ? (edge.via ?? []).map(([x, y]): Point => [x * scale, y * scale]) : [];
    const { line, label } = route?.pos
      ? { line: flatten(route.pos.split(" ").map(point)), label: point(route.lp) }
      : direct(edge, from, to, via, bows[i] ?? 0);
    return [{ edge, label, line: leaving(to, leaving(from, line).reverse()).reverse() }];
  });
  return { nodes, edges };
}

function point(text = "0,0"): Point {
  const [x = 0, y = 0] = text.split(",").map(Number);
  return [x, -y];
}

function textWidth(text: string): number {
  return characterWidth * text.replace(/[\u1100-\u115f\u2e80-\ud7ff\uff00-\uff60]/g, "mm").length;
}

export function labelSize(labels: Label[]): Point {
  return [labels.reduce((most, { text, detail }) => Math.max(most, textWidth(`${text} ${detail}`.trim())), 0), lineHeight * labels.length];
}

/** Outside layers a transition is a small box above its name, as its author's tool drew it. */
function sized(node: GraphNode, style: Style): PlacedNode {
  const { shape, text, caption, at: centre = [0, 0] } = node;
  const placed = { node, centre, text, caption, loop: [0, 0] as Point, round: shape !== "transition" };
  if (shape === "source") {
    return { ...placed, width: 1, height: 1 };
  }
  if (shape === "transition" && style !== "layers") {
    return { ...placed, text: "", caption: [{ text, detail: "", transition: -1 }, ...caption], width: 24, height: 24 };
  }
  const height = shape === "transition" ? 26 : shape === "place" ? 32 : 36;
  return { ...placed, width: shape === "place" ? height : Math.max(height, textWidth(text) + (node.accepting ? 24 : 16)), height };
}

/** The room that a node takes with its caption and its loop, if it is to stay in the middle of that. */
function room({ width, height, caption, loop }: PlacedNode): Point {
  const [across, down] = labelSize(caption);
  return [Math.max(width, across, loop[0]), height + 2 * Math.max(down, loop[1])];
}

function dot(nodes: PlacedNode[], edges: GraphEdge[], style: Style): string {
  const many = nodes.length > manyNodes;
  const inches = (points: number): string => (points / pointsPerInch).toFixed(2);
  const nodeLine = (node: PlacedNode, i: number): string => {
    const [width, height] = room(node);
    return `${i} [width=${inches(width)} height=${inches(height)}]`;
  };
  const edgeLine = ({ from, to, labels }: GraphEdge, i: number): string => {
    const [width, height] = labelSize(labels).map(Math.ceil) as Point;
    const box = `label=<<table border="0" fixedsize="true" width="${width + 8}" height="${height + 6}"><tr><td></td></tr></table>>`;
    return from === to ? "" : `${from} -> ${to} [id=${i} ${style === "springs" ? `len=${inches(64 + width)}` : labels.length > 0 ? box : ""}]`;
  };
  // Layers start from the nodes that are named first.
  const order = [...nodes.entries()].sort(([, a], [, b]) => Number(b.node.start ?? false) - Number(a.node.start ?? false));
  return [
    "digraph {",
    style === "layers"
      ? `rankdir=LR nodesep=0.18 ranksep=0.34 ${many ? "nslimit=2 nslimit1=2 mclimit=0.2" : ""}`
      : `layout=neato splines=none ${many ? "mode=sgd maxiter=20" : "mode=sgd maxiter=200"}`,
    'node [label="" fixedsize=true] edge [dir=none headclip=false tailclip=false]',
    ...order.map(([i, node]) => nodeLine(node, i)),
    ...edges.map(edgeLine),
    "}",
  ].join("\n");
}

/** The box of a node with its texts and a margin. */
function boxOf(placed: PlacedNode): { placed: PlacedNode; width: number; height: number } {
  return { placed, width: room(placed)[0] + 8, height: placed.height + labelSize(placed.caption)[1] + placed.loop[1] + 10 };
}

/** Scales the positions by a least factor or more, so that a share of the nodes is clear of all others. Returns the factor. */
function spread(nodes: PlacedNode[], least: number, share: number): number {
  const boxes = nodes.map(boxOf);
  const needs = boxes.map((a) =>
    boxes.reduce((most, b) => {
      const [p, q] = [a.placed.centre, b.placed.centre];
      const need = Math.min((a.width + b.width) / 2 / Math.abs(p[0] - q[0]), (a.height + b.height) / 2 / Math.abs(p[1] - q[1]));
      return need < Infinity ? Math.max(most, need) : most;
    }, least),
  );
  const scale = needs.sort((a, b) => a - b)[Math.floor(needs.length * share)] ?? 1;
  nodes.forEach((node) => (node.centre = [node.centre[0] * scale, node.centre[1] * scale]));
  return scale;
}

/** Pushes nodes that overlap apart, the shorter way. This build of Graphviz can only scale them apart. */
function jostle(nodes: PlacedNode[]): void {
  const boxes = nodes.map(boxOf);
  const widest = boxes.reduce((most, { width }) => Math.max(most, width), 0);
  for (let [round, moved] = [0, true]; moved && round < 60; round++) {
    moved = false;
    boxes.sort((a, b) => a.placed.centre[0] - b.placed.centre[0]);
    for (const [i, a] of boxes.entries()) {
      for (let j = i + 1, b = boxes[j]; b && b.placed.centre[0] - a.placed.centre[0] < widest; b = boxes[++j]) {
        const [p, q] = [a.placed.centre, b.placed.centre];
        const overlap: Point = [(a.width + b.width) / 2 - Math.abs(p[0] - q[0]), (a.height + b.height) / 2 - Math.abs(p[1] - q[1])];
        const axis = overlap[0] < overlap[1] ? 0 : 1;
        if (overlap[axis] > 1) {
          const push = (overlap[axis] / 2) * (p[axis] < q[axis] ? 1 : -1);
          [p[axis], q[axis], moved] = [p[axis] - push, q[axis] + push, true];
        }
      }
    }
  }
}

/** How far each edge bows to its left, to keep clear of the others between the same nodes. */
function bowsOf(edges: GraphEdge[]): number[] {
  const joined = new Set(edges.map(({ from, to }) => `${from} ${to}`));
  const earlier = new Map<string, number>();
  return edges.map(({ from, to }) => {
    const rank = earlier.get(`${from} ${to}`) ?? Number(joined.has(`${to} ${from}`));
    earlier.set(`${from} ${to}`, rank + 1);
    return 14 * rank;
  });
}

/** The way of an edge that Graphviz has not routed: a loop, its author's bends, a bow, or a straight line. */
function direct(edge: GraphEdge, from: Body, to: Body, via: Point[], side: number): { line: Point[]; label: Point } {
  const [a, b] = [from.centre, to.centre];
  const [width, height] = labelSize(edge.labels);
  if (from === to) {
    const top = a[1] - from.height / 2 - loopHeight;
    const bend = a[1] + ((top + 4 - a[1]) * 4) / 3;
    return { line: flatten([a, [a[0] - 42, bend], [a[0] + 42, bend], a]), label: [a[0], top - height / 2] };
  }
  const bow = via.length === 0 ? side : 0;
  const line = bow > 0 ? flatten([a, between(a, b, 1 / 3, bow), between(a, b, 2 / 3, bow), b]) : [a, ...via, b];
  const clearance = (width * Math.abs(b[1] - a[1]) + height * Math.abs(b[0] - a[0])) / 2 / (distance(a, b) || 1);
  return { line, label: between(a, via[0] ?? b, 0.5, bow + clearance + 2) };
}
