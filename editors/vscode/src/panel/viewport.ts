// The frame around a picture: it fits the picture in, zooms, pans, and exports.

import type { Context } from "./context";
import { control, element, svgElement } from "./dom";
import type { Point } from "./protocol";

/** No picture is fitted larger than this, nor zoomed larger than the next. */
const greatestFit = 1.15;
const greatestScale = 4;
const zoomStep = 1.5;
/** How far the pointer may move in a click. */
const slack = 4;

export class Viewport {
  readonly node = element("figure", "");
  private readonly stage = element("div", "stage");
  private svg: SVGSVGElement | undefined;
  private whole = new DOMRect();
  private zoom = 1;
  private centre: Point = [0, 0];

  constructor(
    private readonly name: string,
    private readonly context: Context,
    ...more: HTMLElement[]
  ) {
    const tools = element(
      "div",
      "tools",
      control("Zoom in (Ctrl and the wheel)", "plus", () => this.zoomBy(zoomStep)),
      control("Zoom out", "minus", () => this.zoomBy(1 / zoomStep)),
      control("Fit", "fit", () => this.zoomBy(0)),
      ...more,
      control("Export as SVG", "save", () => this.save()),
    );
    this.node.append(this.stage, tools);
    this.stage.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    this.stage.addEventListener("pointerdown", (event) => this.drag(event));
  }

  say(text: string): void {
    this.svg = undefined;
    this.stage.replaceChildren(element("p", "label", text));
  }

  show(svg: SVGSVGElement): void {
    const { x, y, width, height } = svg.viewBox.baseVal;
    [this.svg, this.whole] = [svg, new DOMRect(x, y, width, height)];
    svg.style.setProperty("--ratio", String(height / width));
    svg.style.setProperty("--height", `${height * greatestFit}px`);
    this.stage.replaceChildren(svg);
    this.zoomBy(0);
  }

  /** Pans to a part of the picture, if that is out of sight. */
  reveal(part: Element): void {
    const [inner, outer] = [part.getBoundingClientRect(), this.stage.getBoundingClientRect()];
    if (this.zoom > 1 && (inner.left < outer.left || inner.right > outer.right || inner.top < outer.top || inner.bottom > outer.bottom)) {
      this.moveTo(this.pointAt(inner.x + inner.width / 2, inner.y + inner.height / 2));
    }
  }

  private pointAt(clientX: number, clientY: number): Point {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.svg?.getScreenCTM()?.inverse());
    return [x, y];
  }

  /** Zooms so that a point stays where it is. */
  private zoomBy(factor: number, fixed = this.centre): void {
    const before = this.zoom;
    this.zoom = Math.max(1, before * Math.min(factor, greatestScale / (this.svg?.getScreenCTM()?.a ?? 1)));
    this.stage.classList.toggle("zoomed", this.zoom > 1);
    const towards = (axis: 0 | 1): number => fixed[axis] + ((this.centre[axis] - fixed[axis]) * before) / this.zoom;
    this.moveTo([towards(0), towards(1)]);
  }

  private moveTo([x, y]: Point): void {
    const { left, right, top, bottom } = this.whole;
    const [width, height] = [this.whole.width / this.zoom, this.whole.height / this.zoom];
    const within = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);
    this.centre = [within(x, left + width / 2, right - width / 2), within(y, top + height / 2, bottom - height / 2)];
    this.svg?.setAttribute("viewBox", `${this.centre[0] - width / 2} ${this.centre[1] - height / 2} ${width} ${height}`);
  }

  /** The wheel alone scrolls the page. A pinch on a touchpad comes as the wheel with Ctrl. */
  private wheel(event: WheelEvent): void {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      event.stopPropagation();
      this.zoomBy(zoomStep ** Math.max(-1, Math.min(1, -event.deltaY / 60)), this.pointAt(event.clientX, event.clientY));
    }
  }

  private drag(down: PointerEvent): void {
    const held = this.pointAt(down.clientX, down.clientY);
    const ended = new AbortController();
    const move = ({ clientX, clientY, pointerId, buttons }: PointerEvent): void => {
      if (buttons === 0) {
        ended.abort();
      } else if (this.stage.hasPointerCapture(pointerId) || Math.hypot(clientX - down.clientX, clientY - down.clientY) > slack) {
        this.stage.setPointerCapture(pointerId); // so that the drag ends in no click on a part
        const [x, y] = this.pointAt(clientX, clientY);
        this.moveTo([this.centre[0] + held[0] - x, this.centre[1] + held[1] - y]);
      }
    };
    this.stage.addEventListener("pointermove", move, { signal: ended.signal });
    this.stage.addEventListener("pointerup", () => ended.abort(), { signal: ended.signal });
  }

  /** Saves the whole picture as it looks, with the theme's colours written out. */
  private save(): void {
    if (this.svg) {
      const { x, y, width, height } = this.whole;
      const paper = svgElement("rect", { x, y, width, height, fill: plainColour(getComputedStyle(this.stage).backgroundColor) });
      const copy = svgElement("svg", { viewBox: `${x} ${y} ${width} ${height}`, width, height }, paper, ...[...this.svg.children].map(styledCopy));
      void this.context.host.save(`${this.name.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "") || "picture"}.svg`, new XMLSerializer().serializeToString(copy));
    }
  }
}

function styledCopy(source: Node): Node | string {
  if (!(source instanceof SVGElement)) {
    return source.cloneNode();
  }
  if (source.classList.contains("margin") || source instanceof SVGTitleElement) {
    return "";
  }
  const [copy, style] = [source.cloneNode() as SVGElement, getComputedStyle(source)];
  const lettering = source instanceof SVGTextElement ? ["font-family", "font-size", "font-weight", "text-anchor", "dominant-baseline", "paint-order"] : [];
  for (const property of ["fill", "stroke", "stroke-width", "stroke-dasharray", ...lettering]) {
    copy.setAttribute(property, plainColour(style.getPropertyValue(property)));
  }
  copy.append(...[...source.childNodes].map(styledCopy));
  return copy;
}

/** Mixed colours are computed as color(srgb …), which few programs but browsers read. */
function plainColour(value: string): string {
  const channels = /^color\(srgb (\S+) (\S+) ([^\s)]+)/.exec(value)?.slice(1);
  return channels ? `rgb(${channels.map((channel) => Math.round(255 * Number(channel))).join(", ")})` : value;
}
