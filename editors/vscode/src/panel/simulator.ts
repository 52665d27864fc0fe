// A run to step through and to go on with: its word, its place in the machine, its counters, and what can fire next.
// The server does all the firing.

import type { Context, Shown } from "./context";
import { counterTable } from "./counters";
import { button, Complaint, control, element, slider } from "./dom";
import { Picture } from "./picture";
import type { Frame, Move, Play, Run } from "./protocol";

const paceMilliseconds = 450;
/** How many of the enabled transitions are listed. The picture marks them all. */
const mostListed = 60;

/** A run with a place in it. */
interface Bookmark {
  run: Run;
  at: string;
}

export class Simulator {
  readonly node: HTMLElement;
  private readonly picture: Picture | undefined;
  private readonly controls: HTMLElement;
  private readonly slider = slider("Step of the run", (frame) => this.go(() => frame));
  private readonly back = [control("First step", "first", () => this.go(() => 0)), control("Previous step", "previous", () => this.go((frame) => frame - 1))];
  private readonly forward = [control("Next step", "next", () => this.go((frame) => frame + 1)), control("Last step", "last", () => this.go(() => Infinity))];
  private readonly undo = control("Undo", "undo", () => this.ask(() => this.earlier.pop()));
  private readonly reset = control("Reset", "reset", () => this.load(this.origin));
  private readonly die = control("Fire at random", "die", () => this.fire({ random: 1 }));
  private readonly auto = control("Keep firing at random", "play", () => this.setRunning(this.timer === undefined));
  private readonly position = element("output", "");
  private readonly word = element("div", "word");
  private readonly enabled = element("div", "enabled");
  private readonly watch = element("p", "watch");
  private readonly counters = element("div", "values");
  private readonly complaint = new Complaint();

  private play: Play | undefined;
  /** What Reset returns to. */
  private origin: Move = { at: "0" };
  private earlier: Bookmark[] = [];
  /** The letters of a log's case that its run could not read. */
  private unread: { after: string; letters: string[] } | undefined;
  private queue = Promise.resolve();
  private waiting = 0;
  private timer: number | undefined;

  constructor(
    private readonly machine: string,
    shown: Shown,
    private readonly context: Context,
  ) {
    const { graph, offers } = shown.section;
    this.picture = graph && new Picture(graph, shown, context, (fire) => this.fire({ fire }));
    const insert = control("Insert the word so far as an assertion", "insert", () => void this.complaint.about(this.insert()));
    insert.hidden = offers?.includes("insert") !== true;
    this.controls = element("div", "controls", ...this.back, ...this.forward, this.slider, this.position, this.undo, this.reset, this.die, this.auto, insert);
    this.node = element("div", "simulator", this.controls, this.word, this.picture?.node ?? "", this.enabled, this.complaint.node, this.watch, this.counters);
    this.enabled.addEventListener("mouseleave", () => this.picture?.point());
    this.controls.inert = true; // until there is a run
    this.ask(() => this.origin);
  }

  /** Starts afresh, with a run or with a word to find one for. */
  load(origin: Move): void {
    this.setRunning(false);
    this.ask(() => {
      [this.origin, this.earlier, this.unread] = [origin, [], undefined];
      return origin;
    });
  }

  private here(): Bookmark | undefined {
    return this.play && { run: this.play.run, at: this.play.trace.frames[this.play.frame]?.steps ?? "0" };
  }

  private go(to: (frame: number) => number): void {
    this.ask(() => {
      const { run, trace, frame = 0 } = this.play ?? {};
      const target = trace?.frames[Math.min(to(frame), trace.frames.length - 1)];
      return target && { run, at: target.steps };
    });
  }

  /** Goes on from the present step. What followed it is dropped, until an undo. */
  private fire(move: Pick<Move, "fire" | "random">): void {
    this.ask(() => {
      const here = this.here();
      if (!here || !this.play?.enabled.some(({ transition }) => transition === (move.fire ?? transition))) {
        this.setRunning(false);
        return undefined;
      }
      this.earlier.push(here);
      return { ...here, ...move };
    });
  }

  private setRunning(running: boolean): void {
    clearInterval(this.timer);
    this.auto.ariaPressed = String(running);
    const step = (): void => {
      if (!this.node.isConnected) {
        this.setRunning(false);
      } else if (this.waiting === 0) {
        this.fire({ random: 1 });
      }
    };
    this.timer = running ? window.setInterval(step, paceMilliseconds) : undefined;
  }

  private async insert(): Promise<void> {
    const { host, subject } = this.context;
    await host.edit(subject().textDocument.uri, await host.request("vass/insert", { ...subject(), machine: this.machine, ...this.here() }));
  }

