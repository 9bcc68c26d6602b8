import { ErrorId, Rtct, type View } from '../../layouts/index.js';
import type { Memory } from '../../isa/memory.js';
import type { Context } from '../kernel/context.js';
import { microsecondsIn } from '../timer/clock.js';

const MICROSECONDS_PER_TENTH = 100_000;
const TENTHS_PER_DAY = 864_000;

/** What ties together the records and dumps of one error. */
export interface ErrorIdentity {
  readonly sequence: number;
  readonly processor: number;
  readonly asid: number;
  readonly time: number;
}

export function recoveryControl(context: Context): View<typeof Rtct> {
  return Rtct.at(context.memory, context.cvt.rtct);
}

function tenthsSinceMidnight({ cpu }: Context): number {
  return Math.floor(microsecondsIn(cpu.timeOfDay()) / MICROSECONDS_PER_TENTH) % TENTHS_PER_DAY;
}

export function newErrorId(context: Context, processor: number): ErrorIdentity {
  const control = recoveryControl(context);
  control.errorSequence++;
  const { asid } = context.space;
  return { sequence: control.errorSequence, processor, asid, time: tenthsSinceMidnight(context) };
}

/** An error during recovery keeps the sequence number of the first, and gets a time of its own. */
export function relatedErrorId(context: Context, first: ErrorIdentity): ErrorIdentity {
  return { ...first, time: tenthsSinceMidnight(context) };
}

export function readErrorId(memory: Memory, address: number): ErrorIdentity {
  const { sequence, processor, asid, time } = ErrorId.at(memory, address);
  return { sequence, processor, asid, time };
}

export function writeErrorId(memory: Memory, address: number, id: ErrorIdentity): void {
  Object.assign(ErrorId.at(memory, address), id);
}
