import { DispatcherHints, type TcbView, type View } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { processorBit } from '../kernel/processors.js';

export function dispatcherHints(context: Context): View<typeof DispatcherHints> {
  return DispatcherHints.at(context.memory, context.psa.svt);
}

/** Makes the next SVC exit or local lock release go through the dispatcher. */
export function noteReadyWork(context: Context): void {
  dispatcherHints(context).workReady = true;
}

/** Has a task that is running, here or elsewhere, taken off its processor as soon as it can be. */
export function preemptTask(context: Context, task: TcbView): void {
  noteReadyWork(context);
  if (task.active) dispatcherHints(context).processorsToSignal |= processorBit(task.processor & 0xf);
}

export function dispatcherIsWanted(context: Context): boolean {
  const { svt } = context;
  const scheduled = svt.globalServiceQueue !== 0 || svt.localServiceQueue !== 0;
  const isDoomed = context.inTaskMode && context.task.abendScheduled;
  return scheduled || isDoomed || dispatcherHints(context).workReady || context.lcca.acrInProgress;
}
