// The picture of a machine or a net. A click fires an enabled transition, and otherwise goes to the part's line.

import type { Style } from "./arrange";
import type { Context, Shown } from "./context";
import { control, sentenceOf } from "./dom";
import { drawing, tokens } from "./drawing";
import { link, locationOf, transitionsOf, visit } from "./links";
import { hasEffects, type Look, lookAt, stylesFor } from "./looks";
import type { Graph, Play } from "./protocol";
import { Spotlight } from "./spotlight";
import { Viewport } from "./viewport";

const styleNames: Record<Style, string> = { author: "as its author did", layers: "in layers", springs: "by springs" };

export class Picture {
  readonly node: HTMLElement;
  private readonly viewport: Viewport;
  private readonly restyle = control("Lay out another way", "layout", () => this.draw({ ...this.look, style: this.nextStyle() }));
  private readonly effects = control("Show the effects of transitions", "effects", () => this.draw({ ...this.look, brief: !this.look.brief }));
  private readonly spotlight: Spotlight;
  private look: Look;
  /** How often it has been drawn. */
  private turn = 0;
  private play: Play | undefined;
  private enabled = new Set<number>();

  constructor(
    private readonly graph: Graph,
    shown: Shown,
    private readonly context: Context,
    fire?: (transition: number) => void,
  ) {
    this.look = { style: stylesFor(graph)[0], brief: false };
    this.effects.hidden = !hasEffects(graph);
    this.viewport = new Viewport(shown.section.kind === "monitor" ? "monitor" : (context.subject().title ?? ""), context, this.restyle, this.effects);
    this.node = this.viewport.node;
    this.spotlight = new Spotlight(this.node);
    link(this.node, (part, { altKey }) => {
      const transition = transitionsOf(part).find((t) => this.enabled.has(t));
      const line = visit(locationOf(part, shown.section), context.reveal);
      const firing = fire && transition !== undefined && { title: line ? `Fire (with Alt: ${line.title.toLowerCase()})` : "Fire", act: () => fire(transition) };
      return { ...(firing && !altKey ? firing : line), about: this.describe(part) };
    });

    // A picture in a folded section waits. A section that starts unfolded is toggled too.
    this.viewport.say("Laying out…");
    shown.node.addEventListener("toggle", () => this.draw(), { once: true });
  }

  /** Marks the present state, the last transition and the enabled ones, and puts the tokens on the places. */
  mark(play: Play): void {
    this.play = play;
    this.enabled = new Set(play.enabled.map(({ transition }) => transition));
    const { state, transition = -1 } = play.trace.frames[play.frame] ?? {};
    for (const part of this.node.querySelectorAll<SVGElement>("[data-state], [data-transition], [data-transitions]")) {
      const transitions = transitionsOf(part);
      part.classList.toggle("current", part.dataset.state === String(state) || transitions.includes(transition));
      part.classList.toggle("ready", transitions.some((t) => this.enabled.has(t)));
    }
    for (const place of this.node.querySelectorAll<SVGElement>("[data-counter]")) {
      const value = play.values[Number(place.dataset.counter)] ?? "?";
      if (place.dataset.tokens !== value) {
        place.dataset.tokens = value;
        place.querySelector(".tokens")?.replaceChildren(...tokens(value, place.querySelector("rect")?.width.baseVal.value ?? 0));
      }
    }
    const current = this.node.querySelector(".state.current, .transition.current");
    if (current) {
      this.viewport.reveal(current);
    }
  }

  /** Sets off a transition of a net, and pans to it; or sets off none. */
  point(transition?: number): void {
    const part = this.node.querySelector(`[data-node][data-transition="${transition ?? ""}"]`);
    this.spotlight.aim(part);
    if (part) {
      this.viewport.reveal(part);
    }
  }

  /** The full text of a part, which the picture may have left out, or made too small to read. */
  private describe(part: SVGElement): string {
    const node = this.graph.nodes[Number(part.dataset.node)];
    const transitions = transitionsOf(part);
    const labels = node?.caption ?? this.graph.edges.flatMap(({ labels }) => labels).filter(({ transition }) => transitions.includes(transition));
    const lines = [node?.shape === "place" ? "" : node?.text, ...labels.map(({ text, detail }) => `${text} ${detail}`.trim())];
    return node || hasEffects(this.graph) ? lines.filter(Boolean).join("\n") : "";
  }

  private nextStyle(): Style {
    const styles = stylesFor(this.graph);
    return styles[styles.indexOf(this.look.style) + 1] ?? styles[0];
  }

  private adopt({ style, brief }: Look): void {
    this.look = { style, brief };
    this.restyle.title = `Lay out ${styleNames[this.nextStyle()]}`;
    this.effects.ariaPressed = String(!brief);
  }

  private draw(look?: Look): void {
    const turn = ++this.turn;
    const wanted = (): boolean => turn === this.turn && this.node.isConnected;
    this.adopt(look ?? this.look);
    this.node.ariaBusy = "true";
    void lookAt(this.graph, look, [this.node.clientWidth, innerHeight * 0.62], (dot) => this.context.layouts.of(dot, wanted))
      .then((arrangement) => () => {
        this.adopt(arrangement);
        this.viewport.show(drawing(arrangement));
      })
      .catch((error: unknown) => () => this.viewport.say(sentenceOf(error)))
      .then((show) => {
        if (wanted()) {
          show();
          this.node.ariaBusy = "false";
          if (this.play) {
            this.mark(this.play);
          }
        }
      });
  }
}
