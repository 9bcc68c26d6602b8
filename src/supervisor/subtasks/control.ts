// CHAP and STATUS: changing whether, and how soon, tasks run.
import { toAddress } from '../../isa/address.js';
import type { TcbView } from '../../layouts/index.js';
import { taskQueue } from '../dispatcher/queues.js';
import { noteReadyWork, preemptTask } from '../dispatcher/ready.js';
import { changeMustComplete } from '../enq/must-complete.js';
import type { Context } from '../kernel/context.js';
import { svcCaller } from '../svc/caller.js';
import { refuseService } from '../svc/refuse.js';
import { abendIfUnaddressable } from '../svc/validity.js';
import { queueTask, subtasksOf } from '../tasks/task-tree.js';

const Chap = { notASubtask: 0x12c, invalidAddress: 0x22c } as const;
const STATUS_NOT_ALLOWED = 0x14f;
const NO_SUCH_TASK = 4;
const RESET = 0x8000_0000;
const MOST_STOPS = 0xff;
const Action = { mustComplete: 1, step: 3, family: 5, stop: 6, start: 7, task: 12, stopAndWait: 14 } as const;

export const clamp = (priority: number, limit: number): number => Math.min(Math.max(priority, 0), limit);

export function findSubtask(task: TcbView, address: number): TcbView | undefined {
  return subtasksOf(task).find((each) => each.address === toAddress(address));
}

/** The subtask whose TCB address is in the caller's word at `pointer`. */
export function namedSubtask(
  context: Context,
  pointer: number,
  badPointer: number,
  badTask: number,
): TcbView {
  const { memory } = svcCaller(context);
  if (toAddress(pointer) % 4 !== 0) context.abend(badPointer);
  const address = abendIfUnaddressable(context, badPointer, () => memory.read32(toAddress(pointer)));
  return findSubtask(context.task, address) ?? context.abend(badTask);
}

export function changePriority(context: Context): void {
  const { gr, task, space } = context;
  const target =
    toAddress(gr[1]) === 0 ? task : namedSubtask(context, gr[1], Chap.invalidAddress, Chap.notASubtask);
  if (target.ended) context.abend(Chap.notASubtask);
  target.priority = clamp(target.priority + (gr[0] | 0), task.limitPriority);
  target.limitPriority = Math.max(target.limitPriority, target.priority);
  queueTask(context, space, target);
  noteReadyWork(context);
}

const descendantsOf = (context: Context, task: TcbView): TcbView[] => {
  // By parent pointers on the task queue, whose walk is guarded against cycles.
  const tasks = taskQueue(context, context.space).all();
  const family = new Set([task.address]);
  for (const ancestor of family)
    for (const each of tasks) if (each.parent === ancestor) family.add(each.address);
  return tasks.filter(({ address }) => address !== task.address && family.has(address));
};

/** Stops nest: it takes as many STARTs to undo them. A task that is ending is left to finish. */
function countStop(context: Context, task: TcbView, change: number): void {
  if (task.ended || task.abending || task.abendScheduled) return;
  task.stopCount = clamp(task.stopCount + change, MOST_STOPS);
  task.stoppedByStatus = task.stopCount > 0;
  task.stoppedSecondary = task.secondaryReasons !== 0;
  preemptTask(context, task);
}

function stopOrStart(context: Context, change: number): number {
  const { gr, task } = context;
  const named = toAddress(gr[1]);
  const targets = descendantsOf(context, task).filter(({ address }) => named === 0 || address === named);
  for (const target of targets) countStop(context, target, change);
  return named !== 0 && targets.length === 0 ? NO_SUCH_TASK : 0;
}

function othersInStep(context: Context): TcbView[] {
  const { task, space } = context;
  const isOther = (each: TcbView): boolean =>
    each.address !== task.address && each.jobStepTask === task.jobStepTask;
  return taskQueue(context, space).all().filter(isOther);
}

function setReasons(context: Context, action: number, on: boolean): number {
  const { gr, space } = context;
  const named = taskQueue(context, space).find(({ address }) => address === toAddress(gr[1]));
  if (action !== Action.step && !named) return NO_SUCH_TASK;
  const family = named ? [named, ...(action === Action.family ? descendantsOf(context, named) : [])] : [];
  const apply = (flags: number, mask: number): number => (on ? flags | mask : flags & ~mask);
  for (const task of action === Action.step ? othersInStep(context) : family) {
    if (task.ended) continue;
    task.flags4 = apply(task.flags4, gr[0] >>> 24);
    task.flags5 = apply(task.flags5, (gr[0] >>> 16) & 0xff);
    preemptTask(context, task);
  }
  return 0;
}

function changeStatus(context: Context, action: number): number {
  if (action === Action.stop) return stopOrStart(context, 1);
  if (action === Action.start) return stopOrStart(context, -1);
  if (!svcCaller(context).authorized) context.abend(STATUS_NOT_ALLOWED);
  const on = (context.gr[1] & RESET) === 0;
  switch (action) {
    case Action.stopAndWait:
      return stopOrStart(context, 1);
    case Action.mustComplete:
      changeMustComplete(context, on);
      return 0;
    case Action.step:
    case Action.family:
    case Action.task:
      return setReasons(context, action, on);
    default:
      return refuseService(context, `STATUS with action code ${action}`);
  }
}

export function changeTaskStatus(context: Context): void {
  context.gr[15] = changeStatus(context, context.gr[0] & 0xffff);
}
