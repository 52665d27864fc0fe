// The panel: it follows an editor's cursor, and shows what the server says of the declaration or the query there.
// It knows its editor only as a Host, so that VS Code and the browser share it.

import type { Context, Shown } from "./context";
import { button, control, element, sentenceOf } from "./dom";
import type { Controls, Cursor, Focus, Host } from "./host";
import { Layouts } from "./layouts";
import { type Location, type Query, type Section, standing, type Subject, type View } from "./protocol";
import { showSection } from "./section";

const settleMilliseconds = 80;
const retryMilliseconds = 300;

export class Panel implements Controls {
  private readonly heading = element("h1", "");
  private readonly pin = control("Pin: keep this page while the cursor moves", "pin", () => this.togglePin());
  private readonly main = element("main", "");
  private readonly context: Context;

  private cursor: Cursor | undefined;
  private pinned = false;
  /** Where the editor's cursor is, which a pinned panel does not follow. */
  private latest: Cursor | undefined;
  private focus: Focus | undefined;
  /** The selection that a click in a picture made. The panel does not follow the cursor there. */
  private revealed: Location | undefined;
  /** Whether the page is to stay with its view, wherever edits move that. */
  private staying = false;
  private excuse: string | undefined;
  private timer: number | undefined;

  private view: View | undefined;
  /** The last view of something without an error. */
  private sound: View | undefined;
  /** The sections on the page, by their data. One whose data is unchanged stays, with its folding and its run. */
  private shown = new Map<string, Shown>();

  /** `startWorker` starts the bundle of worker.ts. */
  constructor(
    private readonly root: HTMLElement,
    private readonly host: Host,
    startWorker: () => Promise<Worker>,
  ) {
    root.classList.add("vass-panel");
    root.append(element("header", "", this.heading, this.pin), this.main);
    this.context = {
      host,
      layouts: new Layouts(startWorker),
      subject: () => this.subject(),
      reveal: (location) => {
        [this.revealed, this.staying] = [location, true];
        void host.select(location, false);
      },
      load: (machine, run) => [...this.shown.values()].find(({ section }) => section.machine === machine)?.load?.(run),
    };
    this.refresh();
  }

  follow(cursor: Cursor | undefined): void {
    this.latest = cursor;
    const { uri, range } = this.revealed ?? {};
    const there = cursor?.uri === uri && [range?.start, range?.end].some((end) => end?.line === cursor?.position.line && end?.character === cursor?.position.character);
    if (!this.pinned && (cursor === undefined || !there)) {
      [this.cursor, this.revealed, this.staying] = [cursor, undefined, false];
      this.refresh();
    }
  }

  show(cursor: Cursor, focus: Focus): void {
    [this.cursor, this.focus, this.staying] = [cursor, focus, false];
    this.refresh(0);
  }

  suspend(excuse: string | undefined): void {
    this.excuse = excuse;
    this.refresh(0);
  }

  refresh(milliseconds = settleMilliseconds): void {
    clearTimeout(this.timer);
    const timer = window.setTimeout(() => {
      this.fetch()
        .catch((error: unknown) => () => this.showNotice("", sentenceOf(error)))
        .then((show) => timer === this.timer && show(), reportError);
    }, milliseconds);
    this.timer = timer;
  }

  /** A panel that is set free catches up with the cursor. */
  private togglePin(): void {
    this.setPinned(!this.pinned);
    if (!this.pinned && this.latest) {
      this.follow(this.latest);
    }
  }

  private setPinned(pinned: boolean): void {
    this.pinned = this.staying = pinned;
    this.pin.ariaPressed = String(pinned);
  }

  private subject(): Subject {
    const { uri, range } = this.view?.location ?? { uri: "", range: { start: { line: 0, character: 0 } } };
    return { textDocument: { uri }, position: range.start, title: this.view?.title };
  }

