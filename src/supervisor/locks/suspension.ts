import { withAddress } from '../../isa/psw.js';
import { LOCK_BITS } from '../../layouts/index.js';
import type { Context, Status } from '../kernel/context.js';
import { LOCK_MISUSE, noteLock } from './lockwords.js';

export const holds = (context: Context, bit: number): boolean => (context.psa.locksHeld & bit) !== 0;

export function statusAt(context: Context, address: number): Status {
  const { psw, registers } = context.status;
  return { psw: withAddress(psw, address), registers };
}

/** A request that could suspend must come from a task or SRB, which holds no higher lock. */
export function refuseIfUnsuspendable(
  context: Context,
  lock: 'LOCAL' | 'CML' | 'CMS',
  lockword: number,
): void {
  const { psa } = context;
  const isWork = (context.inTaskMode || context.lcca.srbMode) && psa.superBits === 0;
  const allowed = lock === 'CMS' ? LOCK_BITS.LOCAL : 0;
  if (isWork && psa.locksHeld === allowed && psa.localLockOwner === 0) return;
  noteLock(context, 'refused', lock, lockword);
  context.abend(LOCK_MISUSE);
}
