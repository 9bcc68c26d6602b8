import { ADDRESS_MASK } from '../isa/address.js';
import { instructionLength } from '../isa/instructions.js';
import { ProgramCode } from '../isa/program-codes.js';
import { PswBit } from '../isa/psw.js';
import { BLOCK_OFFSET, BLOCK_SHIFT, BLOCK_SIZE } from './architecture.js';
import { FILTER_MASK } from './breakpoints.js';
import { takeExternalInterruption } from './external-interruptions.js';
import { fetchInstruction, LONGEST_INSTRUCTION, type FetchedInstruction } from './fetch.js';
import { HANDLERS } from './instructions/decoder.js';
import { takeIoInterruption, takeProgramCheck, takeProgramInterruption } from './interruptions.js';
import { takeMachineCheck } from './machine-checks.js';
import type { Processor } from './processor.js';
import { ProgramCheck } from './program-check.js';

/** Runs one processor for up to so many steps, and returns how many it took. */
export function runSlice(cpu: Processor, steps: number, endsTurn: boolean): number {
  const { clock } = cpu.machine;
  cpu.granted = cpu.remaining = steps;
  cpu.sliceEndsTurn = endsTurn;
  clock.running = cpu;
  try {
    if (cpu.heldStore !== null) cpu.completeHeldStore();
    if (cpu.busyFor > 0) stayBusy(cpu);
    else if (cpu.isPswInvalid || (cpu.openClasses & cpu.pendingClasses) !== 0) takeInterruption(cpu);
    else if (cpu.status & PswBit.wait) cpu.machine.disturb();
    else runInstructions(cpu);
    return cpu.granted - cpu.remaining;
  } finally {
    const used = cpu.granted - cpu.remaining;
    cpu.stepsBeforeSlice += used;
    cpu.granted = cpu.remaining = 0;
    clock.ticks += used * clock.ticksPerStep;
    clock.running = undefined;
  }
}

function stayBusy(cpu: Processor): void {
  const steps = Math.min(cpu.busyFor, cpu.remaining);
  cpu.busyFor -= steps;
  cpu.remaining -= steps;
  if (cpu.busyFor === 0) cpu.machine.disturb();
}

/** An interruption between instructions takes a step, so that a loop of them uses up time like any other. */
function takeInterruption(cpu: Processor): void {
  const classes = cpu.openClasses & cpu.pendingClasses;
  cpu.remaining--;
  if (classes & PswBit.machineCheck) takeMachineCheck(cpu);
  else if (cpu.isPswInvalid) rejectPsw(cpu);
  else if (classes & PswBit.external) takeExternalInterruption(cpu);
  else takeIoInterruption(cpu);
  cpu.machine.disturb();
}

function rejectPsw(cpu: Processor): void {
  cpu.instructionLength = 0;
  takeProgramInterruption(cpu, ProgramCode.specification);
}

function runInstructions(cpu: Processor): void {
  const isRecorded = cpu.recorder.prepare();
  while (cpu.remaining > 0) {
    try {
      if (isRecorded) recordInstruction(cpu);
      else interpret(cpu);
    } catch (thrown) {
      if (!(thrown instanceof ProgramCheck)) throw thrown;
      takeProgramCheck(cpu, thrown);
    }
  }
}

function interpret(cpu: Processor): void {
  const { data } = cpu.storage;
  const { observers, translator } = cpu.machine;
  const { filter } = cpu.machine.breakpoints;
  const isObserved = observers.watchesInstructions;
  while (cpu.remaining > 0) {
    const address = cpu.instructionAddress;
    if (filter[address & FILTER_MASK] !== 0 && stopsAtBreakpoint(cpu)) return;

    const entry = cpu.codeView.lookaside[address >>> BLOCK_SHIFT];
    let word: number;
    let tail: number;
    if (
      entry !== 0 &&
      !isObserved &&
      (address & 1) === 0 &&
      (address & BLOCK_OFFSET) <= BLOCK_SIZE - LONGEST_INSTRUCTION
    ) {
      const absoluteAddress = address + entry - 1;
      if (translator.tryRunning(cpu, absoluteAddress)) continue;
      cpu.remaining--;
      word = data.getInt32(absoluteAddress);
      tail = data.getUint16(absoluteAddress + 4);
    } else {
      cpu.remaining--;
      if (isObserved) observers.instruction(cpu, address);
      ({ word, tail } = fetchNextInstruction(cpu));
    }

    const opcode = word >>> 24;
    const length = opcode < 0x40 ? 2 : opcode < 0xc0 ? 4 : 6;
    cpu.instructionLength = length;
    cpu.instructionAddress = (address + length) & ADDRESS_MASK;
    HANDLERS[opcode](cpu, word, tail);
  }
}

/** One instruction under program event recording. */
function recordInstruction(cpu: Processor): void {
  const { recorder, instructionAddress: address } = cpu;
  const { breakpoints, observers } = cpu.machine;
  if (breakpoints.has(address) && stopsAtBreakpoint(cpu)) return;
  cpu.remaining--;
  if (observers.watchesInstructions) observers.instruction(cpu, address);
  recorder.begin(address);
  const { word, tail } = fetchNextInstruction(cpu);
  recorder.word = word;
  cpu.instructionLength = instructionLength(word >>> 24);
  cpu.instructionAddress = (address + cpu.instructionLength) & ADDRESS_MASK;
  HANDLERS[word >>> 24](cpu, word, tail);
  if (!recorder.hasEvents()) recorder.isActive = false;
  else if (cpu.isPswInvalid) rejectPsw(cpu);
  else takeProgramInterruption(cpu, 0);
}

/** An instruction that cannot be fetched has no length. The architecture allows any, so long as the PSW agrees. */
const UNFETCHED_LENGTH = 4;

function fetchNextInstruction(cpu: Processor): FetchedInstruction {
  const address = cpu.instructionAddress;
  cpu.instructionLength = UNFETCHED_LENGTH;
  cpu.instructionAddress = (address + UNFETCHED_LENGTH) & ADDRESS_MASK;
  return fetchInstruction(cpu, address);
}

function stopsAtBreakpoint(cpu: Processor): boolean {
  const { machine, instructionAddress: address, instructionCount, stoppedAt } = cpu;
  if (stoppedAt?.address === address && stoppedAt.instructionCount === instructionCount) return false;
  // A test may also have halted the run, which leaves no step for this instruction.
  const stops = machine.breakpoints.stops(cpu, address);
  if (!stops && cpu.remaining > 0) return false;
  cpu.stoppedAt = { address, instructionCount };
  if (stops) machine.scheduler.result = { reason: 'breakpoint', processor: cpu };
  machine.disturb();
  return true;
}
