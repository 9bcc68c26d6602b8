import type { Processor } from './processor.js';

/** Divisible by 1 to 4, so that time stays whole however many processors share an instruction time. */
export const TICKS_PER_INSTRUCTION = 12;
/** Bit 51 of the time-of-day clock and the timers is one microsecond. */
const CLOCK_UNITS_PER_SECOND = 4_096_000_000n;
/** Sunday 2 January 1983, 09:00, in seconds since 1900. */
const START_OF_TIME = 2_619_334_800n;
/** Later than any run can reach, and still exact as a number. */
const LAST_TICK = 2n ** 52n;

function firstTickFrom(numerator: bigint, denominator: bigint): number {
  const tick = (numerator + denominator - 1n) / denominator;
  return tick > LAST_TICK ? Infinity : Number(tick);
}

/** Virtual time. It is counted in ticks, and read as microseconds or in the units of the time-of-day clock. */
export class Clock {
  /** The time at which the running slice began. */
  ticks = 0;
  ticksPerStep = TICKS_PER_INSTRUCTION;
  /** The processor in the middle of a slice, whose progress has yet to be added to `ticks`. */
  running: Processor | undefined;
  /** What the time-of-day clock read at tick 0. */
  epoch = START_OF_TIME * CLOCK_UNITS_PER_SECOND;
  private readonly ticksPerMicrosecond: number;
  private readonly ticksPerSecond: bigint;

  constructor(instructionsPerSecond: number) {
    this.ticksPerMicrosecond = (TICKS_PER_INSTRUCTION * instructionsPerSecond) / 1e6;
    this.ticksPerSecond = BigInt(TICKS_PER_INSTRUCTION * instructionsPerSecond);
  }

  currentTick(): number {
    const { running } = this;
    if (running === undefined) return this.ticks;
    return this.ticks + (running.granted - running.remaining) * this.ticksPerStep;
  }

  microseconds(): number {
    return this.currentTick() / this.ticksPerMicrosecond;
  }

  /** The first tick at which `microseconds()` is no less than the given time, whatever the rounding. */
  tickAt(microseconds: number): number {
    const tick = Math.floor(microseconds * this.ticksPerMicrosecond);
    return tick / this.ticksPerMicrosecond < microseconds ? tick + 1 : tick;
  }

  /** Clock units since tick 0. */
  elapsed(): bigint {
    return (BigInt(this.currentTick()) * CLOCK_UNITS_PER_SECOND) / this.ticksPerSecond;
  }

  /** The first tick at which `elapsed()` exceeds the given value. */
  tickAfter(elapsed: bigint): number {
    if (elapsed < 0n) return 0;
    return firstTickFrom((elapsed + 1n) * this.ticksPerSecond, CLOCK_UNITS_PER_SECOND);
  }

  periodsElapsed(perSecond: number): number {
    return Number((BigInt(this.currentTick()) * BigInt(perSecond)) / this.ticksPerSecond);
  }

  /** The first tick at which `periodsElapsed` reaches the given number. */
  tickAfterPeriods(periods: number, perSecond: number): number {
    return firstTickFrom(BigInt(periods) * this.ticksPerSecond, BigInt(perSecond));
  }

  timeOfDay(): bigint {
    return BigInt.asUintN(64, this.epoch + this.elapsed());
  }
}