  /** Makes a move once those before it are made, so that quick clicks all count. */
  private ask(next: () => Move | undefined): void {
    const { host, subject } = this.context;
    const make = async (): Promise<void> => {
      const move = next();
      if (move) {
        this.show(await host.request("vass/play", { ...subject(), machine: this.machine, ...move }));
      }
    };
    this.waiting++;
    this.queue = this.queue.then(() => this.complaint.about(make())).finally(() => this.waiting--);
  }

  private show(play: Play): void {
    this.play = play;
    this.controls.inert = false;
    const { frames } = play.trace;
    const last = frames.length - 1;
    this.slider.max = String(last);
    this.slider.disabled = last === 0;
    if (this.waiting <= 1) {
      this.slider.valueAsNumber = play.frame;
    }
    const disable = (nodes: HTMLElement[], disabled: boolean): void => nodes.forEach((node) => (node.ariaDisabled = String(disabled)));
    disable(this.back, play.frame === 0);
    disable(this.forward, play.frame === last);
    disable([this.undo], this.earlier.length === 0);
    disable([this.die, this.auto], play.enabled.length === 0);
    const { steps = "0", stateName = "" } = frames[play.frame] ?? {};
    this.position.value = `step ${steps} of ${frames[last]?.steps ?? 0}${stateName && `, in ${stateName}`}`;
    this.showWord(play);
    this.showEnabled(play);
    this.showWatch(play);
    this.counters.replaceChildren(counterTable(play.trace, play.frame));
    this.picture?.mark(play);
  }

  private showWord(play: Play): void {
    const run = JSON.stringify(play.run);
    this.unread = play.unread ? { after: run, letters: play.unread } : this.unread;
    const letters = play.trace.frames.map((frame, index) => this.letter(frame, index, play.frame));
    const unread = (this.unread?.after === run ? this.unread.letters : []).map((text, i) =>
      Object.assign(element("span", i === 0 ? "letter refused" : "letter ahead", text), { title: i === 0 ? "No run can read this event here" : "" }),
    );
    const choice = button("action", "Start from the next initial configuration", () => this.load({ start: ((this.origin.start ?? 0) + 1) % play.starts }), "Another start");
    this.word.replaceChildren(...letters, ...unread, play.accepting ? element("span", "accepting", "accepted here") : "", play.starts > 1 && letters.length === 1 ? choice : "");
    // A word that grows keeps to one line, so that the picture stays under the pointer.
    if (this.earlier.length === 0) {
      this.word.classList.toggle("growing", letters.length === 1 && unread.length === 0);
    }
    const { offsetLeft = 0, offsetTop = 0 } = letters[play.frame] ?? {};
    this.word.scrollTo(offsetLeft - this.word.clientWidth / 2, offsetTop - this.word.clientHeight / 2);
  }

  private letter(frame: Frame, index: number, current: number): HTMLElement {
    const node = button("letter", `Step ${frame.steps}`, () => this.go(() => index), index === 0 ? "initially" : spelt(frame));
    node.classList.toggle("silent", frame.action === "");
    node.classList.toggle("jump", index > 0 && frame.transition < 0);
    node.classList.toggle("current", index === current);
    node.classList.toggle("ahead", index > current);
    node.tabIndex = -1; // the slider is their keyboard
    return node;
  }

  private showEnabled({ enabled, excuse }: Play): void {
    const focused = [...this.enabled.children].indexOf(document.activeElement ?? this.enabled);
    const buttons = enabled.slice(0, mostListed).map(({ transition, text }) => {
      const node = button("letter move", "Fire", () => this.fire({ fire: transition }), text);
      node.addEventListener("mouseenter", () => this.picture?.point(transition));
      return node;
    });
    const label = excuse ?? (enabled.length > 0 ? "Fire:" : "Nothing can fire.");
    const rest = enabled.length > mostListed ? element("span", "label", `and ${enabled.length - mostListed} more`) : "";
    this.enabled.replaceChildren(element("span", "label", label), ...buttons, rest);
    buttons[Math.min(focused, buttons.length) - 1]?.focus({ preventScroll: true });
  }

  private showWatch({ monitor }: Play): void {
    this.watch.className = `watch ${monitor?.first ? "first" : "second"}`;
    this.watch.replaceChildren(
      ...(monitor ? [element("span", "label", "Monitor: "), element("b", "", monitor.verdict), monitor.held && element("code", "", monitor.held)] : []),
    );
  }
}

/** A hidden or renamed step has its first name in parentheses. */
function spelt({ action, written }: Frame): string {
  return written ? `${action} (${written})`.trim() : action || "ε";
}
