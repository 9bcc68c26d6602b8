import { Ascb, type AscbView } from '../../layouts/index.js';
import { MASTER_ASID, masterSpace } from '../dispatcher/queues.js';
import { chain, type Chain } from '../kernel/chain.js';
import type { Context } from '../kernel/context.js';
import { recoveryControl } from '../logrec/error-id.js';
import { showError } from '../slip/sighting.js';
import { post } from '../wait-post/post.js';
import { COMPLETION_CODE_MASK } from './failure.js';

export function terminationQueue(context: Context): Chain<AscbView> {
  return chain(recoveryControl(context), 'firstToTerminate', Ascb, 'nextToTerminate');
}

/**
 * Nothing more is dispatched in the address space, and none of its recovery routines runs: the master
 * takes it apart from outside. A code of 0 is a normal end. The master itself cannot be ended.
 */
export function requestAddressSpaceEnd(context: Context, space: AscbView, completionCode: number): void {
  if (space.asid === MASTER_ASID || space.terminating) return;
  const abending = (completionCode & COMPLETION_CODE_MASK) !== 0;
  Object.assign(space, { terminating: true, failing: true, abending, completionCode });
  if (abending)
    showError(context, {
      environment: 'endOfSpace',
      status: context.status,
      space,
      mode: 0,
      detail: space.address,
    });
  terminationQueue(context).append(space);
  post(context, recoveryControl(context).addressOf('terminationEcb'), 0, masterSpace(context));
}
