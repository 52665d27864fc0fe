// The picture of a machine or a net. A click fires an enabled transition, and otherwise goes to the part's line.

import { arrange, type Style, stylesFor } from "./arrange";
import type { Context, Shown } from "./context";
import { control, sentenceOf } from "./dom";
import { drawing, tokens } from "./drawing";
import { link, locationOf, transitionsOf, visit } from "./links";
import type { Graph, Play } from "./protocol";
import { Viewport } from "./viewport";

const styleNames: Record<Style, string> = { author: "as its author did", layers: "in layers", springs: "by springs" };

export class Picture {
  readonly node: HTMLElement;
  private readonly viewport: Viewport;
  private readonly restyle = control("Lay out another way", "layout", () => this.draw(this.turn + 1));
  private readonly styles: Style[];
  /** How often the style has been changed. */
  private turn = 0;
  private play: Play | undefined;
  private enabled = new Set<number>();

  constructor(
    private readonly graph: Graph,
    shown: Shown,
    private readonly context: Context,
    fire?: (transition: number) => void,
  ) {
    this.styles = stylesFor(graph);
    this.viewport = new Viewport(shown.section.kind === "monitor" ? "monitor" : (context.subject().title ?? ""), context, this.restyle);
    this.node = this.viewport.node;
    link(this.node, (part, { altKey }) => {
      const transition = transitionsOf(part).find((t) => this.enabled.has(t));
      const line = visit(locationOf(part, shown.section), context.reveal);
      if (!fire || transition === undefined || altKey) {
        return line;
      }
      return { title: line ? `Fire (with Alt: ${line.title.toLowerCase()})` : "Fire", act: () => fire(transition) };
    });

    // A picture in a folded section waits. A section that starts unfolded is toggled too.
    this.viewport.say("Laying out…");
    shown.node.addEventListener("toggle", () => this.draw(0), { once: true });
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
        place.querySelector(".tokens")?.replaceChildren(...tokens(value));
      }
    }
    const current = this.node.querySelector(".state.current, .transition.current");
    if (current) {
      this.viewport.reveal(current);
    }
  }

  private draw(turn: number): void {
    const styleAt = (turn: number): Style => this.styles[turn % this.styles.length] ?? "layers";
    const wanted = (): boolean => turn === this.turn && this.node.isConnected;
    this.turn = turn;
    this.restyle.title = `Lay out ${styleNames[styleAt(turn + 1)]}`;
    this.node.ariaBusy = "true";
    void arrange(this.graph, styleAt(turn), [this.node.clientWidth, innerHeight * 0.62], (dot) => this.context.layouts.of(dot, wanted))
      .then((arrangement) => () => this.viewport.show(drawing(arrangement)))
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
