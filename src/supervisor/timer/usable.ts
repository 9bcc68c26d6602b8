import type { TcbView, TqeView } from '../../layouts/index.js';
import { MASTER_ASID } from '../dispatcher/queues.js';
import type { Context } from '../kernel/context.js';
import { onlineProcessors, pccaOf } from '../kernel/processors.js';
import { isIntervalOfType } from './queue.js';

export const NO_USABLE_TIMER = 0x22f;

/** False once machine checks have put every timer that could time this interval out of service. */
export function canBeTimed(context: Context, { affinity }: TcbView, timer: TqeView): boolean {
  const { goodClocks, goodComparators, goodCpuTimers, onlineCount } = context.csd;
  if (timer.asid === MASTER_ASID) return true;
  if (!isIntervalOfType(timer, 'taskType')) return goodClocks > 0 && goodComparators > 0;
  if (goodCpuTimers === onlineCount) return true;
  const processors = onlineProcessors(context).map((each) => pccaOf(context, each));
  return processors.some(
    (pcca) => !pcca.cpuTimerUnusable && (affinity === 0 || affinity & pcca.affinityMask),
  );
}
