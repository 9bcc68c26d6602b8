// STIMER TASK: an interval that runs down only while its task has a processor.
import { Tqe, type TcbView, type TqeView } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { UNTIMED } from './clock.js';
import { endInterval, isIntervalOfType } from './queue.js';

function runningTaskInterval(task: TcbView): TqeView | undefined {
  if (task.timer === 0) return undefined;
  const timer = Tqe.at(task.memory, task.timer);
  return isIntervalOfType(timer, 'taskType') && !timer.expired ? timer : undefined;
}

export function startTaskInterval(context: Context, task: TcbView): void {
  const timer = runningTaskInterval(task);
  if (timer) context.cpu.cpuTimer = timer.value;
}

export function chargeTaskInterval(context: Context, task: TcbView, elapsed: bigint): void {
  const timer = runningTaskInterval(task);
  if (!timer) return;
  resetCpuTimer(context);
  if (timer.value > elapsed) timer.value -= elapsed;
  else endInterval(context, timer);
}

export function resetCpuTimer({ cpu }: Context): void {
  cpu.cpuTimer = UNTIMED;
}
