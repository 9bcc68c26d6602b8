// SMC=STEP and RMC=STEP: no other task of the job step runs in between.
import type { TcbView } from '../../layouts/index.js';
import { taskQueue } from '../dispatcher/queues.js';
import { preemptTask } from '../dispatcher/ready.js';
import type { Context } from '../kernel/context.js';

function stopOtherTasks(context: Context, task: TcbView, stopped: boolean): void {
  task.stepMustComplete = stopped;
  for (const other of taskQueue(context, context.space).all()) {
    if (other.address === task.address || other.jobStepTask !== task.jobStepTask) continue;
    other.stoppedForStep = stopped;
    preemptTask(context, other);
  }
}

/** Requests nest, whether they come from ENQ or from STATUS. */
export function changeMustComplete(context: Context, on: boolean): void {
  const { task } = context;
  if (!on && task.stepMustCompleteCount === 0) return;
  task.stepMustCompleteCount += on ? 1 : -1;
  stopOtherTasks(context, task, task.stepMustCompleteCount > 0);
}

/** R5 is not 0 if an entry of the list asked for it. */
export function setMustComplete(context: Context): void {
  if (context.gr[5] !== 0) changeMustComplete(context, true);
}

export function resetMustComplete(context: Context): void {
  if (context.gr[5] !== 0) changeMustComplete(context, false);
}

export function endMustComplete(context: Context, task: TcbView): void {
  if (task.stepMustComplete) stopOtherTasks(context, task, false);
}
