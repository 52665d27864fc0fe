// Choosing how a graph is shown, so that its names can be read in the space that there is.

import { arrange, type Graphviz, legible, manyNodes, type Style } from "./arrange";
import type { Graph, Label, Point } from "./protocol";
import { type Arrangement, extent } from "./sizes";

export interface Look {
  style: Style;
  /** Whether a machine's transitions show only their letters. */
  brief: boolean;
}

/** The styles that suit a graph, the likeliest first. */
export function stylesFor({ nodes }: Graph): [Style, ...Style[]] {
  // Layers show a flow from one start. Processes that run side by side make a staircase in them.
  const concurrent = nodes.length > 20 && nodes.filter(({ shape, start }) => shape === "place" && start).length > 2;
  const styles: [Style, Style] = concurrent || nodes.length > manyNodes ? ["springs", "layers"] : ["layers", "springs"];
  return nodes.every(({ at }) => at) ? ["author", ...styles] : styles;
}

/** Whether a graph is that of a machine whose transitions test or change counters. */
export function hasEffects({ nodes, edges }: Graph): boolean {
  return nodes[0]?.shape === "state" && edges.some(({ labels }) => labels.some(({ detail, transition }) => detail !== "" && transition >= 0));
}

/** Arranges a graph in a look. Without one, it takes the likeliest, or a second if that is much easier to read. */
export async function lookAt(graph: Graph, wanted: Look | undefined, space: Point, run: Graphviz): Promise<Look & Arrangement> {
  const take = async (look: Look): Promise<Look & Arrangement> => ({ ...look, ...(await arrange(look.brief ? briefly(graph) : graph, look.style, space, run)) });
  const scale = (arrangement: Arrangement): number => {
    const { width, height } = extent(arrangement);
    return Math.min(space[0] / width, space[1] / height);
  };
  const first = await take(wanted ?? { style: stylesFor(graph)[0], brief: false });
  if (wanted || first.style !== "layers" || scale(first) > 0.85 * legible) {
    return first;
  }
  const second = await take(hasEffects(graph) ? { style: "layers", brief: true } : { style: "springs", brief: false });
  return scale(second) > 1.25 * scale(first) ? second : first;
}

/** Leaves out the values of counters, and the effects of all but silent transitions. */
function briefly({ nodes, edges }: Graph): Graph {
  const letters = (labels: Label[]): Label[] => labels.filter(({ text }) => text !== "").map((label) => (label.text === "ε" ? label : { ...label, detail: "" }));
  return { nodes: nodes.map((node) => ({ ...node, caption: letters(node.caption) })), edges: edges.map((edge) => ({ ...edge, labels: letters(edge.labels) })) };
}
