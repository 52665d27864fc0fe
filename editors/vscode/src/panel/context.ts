// What the parts of a page share.

import type { Host } from "./host";
import type { Layouts } from "./layouts";
import type { Location, Run, Section, Subject } from "./protocol";

export interface Context {
  host: Host;
  layouts: Layouts;
  /** What the page is about, wherever edits have moved that. */
  subject: () => Subject;
  /** Selects a range in the editor, while the page stays. */
  reveal: (location: Location) => void;
  /** Shows a run in the section of a machine. */
  load: (machine: string, run: Run) => void;
}

/** A section on the page. It outlasts edits that only move its lines, so `section` is the latest. */
export interface Shown {
  node: HTMLElement;
  section: Section;
  load?: (run: Run) => void;
  replay?: (log: string) => void;
}
