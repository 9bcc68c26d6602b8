import { DetachWork, Tcb, type RbView, type TcbView, type View } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { abendTask } from '../recovery/abterm.js';
import { isOfType, topRequestBlock } from '../tasks/request-blocks.js';
import { removeTask, subtasksOf } from '../tasks/task-tree.js';
import { post } from '../wait-post/post.js';
import { namedSubtask } from './control.js';

const NOT_A_SUBTASK = 0x23e;
const WITH_STAE = 0x8000_0000;
const Completion = { detached: 0x13e000, detachedWithStae: 0x33e000 } as const;
const ENDED_WITH_STAE = 4;

const workIn = (block: RbView): View<typeof DetachWork> =>
  DetachWork.at(block.memory, block.addressOf('extendedSaveArea'));

/** Leaves in R1 an ECB that is posted once the subtask has ended, and in R8 DETACH's return code. */
export function endDetachedSubtask(context: Context): void {
  const { gr, task, space } = context;
  const subtask = namedSubtask(context, gr[1], NOT_A_SUBTASK, NOT_A_SUBTASK);
  const withStae = (gr[1] & WITH_STAE) !== 0;
  const work = Object.assign(workIn(topRequestBlock(task)), { subtask: subtask.address });
  gr[1] = work.addressOf('ended');
  gr[8] = withStae && !subtask.ended ? ENDED_WITH_STAE : 0;
  if (subtask.ended) return post(context, gr[1]);
  work.ownersEcb = subtask.endEcb;
  Object.assign(subtask, { endEcb: gr[1], hasEndExit: false, detachedWithStae: withStae });
  if (subtask.abending || subtask.ending) return;
  abendTask(context, space, subtask, withStae ? Completion.detachedWithStae : Completion.detached);
}

export function removeDetachedSubtask(context: Context): void {
  const { task, memory } = context;
  const work = workIn(topRequestBlock(task));
  // An exit that ran during the wait may have detached it already.
  if (!subtasksOf(task).find(({ address }) => address === work.subtask)) return;
  const subtask = Tcb.at(memory, work.subtask);
  if (work.ownersEcb !== 0) post(context, work.ownersEcb, subtask.completionCode);
  context.emit({ kind: 'subtask-detached', subtask: subtask.address });
  removeTask(context, subtask);
}

/** Recovery can take away the SVRB of a DETACH that is still waiting, and with it the ECB. */
export function abandonDetach(_: Context, task: TcbView, block: RbView): void {
  if (task.youngestChild === 0 || !isOfType(block, 'svrb')) return;
  const work = workIn(block);
  const subtask = subtasksOf(task).find(({ endEcb }) => endEcb === work.addressOf('ended'));
  if (subtask) subtask.endEcb = work.ownersEcb;
}
