// A clock or timer that fails is used again the first time, and taken out of service the second.
import { MachineCheckBit as Bit } from '../../isa/machine-check.js';
import { Tqe, type PccaView, type TcbView } from '../../layouts/index.js';
import { systemCompletion, type Context } from '../kernel/context.js';
import { abendTask, startScheduledAbend } from '../recovery/abterm.js';
import { cancelTimer } from '../timer/queue.js';
import { canBeTimed, NO_USABLE_TIMER } from '../timer/usable.js';
import { hasAll, type RecordView } from './work-area.js';

const FACILITIES = {
  processorTimerError: { errors: 'cpuTimerErrors', unusable: 'cpuTimerUnusable', good: 'goodCpuTimers' },
  comparatorError: { errors: 'comparatorErrors', unusable: 'comparatorUnusable', good: 'goodComparators' },
  clockError: { errors: 'clockErrors', unusable: 'clockUnusable', good: 'goodClocks' },
} as const;

export function repairTimingFacilities({ pcca, csd }: Context, record: RecordView): void {
  // The validity bits name the damaged timer; when both are on, it is the time-of-day clock.
  record.processorTimerError = !hasAll(record, Bit.cpuTimerValid);
  record.comparatorError = !hasAll(record, Bit.clockComparatorValid);
  record.clockError = !record.processorTimerError && !record.comparatorError;
  for (const [name, { errors, unusable, good }] of Object.entries(FACILITIES)) {
    if (!record[name as keyof typeof FACILITIES] || pcca[unusable] || ++pcca[errors] < 2) continue;
    pcca[unusable] = true;
    csd[good]--;
  }
}

/** For ACR: the counts in the CSD are of online processors' facilities. */
export function forgetTimingFacilities({ csd }: Context, pcca: PccaView): void {
  for (const { unusable, good } of Object.values(FACILITIES)) if (!pcca[unusable]) csd[good]--;
}

/** For the dispatcher: a task whose interval no processor can time any longer. */
export function abendIfUntimeable(context: Context, task: TcbView): void {
  if (task.timer === 0 || task.abending || task.abendScheduled) return;
  const timer = Tqe.at(context.memory, task.timer);
  if (timer.expired || canBeTimed(context, task, timer)) return;
  cancelTimer(context, timer);
  abendTask(context, context.space, task, systemCompletion(NO_USABLE_TIMER));
  startScheduledAbend(context, task);
}
