// The two words of a confusable pair, one above the other, for an N of the user's choice.

import type { Context } from "./context";
import { Complaint, element, slider } from "./dom";
import type { Pair } from "./protocol";

/** How far the slider goes beyond the least N. */
const reach = 24;

export function pairTable(from: number, { host, subject, load }: Context): HTMLElement {
  const complaint = new Complaint();
  const table = element("div", "words");
  const value = element("output", "");
  const input = slider("N", (n) => void complaint.about(choose(n)));
  const first = Math.max(from, 2);
  Object.assign(input, { min: from, max: from + reach, value: first });

  async function choose(n: number): Promise<void> {
    value.value = `N = ${n}`;
    const pair = await host.request("vass/pair", { ...subject(), n });
    if (n === input.valueAsNumber) {
      table.replaceChildren(...columns(pair));
      pair.runs.forEach((run, side) => load(`run ${side}`, run));
    }
  }

  void complaint.about(choose(first));
  return element("div", "", element("div", "controls", input, value), table, complaint.node);
}

function columns({ names, words }: Pair): HTMLElement[] {
  return [
    element("div", "column", ...names.map((name) => element("span", "label", name))),
    ...align(...words).map(([left, right]) => element("div", left === right ? "column" : "column differs", factor(left), factor(right))),
  ];
}

function factor(text: string): HTMLElement {
  const [, base = text, exponent] = /^(.*)\^(\d+)$/.exec(text) ?? [];
  return element("span", text === "" ? "letter absent" : "letter", base || "–", exponent === undefined ? "" : element("sup", "", exponent));
}

/** Pairs off the factors of two words, so that as many as can be meet a power of the same thing. */
function align(left: string[], right: string[]): [string, string][] {
  const base = (text = ""): string => text.replace(/\^\d+$/, "");
  const gain = (i: number, j: number): number => (left[i] === right[j] ? 3 : base(left[i]) === base(right[j]) ? 2 : -Infinity);
  const best = Array.from({ length: left.length + 1 }, () => new Float64Array(right.length + 1));
  const at = (i: number, j: number): number => best[i]?.[j] ?? 0;
  for (let i = left.length - 1; i >= 0; i--) {
    for (let j = right.length - 1; j >= 0; j--) {
      best[i]?.set([Math.max(gain(i, j) + at(i + 1, j + 1), at(i + 1, j), at(i, j + 1))], j);
    }
  }
  const pairs: [string, string][] = [];
  for (let [i, j] = [0, 0]; i < left.length || j < right.length; ) {
    const both = i < left.length && j < right.length && at(i, j) === gain(i, j) + at(i + 1, j + 1);
    const upper = i < left.length && (j === right.length || at(i, j) === at(i + 1, j));
    pairs.push([both || upper ? (left[i++] ?? "") : "", both || !upper ? (right[j++] ?? "") : ""]);
  }
  return pairs;
}
