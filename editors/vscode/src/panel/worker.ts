// Graphviz, in a worker so that a large graph does not hold up the page.

import { instance } from "@viz-js/viz";

const graphviz = instance();

addEventListener("message", ({ data: dot }: MessageEvent<string>) => {
  graphviz
    .then((viz) => postMessage({ json: viz.renderString(dot, { format: "json0" }) }))
    .catch((error: unknown) => postMessage({ error: String(error) }));
});
