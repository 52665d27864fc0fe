// All that passes between the panel and the editor around it. Its colours come from the CSS variables that panel.css lists.

import type { Location, Position, Requests, SectionKind, TextEdit } from "./protocol";

/** What the panel asks of its editor. */
export interface Host {
  /** Asks the language server. A failure rejects with an Error whose message is for the user. */
  request<Method extends keyof Requests>(method: Method, params: Requests[Method][0]): Promise<Requests[Method][1]>;
  /** Selects a range in the editor, and gives that the keyboard if `focus` is set. */
  select(location: Location, focus: boolean): Promise<void>;
  edit(uri: string, edit: TextEdit): Promise<void>;
  /** Lets the user save a text, and proposes a name for its file. */
  save(name: string, text: string): Promise<void>;
  /** Lets the user choose a log, and returns a URI at which the server can read it. */
  chooseLog(): Promise<string | undefined>;
}

/** What an editor tells the panel. */
export interface Controls {
  /** Tells of the editor's cursor, or that there is none. */
  follow(cursor: Cursor | undefined): void;
  /** Shows a part of the page for a cursor, even if another page is pinned. */
  show(cursor: Cursor, focus: Focus): void;
  /** Shows a sentence in place of any page, for as long as the server cannot be asked. */
  suspend(excuse: string | undefined): void;
  /** Asks the server again: after an edit, and on the notification vass/queries. */
  refresh(): void;
}

export interface Cursor {
  uri: string;
  position: Position;
}

/** Where a lens points: at the first section of some kinds, or at a log to replay. */
export type Focus = { kinds: SectionKind[] } | { log: string };
