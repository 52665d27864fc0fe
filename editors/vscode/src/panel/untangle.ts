// Improving a layout by springs, which know only distances: node by node, to where fewer edges cross or run through a name.

import type { GraphEdge, Point } from "./protocol";
import { labelSize, type PlacedNode, room } from "./sizes";

/** What each flaw costs. An edge of the ideal length costs `length`, and a longer one by the square. */
const costs = { crossing: 2, throughNode: 4, throughCaption: 0.8, overlap: 12, length: 0.45 };
const idealLength = 80;
/** How many pairs of parts may be compared in all. It counts work, not time, so a graph always looks the same. */
const effort = 40_000_000;
const rounds = 48;
const mostTries = 32;

/** The sides of a rectangle, measured from the centre of its node. */
type Box = [left: number, top: number, right: number, bottom: number];

interface Vertex {
  placed: PlacedNode;
  body: Box;
  caption: Box;
  whole: Box;
  neighbours: Vertex[];
}

export async function untangle(nodes: PlacedNode[], edges: GraphEdge[]): Promise<void> {
  const vertices = nodes.map(vertexOf);
  const lines: [Vertex, Vertex][] = [];
  for (const [a, b] of edges.map(({ from, to }) => [vertices[from], vertices[to]])) {
    if (a && b && a !== b && !a.neighbours.includes(b)) {
      lines.push([a, b]);
      a.neighbours.push(b);
      b.neighbours.push(a);
    }
  }
  const tries = Math.min(mostTries, Math.floor(effort / rounds / ((2 * lines.length + nodes.length) * (lines.length + nodes.length))));
  let turn = 0;
  for (let round = 0; round < rounds && tries > 0; round++) {
    // Early on a node goes far, and even to a place that is a little worse, which frees it from a knot.
    const left = 1 - (round + 1) / rounds;
    const [reach, slack] = [idealLength * (0.15 + 1.6 * left), tries < mostTries / 4 ? 0 : 2.5 * left ** 2];
    for (const vertex of vertices) {
      let [best, least] = [vertex.placed.centre, cost(vertex, vertices, lines)];
      for (let i = 0; i < tries; i++) {
        // Steps by irrational shares spread evenly over a disc.
        const [angle, radius] = [++turn * 2.399963, reach * ((turn * Math.SQRT2) % 1)];
        vertex.placed.centre = [best[0] + radius * Math.cos(angle), best[1] + radius * Math.sin(angle)];
        const there = cost(vertex, vertices, lines);
        if (there < least + slack * ((turn * Math.PI) % 1)) {
          [best, least] = [vertex.placed.centre, there];
        }
      }
      vertex.placed.centre = best;
    }
    if (round % 8 === 7) {
      await new Promise((resume) => setTimeout(resume)); // the page goes on answering
    }
  }
}

function vertexOf(placed: PlacedNode): Vertex {
  const [x, y, across] = [placed.width / 2 + 5, placed.height / 2 + 5, room(placed)[0] / 2 + 7];
  const [width, height] = labelSize(placed.caption);
  return { placed, body: [-x, -y, x, y], caption: [-width / 2, y, width / 2, y + height - 5], whole: [-across, -y - placed.loop[1] - 6, across, y + height + 4], neighbours: [] };
}

/** The cost of all the flaws that a vertex or one of its edges has a part in. */
function cost(vertex: Vertex, vertices: Vertex[], lines: [Vertex, Vertex][]): number {
  const p = vertex.placed.centre;
  let sum = 0;
  for (const other of vertices) {
    sum += other === vertex ? 0 : overlap(vertex, other);
  }
  for (const [a, b] of lines) {
    sum += a === vertex || b === vertex ? 0 : through(a.placed.centre, b.placed.centre, vertex);
  }
  for (const end of vertex.neighbours) {
    const q = end.placed.centre;
    sum += (costs.length * ((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2)) / idealLength ** 2;
    sum += costs.throughCaption * (Number(meets(p, q, p, vertex.caption)) + Number(meets(p, q, q, end.caption)));
    for (const other of vertices) {
      sum += other === vertex || other === end ? 0 : through(p, q, other);
    }
    for (const line of lines) {
      const [a, b] = [line[0].placed.centre, line[1].placed.centre];
      sum += side(p, q, a) * side(p, q, b) < 0 && side(a, b, p) * side(a, b, q) < 0 ? costs.crossing : 0;
    }
  }
  return sum;
}

function overlap({ placed: { centre: p }, whole: a }: Vertex, { placed: { centre: q }, whole: b }: Vertex): number {
  const across = Math.min(p[0] + a[2], q[0] + b[2]) - Math.max(p[0] + a[0], q[0] + b[0]);
  const down = Math.min(p[1] + a[3], q[1] + b[3]) - Math.max(p[1] + a[1], q[1] + b[1]);
  return across > 0 && down > 0 ? (costs.overlap * Math.min(across, down)) / 10 : 0;
}

function through(p: Point, q: Point, { placed: { centre }, body, caption }: Vertex): number {
  return meets(p, q, centre, body) ? costs.throughNode : meets(p, q, centre, caption) ? costs.throughCaption : 0;
}

/** Whether the line from p to q meets a box around a centre. */
function meets(p: Point, q: Point, centre: Point, box: Box): boolean {
  const left = centre[0] + box[0];
  const top = centre[1] + box[1];
  const right = centre[0] + box[2];
  const bottom = centre[1] + box[3];
  if (Math.max(p[0], q[0]) <= left || Math.min(p[0], q[0]) >= right || Math.max(p[1], q[1]) <= top || Math.min(p[1], q[1]) >= bottom) {
    return false;
  }
  const reach = Math.abs(q[0] - p[0]) * (bottom - top) + Math.abs(q[1] - p[1]) * (right - left);
  return 2 * Math.abs(side(p, q, [(left + right) / 2, (top + bottom) / 2])) < reach;
}

/** Positive on one side of the line through p and q, and negative on the other. */
function side(p: Point, q: Point, r: Point): number {
  return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
}
