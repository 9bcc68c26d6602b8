import type { AscbView } from '../../layouts/index.js';
import type { Component } from '../kernel/component.js';
import type { Context } from '../kernel/context.js';
import { dispatchBestWork, enterDispatcher } from './dispatch.js';
import { beginIntersectSpin, claimDispatcherQueues, findActiveDispatcher } from './intersect.js';
import { dispatcherHints } from './ready.js';
import { repairSrbPool, returnPooledSrb, takePooledSrb } from './srb-pool.js';
import { endSpin } from '../signals/spin.js';
import { localSrbQueue } from './queues.js';
import { recoverDispatcher } from './recover.js';
import { stageScheduledSrbs } from './srb.js';
import { endSrb, freeSuspendedSrb, isSuspendedSrb } from './status.js';

function initialise(context: Context): void {
  const { cvt, svt } = context;
  Object.assign(dispatcherHints(context), {
    getSrbEntry: context.entry('IEAVSPM1'),
    freeSrbEntry: context.entry('IEAVSPM3'),
    intersectEntry: context.entry('IEAVEINT'),
  });
  cvt.dispatcherEntry = context.entry('IEA0DS');
  cvt.srbReturn = context.entry('IEAPDSRT');
  cvt.globalServiceQueue = svt.addressOf('globalServiceQueue');
  cvt.globalPriorityList = svt.addressOf('globalPriorityList');
  cvt.localServiceQueue = svt.addressOf('localServiceQueue');
}

function endAddressSpace(context: Context, space: AscbView): void {
  for (const srb of localSrbQueue(space).all().filter(isSuspendedSrb)) freeSuspendedSrb(context, space, srb);
  space.localPriorityList = 0;
}

export const dispatcher: Component = {
  assists: {
    enterDispatcher,
    stageScheduledSrbs,
    dispatchBestWork,
    endSrb,
    recoverDispatcher,
    claimDispatcherQueues,
    findActiveDispatcher,
    beginIntersectSpin,
    endIntersectSpin: endSpin,
    takePooledSrb,
    returnPooledSrb,
    repairSrbPool,
  },
  initialise,
  endAddressSpace,
};
