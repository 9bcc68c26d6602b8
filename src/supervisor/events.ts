import type { ConsoleEvent } from './console/events.js';
import type { IoEvent } from './io/events.js';
import type { KernelEvent } from './kernel/events.js';
import type { ProgramEvent } from './programs/events.js';
import type { RecoveryEvent } from './recovery/events.js';
import type { SlipEvent } from './slip/events.js';
import type { SubtaskEvent } from './subtasks/events.js';

/** What an assist reports. Each component declares its own kinds beside its code. */
export type EventDetail =
  KernelEvent | ConsoleEvent | IoEvent | RecoveryEvent | ProgramEvent | SlipEvent | SubtaskEvent;

/** Where and when something happened. */
export interface EventOrigin {
  /** Virtual microseconds since IPL. */
  readonly time: number;
  readonly processor: number;
  /** The job whose address space was current: `*MASTER*` for the system's own. */
  readonly job: string;
  readonly asid: number;
  /** The current TCB's address, or 0 outside task mode. */
  readonly task: number;
}

/** One entry of the event log: a stream that observers read and the supervisor never does. */
export type SystemEvent = EventOrigin & EventDetail;

export type EventListener = (event: SystemEvent) => void;
