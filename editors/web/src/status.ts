// The status line: how the file's queries stand, or how far the engine is.

import { element } from "#panel/dom";
import { type Query, standing } from "#panel/protocol";
import { part } from "./page";

const words: Record<ReturnType<typeof standing>, (n: number) => string> = {
  holds: (n) => `✓ ${n} ${n === 1 ? "holds" : "hold"}`,
  fails: (n) => `✗ ${n} ${n === 1 ? "fails" : "fail"}`,
  answered: (n) => `${n} answered`,
  unknown: (n) => `? ${n} unknown`,
  invalid: (n) => `${n} invalid`,
  running: (n) => `${n} running…`,
  idle: (n) => `${n} not checked`,
};

const tally = part("tally", HTMLElement);
const stop = part("stop", HTMLButtonElement);
const problems = part("problems", HTMLButtonElement);

export function showQueries(queries: Query[]): void {
  const counts = Object.entries(words).flatMap(([name, say]) => {
    const n = queries.filter((query) => standing(query) === name).length;
    return n > 0 ? [element("span", name, say(n))] : [];
  });
  tally.replaceChildren(...(counts.length > 0 ? counts : ["No queries"]));
  stop.hidden = !queries.some(({ status }) => status === "running");
}

export function showProblems(n: number): void {
  problems.hidden = n === 0;
  problems.textContent = n === 1 ? "1 problem" : `${n} problems`;
}

export function clearCounts(): void {
  tally.replaceChildren();
  stop.hidden = problems.hidden = true;
}

/** Says why the server cannot be asked, if it cannot. */
export function showExcuse(excuse: string | undefined): void {
  clearCounts();
  part("excuse", HTMLElement).textContent = excuse ?? "";
}
