// Where the parts of a graph go: where their author put them, in layers, or where springs pull them.
// Graphviz is told only sizes, never a name.

import { jostle, spread } from "./crowding";
import { between, distance, flatten, leaving } from "./geometry";
import type { Output } from "./layouts";
import type { Graph, GraphEdge, Point } from "./protocol";
import { type Arrangement, labelSize, loopHeight, type PlacedNode, room, sized, wrapped } from "./sizes";
import { untangle } from "./untangle";

export type Style = "author" | "layers" | "springs";

export type Graphviz = (dot: string) => Promise<Output>;

const pointsPerInch = 72;
/** Graphviz takes less care over a graph with more nodes than this. */
export const manyNodes = 200;
/** Layers that must shrink below this to fit across are tried from the top down too. */
export const legible = 0.85;

/** `space` is the size that the picture may take. */
export async function arrange(whole: Graph, style: Style, space: Point, run: Graphviz): Promise<Arrangement> {
  const graph = { ...whole, edges: whole.edges.map((edge) => ({ ...edge, labels: edge.labels.flatMap(wrapped) })) };
  let nodes = graph.nodes.map((node) => sized({ ...node, caption: node.caption.flatMap(wrapped) }, style === "layers"));
  for (const { from, labels } of graph.edges.filter(({ from, to }) => from === to)) {
    const [width, height] = labelSize(labels);
    Object.assign(nodes[from] ?? {}, { loop: [width, height + loopHeight] });
  }
  let output: Output = style === "author" ? {} : await run(dot(nodes, graph.edges, style, "LR"));
  if (style === "layers" && nodes.length <= manyNodes && fit(output, space) < legible) {
    const turned = nodes.map((node) => ({ ...node, sideways: true }));
    const downwards = await run(dot(turned, graph.edges, style, "TB"));
    if (fit(downwards, space) > fit(output, space)) {
      [nodes, output] = [turned, downwards];
    }
  }
  for (const { name, pos } of output.objects ?? []) {
    Object.assign(nodes[Number(name)] ?? {}, { centre: point(pos) });
  }
  const scale = style === "author" ? spread(nodes, 0.6, 0.9) : 1;
  if (style === "springs") {
    spread(nodes, 1, 0.3);
    jostle(nodes);
    await untangle(nodes, graph.edges);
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

/** By how much a layout must be scaled to fill a space. */
function fit({ bb = "" }: Output, space: Point): number {
  const [, , width = 1, height = 1] = bb.split(",").map(Number);
  return Math.min(space[0] / width, space[1] / height);
}

function point(text = "0,0"): Point {
  const [x = 0, y = 0] = text.split(",").map(Number);
  return [x, -y];
}

function dot(nodes: PlacedNode[], edges: GraphEdge[], style: Style, direction: "LR" | "TB"): string {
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
      ? `rankdir=${direction} nodesep=0.18 ranksep=0.34 ${many ? "nslimit=2 nslimit1=2 mclimit=0.2" : ""}`
      : `layout=neato splines=none ${many ? "mode=sgd maxiter=20" : "mode=sgd maxiter=200"}`,
    'node [label="" fixedsize=true] edge [dir=none headclip=false tailclip=false]',
    ...order.map(([i, node]) => nodeLine(node, i)),
    ...edges.map(edgeLine),
    "}",
  ].join("\n");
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
function direct(edge: GraphEdge, from: PlacedNode, to: PlacedNode, via: Point[], side: number): { line: Point[]; label: Point } {
  const [a, b] = [from.centre, to.centre];
  const [width, height] = labelSize(edge.labels);
  if (from === to && from.sideways) {
    const right = a[0] + from.width / 2 + loopHeight;
    const bend = a[0] + ((right - 4 - a[0]) * 4) / 3;
    return { line: flatten([a, [bend, a[1] - 38], [bend, a[1] + 38], a]), label: [right + width / 2, a[1]] };
  }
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
