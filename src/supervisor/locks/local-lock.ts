import { isEnabled } from '../../isa/psw.js';
import { Ascb, LOCK_BITS, Rb, Srb, Ssrb, type AscbView } from '../../layouts/index.js';
import { dispatcherIsWanted, noteReadyWork } from '../dispatcher/ready.js';
import { freeSuspendedSrb, resumeSrb, saveCurrentTask, suspendCurrentSrb } from '../dispatcher/status.js';
import { chain } from '../kernel/chain.js';
import type { Context } from '../kernel/context.js';
import {
  cmsLocks,
  finishRequest,
  LocalLockword,
  LOCK_MISUSE,
  LockResult,
  noteLock,
  UNAVAILABLE,
} from './lockwords.js';
import { holds, refuseIfUnsuspendable, statusAt } from './suspension.js';

export function takeLocalLock(context: Context): boolean {
  const { space, psa } = context;
  if (space.localLock !== LocalLockword.free) return false;
  space.localLock = psa.logicalProcessor;
  psa.locksHeld |= LOCK_BITS.LOCAL;
  noteLock(context, 'obtained', 'LOCAL', space.addressOf('localLock'));
  return true;
}

/** Frees the local lock that the current work holds, its own or another address space's. */
export function freeLocalLock(context: Context): void {
  const { psa } = context;
  const { localLockOwner } = psa;
  psa.locksHeld &= ~LOCK_BITS.LOCAL;
  psa.localLockOwner = 0;
  openLocalLock(context, localLockOwner === 0 ? context.space : Ascb.at(context.memory, localLockOwner));
}

/** The oldest suspended SRB, if there is one, is given the lock. Tasks simply try again. */
export function openLocalLock(context: Context, space: AscbView): void {
  const { memory } = context;
  const name = space.lockHolderSpace === 0 ? 'LOCAL' : 'CML';
  space.localLock = LocalLockword.free;
  space.lockHolderSpace = 0;
  space.lockHolder = 0;
  space.inType1Svc = false;
  noteLock(context, 'released', name, space.addressOf('localLock'));
  if (space.readyTasksNeedingLock !== 0 || space.exitsPending) noteReadyWork(context);
  space.readyTasksNeedingLock = 0;

  const waiters = chain(space, 'localLockWaiters', Srb, 'next');
  const oldest = waiters.all().at(-1);
  if (!oldest) return;
  waiters.remove(oldest);
  Ssrb.at(memory, oldest.address).holdsLocalLock = true;
  resumeSrb(context, space, oldest);
}

/** For the dispatcher, as it starts work that held suspend locks when it lost its processor. */
export function takeBackSuspendLocks(context: Context): void {
  const { space, psa } = context;
  space.localLock = psa.logicalProcessor;
  space.lockHolder = 0;
  psa.locksHeld |= LOCK_BITS.LOCAL;
  if (space.holdsCmsLock) {
    psa.locksHeld |= LOCK_BITS.CMS;
    psa.crossMemoryLockword = cmsLocks(context).find(({ holder }) => holder === space.address)?.address ?? 0;
  }
  space.holdsCmsLock = false;
}

export function obtainLocalLock(context: Context): void {
  if (holds(context, LOCK_BITS.LOCAL) && context.psa.localLockOwner === 0)
    return finishRequest(context, LockResult.alreadySo);
  refuseIfUnsuspendable(context, 'LOCAL', context.space.addressOf('localLock'));
  if (takeLocalLock(context)) finishRequest(context, LockResult.done);
  else context.setConditionCode(UNAVAILABLE);
}

export function tryLocalLock(context: Context): void {
  if (holds(context, LOCK_BITS.LOCAL)) return finishRequest(context, LockResult.alreadySo);
  finishRequest(context, takeLocalLock(context) ? LockResult.done : LockResult.heldByAnother);
}

/** Keeps the current task, whose status is about to be saved, undispatched until the lock is free. */
export function makeTaskAwaitLocalLock(context: Context): void {
  const { space, task } = context;
  Rb.at(context.memory, task.currentRb).waitingForLock = true;
  space.readyTasksNeedingLock++;
  noteLock(context, 'suspended', 'LOCAL', space.addressOf('localLock'));
}

export function suspendForLocalLock(context: Context): void {
  const { space, gr } = context;
  if (space.localLock === LocalLockword.free) return context.branchTo('IEAVELKL');
  if (context.inTaskMode) {
    makeTaskAwaitLocalLock(context);
    saveCurrentTask(context, statusAt(context, context.entry('IEAVELKL')));
  } else {
    noteLock(context, 'suspended', 'LOCAL', space.addressOf('localLock'));
    gr[13] = LockResult.done;
    chain(space, 'localLockWaiters', Srb, 'next').push(suspendCurrentSrb(context, statusAt(context, gr[14])));
  }
  context.enterDispatcher();
}

export function releaseLocalLock(context: Context): void {
  const { psa, space } = context;
  if (!holds(context, LOCK_BITS.LOCAL)) {
    const isFree = space.localLock === LocalLockword.free;
    return finishRequest(context, isFree ? LockResult.alreadySo : LockResult.heldByAnother);
  }
  if (holds(context, LOCK_BITS.CMS)) context.abend(LOCK_MISUSE);
  freeLocalLock(context);
  finishRequest(context, LockResult.done);
  const preemptable = context.inTaskMode && psa.locksHeld === 0 && isEnabled(context.cpu.psw);
  if (preemptable && (space.nonDispatchable !== 0 || dispatcherIsWanted(context))) {
    saveCurrentTask(context, statusAt(context, context.gr[14]));
    context.enterDispatcher();
  }
}

export function purgeLocalLockWaiters(context: Context, space: AscbView): void {
  for (const srb of chain(space, 'localLockWaiters', Srb, 'next').all())
    freeSuspendedSrb(context, space, srb);
  space.localLockWaiters = 0;
}
