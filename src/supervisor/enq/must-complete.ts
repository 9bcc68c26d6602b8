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

/** R5 is not 0 if an entry of the list asked for it. */
export function setMustComplete(context: Context): void {
  const { task, gr } = context;
  if (gr[5] !== 0 && task.stepMustCompleteCount++ === 0) stopOtherTasks(context, task, true);
}

export function resetMustComplete(context: Context): void {
  const { task, gr } = context;
  if (gr[5] !== 0 && task.stepMustCompleteCount > 0 && --task.stepMustCompleteCount === 0)
    stopOtherTasks(context, task, false);
}

export function endMustComplete(context: Context, task: TcbView): void {
  if (task.stepMustComplete) stopOtherTasks(context, task, false);
}
