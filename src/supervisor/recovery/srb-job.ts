// A job whose program runs as an SRB, so that a routine written for that mode needs no driver.
import { Srb, Tcb, type TcbView } from '../../layouts/index.js';
import { scheduleSrb } from '../dispatcher/srb.js';
import type { Context } from '../kernel/context.js';
import { allocateSqa } from '../storage/system-storage.js';
import { requestBlocksOf } from '../tasks/request-blocks.js';
import { post } from '../wait-post/post.js';

/** The first word of the work area in the job step task's first RB. */
function returnEcb(task: TcbView): number {
  return requestBlocksOf(task).reverse()[0].addressOf('extendedSaveArea');
}

/** The SRB becomes the routine's own, to free or to schedule again. */
export function scheduleJobSrb(context: Context): void {
  const { gr, memory, space, task } = context;
  const srb = Srb.initialise(memory, allocateSqa(context, Srb.size));
  Object.assign(srb, {
    space: space.address,
    purgeAsid: space.asid,
    purgeTask: task.address,
    affinity: task.affinity,
  });
  Object.assign(srb, { entryPoint: context.entry('IEAVSRBE'), savedStatus: gr[15], parameter: gr[1] });
  scheduleSrb(context, srb, 'local');
  gr[1] = returnEcb(task);
}

/** From here on the SRB names the routine, as it would had a program scheduled it. */
export function enterJobSrb(context: Context): void {
  const { gr, memory } = context;
  const srb = Srb.at(memory, gr[0]);
  gr[15] = srb.savedStatus;
  Object.assign(srb, { entryPoint: gr[15], savedStatus: 0 });
  context.emit({ kind: 'dispatch', work: 'srb', at: gr[15] });
}

/** A routine that returns with a lock has not ended well: the dispatcher is about to abend it. */
export function reportJobSrbReturn(context: Context): void {
  const { psa, kernelPsa, memory, gr } = context;
  if (psa.locksHeld === 0) post(context, returnEcb(Tcb.at(memory, kernelPsa.srbPurgeTask)), gr[15]);
}
