import type { Processor } from './processor.js';

export interface Turn {
  readonly processor: Processor;
  /** At least 1. The turn ends sooner if a processor starts or stops running. */
  readonly instructions: number;
}

/** Decides who runs next. It is asked only while two or more processors are running. */
export interface Interleaver {
  /** `running` is in address order. `previous` had the last turn, and may no longer be running. */
  next(running: readonly Processor[], previous: Processor): Turn;
  /** A policy that has state, and wants it in the machine's snapshots, gives it as plain data. */
  snapshot?(): unknown;
  restore?(state: unknown): void;
}

/** A turn's limit is 1, 2, 4 ... 128 instructions, all equally likely, so most turns are short enough to show a race. */
const LONGEST_TURN_BITS = 7;

/** Takes the running processors in rotation, for lengths drawn from a seed. */
export class SeededInterleaver implements Interleaver {
  private state: number;

  constructor(seed: number) {
    this.state = seed | 0;
  }

  next(running: readonly Processor[], previous: Processor): Turn {
    const draw = this.draw();
    const last = running.indexOf(previous);
    const index = last < 0 ? (draw >>> 16) % running.length : (last + 1) % running.length;
    const limit = 1 << (draw & LONGEST_TURN_BITS);
    return { processor: running[index], instructions: 1 + ((draw >>> 3) & (limit - 1)) };
  }

  snapshot(): number {
    return this.state;
  }

  restore(state: unknown): void {
    if (typeof state === 'number') this.state = state;
  }

  /** A Weyl sequence, scrambled by two rounds of multiplying and folding. */
  private draw(): number {
    this.state = (this.state + 0x9e37_79b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x85eb_ca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2_ae35);
    return mixed ^ (mixed >>> 16);
  }
}
