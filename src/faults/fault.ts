import type { Memory } from '../isa/memory.js';
import type { Machine, Processor } from '../machine/index.js';

/** Storage that a place names. */
export interface Spot {
  /** Virtual. */
  readonly address: number;
  /** The length of the label or field, if the place has one. */
  readonly length?: number;
  /** For a flag: its bits within the byte. */
  readonly mask?: number;
  /** The absolute address of one of its bytes. */
  absolute(offset: number): number;
  /** The address space that it lies in, for use with the layouts. Keys and protection do not apply. */
  readonly memory: Memory;
}

/** What a fault may touch: the hardware, and nothing of the supervisor's but its bytes. */
export interface FaultTarget {
  readonly machine: Machine;
  /** Throws InputError if the machine has no such processor. */
  processor(address: number): Processor;
  /**
   * Throws when the place is not in storage yet. The testbed then keeps the fault and tries it again later,
   * so find every address before changing anything.
   */
  locate(place: string): Spot;
}

/** Something that can be done to a machine. Make one with `faults`, and give it to `Testbed.inject`. */
export interface Fault {
  readonly description: string;
  /** @internal */
  strike(target: FaultTarget): void;
}
