// The intersect keeps a routine that changes the dispatching queue apart from the dispatcher, which takes no lock.
import { Svt } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { LOGICAL_PROCESSOR_BASE, processorBit } from '../kernel/processors.js';
import { beginSpin } from '../signals/spin.js';

export function setDispatcherActive({ svt, memory, cpu }: Context, active: boolean): void {
  memory.write8(
    svt.addressOf('dispatcherActive') + cpu.address,
    active ? LOGICAL_PROCESSOR_BASE + cpu.address : 0,
  );
}

/** Condition code 0 unless a routine holds the intersect, which it can only while it has the DISP lock. */
export function claimDispatcherQueues(context: Context): void {
  const isHeld = context.svt.intersect !== 0 && context.memory.read32(context.entry('IEAVESLA')) !== 0;
  setDispatcherActive(context, !isHeld);
  context.setConditionCode(isHeld ? 1 : 0);
}

/** Condition code 1, with its number in R2 and its byte in R3, while another processor is in the dispatcher. */
export function findActiveDispatcher(context: Context): void {
  const { gr, cpu, csd } = context;
  const bytes = Svt.at(context.memory, gr[1]).dispatcherActive;
  const hasFailed = (processor: number): boolean =>
    processor < cpu.machine.processors.length && (csd.alive & processorBit(processor)) === 0;
  const processor = bytes.findIndex(
    (byte, index) => byte !== 0 && index !== cpu.address && !hasFailed(index),
  );
  context.setConditionCode(processor < 0 ? 0 : 1);
  if (processor >= 0) [gr[2], gr[3]] = [processor, bytes[processor]];
}

export function beginIntersectSpin(context: Context): void {
  beginSpin(context);
  context.lcca.spinningForIntersect = true;
}
