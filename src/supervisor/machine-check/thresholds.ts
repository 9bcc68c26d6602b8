// Counts of each kind of machine check, and what happens when one reaches the limit that MODE sets.
import { MachineCheckBit as Bit } from '../../isa/machine-check.js';
import { hex } from '../../isa/hex.js';
import { Cr14 } from '../../machine/index.js';
import { queueMessage } from '../console/messages.js';
import type { Context } from '../kernel/context.js';
import { hasAny, workAreaOf, type RecordView, type WorkAreaView } from './work-area.js';

/** Reports that can be masked off. */
export const SOFT_EVENTS = {
  SR: {
    bit: Bit.systemRecovery,
    count: 'recoveryCount',
    limit: 'recoveryLimit',
    quiet: 'recoveryQuiet',
    mask: Cr14.recoveryReports,
  },
  DG: {
    bit: Bit.degradation,
    count: 'degradationCount',
    limit: 'degradationLimit',
    quiet: 'degradationQuiet',
    mask: Cr14.degradationReports,
  },
} as const;

export const HARD_EVENTS = {
  PD: { bit: Bit.instructionProcessingDamage, count: 'processingCount', limit: 'processingLimit' },
  SD: { bit: Bit.systemDamage, count: 'systemCount', limit: 'systemLimit' },
} as const;

/** Control register 14, with the soft reports that are still wanted let through. */
export function withReportMasks(control: number, work: WorkAreaView): number {
  return (
    Object.values(SOFT_EVENTS).reduce(
      (bits, { quiet, mask }) => (work[quiet] ? bits & ~mask : bits | mask),
      control,
    ) >>> 0
  );
}

export function countEvents(context: Context, record: RecordView): void {
  const work = workAreaOf(context.pcca);
  const processor = hex(context.cpu.address, 2);
  for (const [name, { bit, count, limit, quiet }] of Object.entries(SOFT_EVENTS)) {
    if (!hasAny(record, bit) || ++work[count] !== work[limit]) continue;
    work[quiet] = true;
    queueMessage(
      context,
      `IGF931I ${work[count]} ${name} EVENTS HAVE OCCURRED ON CPU ${processor}, STATUS= QUIET`,
    );
  }
  if (
    hasAny(record, Bit.degradation) &&
    work.cacheLimit !== 0 &&
    work.degradationCount % work.cacheLimit === 0
  ) {
    queueMessage(context, `IGF956I HIGH SPEED BUFFER/TLB ENABLED ON CPU ${processor}`);
  }
  for (const { bit, count, limit } of Object.values(HARD_EVENTS)) {
    if (hasAny(record, bit) && ++work[count] === work[limit]) record.overThreshold = true;
  }
}
