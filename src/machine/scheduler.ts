import { PswBit } from '../isa/psw.js';
import { Cr14 } from './architecture.js';
import { TICKS_PER_INSTRUCTION } from './clock.js';
import { pendingExternal } from './external-interruptions.js';
import { runSlice } from './interpreter.js';
import { nextIntervalTimerEvent, stepIntervalTimer } from './interval-timer.js';
import { asChannelsSee } from './interruptions.js';
import { hasExigentCheck, hasMachineCheck } from './machine-checks.js';
import type { Machine } from './machine.js';
import type { Processor } from './processor.js';

export interface RunLimits {
  /** In virtual microseconds. An idle machine's clock is moved on to it. */
  readonly untilTime?: number;
  /** Counted over all processors. */
  readonly maxInstructions?: number;
}

export interface RunResult {
  /** 'idle' means that nothing can ever happen again unless the host does something. */
  readonly reason: 'time' | 'budget' | 'breakpoint' | 'halted' | 'idle';
  /** The one that reached the breakpoint or was running at the halt. */
  readonly processor?: Processor;
}

export interface SchedulerSnapshot {
  readonly runningSet: number;
  readonly turnOwner: number;
  readonly turnLeft: number;
}

/** Translated code must return now and then, for the host to swap in its best version of it. */
const LONGEST_SLICE = 1 << 13;
/** Keeps step counts small integers, which the host computes with fastest. */
const LONGEST_TURN = 1 << 29;

/**
 * Shares virtual time among the processors. While n of them run, each instruction takes 1/n of an instruction
 * time, so they run in parallel on one clock that never goes back.
 *
 * A run is cut into slices wherever something may need attention. Nothing here depends on where the cuts
 * fall, which is why budgets, breakpoints and snapshots cannot change the future.
 */
export class Scheduler {
  /** Something happened that may change who runs or who is interrupted. */
  isDisturbed = false;
  /** Set to make the run return. */
  result: RunResult | undefined;
  private running: Processor[] = [];
  /** A bit for each running processor. */
  private runningSet = 0;
  private turnOwner: Processor;
  private turnLeft = 0;

  constructor(private readonly machine: Machine) {
    this.turnOwner = machine.processors[0];
  }

  run({ untilTime = Infinity, maxInstructions = Infinity }: RunLimits): RunResult {
    const { clock } = this.machine;
    const lastTick = clock.tickAt(untilTime);
    let budget = Math.floor(maxInstructions);
    this.result = undefined;
    for (;;) {
      const nextEvent = this.survey();
      if (this.result !== undefined) return this.result;
      if (this.running.length === 0 && nextEvent === Infinity) {
        if (lastTick !== Infinity) clock.ticks = Math.max(clock.ticks, lastTick);
        return { reason: 'idle' };
      }
      if (!(clock.ticks < lastTick)) return { reason: 'time' };
      if (!(budget > 0)) return { reason: 'budget' };
      const horizon = Math.min(nextEvent, lastTick);
      if (this.running.length === 0) {
        clock.ticks = horizon;
        // A channel program that never ends must not hold an unlimited run for ever.
        if (horizon !== lastTick && this.machine.channels.nextEventTime() <= this.machine.now) budget--;
      } else {
        const steps = Math.ceil((horizon - clock.ticks) / clock.ticksPerStep);
        budget -= this.takeTurns(Math.min(steps, budget, LONGEST_SLICE) | 0);
      }
    }
  }

  snapshot(): SchedulerSnapshot {
    return { runningSet: this.runningSet, turnOwner: this.turnOwner.address, turnLeft: this.turnLeft };
  }

  restore({ runningSet, turnOwner, turnLeft }: SchedulerSnapshot): void {
    this.setRunning(runningSet);
    this.turnOwner = this.machine.processors[turnOwner];
    this.turnLeft = turnLeft;
  }

  /** Ends the current turn, so that the interleaver is asked at once. */
  endTurn(): void {
    this.turnLeft = 0;
  }

  /** Finds what is pending and who is running. Returns the tick at which that may next change by itself. */
  private survey(): number {
    const { clock, channels, processors } = this.machine;
    const tick = clock.ticks;
    let nextEvent = clock.tickAt(channels.nextEventTime());
    if (nextEvent <= tick) {
      channels.advance(clock.microseconds());
      nextEvent = Math.max(tick + 1, clock.tickAt(channels.nextEventTime()));
    }
    for (const cpu of processors) if (mustCheckStop(cpu)) cpu.checkStop();
    const { hasIntervalTimer } = this.machine.configuration;
    if (hasIntervalTimer) for (const cpu of processors) stepIntervalTimer(cpu);

    let runningSet = 0;
    for (const cpu of processors) {
      if (cpu.state !== 'operating') continue;
      cpu.controlRegistersChanged();
      cpu.pendingClasses =
        (pendingExternal(cpu, tick) === 0 ? 0 : PswBit.external) |
        (hasIoInterruption(cpu) ? PswBit.io : 0) |
        (cpu.machineChecks.length > 0 && hasMachineCheck(cpu) ? PswBit.machineCheck : 0);
      const isRunning = (cpu.status & PswBit.wait) === 0 || hasBusiness(cpu);
      if (isRunning) runningSet |= 1 << cpu.address;
      if (isRunning || cpu.openClasses & PswBit.external) {
        nextEvent = Math.min(nextEvent, cpu.timers.nextDue(tick, cpu.cr[0]));
        if (hasIntervalTimer) nextEvent = Math.min(nextEvent, nextIntervalTimerEvent(cpu, isRunning));
      }
    }
    if (runningSet !== this.runningSet) this.setRunning(runningSet);
    this.isDisturbed = false;
    return nextEvent;
  }

  private setRunning(runningSet: number): void {
    this.runningSet = runningSet;
    this.running = this.machine.processors.filter((cpu) => runningSet & (1 << cpu.address));
    this.machine.clock.ticksPerStep = TICKS_PER_INSTRUCTION / Math.max(1, this.running.length);
    this.turnLeft = 0;
  }

  /** Returns how many of the steps were used before something needed attention. */
  private takeTurns(steps: number): number {
    if (this.running.length === 1) return runSlice(this.running[0], steps, false);
    let left = steps;
    while (left > 0 && !this.isDisturbed) {
      if (this.turnLeft === 0) {
        const turn = this.machine.interleaver.next(this.running, this.turnOwner);
        this.turnOwner = turn.processor;
        this.turnLeft = Math.max(1, Math.min(turn.instructions, LONGEST_TURN) | 0);
      }
      const used = runSlice(this.turnOwner, Math.min(left, this.turnLeft), this.turnLeft <= left);
      this.turnLeft -= used;
      left -= used;
    }
    return steps - left;
  }
}

/** While a PSW masks every channel, this tells what opening them would let in. */
function hasIoInterruption(cpu: Processor): boolean {
  return cpu.machine.channels.hasInterruption(cpu.openClasses & PswBit.io ? asChannelsSee(cpu) : cpu);
}

function mustCheckStop(cpu: Processor): boolean {
  if (cpu.machineChecks.length === 0 || cpu.openClasses & PswBit.machineCheck) return false;
  return hasExigentCheck(cpu) && (cpu.cr[14] & Cr14.checkStop) !== 0;
}

/** Whether a processor has something to do even if its PSW says to wait. */
function hasBusiness(cpu: Processor): boolean {
  return (
    cpu.isPswInvalid ||
    cpu.busyFor > 0 ||
    cpu.heldStore !== null ||
    (cpu.openClasses & cpu.pendingClasses) !== 0
  );
}
