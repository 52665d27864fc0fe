// The picture of a cone, which the server draws.

import type { Context, Shown } from "./context";
import { svgElement } from "./dom";
import { link, locationOf, visit } from "./links";
import { Viewport } from "./viewport";

const shapes = ["g", "title", "rect", "circle", "ellipse", "line", "polyline", "polygon", "path", "text", "tspan"] as const;

export function conePicture(svg: string, shown: Shown, context: Context): HTMLElement {
  const source = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const viewport = new Viewport("cone", context);
  viewport.show(svgElement("svg", attributesOf(source), ...shapesIn(source)));
  link(viewport.node, (part) => visit(locationOf(part, shown.section), context.reveal));
  return viewport.node;
}

/** Copies what draws, and nothing that could load or run something. */
function shapesIn(source: Element): (Node | string)[] {
  return [...source.childNodes].map((child) => {
    if (child instanceof Element) {
      const shape = shapes.find((tag) => tag === child.localName);
      return shape ? svgElement(shape, attributesOf(child), ...shapesIn(child)) : "";
    }
    return child instanceof Text ? child.data : "";
  });
}

function attributesOf(source: Element): Record<string, string> {
  return Object.fromEntries([...source.attributes].filter(({ name }) => !/^(on|style$|xmlns)|href$/i.test(name)).map(({ name, value }) => [name, value]));
}
