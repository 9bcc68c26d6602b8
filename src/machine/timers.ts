import { Cr0 } from './architecture.js';
import type { Clock } from './clock.js';

export interface TimersSnapshot {
  readonly cpuTimer: bigint;
  readonly clockComparator: bigint;
}

/** One processor's CPU timer and clock comparator. Neither is stepped: each knows the tick at which it is due. */
export class Timers {
  /** The CPU timer's value while it is held, and otherwise its value at tick 0. */
  private cpuTimerBase = 0n;
  private isCounting = false;
  private comparator = 0n;
  private cpuTimerDue = Infinity;
  private comparatorDue = 0;

  constructor(private readonly clock: Clock) {}

  get cpuTimer(): bigint {
    return BigInt.asIntN(64, this.isCounting ? this.cpuTimerBase - this.clock.elapsed() : this.cpuTimerBase);
  }

  set cpuTimer(value: bigint) {
    const signed = BigInt.asIntN(64, value);
    this.cpuTimerBase = this.isCounting ? signed + this.clock.elapsed() : signed;
    this.cpuTimerDue = this.isCounting ? this.clock.tickAfter(this.cpuTimerBase) : Infinity;
  }

  get clockComparator(): bigint {
    return this.comparator;
  }

  set clockComparator(value: bigint) {
    this.comparator = BigInt.asUintN(64, value);
    this.clockWasSet();
  }

  clockWasSet(): void {
    this.comparatorDue = this.clock.tickAfter(this.comparator - this.clock.epoch);
  }

  /** The CPU timer runs only while its processor is operating. */
  setCounting(isCounting: boolean): void {
    const value = this.cpuTimer;
    this.isCounting = isCounting;
    this.cpuTimer = value;
  }

  /** The timers that are asking for an interruption, as their mask bits in CR0. */
  due(tick: number): number {
    return (
      (tick >= this.comparatorDue ? Cr0.clockComparator : 0) | (tick >= this.cpuTimerDue ? Cr0.cpuTimer : 0)
    );
  }

  /** When the next of the timers that CR0 allows will start asking. */
  nextDue(tick: number, cr0: number): number {
    const comparator = cr0 & Cr0.clockComparator && this.comparatorDue > tick ? this.comparatorDue : Infinity;
    const cpuTimer = cr0 & Cr0.cpuTimer && this.cpuTimerDue > tick ? this.cpuTimerDue : Infinity;
    return Math.min(comparator, cpuTimer);
  }

  snapshot(): TimersSnapshot {
    return { cpuTimer: this.cpuTimer, clockComparator: this.comparator };
  }

  restore({ cpuTimer, clockComparator }: TimersSnapshot): void {
    this.cpuTimer = cpuTimer;
    this.clockComparator = clockComparator;
  }
}
