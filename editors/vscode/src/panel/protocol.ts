// What the server adds to LSP, as docs/protocol.md describes it.

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Location {
  uri: string;
  range: Range;
}

export interface TextEdit {
  range: Range;
  newText: string;
}

/** The argument of the server's commands. */
export interface Line {
  uri: string;
  line: number;
  /** Of vass.explain: the summary is wanted, not the reasoning. */
  brief?: boolean;
}

/** The declaration or the query with a title, or else the one at a position. */
export interface Subject {
  textDocument: { uri: string };
  position: Position;
  title?: string;
}

/** One of the machines of a subject. */
export interface Part extends Subject {
  machine: string;
}

/** The requests, each with its parameters and its result. */
export interface Requests {
  "vass/queries": [{ textDocument: { uri: string } }, Queries];
  "vass/view": [Subject & { graphs: true }, View | null];
  "vass/play": [Part & Move, Play];
  "vass/pair": [Subject & { n: number }, Pair];
  "vass/insert": [Part & { run?: Run; at?: string }, TextEdit];
  "vass/export": [Subject & { format: string }, { name: string; text: string }];
  "vass/replay": [Part & { log: string; skipUnknown: boolean }, Replay];
}

export type Status = "idle" | "invalid" | "running" | "holds" | "fails" | "unknown";

export interface Query {
  id: string;
  range: Range;
  text: string;
  assertion: boolean;
  status: Status;
  title: string;
  detail: string;
  seconds: number;
}

/** A check is neither right nor wrong: a yes and a no are both answers. */
export function standing({ status, assertion }: Query): Status | "answered" {
  return !assertion && (status === "holds" || status === "fails") ? "answered" : status;
}

export interface Queries {
  uri: string;
  queries: Query[];
}

export interface View {
  title: string;
  location: Location;
  pending: boolean;
  broken: boolean;
  sections: Section[];
}

export type SectionKind = "summary" | "reasoning" | "details" | "separator" | "monitor" | "pair" | "run" | "machine" | "cone";

export interface Section {
  kind: SectionKind;
  title: string;
  lines: string[];
  folded?: boolean;
  vacuous?: boolean;
  svg?: string;
  graph?: Graph;
  states?: Location[];
  transitions?: Location[];
  counters?: Location[];
  trace?: Trace;
  machine?: string;
  offers?: ("insert" | "replay")[];
  source?: string;
  from?: number;
}

export interface Graph {
  nodes: GraphNode[];
  edges: GraphEdge[];
}

export type Point = [x: number, y: number];

export interface GraphNode {
  shape: "state" | "place" | "transition" | "source";
  index: number;
  text: string;
  caption: Label[];
  accepting?: boolean;
  start?: boolean;
  unseen?: boolean;
  at?: Point;
}

export interface GraphEdge {
  from: number;
  to: number;
  labels: Label[];
  transitions: number[];
  bothWays?: boolean;
  kind?: "inhibitor" | "test" | "set";
  via?: Point[];
}

export interface Label {
  text: string;
  detail: string;
  transition: number;
}

export interface Trace {
  machine: string;
  counters: string[];
  hiddenCounters: number;
  frames: Frame[];
}

export interface Frame {
  action: string;
  written?: string;
  transition: number;
  state: number;
  stateName: string;
  steps: string;
  values: string[];
}

/** A run, which only the server looks into. */
export type Run = Record<string, unknown>;

export interface Move {
  run?: Run;
  start?: number;
  word?: string[];
  at?: string;
  fire?: number;
  random?: number;
}

export interface Play {
  run: Run;
  trace: Trace;
  frame: number;
  starts: number;
  values: string[];
  enabled: { transition: number; text: string }[];
  accepting: boolean;
  unread?: string[];
  excuse?: string;
  monitor?: Watch;
}

export interface Watch {
  first: boolean;
  verdict: string;
  held: string;
}

export interface Pair {
  names: [string, string];
  words: [string[], string[]];
  runs: [Run, Run];
}

export interface Replay {
  summary: string;
  problems: string[];
  foreign: boolean;
  rejected: { case: string; events: number; finding: string; word: string[] }[];
}
