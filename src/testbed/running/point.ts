import type { LiveSystem, Unsubscribe } from '../live-system.js';
import type { Stop } from '../record.js';

/** A moment at which a run can stop. Make one with `points`, and give it to `Testbed.runUntil`. */
export interface Point {
  /** Completes "runs until ...". */
  readonly description: string;
  /** @internal Seconds to go on after the system has come to rest, for what its housekeeping does. */
  readonly patience?: number;
  /** @internal Calls `arrive` at each occurrence. That gives true when the machine has been asked to stop. */
  watch(live: LiveSystem, arrive: (stop: Stop) => boolean): Unsubscribe;
}

/** Narrows a point to some of its occurrences. */
export interface Occasion {
  /** Stop at the Nth occurrence, counting from the start of this run. */
  readonly pass?: number;
  readonly job?: string;
  readonly processor?: number;
}
