// A machine check that the processor cannot go on from.
import { hex } from '../../isa/hex.js';
import { writeDisabled } from '../console/disabled-console.js';
import type { Context } from '../kernel/context.js';
import { onlineProcessors, pccaOf } from '../kernel/processors.js';
import { stopSystem } from '../recovery/disabled-wait.js';
import { recordOf, recordSoftError } from './work-area.js';

const WaitCode = { powerFailing: 0xa00, recursionOrThreshold: 0xa01, invalidLogout: 0xa26 } as const;

/** Readies a request that the processor in R2 take over the work. With none left, or the power going, the system ends. */
export function giveUpProcessor(context: Context): void {
  const { cpu, pcca } = context;
  const record = recordOf(pcca);
  const isRunning = (each: number): boolean =>
    each !== cpu.address && cpu.machine.processors[each].state === 'operating';
  const survivor = record.powerWarning ? undefined : onlineProcessors(context).find(isRunning);
  context.emit({ kind: 'machine-check', severity: 'terminal' });
  if (survivor === undefined) {
    const usual = record.invalidLogout ? WaitCode.invalidLogout : WaitCode.recursionOrThreshold;
    record.waitCode = record.powerWarning ? WaitCode.powerFailing : usual;
    recordSoftError(context, pcca);
    writeDisabled(
      context,
      `IGF910W UNRECOVERABLE MACHINE FAILURE, WAIT STATE CODE ${hex(record.waitCode, 3)}`,
    );
    return stopSystem(context, record.waitCode);
  }
  Object.assign(pcca, {
    malfunctioned: true,
    signalRequest: 0,
    signalParallel: true,
    signalParameter: cpu.address,
  });
  Object.assign(pcca, {
    signalRoutine: context.entry('IGFPXEMS'),
    signalReceiver: pccaOf(context, survivor).address,
  });
  context.emit({ kind: 'signal', order: 'emergency-signal', to: survivor });
  context.gr[2] = survivor;
}
