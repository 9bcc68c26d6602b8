/** The word at location 80, which asks for an interruption as it turns negative. Only systems older than MVS use it. */
import { Assigned, Cr0 } from './architecture.js';
import type { Processor } from './processor.js';

const STEPS_PER_SECOND = 300;
/** Each step takes one from bit 23. */
const STEP = 0x100;

const addressOf = (cpu: Processor): number => cpu.prefix + Assigned.intervalTimer;
const stepsToTurnNegative = (cpu: Processor): number =>
  Math.floor(cpu.storage.read32(addressOf(cpu)) / STEP) + 1;

export function stepIntervalTimer(cpu: Processor): void {
  const steps = cpu.machine.clock.periodsElapsed(STEPS_PER_SECOND);
  const due = steps - cpu.intervalTimerSteps;
  cpu.intervalTimerSteps = steps;
  if (due === 0 || cpu.state !== 'operating') return;
  cpu.signals.intervalTimer ||= due >= stepsToTurnNegative(cpu);
  cpu.storage.write32(addressOf(cpu), cpu.storage.read32(addressOf(cpu)) - due * STEP);
}

/** Nobody reads the timer during a wait, so then only the step that interrupts matters. */
export function nextIntervalTimerEvent(cpu: Processor, isRunning: boolean): number {
  if (!isRunning && (cpu.cr[0] & Cr0.intervalTimer) === 0) return Infinity;
  const steps = cpu.intervalTimerSteps + (isRunning ? 1 : stepsToTurnNegative(cpu));
  return cpu.machine.clock.tickAfterPeriods(steps, STEPS_PER_SECOND);
}
