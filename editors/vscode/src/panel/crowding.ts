// Keeping nodes clear of each other, where no layers do.

import type { Point } from "./protocol";
import { labelSize, type PlacedNode, room } from "./sizes";

/** The box of a node with its texts and a margin. */
function boxOf(placed: PlacedNode): { placed: PlacedNode; width: number; height: number } {
  return { placed, width: room(placed)[0] + 8, height: placed.height + labelSize(placed.caption)[1] + placed.loop[1] + 10 };
}

/** Scales the positions by a least factor or more, so that a share of the nodes is clear of all others. Returns the factor. */
export function spread(nodes: PlacedNode[], least: number, share: number): number {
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
export function jostle(nodes: PlacedNode[]): void {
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
