// Work that is suspended until a page, or any frame, is available.
import {
  Ascb,
  LOCK_BITS,
  PageControlBlock,
  Rb,
  Srb,
  type AscbView,
  type PageControlBlockView,
  type RbView,
} from '../../layouts/index.js';
import { noteReadyWork } from '../dispatcher/ready.js';
import { freeSuspendedSrb, resumeSrb, saveCurrentTask, suspendCurrentSrb } from '../dispatcher/status.js';
import type { Context, Status } from '../kernel/context.js';
import { LocalLockword } from '../locks/lockwords.js';
import { isTransfer, pagingQueue, removePagingRequest } from '../storage/paging-queue.js';
import { topRequestBlock } from '../tasks/request-blocks.js';

const { nobody, unlockedTask, lockedTask, srb } = PageControlBlock.constants;

export function suspendOn(context: Context, request: PageControlBlockView, status: Status): void {
  const { space, task } = context;
  request.waiterSpace = space.address;
  if (!context.inTaskMode) {
    request.waiterKind = srb.value;
    request.waiter = suspendCurrentSrb(context, status).address;
    return;
  }
  const block = topRequestBlock(task);
  const isLocked = (context.psa.locksHeld & LOCK_BITS.LOCAL) !== 0 && context.psa.localLockOwner === 0;
  Object.assign(request, {
    task: task.address,
    waiter: block.address,
    waiterKind: (isLocked ? lockedTask : unlockedTask).value,
  });
  block.errorAddress = request.page;
  saveCurrentTask(context, status);
  if (isLocked) space.localLock = LocalLockword.suspended;
  else block.waitCount++;
}

/** The work takes its fault again if the page is still not there. */
function wake(context: Context, request: PageControlBlockView): void {
  const space = Ascb.at(context.memory, request.waiterSpace);
  if (request.waiterKind === srb.value) resumeSrb(context, space, Srb.at(context.memory, request.waiter));
  if (request.waiterKind === lockedTask.value) space.localLock = LocalLockword.interrupted;
  if (request.waiterKind === unlockedTask.value) {
    const block = Rb.at(context.memoryOf(space), request.waiter);
    // An abend may have ended the page wait already, and the RB be waiting for something else by now.
    if (block.waitCount > 0 && !block.explicitWait) block.waitCount--;
  }
  noteReadyWork(context);
}

function dropWaiter(context: Context, request: PageControlBlockView): void {
  request.waiterKind = nobody.value;
  if (!isTransfer(request)) removePagingRequest(context, request);
}

export function wakeWaiters(context: Context, chosen: (request: PageControlBlockView) => boolean): void {
  for (const request of pagingQueue(context).all()) {
    if (request.waiterKind === nobody.value || !chosen(request)) continue;
    wake(context, request);
    dropWaiter(context, request);
  }
}

export function purgeRequestBlock(context: Context, block: RbView): void {
  if (block.errorAddress === 0) return;
  for (const request of pagingQueue(context).all()) {
    const isOurs = request.waiterSpace === context.psa.currentSpace && request.waiter === block.address;
    if (isOurs && request.waiterKind === unlockedTask.value) dropWaiter(context, request);
  }
}

export function purgeAddressSpace(context: Context, space: AscbView): void {
  for (const request of pagingQueue(context).all()) {
    if (request.waiterSpace !== space.address || request.waiterKind === nobody.value) continue;
    if (request.waiterKind === srb.value)
      freeSuspendedSrb(context, space, Srb.at(context.memory, request.waiter));
    dropWaiter(context, request);
  }
}
