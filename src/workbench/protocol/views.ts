// What the worker tells the page about a machine or a dump. All of it is plain data.
import type { Psw } from '../../isa/psw.js';

export const VIEW_NAMES = [
  'console',
  'processors',
  'code',
  'timeline',
  'waits',
  'blocks',
  'storage',
  'trace',
  'logrec',
  'analyser',
] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

/** A view, and what to show in it: an address expression, a processor's number, a filter or a subcommand. */
export interface Destination {
  readonly view: ViewName;
  readonly target?: string;
}

export interface PanelProcessor {
  readonly address: number;
  readonly state: 'operating' | 'stopped' | 'check-stop';
  readonly psw: Psw;
  /** The job and module, which a real panel does not show and a drill does not either. */
  readonly doing?: string;
}

export interface Position {
  /** Instructions since IPL, over all processors. */
  readonly instruction: number;
  readonly firstInstruction: number;
  readonly lastInstruction: number;
  readonly isAtEnd: boolean;
  readonly hasFault: boolean;
}

/** What is on the bench. The worker sends it whenever it changes. */
export interface Situation {
  /** Changes whenever the views may have. */
  readonly revision: number;
  readonly title: string;
  readonly processors: readonly PanelProcessor[];
  /** Virtual seconds since IPL. A dump file has none, and no machine to operate. */
  readonly time?: number;
  /** Absent when there is no past to travel in. */
  readonly position?: Position;
  readonly isRunning: boolean;
  /** The views that cannot be shown, each with the reason. */
  readonly closed: Partial<Record<ViewName, string>>;
  readonly canTakeDump: boolean;
  readonly warnings: readonly string[];
}

export interface ConsoleLine {
  readonly time: string;
  readonly text: string;
}

/** A labelled value, which may lead somewhere. */
export interface Fact {
  readonly label: string;
  readonly value: string;
  readonly note?: string;
  readonly link?: Destination;
}

export interface ProcessorDetail {
  readonly name: string;
  readonly summary: string;
  readonly psw: Psw;
  readonly facts: readonly Fact[];
  readonly registers: readonly Fact[];
}

export interface CodeLine {
  readonly address: number;
  readonly offset?: number;
  readonly bytes: string;
  readonly instruction: string;
  readonly source?: string;
  readonly isCurrent: boolean;
}

export interface CodeListing {
  readonly place: string;
  readonly fileName?: string;
  readonly lines: readonly CodeLine[];
  readonly note?: string;
}

/** `from` and `to` run from 0 to 1, on an axis that squeezes the stretches in which nothing changes. */
export interface Span {
  readonly kind: 'job' | 'system' | 'wait' | 'dead' | 'lock' | 'spin';
  readonly label: string;
  readonly from: number;
  readonly to: number;
  readonly moment: Moment;
  readonly seconds: number;
  /** For locks: how many others the processor already held. */
  readonly depth: number;
}

export interface Mark {
  readonly kind: 'fault' | 'signal' | 'error' | 'note';
  readonly label: string;
  readonly at: number;
  readonly moment: Moment;
  /** Absent for a fault, which is done to the whole machine. */
  readonly processor?: number;
  /** For a signal: the processor that it was sent to. */
  readonly to?: number;
}

export interface Moment {
  readonly instruction: number;
  /** Virtual seconds since IPL. */
  readonly time: number;
}

export interface Timeline {
  readonly lanes: readonly (readonly Span[])[];
  readonly marks: readonly Mark[];
  readonly ticks: readonly { readonly at: number; readonly time: number }[];
  readonly cursor: number;
  readonly note?: string;
}

export interface WaitNode {
  readonly id: string;
  readonly kind: 'work' | 'resource';
  readonly label: string;
  readonly detail: string;
  readonly isRoot: boolean;
  readonly link?: Destination;
}

/** Edges lead from work to what it waits for, and from there to the work that has it. */
export interface WaitGraph {
  readonly nodes: readonly WaitNode[];
  readonly edges: readonly { readonly from: string; readonly to: string; readonly label: string }[];
}

export interface BlockField {
  readonly offset: number;
  readonly name: string;
  readonly value: string;
  readonly description: string;
  /** Flags only. */
  readonly isOn?: boolean;
  /** Among those that an analyst reads first. */
  readonly isKey: boolean;
  readonly link?: Destination;
  /** What the value points into. */
  readonly place?: string;
}

export interface Block {
  readonly name: string;
  readonly description: string;
  readonly owner?: string;
  readonly address: number;
  readonly storage: Destination;
  readonly fields: readonly BlockField[];
  readonly messages: readonly string[];
}

export interface BlockIndexGroup {
  readonly title: string;
  readonly blocks: readonly { readonly label: string; readonly target: string }[];
}

export interface StorageWindow {
  readonly start: number;
  /** The address that was asked for. */
  readonly address: number;
  readonly place: string;
  /** Keywords that keep a later request in the same address space. */
  readonly space: string;
  readonly key?: number;
  /** Null for a byte that is not in the dump. */
  readonly bytes: readonly (number | null)[];
}

export interface TraceRow {
  /** Seconds before the dump. */
  readonly age: number;
  readonly processor: number;
  readonly job: string;
  readonly type: string;
  readonly psw: string;
  readonly registers: readonly string[];
  readonly event: string;
  readonly place: string;
  readonly link?: Destination;
  readonly isIdle: boolean;
}

export interface LogrecRow {
  readonly type: string;
  readonly summary: string;
  readonly text: string;
}

export interface SubcommandOutput {
  readonly subcommand: string;
  readonly text: string;
  readonly returnCode: number;
}
