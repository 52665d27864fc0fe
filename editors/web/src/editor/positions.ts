// Between the protocol's positions and the editor's offsets. Both count UTF-16 code units.

import type { Text } from "@codemirror/state";
import type { Position, Range } from "#panel/protocol";

export function offsetOf(doc: Text, { line, character }: Position): number {
  if (line >= doc.lines) {
    return doc.length;
  }
  const { from, to } = doc.line(line + 1);
  return Math.min(from + character, to);
}

export function spanOf(doc: Text, { start, end }: Range): { from: number; to: number } {
  return { from: offsetOf(doc, start), to: offsetOf(doc, end) };
}

export function positionOf(doc: Text, offset: number): Position {
  const { number, from } = doc.lineAt(offset);
  return { line: number - 1, character: offset - from };
}

export function rangeOf(doc: Text, { from, to }: { from: number; to: number }): Range {
  return { start: positionOf(doc, from), end: positionOf(doc, to) };
}