  /** Returns what puts the present page up. */
  private async fetch(): Promise<() => void> {
    const { cursor, excuse } = this;
    if (excuse !== undefined || cursor === undefined) {
      return () => this.showNotice("", excuse ?? "Open a .vass file or a net, and put the cursor in a machine or on a query.");
    }
    const subject = this.staying && this.view ? this.subject() : { textDocument: { uri: cursor.uri }, position: cursor.position };
    const view = await this.host.request("vass/view", { ...subject, graphs: true });
    if (view) {
      return () => this.showView(view);
    }
    const { uri, queries } = await this.host.request("vass/queries", { textDocument: subject.textDocument });
    return () => this.showQueries(uri, queries);
  }

  /** A line that is half typed is an error. Meanwhile the last pictures stay, faded, so that the page does not blink. */
  private showView(view: View): void {
    const same = this.sound?.title === view.title && this.sound.location.uri === view.location.uri;
    const faded = view.broken && same ? (this.sound?.sections.slice(1) ?? []) : [];
    this.begin(view.title, view);
    this.heading.hidden = [" ", "("].some((next) => view.sections[0]?.title.startsWith(view.title + next));
    this.showSections(view, [...view.sections, ...faded]);
    this.main.querySelectorAll("details").forEach((section) => (section.inert = view.broken));
    this.sound = view.broken ? this.sound : view;
    this.staying ||= this.pinned;
    this.attend(view);
    if (view.pending) {
      this.refresh(retryMilliseconds);
    }
  }

  private showSections(view: View, sections: Section[]): void {
    const previous = this.shown;
    this.shown = new Map();
    for (const section of sections) {
      let key = JSON.stringify([view.title, { ...section, states: 0, transitions: 0, counters: 0 }]);
      while (this.shown.has(key)) {
        key += "'";
      }
      this.shown.set(key, Object.assign(previous.get(key) ?? showSection(section, this.context), { section }));
    }
    const nodes = [...this.shown.values()].map(({ node }) => node);
    [...this.main.children].filter((node) => !nodes.some((kept) => kept === node)).forEach((node) => node.remove());
    nodes.forEach((node, i) => {
      if (this.main.children[i] !== node) {
        this.main.insertBefore(node, this.main.children.item(i));
      }
    });
  }

  /** Goes to what a lens has pointed at, once that is there. */
  private attend(view: View): void {
    const { focus } = this;
    const target = focus && [...this.shown.values()].find((shown) => ("log" in focus ? shown.replay : focus.kinds.includes(shown.section.kind)));
    if (target?.node instanceof HTMLDetailsElement) {
      target.node.open = true;
    }
    target?.node.scrollIntoView({ block: "nearest" });
    if (focus && "log" in focus) {
      target?.replay?.(focus.log);
    }
    if (target || !view.pending) {
      this.focus = undefined;
    }
  }

  private showQueries(uri: string, queries: Query[]): void {
    const title = decodeURIComponent(uri.replace(/.*[/:]/, ""));
    if (queries.length === 0) {
      this.showNotice(title, "This file asks nothing yet. Write a query such as assert separable(K, L), or put the cursor in a machine to see it run.");
      return;
    }
    this.begin(title);
    this.main.replaceChildren(
      ...queries.map((query) => {
        const { range, text, title } = query;
        const visit = (): void => {
          this.show({ uri, position: range.start }, { kinds: [] });
          void this.host.select({ uri, range: { start: range.start, end: range.start } }, true);
        };
        return button(`query ${standing(query)}`, `Go to line ${range.start.line + 1}`, visit, element("code", "", text), element("span", "", title));
      }),
    );
  }

  private showNotice(title: string, text: string): void {
    this.begin(title);
    this.main.replaceChildren(element("p", "notice", text));
  }

  private begin(title: string, view?: View): void {
    if (this.heading.textContent !== title) {
      this.heading.textContent = title;
      this.root.scrollTo(0, 0);
    }
    this.view = view;
    this.heading.hidden = false;
    this.pin.hidden = view === undefined;
    this.root.ariaBusy = String(view?.pending === true);
    if (view === undefined) {
      this.shown.clear();
      this.setPinned(false);
    }
  }
}
