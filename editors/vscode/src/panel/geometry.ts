// Points, and the curves that edges follow.

import type { Point } from "./protocol";

/** A rectangle around a centre. Its ends are half circles if it is round. */
export interface Body {
  centre: Point;
  width: number;
  height: number;
  round: boolean;
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** The point a share of the way from a to b, and then some way to the left. */
export function between(a: Point, b: Point, share: number, left = 0): Point {
  const [x, y, side] = [b[0] - a[0], b[1] - a[1], left / (distance(a, b) || 1)];
  return [a[0] + share * x + side * y, a[1] + share * y - side * x];
}

/** Short straight pieces along cubic Bézier curves, each of which starts where the last one ends. */
export function flatten(controls: Point[]): Point[] {
  const points = controls.slice(0, 1);
  for (let i = 0; i + 3 < controls.length; i += 3) {
    const [a, b, c, d] = controls.slice(i, i + 4) as [Point, Point, Point, Point];
    const pieces = Math.min(24, Math.ceil((distance(a, b) + distance(b, c) + distance(c, d)) / 6));
    for (let piece = 1; piece <= pieces; piece++) {
      const t = piece / pieces;
      const middle = between(b, c, t);
      points.push(between(between(between(a, b, t), middle, t), between(middle, between(c, d, t), t), t));
    }
  }
  return points;
}

function contains({ centre, width, height, round }: Body, [x, y]: Point): boolean {
  const [across, down] = [Math.abs(x - centre[0]), Math.abs(y - centre[1])];
  return round ? Math.hypot(Math.max(0, across - (width - height) / 2), down) < height / 2 : across < width / 2 && down < height / 2;
}

/** Cuts off the start of a line, as far as it lies within a body. */
export function leaving(body: Body, line: Point[]): Point[] {
  const first = line.findIndex((point) => !contains(body, point));
  let [inside, outside] = [line[first - 1], line[first]];
  if (inside === undefined || outside === undefined) {
    return line;
  }
  while (distance(inside, outside) > 0.2) {
    const middle = between(inside, outside, 0.5);
    [inside, outside] = contains(body, middle) ? [middle, outside] : [inside, middle];
  }
  return [outside, ...line.slice(first)];
}
