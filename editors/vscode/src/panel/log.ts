// Replaying a log on a machine: how its cases fare, and the rejected ones to step through.

import type { Context } from "./context";
import { button, Complaint, element } from "./dom";
import type { Replay } from "./protocol";

export class Log {
  readonly button = button("action", "Run this on each case of a log: plain text, CSV, JSON Lines or XES", () => void this.choose(), "Replay a log…");
  private readonly complaint = new Complaint();
  private readonly result = element("div", "");
  readonly node = element("div", "log", this.complaint.node, this.result);
  private replays = 0;

  constructor(
    private readonly machine: string,
    private readonly context: Context,
    private readonly stepThrough: (word: string[]) => void,
  ) {}

  replay(log: string, skipUnknown = false): void {
    const { host, subject } = this.context;
    const [name, turn] = [decodeURIComponent(log.replace(/.*\//, "")), ++this.replays];
    const show = (...parts: HTMLElement[]): void => {
      if (turn === this.replays) {
        this.result.replaceChildren(...parts);
      }
    };
    show(element("p", "label", `Replaying ${name}…`));
    const work = host.request("vass/replay", { ...subject(), machine: this.machine, log, skipUnknown });
    work.then((replay) => show(...this.parts(name, replay, () => this.replay(log, true))), () => show());
    void this.complaint.about(work);
  }

  private async choose(): Promise<void> {
    const log = await this.context.host.chooseLog();
    if (log !== undefined) {
      this.replay(log);
    }
  }

  private parts(name: string, { summary, problems, foreign, rejected }: Replay, skip: () => void): HTMLElement[] {
    const rows = rejected.map((one) => {
      const choose = (): void => {
        rows.forEach((row, i) => (row.ariaPressed = String(rejected[i] === one)));
        this.stepThrough(one.word);
      };
      return button("case", "Step through this case", choose, element("code", "", `case ${one.case}`), element("span", "", one.finding));
    });
    return [
      element("p", "", element("span", "label", `${name}: `), summary),
      ...problems.map((problem) => element("p", "complaint", problem)),
      element("div", "cases", ...rows),
      ...(foreign ? [button("action", "Replay again, without the events that are no letters here", skip, "Skip unknown events")] : []),
    ];
  }
}
